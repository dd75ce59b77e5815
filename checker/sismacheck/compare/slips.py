"""The usual slips. One is named as a cause only if it reproduces the declared digits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from sismacheck.claims import LIMIT_STATES, Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, number_of, rounding_interval
from sismacheck.compare.supposing import always, fixed, recompute, suppose, upstream
from sismacheck.compare.values import Value, Verdict
from sismacheck.i18n import joined, maths, say
from sismacheck.ntc.hazard import RETURN_PERIODS
from sismacheck.ntc.period import USE_COEFFICIENTS
from sismacheck.ntc.site import SOILS, TOPOGRAPHIC_MAXIMA
from sismacheck.ntc.spectrum import GRAVITY
from sismacheck.quantities import HAZARD, quantity, symbol

_USUAL_LIVES = (50.0, 100.0)
_USUAL_REFERENCE_PERIODS = (35.0, 50.0, 70.0, 75.0, 100.0, 150.0, 200.0)
# A search through many values hits one by chance, unless each is this much sharper than the error to explain.
# The grid offers the most values, and the closest together.
_SHARPNESS, _SHARPNESS_ON_THE_GRID = 2, 4
_UNIT_SLIPS = {"tenths_of_g": 10.0, "metres_per_second_squared": GRAVITY}


@dataclass(frozen=True)
class Cause:
    code: str
    # Tells one slip of a kind from another: the soil, the V_R, the input that was mixed up.
    detail: str = ""
    text: str = field(default="", compare=False)
    # It fits, but so loosely that it takes a second place to rule out chance.
    loose: bool = field(default=False, compare=False)


def causes_of(chain: Chain, verdict: Verdict) -> list[Cause]:
    """Every slip that gives the declared value, the likeliest first."""
    declared = Value.declared_by(verdict.claim)
    found = []
    for attempt in (_exchanges, _own_slips, _other_units, *_SEARCHES, _refuted_formulas, _slips_of_the_pen):
        for cause, value in attempt(chain, verdict):
            if value and value.meets(declared):
                found.append(replace(cause, loose=attempt in _SEARCHES and _may_be_chance(chain, verdict, value)))
    return list(dict.fromkeys(found))


def _may_be_chance(chain: Chain, verdict: Verdict, value: Value) -> bool:
    claim, expected = verdict.claim, verdict.expected
    failed = (other for other in chain.verdicts() if other.outcome == "failed")
    if any(other.scope.state == verdict.scope.state and other.claim.quantity != claim.quantity for other in failed):
        return False
    blur = max(value.bounds.width, Value.declared_by(claim).bounds.width)
    return expected is None or not _stands_out(claim, abs(number_of(claim) - expected.nominal), blur)


def _stands_out(claim: Claim, error: float, blur: float) -> bool:
    return error > blur * (_SHARPNESS_ON_THE_GRID if claim.quantity in HAZARD else _SHARPNESS)


Attempts = Iterator[tuple[Cause, Value | None]]


def _cause(code: str, detail: str = "", **words: object) -> Cause:
    return Cause(code, detail, say(f"causes.{code}", **words))


def exchanged_with(chain: Chain, verdict: Verdict) -> Verdict | None:
    """The wrong value of another quantity that is right for this one, while this one is right for it."""

    def belongs_to(printed: Verdict, owner: Verdict) -> bool:
        return owner.expected is not None and owner.expected.meets(Value.declared_by(printed.claim))

    others = (each for each in chain.verdicts() if each.outcome == "failed" and each.scope == verdict.scope)
    others = (each for each in others if each.claim.quantity != verdict.claim.quantity)
    return next((other for other in others if belongs_to(verdict, other) and belongs_to(other, verdict)), None)


def _exchanges(chain: Chain, verdict: Verdict) -> Attempts:
    if other := exchanged_with(chain, verdict):
        first, second = sorted((verdict.claim.quantity, other.claim.quantity))
        yield _cause("exchanged", f"{first} {second}", first=symbol(first), second=symbol(second)), other.expected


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
            yield _cause(code), recompute(chain, name, verdict.scope, {"a_g": always(scaled)})


def _other_inputs(chain: Chain, verdict: Verdict) -> Attempts:
    """Another V_N or V_R, or another row of one of the norm's tables."""
    name = verdict.claim.quantity
    choices: dict[str, Iterable[float | str]] = {}
    if name == "T_R" or _tells_the_period(chain, verdict):
        choices["V_R"] = _USUAL_REFERENCE_PERIODS
    if "soil_category" in upstream(chain, name):
        choices["soil_category"] = SOILS
    if name in ("C_U", "V_R"):
        choices["use_class"] = USE_COEFFICIENTS
    if name == "V_R":
        choices["V_N"] = _USUAL_LIVES
    for each, alternatives in choices.items():
        sound = chain.best(each, verdict.scope)
        for choice in alternatives:
            if sound is None or choice != sound.nominal:
                cause = _cause(f"other_{each}", str(choice), value=choice)
                yield cause, recompute(chain, name, verdict.scope, fixed(**{each: choice}))


def _tells_the_period(chain: Chain, verdict: Verdict) -> bool:
    """F_0 and T_C* change so little with T_R that they point to another only where a_g is wrong too."""
    name = verdict.claim.quantity
    accelerations = map(chain.verdict, chain.claims("a_g", verdict.scope))
    return name == "a_g" or (name in HAZARD and any(each.outcome == "failed" for each in accelerations))


def _other_topographies(chain: Chain, verdict: Verdict) -> Attempts:
    name = verdict.claim.quantity
    if name == "S_T" or "S_T" in upstream(chain, name):
        for category, top in TOPOGRAPHIC_MAXIMA.items():
            cause = _cause("other_topography_category", category, value=category)
            yield cause, suppose(chain, name, verdict.scope, fixed(S_T=top))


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
                yield cause, recompute(chain, name, scope, {each: always(borrowed)})


def _other_periods(chain: Chain, verdict: Verdict) -> Attempts:
    if _tells_the_period(chain, verdict):
        for years in map(float, RETURN_PERIODS):
            value = recompute(chain, verdict.claim.quantity, verdict.scope, fixed(hazard_period=years))
            yield _cause("other_T_R", str(years), value=years), value


_SEARCHES = (_other_states, _other_inputs, _other_topographies, _other_periods)


def _refuted_formulas(chain: Chain, verdict: Verdict) -> Attempts:
    """A misprinted formula that the other limit states avoid may still be behind this value."""
    name, scope = verdict.claim.quantity, verdict.scope
    for fault in (fault for fault, follower in chain.doubts.refuted if follower == name):
        ways = chain.steps[fault.quantity].ways if fault.quantity in chain.steps else ()
        for way in (way for way in ways if way.fault == fault):
            printed = next(iter(chain.by_way(way, fault.quantity, scope)), None)
            followed = recompute(chain, name, scope, {fault.quantity: always(printed)})
            yield _cause("printed_formula", name=symbol(fault.quantity)), followed or printed


def _slips_of_the_pen(chain: Chain, verdict: Verdict) -> Attempts:
    if (expected := verdict.expected) and verdict.claim.value:
        if cause := transposition(verdict.claim, expected.bounds):
            yield cause, Value.declared_by(verdict.claim)
        for factor in (10.0, 0.1, 100.0, 0.01):
            yield _cause("decimal_mark"), Value(None, expected.bounds.times(factor))


def transposition(claim: Claim, expected: Interval) -> Cause | None:
    """Two neighbouring digits that, exchanged, give the expected value."""
    if claim.decimals is None:
        return None
    digits = f"{number_of(claim) / claim.scale:.{claim.decimals}f}"
    for index in range(len(digits) - 1):
        pair = digits[index : index + 2]
        if pair.isdigit():
            swapped = digits[:index] + pair[::-1] + digits[index + 2 :]
            sharp = _stands_out(claim, abs(float(swapped) - float(digits)) * claim.scale, expected.width)
            if sharp and expected.meets(rounding_interval(float(swapped), claim.decimals).times(claim.scale)):
                return _cause("transposed_digits", value=maths(swapped))
    return None


def shared_cause(causes: list[list[Cause]]) -> Cause | None:
    """The likeliest slip that explains every one of several wrong values, given the slips that explain each."""
    for cause in causes[0]:
        if all(cause in others for others in causes) and (len(causes) > 1 or not cause.loose):
            texts = dict.fromkeys(others[others.index(cause)].text for others in causes)
            return Cause(cause.code, cause.detail, joined(texts, "; "))
    return None
