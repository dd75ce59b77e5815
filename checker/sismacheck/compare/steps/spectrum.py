"""The parameters of the horizontal and vertical spectra."""

from __future__ import annotations

from dataclasses import replace

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import number_of
from sismacheck.compare.steps.excuses import local_response, reduced_action
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import RangeWay, Step, Way, declares, horizontal, vertical
from sismacheck.i18n import say
from sismacheck.ntc import site, spectrum

_DEPARTURES = (local_response, reduced_action)
_USUAL_DAMPING = 5.0
# Below this, an η beside the usual damping is more likely 1/q than a slip.
_LOWEST_MISPRINTED_ETA = 0.7


def _along_the_slope(chain: Chain, scope: Scope, topography: Value) -> list[Value]:
    top = site.topographic_coefficient(topography.nominal)
    return [Value.between(site.topographic_coefficient(topography.nominal, 0.0), top, top)]


def _damping_unknown(chain: Chain, claim: Claim) -> str | None:
    if not chain.case.declared("xi"):
        return say("skips.missing", names="ξ")
    usual = any(damping.value == _USUAL_DAMPING for damping in chain.case.declared("xi"))
    if usual and not chain.case.declared("q") and number_of(claim) < _LOWEST_MISPRINTED_ETA:
        return say("skips.missing", names="q")
    return None


def _bound_is_printed_too(chain: Chain, scope: Scope) -> bool:
    """Working shows S_S before and after its bound. Only the worked-out one may be the former."""
    claims = chain.claims("S_S", scope._replace(loose=True))
    worked = [claim for claim in claims if any(each.claim is claim for each in chain.case.substitutions)]
    soil = chain.best("soil_category", scope)
    row = site.SOILS.get(soil.nominal) if soil else None
    bounds = (row.lowest, row.highest) if row else ()
    bounded = any(claim.value in bounds for claim in claims) or any(map(_compared_with_a_bound, worked))
    return horizontal(chain, scope) and bool(worked) and bounded


def _compared_with_a_bound(claim: Claim) -> bool:
    """As in `= 1.593 > 1.50`."""
    after = claim.source.context.rpartition(claim.source.text)[2]
    return after.lstrip().startswith(tuple("<>≤≥"))


def _vertical_period(name: str) -> Way:
    return Way(lambda: spectrum.VERTICAL_PERIODS[name], when=vertical)


_SOIL_AND_HAZARD = ("soil_category", "a_g", "F_0")
_UNBOUNDED = Way(site.unbounded_stratigraphic_coefficient, _SOIL_AND_HAZARD, "no_bounds", horizontal)
STEPS = {
    "S_S": Step(
        (
            Way(site.stratigraphic_coefficient, _SOIL_AND_HAZARD, when=horizontal),
            replace(_UNBOUNDED, name="before_bounds", when=_bound_is_printed_too, interim=True),
            Way(lambda: 1.0, when=vertical),
        ),
        slips=(_UNBOUNDED,),
        excuses=_DEPARTURES,
        hidden_decimals=2,
    ),
    "C_C": Step(
        (Way(site.period_coefficient, ("soil_category", "T_C_star")),), excuses=(local_response,), hidden_decimals=2
    ),
    "S_T": Step((RangeWay(_along_the_slope, ("topography_category",)),), excuses=(local_response,)),
    "S": Step(
        (Way(site.site_coefficient, ("S_S", "S_T")),),
        slips=(Way(lambda s_s: s_s, ("S_S",), "no_topography"),),
        excuses=_DEPARTURES,
        hidden_decimals=2,
    ),
    "xi": Step((), assumed=(_USUAL_DAMPING,)),
    "eta": Step(
        (Way(spectrum.damping_factor, ("xi",)), Way(lambda q: 1 / q, ("q",), "eta_is_1_over_q", declares("eta"))),
        slips=(Way(spectrum.unbounded_damping_factor, ("xi",), "no_bounds"),),
        excuses=(_damping_unknown,),
        hidden_decimals=2,
    ),
    "T_C": Step(
        (Way(spectrum.period_c, ("C_C", "T_C_star"), when=horizontal), _vertical_period("T_C")),
        slips=(Way(lambda t_c_star: t_c_star, ("T_C_star",), "no_c_c", horizontal),),
        excuses=(local_response,),
        hidden_decimals=3,
    ),
    "T_B": Step(
        (Way(spectrum.period_b, ("T_C",), when=horizontal), _vertical_period("T_B")),
        slips=(Way(spectrum.period_b, ("T_C_star",), "no_c_c", horizontal),),
        excuses=(local_response,),
        hidden_decimals=3,
    ),
    "T_D": Step(
        (Way(spectrum.period_d, ("a_g",), when=horizontal), _vertical_period("T_D")),
        slips=(Way(lambda a_g, s: spectrum.period_d(a_g * s), ("a_g", "S"), "amplified_a_g", horizontal),),
        excuses=_DEPARTURES,
        hidden_decimals=3,
    ),
    "F_v": Step((Way(spectrum.vertical_amplification, ("a_g", "F_0")),), excuses=_DEPARTURES, hidden_decimals=2),
    "d_g": Step((Way(spectrum.ground_displacement, ("a_g", "S", "T_C", "T_D")),), excuses=_DEPARTURES),
    "v_g": Step((Way(spectrum.ground_velocity, ("a_g", "S", "T_C")),), excuses=_DEPARTURES),
}
