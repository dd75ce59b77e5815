"""Ordinates of the elastic and design spectra."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import claim_interval, number_of, rounding_interval
from sismacheck.compare.steps.excuses import local_response, reduced_action
from sismacheck.compare.values import Scope, Value, soundest
from sismacheck.compare.ways import CannotTell, Condition, RangeWay, Step, Way, horizontal, vertical
from sismacheck.i18n import say
from sismacheck.ntc.behaviour import LOW_DISSIPATION_LIMIT
from sismacheck.ntc.domain import Real
from sismacheck.ntc.spectrum import Shape, damping_factor, design_ordinate, elastic_ordinate, unbounded_design_ordinate

Ordinate = Callable[[Real, Shape, Real], Real]
BELOW_FLOOR = "below_floor"


def _period(chain: Chain, scope: Scope) -> list[Value]:
    if isinstance(scope.period, str):
        if not chain.values(scope.period, scope):
            raise CannotTell(say("skips.missing", names=scope.period))
        return chain.values(scope.period, scope)
    if scope.period is None:
        return []
    if scope.period == 0 or (scope.period_decimals or 0) < 2:
        return [Value.exactly(scope.period)]
    return [Value(scope.period, rounding_interval(scope.period, scope.period_decimals or 0))]


def _ways(ordinate: Ordinate, factor: str, name: str | None = None, when: Condition | None = None) -> Iterator[Way]:
    """An ordinate of the horizontal spectrum, of the vertical, and of the vertical as the 2008 decree prints it."""

    def only(component: Condition) -> Condition:
        return lambda chain, scope: component(chain, scope) and (when is None or when(chain, scope))

    def one_amplification(t: Real, factor: Real, a_g: Real, s: Real, f: Real, *periods: Real) -> Real:
        return ordinate(t, Shape(a_g, s, f, f, *periods), factor)

    start, periods = ("T", factor, "a_g", "S"), ("T_B", "T_C", "T_D")
    yield Way(one_amplification, (*start, "F_0", *periods), name, only(horizontal))
    yield Way(
        lambda t, k, *shape: ordinate(t, Shape(*shape), k), (*start, "F_0", "F_v", *periods), name, only(vertical)
    )
    yield Way(one_amplification, (*start, "F_v", *periods), name or "vertical_2008", only(vertical))


def _damped(period: Real, shape: Shape, xi: Real) -> Real:
    return elastic_ordinate(period, shape, damping_factor(xi))


def _floored_elastic(period: Real, shape: Shape, eta: Real) -> Real:
    return design_ordinate(period, shape, 1 / eta)


def _in_service(chain: Chain, scope: Scope) -> bool:
    return scope.state in ("SLO", "SLD")


def _eta_may_hold_q(chain: Chain, scope: Scope) -> bool:
    return _in_service(chain, scope) or any(number_of(claim) < 1 for claim in chain.claims("eta", scope))


def _q_is_its_own(chain: Chain, scope: Scope) -> bool:
    """A q given for no limit state is the ultimate ones', unless it is low enough for SLD too."""
    factors = chain.claims("q", scope._replace(loose=True))
    return any(not _in_service(chain, scope) or q.limit_state or number_of(q) <= LOW_DISSIPATION_LIMIT for q in factors)


def _q_unknown(chain: Chain, claim: Claim) -> str | None:
    """Programs head design ordinates `Se` too, so a lower one may hold a q that the report never declares."""
    scope = Scope.of(claim)
    may_be_design = claim.quantity == "S_d" or (claim.series is not None and not chain.claims("eta", scope))
    if not may_be_design or scope.state == "SLO" or _q_is_its_own(chain, scope):
        return None
    if elastic := soundest(chain.derived("S_e", scope._replace(state=scope.state or "SLV", loose=True))):
        lowest = elastic.bounds.low / LOW_DISSIPATION_LIMIT if scope.state == "SLD" else 0.0
        if number_of(claim) >= elastic.nominal or claim_interval(claim).high < lowest:
            return None
    return say("skips.missing", names="q")


def _no_limit_state(chain: Chain, claim: Claim) -> str | None:
    return (
        say("skips.no_limit_state")
        if claim.limit_state is None and len(chain.case.limit_states()) > 1 and claim.period != "T_1"
        else None
    )


_EXCUSES = (local_response, reduced_action, _q_unknown, _no_limit_state)
STEPS = {
    "T": Step((RangeWay(_period),)),
    "S_e": Step(
        (
            *_ways(elastic_ordinate, "eta"),
            *_ways(_damped, "xi"),
            *_ways(_floored_elastic, "eta", "design_spectrum"),
            *_ways(design_ordinate, "q", "design_spectrum", _q_is_its_own),
            *_ways(unbounded_design_ordinate, "q", BELOW_FLOOR, _q_is_its_own),
        ),
        excuses=_EXCUSES,
    ),
    "S_d": Step(
        (
            *_ways(design_ordinate, "q", None, _q_is_its_own),
            *_ways(_damped, "xi", "elastic_in_service", _in_service),
            *_ways(_floored_elastic, "eta", "eta_is_1_over_q", _eta_may_hold_q),
            *_ways(unbounded_design_ordinate, "q", BELOW_FLOOR, _q_is_its_own),
        ),
        slips=(*_ways(_damped, "xi", "no_q"), *_ways(design_ordinate, "q", "ultimate_q", _in_service)),
        excuses=_EXCUSES,
        hidden_decimals=3,
    ),
}
