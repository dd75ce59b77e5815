"""Splits flattened text into sentences, minding abbreviations and section numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator

_STOP = re.compile(r"[.!?]\s+(?=[^\s=:\[])|\n")
_ABBREVIATION = re.compile(
    r"(?:(?<![\w/])[a-fh-lo-ru-z]|\.\w|\b(?:tab|fig|par|cap|art|cfr|rif|eq|es|pag|lat|lon|long|cat|coeff?|ing|geol|arch|dott|circ|min|max|"
    r"loc|prov|ca|all|vol|sez|ampl|amplif|accel|acc|top|topogr|strat|stratigr|condiz|cond|orizz?|vert|dir|prob|nom|fatt|cl|n|nr|sp|prof))$"
)
# After a category or a unit, a single letter does end a sentence.
_ENDS_WITH_VALUE = re.compile(r"(?:categoria|tipo|classe|uso|suolo|\d) \w$")
_GOES_ON = re.compile(r"\s*(?:[=:(\[]|[-+±]?\d[\d.,]*\s*(?:$|[^\s\d.,)]|\s\S))")


def sentences(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    for stop in _STOP.finditer(text):
        before = text[max(start, stop.start() - 14) : stop.start()]
        if stop[0] == "\n":
            unfinished = before.rstrip().endswith((":", "=")) or not any(map(str.isdigit, text[start : stop.start()]))
            if unfinished and _GOES_ON.match(text, stop.end()):
                continue
        elif before.endswith("..") or (_ABBREVIATION.search(before) and not _ENDS_WITH_VALUE.search(before)):
            continue
        yield start, stop.start() + (stop[0] != "\n")
        start = stop.end()
    if start < len(text):
        yield start, len(text)
