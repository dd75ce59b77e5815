"""Joins the letters of a table's heads to their subscripts, where only the order of the words is left."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from sismacheck_extractors.readers.text.strays import USUAL_SUBSCRIPTS

_BARE_LETTER = re.compile(r"([A-Za-z])(\*|/g)?")
_SUBSCRIPTS = {subscript for usual in USUAL_SUBSCRIPTS.values() for subscript in usual.split()}
_LOOSE_END = re.compile(r"(?<=[\w}]) (\*|/ ?g)(?!\S)")
_MOST_WORDS = 40


def is_subscript(word: str) -> bool:
    return word.lower() in _SUBSCRIPTS


def words_of(source: str) -> list[str]:
    """A loose star or `/g` goes with the word before it."""
    return _LOOSE_END.sub(lambda end: end[1].replace(" ", ""), " ".join(source.split())).split()


def with_spaced_subscripts(words: list[str]) -> list[str] | None:
    """`T R a g` as two symbols. None if, as in `S T B`, it matters from which end they are paired."""
    pairs = [index for index in range(len(words) - 1) if _symbol(words[index], words[index + 1])]
    chosen = _apart(pairs)
    if chosen != _apart(pairs[::-1]):
        return None
    return [
        _symbol(word, words[index + 1]) if index in chosen else word
        for index, word in enumerate(words)
        if index - 1 not in chosen
    ]


def with_wrapped_subscripts(sources: list[str]) -> str:
    """The lines as one, where a converter has begun a new line at each subscript."""
    words: list[str] = []
    for first, *rest in filter(None, map(str.split, sources)):
        if words and (symbol := _symbol(words[-1], first)):
            words[-1:] = [symbol, *rest]
        else:
            words += [first, *rest]
    return " ".join(words)


def with_lowered_subscripts(words: list[str], subscripts: list[str]) -> list[str] | None:
    """`T a F` over `R g 0`, if there is just one way to hand the subscripts out in their order."""
    if not 0 < len(subscripts) <= len(words) <= _MOST_WORDS or not all(map(is_subscript, subscripts)):
        return None
    ways = list(islice(_handed_out(words, subscripts), 2))
    return ways[0] if len(ways) == 1 else None


def _handed_out(words: list[str], subscripts: list[str]) -> Iterator[list[str]]:
    if not subscripts:
        yield words
    elif _can_take(words, subscripts):
        for index, word in enumerate(words):
            if symbol := _symbol(word, subscripts[0]):
                for rest in _handed_out(words[index + 1 :], subscripts[1:]):
                    yield [*words[:index], symbol, *rest]


def _can_take(words: list[str], subscripts: list[str]) -> bool:
    remaining = iter(words)
    return all(any(_symbol(word, subscript) for word in remaining) for subscript in subscripts)


def _apart(pairs: list[int]) -> set[int]:
    chosen: set[int] = set()
    for index in pairs:
        if not chosen & {index - 1, index + 1}:
            chosen.add(index)
    return chosen


def _symbol(word: str, following: str) -> str:
    letter, subscript = _BARE_LETTER.fullmatch(word), following.removesuffix("*").removesuffix("/g")
    if not letter or subscript.lower() not in USUAL_SUBSCRIPTS.get(letter[1], "").split():
        return ""
    return f"{letter[1]}_{{{subscript}}}{letter[2] or ''}{following[len(subscript) :]}"
