"""a_max, β, k_h and k_v."""

from __future__ import annotations

from functools import partial

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.steps.excuses import local_response, reduced_action
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import CannotTell, Condition, RangeWay, Step, TableWay, Way
from sismacheck.i18n import say
from sismacheck.ntc import pseudostatic as norm
from sismacheck.ntc.domain import Edition, Real

_TABLE_INPUTS = ("edition", "limit_state", "soil_category", "a_g")
_TABULATED_WORKS = ("slope", "wall", "cut")


def _work(*works: str | None) -> Condition:
    return lambda chain, scope: scope.work in works


def _overturning(edition: Edition, state: str) -> float:
    return float(norm.overturning_coefficient(_by_state_alone("wall", edition, state)))


def _other_edition(work: str, edition: Edition, state: str, soil: str, a_g: float) -> float:
    return norm.reduction_coefficient(work, "NTC2008" if edition == "NTC2018" else "NTC2018", state, soil, a_g)


def _by_state_alone(work: str, edition: Edition, state: str) -> float:
    """The 2018 values, which need no soil and no a_g; 2008 refuses the a_g that stands in for them."""
    return norm.reduction_coefficient(work, edition, state, "A", 1.0)


def _table_ways(work: str) -> list[Way]:
    return [
        TableWay(partial(norm.reduction_coefficient, work), _TABLE_INPUTS, when=_work(work, None)),
        TableWay(partial(_by_state_alone, work), _TABLE_INPUTS[:2], when=_work(work, None)),
    ]


def _from_a_graph(chain: Chain, scope: Scope) -> list[Value]:
    raise CannotTell(say("skips.graph"))


def _restrained(chain: Chain, scope: Scope) -> bool:
    return scope.work in ("wall", None) and any(
        claim.value == 1 for claim in chain.claims("beta", scope._replace(loose=True))
    )


def _overturning_unprinted(chain: Chain, scope: Scope) -> bool:
    """A wall's k_h for overturning may be given beside the ordinary β alone. Without any β, its step has both."""
    return scope.work == "wall" and "NTC2018" in chain.setting.editions and len(chain.claims("beta", scope)) > 0


def _for_overturning(beta: Real, a_max: Real) -> Real:
    return norm.horizontal_coefficient(norm.overturning_coefficient(beta), a_max)


def _beta_unprinted(chain: Chain, scope: Scope) -> bool:
    return scope.work in ("wall", "cut") and not chain.claims("beta", scope)


def _may_be_restrained(chain: Chain, scope: Scope) -> bool:
    """A k_h with β = 1 may stand alone, or beside that of a wall that moves. It is never the only value expected."""
    several = len({claim.value for claim in chain.claims("k_h", scope)}) > 1
    return scope.work == "wall" and bool(chain.values("beta", scope)) and (several or _beta_unprinted(chain, scope))


def _by_other_edition(chain: Chain, scope: Scope, *inputs: Value) -> list[Value]:
    *row, a_max = inputs
    beta = _other_edition(scope.work or "", *(each.nominal for each in row))
    return [Value(beta * a_max.nominal, a_max.bounds.times(beta))]


def _within_bounds(chain: Chain, scope: Scope, a_max: Value) -> list[Value]:
    """Without α, k_h lies between its floor and what α = 1 gives."""
    beta = max((value.bounds.high for value in chain.values("beta", scope)), default=1.0)
    nominal = max((value.nominal for value in chain.values("beta", scope)), default=1.0)
    low = norm.LOWEST_SHEET_PILE_FACTOR * a_max.bounds.low
    high, expected = (
        norm.sheet_pile_coefficient(1.0, *each) for each in ((beta, a_max.bounds.high), (nominal, a_max.nominal))
    )
    return [Value.between(low, float(high), float(expected))]


def _factors_unknown(chain: Chain, scope: Scope) -> bool:
    return scope.work == "sheet_pile" and not (chain.values("alpha", scope) and chain.values("beta", scope))


def _work_unknown(chain: Chain, claim: Claim) -> str | None:
    beta_printed = claim.quantity == "k_h" and chain.claims("beta", Scope.of(claim)._replace(loose=True))
    return say("skips.no_work") if claim.work is None and not beta_printed else None


_NOT_A_PILE = _work(*_TABULATED_WORKS, None)
STEPS = {
    "a_max": Step(
        (Way(norm.peak_acceleration, ("S", "a_g")),),
        slips=(
            Way(lambda a_g: a_g, ("a_g",), "no_amplification"),
            Way(norm.peak_acceleration, ("S_S", "a_g"), "no_topography"),
        ),
        excuses=(local_response, reduced_action),
        hidden_decimals=3,
    ),
    "beta": Step(
        (
            *(way for work in _TABULATED_WORKS for way in _table_ways(work)),
            TableWay(_overturning, _TABLE_INPUTS[:2], "overturning", _work("wall", None)),
            Way(lambda: 1.0, (), "restrained_wall", _restrained),
            RangeWay(_from_a_graph, when=_work("sheet_pile")),
        ),
        slips=(
            *(TableWay(partial(_other_edition, w), _TABLE_INPUTS, "other_edition", _work(w)) for w in _TABULATED_WORKS),
            *(TableWay(partial(norm.reduction_coefficient, w), _TABLE_INPUTS, "other_work") for w in _TABULATED_WORKS),
        ),
        excuses=(_work_unknown,),
    ),
    "k_h": Step(
        (
            Way(norm.horizontal_coefficient, ("beta", "a_max"), when=_NOT_A_PILE),
            Way(norm.sheet_pile_coefficient, ("alpha", "beta", "a_max"), when=_work("sheet_pile", None)),
            Way(partial(norm.sheet_pile_coefficient, 1.0), ("beta", "a_max"), "passive_thrust", _work("sheet_pile")),
            RangeWay(_within_bounds, ("a_max",), "pile_bounds", _factors_unknown),
            Way(_for_overturning, ("beta", "a_max"), "overturning", _overturning_unprinted),
            Way(lambda a_max: a_max, ("a_max",), "restrained_wall", _may_be_restrained),
        ),
        slips=(
            Way(norm.horizontal_coefficient, ("beta", "a_g"), "no_amplification"),
            Way(lambda alpha, beta, a_max: alpha * beta * a_max, ("alpha", "beta", "a_max"), "no_bounds"),
            RangeWay(_by_other_edition, (*_TABLE_INPUTS, "a_max"), "other_edition", _beta_unprinted),
        ),
        excuses=(_work_unknown,),
        hidden_decimals=3,
    ),
    "k_v": Step(
        (
            Way(norm.vertical_coefficient, ("k_h",)),
            Way(lambda k_h: 0 * k_h, ("k_h",), "no_k_v", _work("sheet_pile", None)),
        ),
        slips=(Way(lambda k_h: k_h, ("k_h",), "not_halved"),),
    ),
}
