"""C_U, V_R, P_VR and T_R."""

from __future__ import annotations

import math

import numpy as np

from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import number_of
from sismacheck.compare.steps.excuses import no_limit_state, reduced_action
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import RangeWay, Step, TableWay, Way
from sismacheck.ntc import period
from sismacheck.ntc.domain import Real, clamp


def _major_accident_plant(chain: Chain, scope: Scope, use_class: Value, edition: Value) -> list[Value]:
    if (use_class.nominal, edition.nominal) != ("IV", "NTC2018"):
        return []
    chosen = map(number_of, chain.case.declared("C_U"))
    return [Value.exactly(c_u) for c_u in chosen if c_u > period.USE_COEFFICIENTS["IV"]]


def _not_belied(chain: Chain, scope: Scope) -> bool:
    """A C_U above the table's is a misprint, not a choice, where V_R follows the table's."""
    by_the_table = [number_of(life) * period.USE_COEFFICIENTS["IV"] for life in chain.case.declared("V_N")]
    return not any(claim.value in by_the_table for claim in chain.case.declared("V_R"))


def _floor_is_printed_too(chain: Chain, scope: Scope) -> bool:
    return any(claim.value == period.SHORTEST_REFERENCE_PERIOD for claim in chain.case.declared("V_R"))


def _floored(life: Real, c_u: Real) -> Real:
    return period.reference_period(life, c_u, "NTC2008")


def _unfloored(life: Real, c_u: Real) -> Real:
    return period.reference_period(life, c_u, "NTC2018")


def _from_floored(v_r: Real, p_vr: Real) -> Real:
    return period.return_period(np.maximum(v_r, period.SHORTEST_REFERENCE_PERIOD), p_vr)


def _rounded(v_r: Real, state: str) -> Real:
    return clamp(period.rounded_return_period(v_r, state), *period.RETURN_PERIOD_RANGE)


def _strategy(v_r: float, state: str, c_u: float) -> float:
    return float(clamp(period.service_strategy_return_period(v_r, state, c_u), *period.RETURN_PERIOD_RANGE))


def _strategy_probability(chain: Chain, scope: Scope, state: Value, c_u: Value) -> list[Value]:
    """The Circolare prints the factors and the probabilities to two digits each."""
    factor = float(period.service_strategy_return_period(1.0, state.nominal, c_u.nominal))
    probability = 1 - math.exp(-1 / factor)
    return [Value.between(probability - 0.01, probability + 0.01, probability)]


def _decimal_logarithm(v_r: Real, p_vr: Real) -> Real:
    return period.unbounded_return_period(v_r, p_vr) * math.log(10)


STEPS = {
    "limit_state": Step((RangeWay(lambda chain, scope: [Value(scope.state)] if scope.state else []),)),
    "edition": Step((RangeWay(lambda chain, scope: map(Value, chain.setting.editions)),)),
    "C_U": Step(
        (
            TableWay(period.use_coefficient, ("use_class",)),
            RangeWay(_major_accident_plant, ("use_class", "edition"), "major_accident", _not_belied),
        )
    ),
    "V_R": Step(
        (
            Way(period.reference_period, ("V_N", "C_U", "edition")),
            Way(_floored, ("V_N", "C_U"), "floor_35"),
            Way(_unfloored, ("V_N", "C_U"), "before_bounds", _floor_is_printed_too, interim=True),
        ),
        slips=(Way(_unfloored, ("V_N", "C_U"), "no_bounds"), Way(lambda life: life, ("V_N",), "no_use_coefficient")),
    ),
    "P_VR": Step(
        (
            TableWay(period.exceedance_probability, ("limit_state",)),
            RangeWay(_strategy_probability, ("limit_state", "C_U"), "service_strategy"),
        ),
        excuses=(reduced_action,),
    ),
    "T_R": Step(
        (
            Way(period.return_period, ("V_R", "P_VR")),
            Way(period.unbounded_return_period, ("V_R", "P_VR"), "before_bounds"),
            Way(_from_floored, ("V_R", "P_VR"), "floor_35"),
            Way(_rounded, ("V_R", "limit_state"), "rounded_factors"),
            Way(period.rounded_return_period, ("V_R", "limit_state"), "rounded_factors"),
            TableWay(_strategy, ("V_R", "limit_state", "C_U"), "service_strategy"),
        ),
        slips=(Way(_decimal_logarithm, ("V_R", "P_VR"), "decimal_logarithm"),),
        excuses=(reduced_action, no_limit_state),
        hidden_decimals=0,
    ),
}
