"""The usual slips. One is named as a cause only if it reproduces the declared digits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from sismacheck.claims import LIMIT_STATES, LimitState
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import number_of, rounding_interval
from sismacheck.compare.supposing import Supposition, fixed, recompute, upstream
from sismacheck.compare.values import Scope, Value, Verdict
from sismacheck.i18n import joined, maths, say
from sismacheck.ntc.hazard import RETURN_PERIODS
from sismacheck.ntc.period import USE_COEFFICIENTS
from sismacheck.ntc.site import SOILS, TOPOGRAPHIC_MAXIMA
from sismacheck.ntc.spectrum import GRAVITY
from sismacheck.quantities import HAZARD, quantity, symbol

_USUAL_REFERENCE_PERIODS = (35.0, 50.0, 70.0, 75.0, 100.0, 150.0, 200.0)
_CATEGORIES: dict[str, Iterable[str]] = {
    "soil_category": SOILS,
    "topography_category": TOPOGRAPHIC_MAXIMA,
    "use_class": USE_COEFFICIENTS,
}
_UNIT_SLIPS = {"tenths_of_g": 10.0, "metres_per_second_squared": GRAVITY}


@dataclass(frozen=True)
class Cause:
    code: str
    # Tells one slip of a kind from another: the soil, the V_R, the input that was mixed up.
    detail: str = ""
    text: str = field(default="", compare=False)


def causes_of(chain: Chain, verdict: Verdict) -> list[Cause]:
    """Every slip that gives the declared value, the likeliest first."""
    declared = Value.declared_by(verdict.claim)
    attempts = (_own_slips, _other_units, _other_states, _other_inputs, _other_periods, _slips_of_the_pen)
    found = (
        cause for attempt in attempts for cause, value in attempt(chain, verdict) if value and value.meets(declared)
    )
    return list(dict.fromkeys(found))


Attempts = Iterator[tuple[Cause, Value | None]]


def _cause(code: str, detail: str = "", **words: object) -> Cause:
    return Cause(code, detail, say(f"causes.{code}", **words))


def _own_slips(chain: Chain, verdict: Verdict) -> Attempts:
    name = verdict.claim.quantity
    for way in chain.steps[name].slips:
        for value in chain.by_way(way, name, verdict.scope):
            yield _cause(way.name or "", row=value.claims[0].row if value.claims else ""), value


def _other_units(chain: Chain, verdict: Verdict) -> Attempts:
    name, expected = verdict.claim.quantity, verdict.expected
    acceleration = chain.best("a_g", verdict.scope)
    for code, factor in _UNIT_SLIPS.items():
        if quantity(name).unit == "g" and expected:
            yield _cause(code), Value(None, expected.bounds.times(factor))
        elif acceleration and name in ("T_D", "F_v", "k_h"):
            scaled = Value(acceleration.nominal * factor, acceleration.bounds.times(factor))
            yield _cause(code), recompute(chain, name, verdict.scope, {"a_g": lambda scope, value=scaled: value})  # type: ignore[misc]


def _other_inputs(chain: Chain, verdict: Verdict) -> Attempts:
    """Another V_R, or another row of one of the norm's tables."""
    name = verdict.claim.quantity
    choices: dict[str, Iterable[float | str]] = {"V_R": _USUAL_REFERENCE_PERIODS} if name in ("T_R", *HAZARD) else {}
    choices |= {each: rows for each, rows in _CATEGORIES.items() if each != "use_class" or name in ("C_U", "V_R")}
    for each in (each for each in choices if each in upstream(chain, name)):
        sound = chain.best(each, verdict.scope)
        for choice in (choice for choice in choices[each] if sound is None or choice != sound.nominal):
            cause = _cause(f"other_{each}", str(choice), value=choice)
            yield cause, recompute(chain, name, verdict.scope, fixed(**{each: choice}))


def _other_states(chain: Chain, verdict: Verdict) -> Attempts:
    """The whole value, or one of its inputs, taken from another limit state."""
    name, scope, expected = verdict.claim.quantity, verdict.scope, verdict.expected
    if not verdict.claim.limit_state or not expected or not expected.way:
        return
    others = [state for state in LIMIT_STATES if state != scope.state]
    for state in others:
        yield _cause("other_state", state=state), chain.best(name, scope._replace(state=state))
    if scope.component == "vertical":
        yield _cause("horizontal_value"), chain.best(name, scope._replace(component="horizontal"))
    for each in (each for each in expected.way.inputs if quantity(each).by_state):
        for state in others:
            if borrowed := chain.best(each, scope._replace(state=state)):
                value = maths(f"{borrowed.nominal:.4g}")
                cause = _cause("other_state_input", each, name=symbol(each), state=state, value=value)
                yield cause, recompute(chain, name, scope, _from_state(chain, each, state))


def _from_state(chain: Chain, name: str, state: LimitState) -> Supposition:
    def borrowed(scope: Scope) -> Value | None:
        return chain.best(name, scope._replace(state=state))

    return {name: borrowed}


def _other_periods(chain: Chain, verdict: Verdict) -> Attempts:
    if verdict.claim.quantity in HAZARD:
        for years in map(float, RETURN_PERIODS):
            value = recompute(chain, verdict.claim.quantity, verdict.scope, fixed(hazard_period=years))
            yield _cause("other_T_R", str(years), value=years), value


def _slips_of_the_pen(chain: Chain, verdict: Verdict) -> Attempts:
    claim, expected = verdict.claim, verdict.expected
    if not expected or claim.decimals is None:
        return
    declared = Value.declared_by(claim)
    for fault in (fault for fault, name in chain.refuted if name == claim.quantity):
        for way in (way for way in chain.steps[fault.quantity].ways if way.fault == fault):
            printed = next(iter(chain.by_way(way, fault.quantity, verdict.scope)), None)
            followed = recompute(chain, claim.quantity, verdict.scope, {fault.quantity: lambda scope, v=printed: v})  # type: ignore[misc]
            yield _cause("printed_formula", name=symbol(fault.quantity)), followed or printed
    digits = f"{number_of(claim) / claim.scale:.{claim.decimals}f}"
    for index in range(len(digits) - 1):
        pair = digits[index : index + 2]
        swapped = digits[:index] + pair[::-1] + digits[index + 2 :]
        if pair.isdigit() and expected.bounds.meets(
            rounding_interval(float(swapped), claim.decimals).times(claim.scale)
        ):
            yield _cause("transposed_digits", value=maths(swapped)), declared
    for factor in (10.0, 0.1, 100.0, 0.01):
        yield _cause("decimal_mark"), Value(None, expected.bounds.times(factor))


def shared_cause(causes: list[list[Cause]]) -> Cause | None:
    """The likeliest slip that explains every one of several places."""
    for cause in causes[0]:
        if all(cause in others for others in causes):
            texts = dict.fromkeys(others[others.index(cause)].text for others in causes)
            return Cause(cause.code, cause.detail, joined(texts, "; "))
    return None
