"""The largest behaviour factors of NTC 2018 (§7.3.1, Tab. 7.3.II). NTC 2008 has other tables, which are not here."""

from __future__ import annotations

import math
from typing import NamedTuple

from sismacheck.ntc.domain import Real, look_up, require_positive

# K_R, for a building that is regular in height and for one that is not (§7.3.1).
REGULARITY_FACTORS = (1.0, 0.8)
# The largest q at SLD, for the vertical component and for a non-dissipative structure (§7.3.1, Tab. 7.3.I).
LOW_DISSIPATION_LIMIT = 1.5
_MASONRY_OVERSTRENGTH_CEILING = 2.5


class BasicFactor(NamedTuple):
    """q_0 is at most `base`, times α_u/α_1 where `times_overstrength`."""

    base: float
    times_overstrength: bool = False


class _Row(NamedTuple):
    class_a: BasicFactor | None
    class_b: BasicFactor | None
    # The largest α_u/α_1 tabulated for the type, or for its material where the type has none of its own.
    overstrength: float = 1.0


def _fixed(class_a: float | None, class_b: float | None) -> _Row:
    return _Row(BasicFactor(class_a) if class_a else None, BasicFactor(class_b) if class_b else None)


def _overstrong_in_a(class_a: float, class_b: float, overstrength: float) -> _Row:
    return _Row(BasicFactor(class_a, True), BasicFactor(class_b), overstrength)


def _overstrong(class_a: float, class_b: float, overstrength: float) -> _Row:
    return _Row(BasicFactor(class_a, True), BasicFactor(class_b, True), overstrength)


_TABLE = {
    "concrete_frame": _overstrong(4.5, 3.0, 1.3),
    "concrete_coupled_walls": _overstrong(4.5, 3.0, 1.2),
    "concrete_mixed": _overstrong(4.5, 3.0, 1.3),
    "concrete_uncoupled_walls": _overstrong_in_a(4.0, 3.0, 1.1),
    "concrete_torsionally_flexible": _fixed(3.0, 2.0),
    "concrete_inverted_pendulum": _fixed(2.0, 1.5),
    "concrete_single_storey_framed_pendulum": _fixed(3.5, 2.5),
    "precast_panels": _overstrong_in_a(4.0, 3.0, 1.3),
    "precast_monolithic_cells": _fixed(3.0, 2.0),
    "precast_fixed_columns": _fixed(3.5, 2.5),
    # Composite steel-concrete structures take the rows of steel.
    "steel_frame": _overstrong_in_a(5.0, 4.0, 1.3),
    "steel_eccentric_bracing": _overstrong_in_a(5.0, 4.0, 1.2),
    "steel_diagonal_bracing": _fixed(4.0, 4.0),
    "steel_v_bracing": _fixed(2.5, 2.0),
    "steel_inverted_pendulum": _overstrong_in_a(2.0, 2.0, 1.1),
    "steel_frame_with_concentric_bracing": _overstrong_in_a(4.0, 4.0, 1.3),
    "steel_frame_with_masonry_infill": _fixed(2.0, 2.0),
    "timber_light_frame_glued_diaphragms": _fixed(3.0, 2.0),
    "timber_hyperstatic_nailed_truss": _fixed(3.0, 2.0),
    "timber_hyperstatic_portal": _fixed(4.0, 2.5),
    "timber_light_frame_nailed_diaphragms": _fixed(5.0, 3.0),
    "timber_cross_laminated": _fixed(None, 2.5),
    "timber_truss": _fixed(None, 2.5),
    "timber_isostatic": _fixed(None, 1.5),
    # Masonry has no ductility classes.
    "masonry_ordinary": _overstrong(1.75, 1.75, 1.7),
    "masonry_reinforced": _overstrong(2.5, 2.5, 1.5),
    "masonry_reinforced_capacity_design": _overstrong(3.0, 3.0, 1.3),
    "masonry_confined": _overstrong(2.0, 2.0, 1.6),
    "masonry_confined_capacity_design": _overstrong(3.0, 3.0, 1.3),
    # In class A the table multiplies concrete piers by λ, taken here at its largest, 1.
    "bridge_concrete_vertical_piers": _fixed(3.5, 1.5),
    "bridge_concrete_inclined_supports": _fixed(2.1, 1.2),
    "bridge_steel_vertical_piers": _fixed(3.5, 1.5),
    "bridge_steel_inclined_supports": _fixed(2.0, 1.2),
    "bridge_steel_concentric_bracing": _fixed(2.5, 1.5),
    "bridge_steel_eccentric_bracing": _fixed(3.5, None),
    "bridge_abutments": _fixed(1.5, 1.5),
    "bridge_abutments_moving_with_ground": _fixed(1.0, 1.0),
}
STRUCTURAL_TYPES = tuple(_TABLE)


def basic_behaviour_factor(structural_type: str, ductility_class: str) -> BasicFactor | None:
    """The largest q_0 at SLV in class "A" or "B" (2018: Tab. 7.3.II). None where the table has no figure."""
    row = _TABLE.get(structural_type, _Row(None, None))
    return look_up("ductility class", ductility_class, {"A": row.class_a, "B": row.class_b})


def largest_overstrength(structural_type: str, *, nonlinear_analysis: bool = False) -> float:
    """The largest α_u/α_1 of a type (2018: §7.4.3.2, §7.5.2.2, §7.8.1.3).

    A nonlinear analysis may justify more than the tabulated values; only for masonry does the norm cap it.
    """
    row = look_up("structural type", structural_type, _TABLE)
    if not nonlinear_analysis:
        return row.overstrength
    return _MASONRY_OVERSTRENGTH_CEILING if structural_type.startswith("masonry_") else math.inf


def behaviour_limit(q_0: Real, k_r: Real) -> Real:
    """q_lim = q_0·K_R (2018: §7.3.1)."""
    require_positive(q_0=q_0, K_R=k_r)
    return q_0 * k_r
