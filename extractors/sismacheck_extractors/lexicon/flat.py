"""Text in the one form that every pattern is written for: lower case, no accents, subscripts joined."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from sismacheck.claims import Source
from sismacheck.document import Text
from sismacheck.locating import locate

# "è" stays, to tell the verb from the conjunction.
_FOLDED = str.maketrans("àáìíòóùúé’‘`′″”“×∙⋅–—−∗º˚≅≈≃ϐɑ\t\r", "aaiioouue''''\"\"\"···---*°°===βα  ")
_MARKUP = re.compile(r"\^\{\s*([*']+|°)\s*\}|\^(?=\*)|_\{|\^\{|[{}]|(?<=[^\W_])_(?=[^\W_])|(?<=\*)_|[²½¾]")
# On a form, only the ticked option is said: the others, and the tick, are blanked.
_BOX = re.compile(r"[☐☒☑]|\[[ x]\].*\[[ x]\]|□.*[■⊠]|[■⊠].*□")
_NOT_TICKED = re.compile(r"(?:[☐□]|\[ \])[^☐□☒☑■⊠\[\n;]*|[☒☑■⊠]|\[x\]")
_ANGLED_UNIT = re.compile(r"<([a-z%/][a-z/2 ]{0,6})>")
_SPELLED = {"²": "^2", "½": "(1/2)", "¾": "(3/4)"}
_STATE_IN_SUBSCRIPT = re.compile(r",?sl[odvc]")


@dataclass
class Flat:
    """`text` is the flattened form of `original`; `cased` is the same with its capitals."""

    original: Text
    text: str
    cased: str
    # For each character, its index in the original; None where the two are aligned.
    origins: list[int] | None
    # Text that a place is quoted with, such as the rest of a table's row.
    surroundings: tuple[str, str] = field(default=("", ""))

    def source(self, start: int = 0, end: int | None = None) -> Source:
        end = len(self.text) if end is None else end
        if self.origins is not None:
            start, end = self.origins[start], self.origins[end - 1] + 1
            whole = self.original.text
            end += whole.count("{", start, end) > whole.count("}", start, end)
        return locate(self.original, start, end, *self.surroundings)

    @property
    def is_ocr(self) -> bool:
        return any(span.reread for span in self.original.spans[:1])


def fold(text: str) -> str:
    """Lower case and plain letters, character for character."""
    lowered = text.lower()
    folded = (lowered if len(lowered) == len(text) else "".join(each.lower()[0] for each in text)).translate(_FOLDED)
    if _BOX.search(folded):
        folded = _NOT_TICKED.sub(lambda option: " " * len(option[0]), folded)
    return _ANGLED_UNIT.sub(r"[\1]", folded) if "<" in folded else folded


def joined_texts(first: Text, link: str, second: Text) -> Text:
    shift = len(first.text) + len(link)
    moved = (replace(span, start=span.start + shift, end=span.end + shift) for span in second.spans)
    return Text(first.text + link + second.text, (*first.spans, *moved))


def flatten(original: Text) -> Flat:
    """`T_{C}^{*}` becomes `tc*`, and `x^{-0.33}` becomes `x^(-0.33)`."""
    whole = original.text
    if not _MARKUP.search(whole):
        return Flat(original, fold(whole), whole, None)
    pieces: list[str] = []
    origins: list[int] = []
    closers: list[str] = []
    position = 0
    for mark in _MARKUP.finditer(whole):
        replacement = _replacement(mark, closers)
        pieces += [whole[position : mark.start()], replacement]
        origins += [*range(position, mark.start()), *[mark.end() - 1] * len(replacement)]
        position = mark.end()
    cased = "".join([*pieces, whole[position:]])
    return Flat(original, fold(cased), cased, [*origins, *range(position, len(whole))])


def _replacement(mark: re.Match[str], closers: list[str]) -> str:
    sign, following = mark[0], mark.string[mark.end() : mark.end() + 4].lower()
    if mark[1]:
        return mark[1]
    if sign in ("_{", "^{", "{"):
        closers.append({"_{": "", "^{": ")", "{": "}"}[sign])
    if sign == "}":
        closer = closers.pop() if closers else "}"
        return closer or " " * following[:1].isalnum()
    if sign.startswith("_"):
        after_a_state = _STATE_IN_SUBSCRIPT.fullmatch(mark.string[max(0, mark.start() - 3) : mark.start()].lower())
        return " " if after_a_state or _STATE_IN_SUBSCRIPT.match(following) else ""
    return {"^{": "^(", "^": "", **_SPELLED}.get(sign, sign)
