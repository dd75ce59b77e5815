"""Values, places and workings in words."""

from __future__ import annotations

import math
from collections.abc import Iterable

from sismacheck.claims import LIMIT_STATES, Claim
from sismacheck.compare.profiles import Profile
from sismacheck.compare.tracing import trace
from sismacheck.compare.values import Value, Verdict
from sismacheck.compare.ways import Way
from sismacheck.expressions import Expression, Symbol, written
from sismacheck.i18n import Phrase, joined, maths, say
from sismacheck.ntc.soil import within_depth
from sismacheck.quantities import ORDINATES, quantity, symbol, unit

_SYMBOLS = {"first_mode_ordinate": "S_d(T_1)", "hazard_period": "T_R", "T": "T"}
_MOST_LAYERS = 12


def shown_decimals(claim: Claim) -> int:
    """The decimals that show a claim's precision in the contract's units."""
    if claim.decimals is None:
        return len(f"{claim.value:g}".partition(".")[2])
    return max(0, claim.decimals - round(math.log10(claim.scale)))


def number_like(value: float | str, claim: Claim) -> str:
    """A value with a claim's decimals, and more where those would not show it to three digits."""
    if isinstance(value, str):
        return value
    decimals = shown_decimals(claim)
    if value != claim.value and value > 0 and quantity(claim.quantity).precision != "whole":
        needed = min(2 - math.floor(math.log10(value)), len(f"{value:g}".partition(".")[2]))
        decimals = max(decimals, needed)
    return maths(f"{value:.{decimals}f}")


def with_unit(value: float | str, claim: Claim) -> str:
    suffix = unit(claim.quantity)
    return joined([number_like(value, claim), suffix], "" if suffix in ("", "°") else " ")


def name_of(claim: Claim) -> str:
    """`T_C`, or `S_e(T_B)` for an ordinate."""
    if claim.quantity in ORDINATES and claim.period is not None:
        return maths(f"{claim.quantity}({claim.period if isinstance(claim.period, str) else f'{claim.period:g} s'})")
    return symbol(claim.quantity)


def place_of(claims: Iterable[Claim]) -> Phrase:
    """` (SLD, SLV, muri di sostegno)`, or nothing for a value of the whole case."""
    claims = list(claims)
    parts: list[str] = [state for state in LIMIT_STATES if any(claim.limit_state == state for claim in claims)]
    first = claims[0]
    if first.component == "vertical":
        parts.append(say("terms.vertical"))
    if first.work:
        parts.append(say(f"terms.work_{first.work}"))
    if len(claims) == 1 and first.row and first.quantity not in ORDINATES:
        parts.append(say("terms.row", row=first.row))
    return joined([" (", joined(parts), ")"] if parts else [], "")


def _spelled(name: str) -> str:
    return _SYMBOLS.get(name) or quantity(name).symbol or name


def _input_text(value: Value) -> str:
    return number_like(value.nominal, value.claims[0]) if value.claims else f"{value.nominal:.4g}"


def formula_of(value: Value) -> Expression | None:
    """The engine's formula behind a recomputed value; None where it comes from a table or the grid."""
    if type(value.way) is not Way:
        return None
    return trace(value.way.function, value.way.inputs, [each.nominal for each in value.inputs])


def in_symbols(expression: Expression) -> str:
    return written(expression, _spelled)


def working(verdict: Verdict) -> Phrase:
    """`SLV: T_C = C_C·T_C* = 1.298·0.437 = 0.567 s (declared: 0.601)`"""
    claim, expected = verdict.claim, verdict.expected
    assert expected and expected.way
    inputs = dict(zip(expected.way.inputs, expected.inputs, strict=True))
    expression = formula_of(expected)
    steps: list[str] = [name_of(claim)]
    if expression and not isinstance(expression, Symbol):
        steps += [maths(in_symbols(expression)), maths(written(expression, lambda name: _input_text(inputs[name])))]
    result = with_unit(expected.nominal, claim)
    line = joined([*steps, result], " = ")
    if given := [text for name, value in inputs.items() if (text := _given(name, value, bool(expression)))]:
        line = say("findings.given", line=line, given=joined(given))
    if type(expected.way) is not Way and expected.bounds.width > 1e-9:
        low, high = (number_like(end, claim) for end in expected.bounds)
        line = say("findings.accepted_range", line=line, low=low, high=high)
    line = say("findings.against", line=line, declared=number_like(claim.value, claim))
    place: list[str] = [claim.limit_state] if claim.limit_state else []
    if claim.row and claim.period is None:
        place.append(say("terms.row", row=claim.row))
    return joined([joined(place), line], ": ") if place else line


def _given(name: str, value: Value, in_formula: bool) -> str | None:
    """An input that the written formula does not show."""
    if name == "site":
        return maths("{:.4f}° N {:.4f}° E".format(*value.nominal.point))
    if name.endswith("_layers"):
        return _layers(value.nominal)
    if isinstance(value.nominal, str):
        if name == "edition":
            return None if in_formula else f"NTC {value.nominal[3:]}"
        return None if name == "limit_state" else joined([symbol(name), value.nominal], " ")
    if in_formula:
        return None
    suffix = unit("T_R" if name == "hazard_period" else name)
    return joined(filter(None, [symbol(name), "=", maths(_input_text(value)), suffix]), " ")


def _layers(profile: Profile) -> str:
    """Those that count: the first 30 m."""
    layers = [
        say("findings.layer", thickness=round(float(thickness), 2), value=with_unit(measure.value, measure))
        for thickness, measure in zip(within_depth(profile.thicknesses), profile.measures, strict=False)
    ]
    shown = [*layers[:_MOST_LAYERS], "…"] if len(layers) > _MOST_LAYERS else layers
    return say("findings.layers", layers=joined(shown, "; "))
