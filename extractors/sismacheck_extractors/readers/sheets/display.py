"""A number as its cell's format shows it: the printed digits decide how closely it is compared."""

from __future__ import annotations

import math
import re
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal, localcontext

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\[\]]*\]|general|[0#?][0#?,]*(?:\.[0#?]*)?(?:e[-+]0+)?,*|\.[0#?]+|.', re.I)
_DIGITS = re.compile(r"[0#?.]*[0#?]")
_EPOCHS = {False: date(1899, 12, 30), True: date(1904, 1, 1)}
_LAST_DAY = 2_900_000
_LONGEST_FORMAT = 255


def displayed(value: float, number_format: str, since_1904: bool = False) -> str:
    """With a decimal comma, as an Italian Excel shows it, and without the thousands' dots."""
    if not math.isfinite(value):
        return ""
    sections = _sections(number_format[:_LONGEST_FORMAT])
    index = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    tokens = sections[index]
    if any(token in ("d", "y", "D", "Y") for token in tokens) and 0 <= value < _LAST_DAY:
        return f"{_EPOCHS[since_1904] + timedelta(days=int(value)):%d/%m/%Y}"
    numbers = [token for token in tokens if _DIGITS.match(token) or token.lower() == "general"]
    if len(numbers) > 1 or (not numbers and any(token.isalpha() or token == "@" for token in tokens)):
        return _figures(value, "general")  # Times, fractions and text formats.
    sign = "-" if value < 0 and numbers and not any("-" in token for token in tokens if token not in numbers) else ""
    scaled = abs(value) * (100 if "%" in tokens else 1)
    return sign + "".join(_figures(scaled, token) if token in numbers else _literal(token) for token in tokens).strip()


def _sections(number_format: str) -> list[list[str]]:
    """The tokens for positive numbers, then for negative ones and for zero."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format or "general"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _literal(token: str) -> str:
    if token[0] in "_*[":
        return ""
    return token.strip('"').removeprefix("\\")


def _figures(value: float, pattern: str) -> str:
    if pattern.lower() == "general" or not math.isfinite(value):
        return f"{Decimal(f'{value:.10g}'):f}".replace(".", ",")
    value /= 1000.0 ** min(len(pattern) - len(pattern.rstrip(",")), 4)
    mantissa, _, exponent = pattern.rstrip(",").lower().partition("e")
    decimals = mantissa.partition(".")[2]
    if exponent:
        return f"{value:.{len(decimals)}E}".replace(".", ",")
    with localcontext(rounding=ROUND_HALF_UP):
        whole, _, part = f"{Decimal(f'{value:.15g}'):.{len(decimals)}f}".partition(".")
    part = part.rstrip("0").ljust(decimals.rfind("0") + 1, "0")
    return f"{whole},{part}" if part else whole
