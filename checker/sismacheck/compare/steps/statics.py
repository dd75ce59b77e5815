"""T_1, λ, W and the forces of a linear static analysis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, claim_interval, number_of, spread
from sismacheck.compare.profiles import length_interval, storeys_of
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import CannotTell, RangeWay, Step, TableWay, Way
from sismacheck.i18n import say
from sismacheck.ntc import static

# How far apart two forces are when their units differ: N, daN or kg, and t.
_UNIT_RATIOS = (1000.0, 100.0, 10.0, 9.81, 102.0)


def _floors(chain: Chain, scope: Scope) -> list[Value]:
    return [Value.exactly(float(len(table))) for table in storeys_of(chain.case, ("W_i",)).values()]


def _total_weight(chain: Chain, scope: Scope, left_out: bool = False) -> Iterator[Value]:
    if not (tables := storeys_of(chain.case, ("W_i",))):
        raise CannotTell(say("skips.no_storeys"))
    for table in tables.values():
        weights = [weight for (weight,) in table.values()]
        for missing in weights if left_out else [None]:
            kept = [weight for weight in weights if weight is not missing]
            low, high = (sum(claim_interval(weight)[end] for weight in kept) for end in (0, 1))
            yield Value(sum(map(number_of, kept)), Interval(low, high), claims=(missing or weights[0],))


def _storey_force(chain: Chain, scope: Scope, f_h: Value, uniform: bool = False) -> list[Value]:
    tables = storeys_of(chain.case, ("z_i", "W_i"))
    size = len(chain.case.tables("F_i").get(scope.series or 0, {}))
    table = tables.get(scope.series or 0) or next((each for each in tables.values() if len(each) == size), {})
    if scope.row not in table:
        raise CannotTell(say("skips.no_storeys"))
    count, index = len(table), list(table).index(scope.row)

    def force(numbers: Sequence[float]) -> float:
        heights = [1.0] * count if uniform else numbers[1 : count + 1]
        return float(static.storey_forces(numbers[0], heights, numbers[count + 1 :])[index])

    heights, weights = zip(*table.values(), strict=True)
    intervals = [
        f_h.bounds,
        *(length_interval(number_of(z), z.decimals) for z in heights),
        *map(claim_interval, weights),
    ]
    return [Value(force([f_h.nominal, *map(number_of, (*heights, *weights))]), spread(force, intervals))]


def _first_mode_ordinate(chain: Chain, scope: Scope) -> list[Value]:
    at_period = scope._replace(period="T_1", period_decimals=None, component="horizontal", loose=True)
    printed = [c for c in chain.case.declared("S_d") if c.series is None and c.period not in ("T_1", "T_B", "T_C", 0)]
    others = [Value.declared_by(claim) for claim in printed if claim.limit_state in (scope.state, None)]
    return chain.values("S_d", at_period) + others


def _another_estimate(chain: Chain, claim: Claim) -> str | None:
    """T_1 may come from a modal analysis, or be another direction's: only a lone or a worked-out one is judged."""
    worked_out = any(working.claim is claim for working in chain.case.substitutions)
    alone = len({other.value for other in chain.case.declared("T_1")}) == 1 and chain.case.stated("static_analysis")
    return None if worked_out or alone else say("skips.other_period")


def _units_unknown(chain: Chain, claim: Claim) -> str | None:
    forces = chain.case.declared("W", "W_i", "F_h", "F_i")
    if not any(force.qualifier == "no_unit" for force in forces):
        return None
    scopes = [Scope.of(claim)._replace(state=state, loose=True) for state in (claim.limit_state, "SLV", "SLD")]
    ratios = [ratio**power for ratio in _UNIT_RATIOS for power in (1, -1)]
    expected = [value.bounds.widened(0.005) for scope in scopes for value in chain.derived(claim.quantity, scope)]
    rescaled = any(claim_interval(claim).times(ratio).meets(each) for ratio in ratios for each in expected)
    return say("skips.units") if rescaled else None


def _mass_factor_unknown(chain: Chain, scope: Scope) -> bool:
    return not chain.values("lambda", scope)


_FORCE_INPUTS = ("first_mode_ordinate", "W")
STEPS = {
    "T_1": Step(
        (Way(static.period_from_height, ("C_1", "H")), Way(static.period_from_displacement, ("top_displacement",))),
        excuses=(_another_estimate,),
    ),
    "floors": Step((RangeWay(_floors),), excuses=(lambda chain, claim: say("skips.no_storeys"),)),
    "lambda": Step((TableWay(static.mass_coefficient, ("floors", "T_1", "T_C")),)),
    "W": Step(
        (RangeWay(_total_weight),),
        slips=(RangeWay(partial(_total_weight, left_out=True), (), "storey_left_out"),),
        excuses=(_units_unknown,),
    ),
    "first_mode_ordinate": Step((RangeWay(_first_mode_ordinate),)),
    "F_h": Step(
        (
            Way(static.base_shear, (*_FORCE_INPUTS, "lambda")),
            *(
                Way(partial(static.base_shear, mass_factor=each), _FORCE_INPUTS, when=_mass_factor_unknown)
                for each in (1.0, 0.85)
            ),
        ),
        slips=tuple(
            Way(partial(static.base_shear, mass_factor=each), _FORCE_INPUTS, "other_lambda") for each in (1.0, 0.85)
        ),
        excuses=(_units_unknown,),
    ),
    "F_i": Step(
        (RangeWay(_storey_force, ("F_h",)),),
        slips=(RangeWay(partial(_storey_force, uniform=True), ("F_h",), "no_heights"),),
        excuses=(_units_unknown,),
    ),
}
