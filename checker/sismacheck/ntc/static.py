"""Linear static analysis (§7.3.3.2)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sismacheck.ntc.domain import DomainError, Real, require_not_negative, require_positive

PERIOD_COEFFICIENTS = {"steel_frame": 0.085, "concrete_frame": 0.075, "other": 0.050}
TALLEST_ESTIMATED = 40.0


def period_from_height(c_1: Real, height: Real) -> Real:
    """T_1 in seconds, for a height in metres of at most 40 (2008, §7.3.3.2; Circolare 2019, §C7.3.3.2)."""
    require_positive(C_1=c_1, H=height)
    if not np.all(height <= TALLEST_ESTIMATED):
        raise DomainError(f"the estimate of T_1 holds up to 40 m, not {height}")
    return c_1 * height**0.75


def period_from_displacement(displacement: Real) -> Real:
    """T_1 in seconds, from the top's displacement in metres under the weights applied sideways (2018, §7.3.3.2)."""
    require_positive(d=displacement)
    return 2 * np.sqrt(displacement)


def longest_static_period(t_c: float, t_d: float) -> float:
    """The T_1 in seconds beyond which neither 2.5·T_C nor T_D allows the method (§7.3.3.2, both editions)."""
    require_positive(T_C=t_c, T_D=t_d)
    return max(2.5 * t_c, t_d)


def mass_coefficient(floors: float, t_1: float, t_c: float) -> float:
    """λ (§7.3.3.2, both editions)."""
    require_positive(floors=floors, T_1=t_1, T_C=t_c)
    return 0.85 if floors >= 3 and t_1 < 2 * t_c else 1.0


def base_shear(ordinate: Real, weight: Real, mass_factor: Real) -> Real:
    """F_h in kN, with S_d(T_1) in g and W in kN (§7.3.3.2, both editions)."""
    require_positive(S_d=ordinate, W=weight, mass_factor=mass_factor)
    return ordinate * weight * mass_factor


def storey_forces(f_h: float, heights: Sequence[float], weights: Sequence[float]) -> NDArray[np.float64]:
    """Each storey's F_i in kN, from its height above the foundations and its weight (§7.3.3.2, both editions)."""
    if len(heights) == 0 or len(heights) != len(weights):
        raise DomainError("a building needs at least one storey, and one weight for each")
    z, w = np.asarray(heights, dtype=float), np.asarray(weights, dtype=float)
    require_positive(F_h=f_h, W_i=w)
    require_not_negative(z_i=z)
    require_positive(z_i=z.max())
    return np.asarray(f_h * z * w / (z @ w))
