"""The soil category from a profile of layers (§3.2.2)."""

from __future__ import annotations

from collections.abc import Sequence

from sismacheck.ntc.domain import DomainError, Edition, look_up, require_edition, require_not_negative, require_positive

PROFILE_DEPTH = 30.0
BEDROCK_VELOCITY = 800.0
SLOWEST_CLASSIFIED_2018 = 100.0
DEEPEST_BEDROCK_OF_E = {"NTC2008": 20.0, "NTC2018": 30.0}
# The upper bounds of D, C and B for each measure; 2018 classifies by velocity alone.
CATEGORY_BOUNDS = {"V_s": (180.0, 360.0, BEDROCK_VELOCITY), "N_SPT": (15.0, 50.0), "c_u": (70.0, 250.0)}


def within_depth(thicknesses: Sequence[float], depth: float = PROFILE_DEPTH) -> list[float]:
    """The part of each layer, in metres, that lies above `depth`. Deeper layers are left out."""
    parts: list[float] = []
    for thickness in thicknesses:
        require_positive(h=thickness)
        if depth - sum(parts) > 1e-9:
            parts.append(min(thickness, depth - sum(parts)))
    return parts


def equivalent_value(thicknesses: Sequence[float], values: Sequence[float], depth: float = PROFILE_DEPTH) -> float:
    """Σh / Σ(h/value) down to `depth`: V_s,30, N_SPT,30 or c_u,30 (2008, §3.2.2)."""
    if len(thicknesses) == 0 or len(thicknesses) != len(values):
        raise DomainError("a profile needs at least one layer, and one value for each")
    require_positive(layer_value=min(values), depth=depth)
    parts = within_depth(thicknesses, depth)
    return sum(parts) / sum(part / value for part, value in zip(parts, values, strict=False))


def bedrock_depth(thicknesses: Sequence[float], velocities: Sequence[float]) -> float | None:
    """The depth in metres below which V_s is at least 800 m/s, if the profile reaches it (2018, §3.2.2).

    A stiff crust or lens over softer ground is no bedrock.
    """
    if len(velocities) == 0 or velocities[-1] < BEDROCK_VELOCITY:
        return None
    last_soft = max((index for index, velocity in enumerate(velocities) if velocity < BEDROCK_VELOCITY), default=-1)
    return float(sum(thicknesses[: last_soft + 1]))


def velocity_depth(thicknesses: Sequence[float], velocities: Sequence[float], edition: Edition) -> float:
    """The depth in metres that the mean velocity covers: 30, or in 2018 the bedrock's if that is less."""
    require_edition(edition)
    bedrock = bedrock_depth(thicknesses, velocities)
    return min(bedrock, PROFILE_DEPTH) if edition == "NTC2018" and bedrock else PROFILE_DEPTH


def equivalent_velocity(thicknesses: Sequence[float], velocities: Sequence[float], edition: Edition) -> float:
    """V_s,30 (2008) or V_s,eq (2018) in m/s (§3.2.2)."""
    return equivalent_value(thicknesses, velocities, velocity_depth(thicknesses, velocities, edition))


def category_by_measure(measure: str, value: float) -> str:
    """A to D from the equivalent "V_s" (m/s), "N_SPT" or "c_u" (kPa) alone (Tab. 3.2.II)."""
    bounds = look_up("measure", measure, CATEGORY_BOUNDS)
    require_not_negative(**{measure: value})
    return "DCBA"[sum(value > bound for bound in bounds)]


def soil_category(velocity: float, bedrock: float | None, edition: Edition) -> str:
    """A to E from the equivalent velocity and the bedrock's depth in metres, None if deep (Tab. 3.2.II)."""
    require_edition(edition)
    category = category_by_measure("V_s", velocity)
    if bedrock is not None and bedrock <= 3:
        return "A"
    if bedrock is not None and category in "CD" and bedrock <= DEEPEST_BEDROCK_OF_E[edition]:
        return "E"
    if edition == "NTC2018" and velocity < SLOWEST_CLASSIFIED_2018:
        raise DomainError(f"V_s,eq = {velocity} m/s is in no category: it needs a local response analysis")
    return category
