"""The soil categories that a case's measurements allow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import number_of
from sismacheck.compare.profiles import profiles_of
from sismacheck.compare.steps.ground import MEASURES
from sismacheck.compare.supposing import fixed, recompute
from sismacheck.compare.values import Scope, Value, Verdict
from sismacheck.i18n import maths
from sismacheck.ntc import soil
from sismacheck.ntc.domain import DomainError
from sismacheck.quantities import quantity


def implied_categories(chain: Chain) -> dict[str, Value]:
    """Each category that some measure allows, the likeliest first, with that measure."""
    implied: dict[str, Value] = {}
    for name, measure in MEASURES.items():
        if measure != "V_s" and "NTC2008" not in chain.setting.editions:
            continue
        # With layers and no result, the table may be a correlation's or a part of the profile.
        measured = chain.case.declared(name) or (name == "V_seq" and _only_layers(chain))
        for value in chain.values(name, Scope()) if measured else []:
            for number in (value.nominal, *value.bounds):
                categories = _by_velocity(chain, number) if measure == "V_s" else _by_measure(measure, number)
                for category in categories:
                    implied.setdefault(category, replace(value, nominal=(name, value.nominal)))
    return implied


def computed_as(chain: Chain, category: str) -> bool:
    """Whether the spectrum's parameters follow another soil category than the declared one: this one."""
    verdicts = [
        verdict
        for verdict in chain.verdicts("S_S", "C_C", "S", "T_B", "T_C")
        if verdict.outcome != "skipped" and verdict.claim.component == "horizontal"
    ]

    def follows(verdict: Verdict) -> bool:
        value = recompute(chain, verdict.claim.quantity, verdict.scope, fixed(soil_category=category))
        return value is not None and value.meets(Value.declared_by(verdict.claim))

    return any(verdict.outcome == "failed" for verdict in verdicts) and all(map(follows, verdicts))


def in_words(measure: Value) -> str:
    name, number = measure.nominal
    return maths(f"{quantity(name).symbol} = {number:.4g} {quantity(name).unit}".strip())


def _only_layers(chain: Chain) -> bool:
    deep = any(sum(profile.thicknesses) >= soil.PROFILE_DEPTH for profile in profiles_of(chain.case, "V_s"))
    return deep and not chain.case.declared(*MEASURES)


def _by_measure(measure: str, number: float) -> Iterator[str]:
    yield (category := soil.category_by_measure(measure, number))
    if category in "CD":
        yield "E"


def _by_velocity(chain: Chain, velocity: float) -> Iterator[str]:
    profiles = profiles_of(chain.case, "V_s")
    depths: list[float | None] = [number_of(claim) for claim in chain.case.declared("bedrock_depth")]
    for profile in profiles:
        depth = soil.bedrock_depth(profile.thicknesses, profile.values)
        # Layers that stop short of both the bedrock and 30 m say nothing of its depth.
        depths += [depth] if depth is not None or sum(profile.thicknesses) >= soil.PROFILE_DEPTH else []
    for edition in chain.setting.editions:
        # Where nothing tells the bedrock's depth, it may be deep or shallow.
        for depth in depths or [None, 10.0]:
            try:
                yield soil.soil_category(velocity, depth, edition)
            except DomainError:
                continue
            # V_s,30 takes in a shallow bedrock, so a soft cover may lie behind a higher value.
            shallow = bool(depths) and depth is not None and depth <= soil.DEEPEST_BEDROCK_OF_E[edition]
            if edition == "NTC2008" and shallow and velocity <= soil.BEDROCK_VELOCITY:
                yield from (soil.category_by_measure("V_s", velocity), "E")
