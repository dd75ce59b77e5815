"""Stratigraphic and topographic amplification (§3.2.2, §3.2.3.2.1; the same in both editions)."""

from __future__ import annotations

from typing import NamedTuple

from sismacheck.ntc.domain import DomainError, Real, clamp, look_up, require_not_negative, require_positive


class SoilConstants(NamedTuple):
    intercept: float
    slope: float
    lowest: float
    highest: float
    factor: float
    exponent: float


SOILS = {
    "A": SoilConstants(1.00, 0.00, 1.0, 1.0, 1.00, 0.00),
    "B": SoilConstants(1.40, 0.40, 1.0, 1.2, 1.10, -0.20),
    "C": SoilConstants(1.70, 0.60, 1.0, 1.5, 1.05, -0.33),
    "D": SoilConstants(2.40, 1.50, 0.9, 1.8, 1.25, -0.50),
    "E": SoilConstants(2.00, 1.10, 1.0, 1.6, 1.15, -0.40),
}
TOPOGRAPHIC_MAXIMA = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}


def unbounded_stratigraphic_coefficient(soil: str, a_g: Real, f_0: Real) -> Real:
    """S_S before its bounds, with a_g in g (2018: Tab. 3.2.IV; 2008: Tab. 3.2.V)."""
    require_positive(a_g=a_g, F_0=f_0)
    constants = look_up("soil category", soil, SOILS)
    return constants.intercept - constants.slope * f_0 * a_g


def stratigraphic_coefficient(soil: str, a_g: Real, f_0: Real) -> Real:
    """S_S of the horizontal components, with a_g in g (2018: Tab. 3.2.IV; 2008: Tab. 3.2.V)."""
    return clamp(unbounded_stratigraphic_coefficient(soil, a_g, f_0), SOILS[soil].lowest, SOILS[soil].highest)


def period_coefficient(soil: str, t_c_star: Real) -> Real:
    """C_C, with T_C* in seconds (2018: Tab. 3.2.IV; 2008: Tab. 3.2.V)."""
    require_positive(T_C_star=t_c_star)
    constants = look_up("soil category", soil, SOILS)
    return constants.factor * t_c_star**constants.exponent


def topographic_coefficient(topography: str, relative_height: float = 1.0) -> float:
    """S_T at a fraction of the slope's height: 1 at its foot, the table's value at its top (2018: Tab. 3.2.V)."""
    if not 0 <= relative_height <= 1:
        raise DomainError(f"the relative height must be within 0 and 1, not {relative_height}")
    at_top = look_up("topographic category", topography, TOPOGRAPHIC_MAXIMA)
    return at_top * relative_height + (1 - relative_height)


def site_coefficient(s_s: Real, s_t: Real) -> Real:
    """S (§3.2.3.2.1)."""
    require_positive(S_S=s_s, S_T=s_t)
    return s_s * s_t


def topographic_categories(slope_degrees: float) -> tuple[str, ...]:
    """The categories that a mean slope allows; the relief's shape chooses among them (2018: Tab. 3.2.III)."""
    require_not_negative(slope=slope_degrees)
    if slope_degrees < 15:
        return ("T1",)
    if slope_degrees == 15:
        return ("T1", "T3")
    return ("T2", "T3") if slope_degrees <= 30 else ("T2", "T4")
