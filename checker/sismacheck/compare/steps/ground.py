"""The equivalent values of the first 30 m, from the table of layers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, claim_interval, number_of, rounding_interval, spread
from sismacheck.compare.profiles import Profile, length_interval, profiles_of
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import CannotTell, Condition, RangeWay, Step, Way
from sismacheck.expressions import evaluate, symbols_of
from sismacheck.i18n import say
from sismacheck.ntc import soil

Mean = Callable[[Sequence[float], Sequence[float]], float]
MEASURES = {"V_s30": "V_s", "V_seq": "V_s", "N_SPT30": "N_SPT", "c_u30": "c_u"}
# Layers that add up to nearly 30 m are taken for 30.
_NEARLY_FULL_DEPTH = 29.0


def _to_bedrock(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    return soil.equivalent_velocity(thicknesses, values, "NTC2018")


def _to_first_rock(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    count = next((index + 1 for index, value in enumerate(values) if value >= soil.BEDROCK_VELOCITY), len(values))
    return _to_bedrock(thicknesses[:count], values[:count])


def _last_layer_extended(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    return soil.equivalent_value([*thicknesses[:-1], soil.PROFILE_DEPTH], values)


def _over_full_depth(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    depth = sum(soil.within_depth(thicknesses))
    return soil.equivalent_value(thicknesses, values) * (
        soil.PROFILE_DEPTH / depth if depth > _NEARLY_FULL_DEPTH else 1
    )


def _whole_profile(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    return soil.equivalent_value(thicknesses, values, sum(thicknesses))


def _arithmetic(thicknesses: Sequence[float], values: Sequence[float]) -> float:
    parts = soil.within_depth(thicknesses)
    return sum(part * value for part, value in zip(parts, values, strict=False)) / sum(parts)


def _without_layer(index: int, thicknesses: Sequence[float], values: Sequence[float]) -> float:
    parts = soil.within_depth(thicknesses)
    return sum(parts) / sum(part / values[layer] for layer, part in enumerate(parts) if layer != index)


def _profiles(measure: str, chain: Chain, scope: Scope) -> list[Value]:
    profiles = profiles_of(chain.case, measure)
    depths = dict.fromkeys(map(number_of, chain.case.declared("foundation_depth")))
    profiles += [lower for profile in profiles for depth in depths if (lower := profile.below(depth)).measures]
    if not profiles:
        raise CannotTell(say("skips.no_layers"))
    return [Value(profile, claims=profile.measures[:1]) for profile in profiles]


def _mean(mean: Mean, chain: Chain, scope: Scope, layers: Value, exact: bool = False) -> list[Value]:
    profile: Profile = layers.nominal
    count, nominal = len(profile.thicknesses), mean(profile.thicknesses, profile.values)
    if exact:
        return [Value(nominal, Interval(nominal, nominal).widened(0.001))]
    measures = [_measure_interval(claim, profile.logged) for claim in profile.measures]
    intervals = [*(length_interval(each, profile.thickness_decimals) for each in profile.thicknesses), *measures]
    return [Value(nominal, spread(lambda numbers: mean(numbers[:count], numbers[count:]), intervals))]


def _measure_interval(claim: Claim, logged: bool) -> Interval:
    value, interval = number_of(claim), claim_interval(claim)
    if claim.quantity == "N_SPT" and logged and not claim.decimals:
        return Interval(value, value)
    if claim.quantity == "N_SPT":
        # A stratum's mean count was rounded. Truncating each of them would move the mean by several per cent.
        return rounding_interval(value, claim.decimals or 0, truncated=False)
    # A velocity keeps its side of 800 m/s, or the bedrock would move with its rounding.
    return Interval(value, value) if interval.holds(soil.BEDROCK_VELOCITY) else interval


def _layer_left_out(chain: Chain, scope: Scope, layers: Value) -> Iterator[Value]:
    count = len(soil.within_depth(layers.nominal.thicknesses))
    for index in range(count if count > 1 else 0):
        (value,) = _mean(partial(_without_layer, index), chain, scope, layers, exact=True)
        yield Value(value.nominal, value.interval, claims=(layers.nominal.measures[index],))


def _more_results_than_tables(chain: Chain, claim: Claim) -> str | None:
    """Where one of several results fits the only table, the others are of surveys whose layers are not printed."""
    name, scope = claim.quantity, Scope.of(claim)
    others = [Value.declared_by(other) for other in chain.case.declared(name)]
    explained = {other.nominal for other in others if any(other.meets(value) for value in chain.derived(name, scope))}
    tables = {each.series for each in chain.case.declared(MEASURES[name])}
    return say("skips.no_layers") if len(explained) >= len(tables) else None


def _stops_at_bedrock(chain: Chain, scope: Scope) -> bool:
    return chain.setting.edition != "NTC2008"


def _covers_30_metres(chain: Chain, scope: Scope) -> bool:
    profiles = profiles_of(chain.case, "V_s")
    return chain.setting.edition != "NTC2018" or any(each.values[-1] <= soil.BEDROCK_VELOCITY for each in profiles)


def _equivalent(name: str) -> Step:
    def way(mean: Mean, reading: str | None = None, when: Condition | None = None) -> Way:
        return RangeWay(partial(_mean, mean), (f"{MEASURES[name]}_layers",), reading, when)

    when = _covers_30_metres if name == "V_seq" else None
    ways = [
        way(soil.equivalent_value, None, when),
        way(_last_layer_extended, "last_layer_extended", when),
        way(_over_full_depth, "full_depth", when),
    ]
    if MEASURES[name] == "V_s":
        ways.insert(0 if name == "V_seq" else 1, way(_to_bedrock, when=_stops_at_bedrock))
        ways.append(way(_to_first_rock, "first_rock", _stops_at_bedrock))
    slips = (
        way(soil.equivalent_value, "past_bedrock"),
        way(_whole_profile, "past_30_metres"),
        way(_arithmetic, "arithmetic_mean"),
        RangeWay(_layer_left_out, (f"{MEASURES[name]}_layers",), "layer_left_out"),
    )
    return Step(tuple(ways), slips, (_more_results_than_tables,))


def _correlated(chain: Chain, scope: Scope) -> list[Value]:
    """A layer's V_s by each printed correlation, from each N_SPT in its row."""
    correlations = [f for f in chain.case.formulas if f.quantity == "V_s" and symbols_of(f.readings[0]) == ["N_SPT"]]
    counts = chain.case.tables("N_SPT").get(scope.series or 0, {}).get(scope.row or 0, [])
    if not correlations or not counts:
        raise CannotTell(say("skips.no_correlation"))
    return [
        Value(
            float(evaluate(formula.readings[0], {"N_SPT": number_of(count)})),
            Interval.around(float(evaluate(formula.readings[0], {"N_SPT": end})) for end in claim_interval(count)),
            claims=(count,),
        )
        for formula in reversed(correlations)
        for count in reversed(counts)
    ]


def _measured(chain: Chain, claim: Claim) -> str | None:
    """A table in which no layer follows the correlation holds measured velocities."""
    layers = [other for other in chain.case.declared("V_s") if other.series == claim.series]
    follows = (Value.declared_by(layer).meets(v) for layer in layers for v in chain.derived("V_s", Scope.of(layer)))
    return None if any(follows) else say("skips.no_correlation")


STEPS = {
    **{f"{measure}_layers": Step((RangeWay(partial(_profiles, measure)),)) for measure in MEASURES.values()},
    **{name: _equivalent(name) for name in MEASURES},
    "V_s": Step((RangeWay(_correlated),), excuses=(_measured,)),
}
