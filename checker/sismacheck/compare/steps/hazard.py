"""a_g, F_0 and T_C* from the national grid."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, number_of
from sismacheck.compare.sites import sites_of
from sismacheck.compare.steps.excuses import local_response, no_limit_state, reduced_action
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import CannotTell, RangeWay, Step, Way
from sismacheck.i18n import say
from sismacheck.ntc import period
from sismacheck.ntc.domain import DomainError
from sismacheck.ntc.hazard import hazard_envelope, island_group
from sismacheck.quantities import HAZARD


def _sites(chain: Chain, scope: Scope) -> list[Value]:
    sites = sites_of(chain.case)
    if sites and not any(site.in_italy for site in sites):
        raise CannotTell(say("skips.outside_italy"))
    if chain.setting.grid is None and not any(island_group(*site.point) for site in sites):
        raise CannotTell(say("skips.no_grid"))
    return [Value(site, claims=(site.north, site.east)) for site in sites if site.in_italy]


def _for_any_class(chain: Chain, scope: Scope, life: Value, probability: Value) -> list[Value]:
    coefficients = sorted(period.USE_COEFFICIENTS.values(), key=lambda c_u: c_u != 1)
    periods = (period.reference_period(life.nominal, c_u, "NTC2008") for c_u in coefficients)
    return [Value.exactly(float(period.return_period(v_r, probability.nominal))) for v_r in periods]


def _from_grid(name: str, chain: Chain, scope: Scope, site: Value, return_period: Value) -> list[Value]:
    shortest, longest = period.RETURN_PERIOD_RANGE
    first, last = (min(max(years, shortest), longest) for years in return_period.bounds)
    latitudes, longitudes = site.nominal.box
    try:
        envelope = hazard_envelope(chain.setting.grid, latitudes, longitudes, (first, last), site.nominal.datum)
    except DomainError as error:
        raise CannotTell(say("skips.no_cell")) from error
    low, nominal, high = (float(getattr(each, name)) for each in (envelope.low, envelope.nominal, envelope.high))
    return [Value(nominal, Interval(low, high).widened(chain.setting.tolerances.grid))]


def _beyond_the_table(chain: Chain, claim: Claim) -> str | None:
    """A report that keeps a T_R outside 30-2475 may have extrapolated its hazard, for which the grid has no value."""
    span = Interval(*period.RETURN_PERIOD_RANGE).widened(0.02)
    outside = any(not span.holds(number_of(other)) for other in chain.claims("T_R", Scope.of(claim)))
    return say("skips.beyond_table") if outside else None


def _unlisted(chain: Chain, scope: Scope) -> bool:
    return scope.return_period is None


def _class_unknown(chain: Chain, scope: Scope) -> bool:
    return _unlisted(chain, scope) and not chain.values("T_R", scope)


_HAZARD = Step((), excuses=(local_response, reduced_action, no_limit_state, _beyond_the_table), vague=True)
STEPS = {
    "site": Step((RangeWay(_sites),)),
    "hazard_period": Step(
        (
            Way(lambda years: years, ("T_R",), when=_unlisted),
            RangeWay(_for_any_class, ("V_N", "P_VR"), when=_class_unknown),
            RangeWay(lambda chain, scope: [Value.exactly(scope.return_period)] if scope.return_period else []),
        )
    ),
    **{
        name: replace(_HAZARD, ways=(RangeWay(partial(_from_grid, name), ("site", "hazard_period")),))
        for name in HAZARD
    },
}
