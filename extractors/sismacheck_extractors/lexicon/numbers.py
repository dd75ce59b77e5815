"""Printed numbers and their units."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

_UNITS = {
    "m/s2": r"m ?/ ?s(?:ec)?\.? ?(?:\^\(2\)|\^?2|q)|m ?s\^?\(?-2\)?",
    "cm/s2": r"cm ?/ ?s(?:ec)?(?:\^\(2\)|\^?2)",
    "m/s": r"m ?/ ?s(?:ec)?",
    "cm/s": r"cm ?/ ?s(?:ec)?",
    "g/10": r"g ?/ ?10",
    "%g": r"% ?(?:di )?g|g ?/ ?100",
    "%": r"%|per ?cento|percentuale",
    "kn/m2": r"kn ?/ ?m(?:q|\^\(2\)|\^?2)",
    # Whatever is per something, or a stress, an area or a moment, belongs to no seismic quantity.
    "other": r"(?:k ?n|dan|n|kg|kgf|t|km|l|mc|m3) ?[/·] ?[a-z]+\S*|[mg]pa|pa|[kd]a?nm"
    r"|[cm]?m(?:q|c|\^\([234]\)|\^?[234])|hz|°c|min|ore|giorni|mesi",
    "anni": r"ann[io]|years?|yrs?",
    "s": r"secondi|sec|s",
    "°": r"°(?:ssdc)?|gradi(?: decimali)?|grd|deg",
    "g": r"g|1/g",
    "kn": r"k ?n",
    "t": r"ton|t",
    **{unit: unit for unit in ("kpa", "dan", "kg", "km", "cm", "mm", "m", "n")},
}
_ANY_UNIT = "|".join(f"({pattern})" for pattern in _UNITS.values())
_UNIT_AFTER = re.compile(rf" ?[\[(]?(?:{_ANY_UNIT})(?![^\W_]|'|\.l\.)(?:(?<![\d ][stn])|(?! ?=))[\])]?")
_UNIT_ALONE = re.compile(rf"[\[(]? ?(?:in )?(?:{_ANY_UNIT})\.? ?[\])]?")
_UNIT_IN_LABEL = re.compile(rf"(?:[\[(] ?(?:in )?|\bin |, ?)(?:{_ANY_UNIT})\.?(?: ?[\])]|\s*[:=]?$)|(?<=\w) ?/ ?g\b")
_DIGITS = re.compile(
    r"""0,\ \d{2,}(?![.,]?\d)                                  # TeX leaves a space after the comma
    |[1-9]\d{0,2}(?:[ '.]\d{3})+,\d+|[1-9]\d{0,2}(?:\.\d{3}){2,}
    |[1-9]\d{0,2}(?:,\d{3})+\.\d+
    |[1-9]\d{0,2}(?:[ ']\d{3})+(?:\.\d+)?(?=\ ?(?:anni|k\ ?n|dan|kg|m\b)|$)
    |\d+(?:[.,]\d+)?(?:e[-+]\d\d?\b)?|(?<![\w.])\.\d+""",
    re.VERBOSE,
)
_DMS = re.compile(r"(\d{1,2}) ?° ?(\d{1,2}(?:[.,]\d+)?) ?'(?!')(?: ?(\d{1,2}(?:[.,]\d+)?) ?(?:\"|''|'))?(?:[.,](\d+))?")
_SPELLED = {"dieci": 10, "cinquanta": 50, "cinquant'": 50, "settantacinque": 75, "cento": 100, "cent'": 100}
SPELLED_YEARS = re.compile(rf"\b({'|'.join(_SPELLED)}) ?anni\b")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_MARKS = re.compile(r"(?<![\d.,])0([.,])\d")


@dataclass(frozen=True)
class Printed:
    """A number in a text. `end` is the end of its digits, `stop` that of its unit."""

    start: int
    end: int
    stop: int
    value: float
    decimals: int
    unit: str = ""
    # The mark in a number such as 1.424, which may be a decimal mark or separate thousands.
    doubtful_mark: str = ""


def _unit_name(match: re.Match[str]) -> str:
    return list(_UNITS)[match.lastindex - 1] if match.lastindex else "g"


def unit_alone(text: str) -> str | None:
    """The unit that a cell holds and nothing else; "" for the mark of a pure number."""
    if text in ("[-]", "(-)", "[]", "[ ]", "adim.", "[adim.]", "[adim]", "adim"):
        return ""
    return _unit_name(match) if (match := _UNIT_ALONE.fullmatch(text)) else None


def unit_in_label(label: str) -> str:
    matches = list(_UNIT_IN_LABEL.finditer(label))
    return _unit_name(matches[-1]) if matches else ""


def number_at(text: str, start: int) -> Printed | None:
    """The number that starts here, with the unit after it. Section numbers and dates are no numbers."""
    if angle := _DMS.match(text, start):
        return _in_degrees(angle)
    if years := SPELLED_YEARS.match(text, start):
        return Printed(start, years.end(1), years.end(), float(_SPELLED[years[1]]), 0, "anni")
    digits = _DIGITS.match(text, start)
    if (
        digits is None
        or re.match(r"\.\d|/\d+/\d|\.[ivx]+\b", text[digits.end() : digits.end() + 8])
        or len(digits[0]) > 24
    ):
        return None
    mantissa, _, exponent = digits[0].replace(" ", "").replace("'", "").partition("e")
    grouped = mantissa.count(".") > 1 and "," not in mantissa
    whole, fraction = (mantissa, "") if grouped else (re.split(r"[.,](?=\d+$)", mantissa) + [""])[:2]  # noqa: RUF005
    value = float(f"{re.sub('[.,]', '', whole) or 0}.{fraction or 0}e{exponent or 0}")
    unit = _UNIT_AFTER.match(text, digits.end())
    stop = digits.end() if unit is None else unit.end() - (unit[0][-1] in ")]" and not set("([") & set(unit[0]))
    mark = mantissa[-4] if _THOUSANDS.fullmatch(digits[0]) else ""
    return Printed(
        start, digits.end(), stop, value, len(fraction) - int(exponent or 0), _unit_name(unit) if unit else "", mark
    )


def _in_degrees(angle: re.Match[str]) -> Printed:
    minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.group(2, 3))
    seconds += float(f"0.{angle[4] or 0}")
    last = re.split("[.,]", angle[3] or angle[2])
    decimals = (3 if angle[3] else 1) + len(last[1] if len(last) > 1 else angle[4] or "")
    return Printed(
        angle.start(), angle.end(), angle.end(), round(int(angle[1]) + minutes / 60 + seconds / 3600, 8), decimals, "°"
    )


def usual_decimal_mark(texts: Iterable[str]) -> str:
    """The mark that a document mostly puts after a zero, where it cannot separate thousands."""
    marks = Counter(mark for text in texts for mark in _MARKS.findall(text))
    return "." if marks["."] > marks[","] else ","
