"""Folds stacked fractions, roots and sums into words of linear text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from sismacheck_extractors.readers.layout.lines import settle, symbol_rows
from sismacheck_extractors.readers.layout.model import AXIS, UNKNOWN, Rule, Word, bounds, without
from sismacheck_extractors.readers.layout.rulings import border_groups
from sismacheck_extractors.readers.layout.spelling import NUMBER, Token, compose, plain, spaced

ROOT, SUMS = "√", ("Σ", "∏")
_ATOM = re.compile(r"[\w.,*'%°]+")
_GROUP = re.compile(r"[_^]\{[^{}]*\}")
_OPERATOR = re.compile(r"[=<>≤≥≈+·×]")
_SLACK, _LARGEST_TEXT = 1.5, 14
# More bars than this in line with one another are a table's, whatever stands beside them.
_MOST_ALIGNED_BARS = 4


def fold_formulas(words: list[Word], bars: Sequence[Rule], marks: Sequence[Word]) -> list[Word]:
    """`bars` are the horizontal rules that belong to no grid. Inner constructs are narrower, so they go first."""
    words = words + [mark for mark in marks if mark.text == ROOT and _amid_formula(mark, words)]
    sums = [word for word in words if word.text in SUMS]
    bars = _without_borders(bars, words)
    for bar in sorted(bars, key=lambda bar: bar.length):
        for sign in [s for s in sums if bar.start - _SLACK < s.middle < bar.end and abs(s.axis - bar.at) < 3 * s.size]:
            words = _fold_sum(sign, words, bars)
            sums.remove(sign)
        folded = _fold_root(bar, words, bars) or _fold_fraction(bar, words, bars)
        if folded:
            words = folded
            bars.remove(bar)
    for sign in sums:
        words = _fold_sum(sign, words, bars)
    return words + _leftovers(words, bars, [mark for mark in marks if mark.text != ROOT])


def _without_borders(bars: Sequence[Rule], words: list[Word]) -> list[Rule]:
    """Multiplied or nested fractions line up as the borders of cells do, but a formula runs into them."""
    roofs = {_roof(word, bars) for word in words if word.text == ROOT}
    borders: set[Rule] = set()
    for group in border_groups([bar for bar in bars if bar not in roofs], words):
        if len(group) > _MOST_ALIGNED_BARS or not any(_continues_formula(bar, words) for bar in group):
            borders.update(group)
    return [bar for bar in bars if bar not in borders]


def _continues_formula(bar: Rule, words: Sequence[Word]) -> bool:
    level = [word for word in words if word.top < bar.at < word.bottom]
    return bool(_on_axis(bar, level)) and any(_OPERATOR.search(word.text) for word in level)


def _linear(words: list[Word]) -> list[Token]:
    """An operand, which must come to a single row."""
    rows = symbol_rows(words)
    tokens = spaced(rows[0])
    for row in rows[1:]:
        tokens += [UNKNOWN, *spaced(row)]
    return tokens


def _bracketed(tokens: list[Token], *, divisor: bool) -> list[Token]:
    text = _GROUP.sub("", plain(tokens))
    is_product = sum(isinstance(token, Word) for token in tokens) > 1 and not NUMBER.fullmatch(text)
    if _ATOM.fullmatch(text) and not (divisor and is_product):
        return tokens
    return tokens if re.fullmatch(r"\([^()]*\)", text) else ["(", *tokens, ")"]


def _stack(bar: Rule, words: list[Word], bars: Sequence[Rule], direction: int) -> list[Word]:
    """The words that rest on the bar (direction -1) or hang from it (+1), with their scripts."""

    def distance(word: Word) -> float:
        return word.top - bar.at if direction > 0 else bar.at - word.bottom

    limit = min(
        (
            (other.at - bar.at) * direction
            for other in bars
            if (other.at - bar.at) * direction > 2 and other.start < bar.start + 1 and other.end > bar.end - 1
        ),
        default=80.0,
    )
    near = [
        word
        for word in words
        if word.right > bar.start + 0.5 and word.left < bar.end - 0.5 and 0 < (word.axis - bar.at) * direction < limit
    ]
    near.sort(key=distance)
    if not near or distance(near[0]) > 0.75 * near[0].size:
        return []
    taken = near[:1]
    for word in near[1:]:
        box = bounds(taken)
        shared = min(box.bottom, word.bottom) - max(box.top, word.top)
        if shared > 0.3 * min(word.bottom - word.top, box.bottom - box.top):
            taken.append(word)
    return taken


def _fold_fraction(bar: Rule, words: list[Word], bars: Sequence[Rule]) -> list[Word] | None:
    above = _stack(bar, words, bars, -1)
    below = _stack(bar, words, bars, +1) if above else []
    if not below or not _is_fraction(bar, above, below, words):
        return None
    size = max(word.size for word in above + below if not word.stretchy or word is above[0])
    size = max([size, *(word.size for word in _on_axis(bar, words))])
    numerator, denominator = _bracketed(_linear(above), divisor=False), _bracketed(_linear(below), divisor=True)
    fraction = compose(["(", *numerator, "/", *denominator, ")"], bar.at + AXIS * size, size)
    fraction.left, fraction.right, fraction.spaced = bar.start, bar.end, False
    return [*without(words, above + below), fraction]


def _is_fraction(bar: Rule, above: list[Word], below: list[Word], words: list[Word]) -> bool:
    """Unlike an underline or a table's rule, a bar just covers its centred operands, and text meets it end on."""
    size = min(max(word.size for word in above + below), _LARGEST_TEXT)
    margins = [(box.left - bar.start, bar.end - box.right) for box in (bounds(above), bounds(below))]
    if any(min(pair) < -0.25 * size - 0.5 or abs(pair[0] - pair[1]) > 0.8 * size for pair in margins):
        return False
    if min(map(sum, margins)) > 1.3 * size:
        return False
    follows_sum = any(
        w.text in SUMS and w.top < bar.at < w.bottom and 0 < bar.start - w.right < 3 * size for w in words
    )
    if follows_sum or _on_axis(bar, words):
        return True
    underlines = bar.at - max(word.baseline for word in above) < 0.19 * size
    is_prose = any(re.search(r"[^\W\d_]{5}", _GROUP.sub("", word.text)) for word in above + below)
    return not underlines and not is_prose and not _has_columns(above) and not _has_columns(below)


def _has_columns(words: list[Word]) -> bool:
    ordered = sorted(words, key=lambda word: word.left)
    return any(ordered[i + 1].left - ordered[i].right > ordered[i].size for i in range(len(ordered) - 1))


def _on_axis(bar: Rule, words: Sequence[Word]) -> list[Word]:
    """The words that the bar points at, on either side."""
    return [
        word
        for word in words
        if word.top < bar.at < word.baseline
        and not word.stretchy
        and abs(word.axis - bar.at) < 0.3 * word.size
        and -_SLACK < max(bar.start - word.right, word.left - bar.end) < word.size
    ]


def _fold_root(bar: Rule, words: list[Word], bars: Sequence[Rule]) -> list[Word] | None:
    sign = next((word for word in words if word.text == ROOT and _roof(word, bars) is bar), None)
    if sign is None:
        return None
    under = [w for w in words if bar.start < w.middle < bar.end and bar.at < w.axis < sign.bottom and w is not sign]
    inside = list(dict.fromkeys(under + without(_stack(bar, words, bars, +1), [sign])))
    if not inside:
        return None
    content = _linear(inside)
    main = max((token for token in content if isinstance(token, Word)), key=lambda word: word.size)
    root = compose([replace(sign, text="sqrt"), "(", *content, ")"], main.baseline, main.size)
    root.right = bar.end
    return [*without(words, [sign, *inside]), root]


def _roof(sign: Word, bars: Sequence[Rule]) -> Rule | None:
    near = [bar for bar in bars if abs(bar.start - sign.right) < 3 and abs(bar.at - sign.top) < 6]
    return min(near, key=lambda bar: abs(bar.at - sign.top), default=None)


def _fold_sum(sign: Word, words: list[Word], bars: Sequence[Rule]) -> list[Word]:
    """Limits that stand over and under the sign. Those beside it are ordinary scripts."""
    if sign not in words:
        return words
    lower, upper = _limit(sign, words, bars, +1), _limit(sign, words, bars, -1)
    if not lower and not upper:
        # Set at the size of the text, it stands on the baseline like a letter.
        sign.stretchy &= not (sign.top < sign.baseline <= sign.bottom and sign.size <= _LARGEST_TEXT)
        return words
    rest = without(words, [sign, *lower, *upper])
    settle(sign, rest)
    tokens: list[Token] = [sign]
    for mark, limit in (("_", lower), ("^", upper)):
        if limit:
            tokens += [mark + "{", *(token for token in _linear(limit) if token != " "), "}"]
    folded = compose(tokens, sign.baseline, sign.size)
    # The term may stand close, but the text needs a space before it.
    for word in rest:
        if -sign.size < word.left - folded.right < sign.size and folded.top < word.axis < folded.bottom:
            word.spaced = True
    return [*rest, folded]


def _limit(sign: Word, words: list[Word], bars: Sequence[Rule], direction: int) -> list[Word]:
    edge, height = (sign.bottom if direction > 0 else sign.top), sign.bottom - sign.top
    near = [
        word
        for word in words
        if 0 < (word.axis - edge) * direction < 1.2 * word.size
        and word.size < 0.85 * max(sign.size, height)
        and abs(word.middle - sign.middle) < max(height, sign.size)
        and not any(
            bar.start < word.middle < bar.end and (bar.at - sign.axis) * (bar.at - word.axis) < 0 for bar in bars
        )
    ]
    centred = [word for word in near if word.left < sign.right and word.right > sign.left]
    if not centred:
        return []
    box, size = bounds(centred), max(word.size for word in centred)
    found = [
        w for w in near if w.size < 1.1 * size and box.left - 0.6 * size < w.right and w.left < box.right + 0.6 * size
    ]
    box = bounds(found)
    is_centred = abs((box.left + box.right) / 2 - sign.middle) < 0.35 * (sign.right - sign.left)
    return found if is_centred and len(plain(found)) <= 9 else []


def _amid_formula(mark: Word, words: Sequence[Word]) -> bool:
    """Whether the drawing takes a place of its own in a row that has an operator."""
    row = [word for word in words if mark.top - 0.4 * word.size < word.axis < mark.bottom + 0.4 * word.size]
    gaps = [(max(mark.left - word.right, word.left - mark.right) / word.size, word) for word in row]
    return any(gap < 0.8 for gap, _ in gaps) and any(gap < 12 and _OPERATOR.search(word.text) for gap, word in gaps)


def _leftovers(words: list[Word], bars: list[Rule], marks: list[Word]) -> list[Word]:
    """A bar or a drawing in the midst of a formula that nothing explains leaves the formula unknown."""
    for sign in [word for word in words if word.text == ROOT]:
        sign.text = "sqrt" if _opens_bracket(sign, words, bars) else UNKNOWN
        after = [w for w in words if w.left > sign.middle and w.top < sign.bottom + 3 and w.bottom > sign.top]
        for host in sorted(after, key=lambda word: word.left)[:1]:
            sign.baseline, sign.size, sign.stretchy = host.baseline, host.size, False
    for bar in bars:
        for host in _on_axis(bar, words)[:1]:
            marks.append(Word(UNKNOWN, bar.start, bar.at, bar.end, bar.at, host.baseline, host.size, host.origin))
    return [mark for mark in marks if _amid_formula(mark, words) and _has_text_before(mark, words)]


def _opens_bracket(sign: Word, words: Sequence[Word], bars: Sequence[Rule]) -> bool:
    """A typed root has no bar: the bracket right after it tells how far it reaches."""
    return _roof(sign, bars) is None and any(
        word.text[0] == "(" and abs(word.left - sign.right) < 0.2 * word.size and sign.top < word.axis < sign.bottom
        for word in words
    )


def _has_text_before(mark: Word, words: Sequence[Word]) -> bool:
    """A drawing that starts its row is a bullet."""
    return any(
        -_SLACK < mark.left - word.right < 1.5 * word.size and word.top < mark.axis < word.bottom for word in words
    )
