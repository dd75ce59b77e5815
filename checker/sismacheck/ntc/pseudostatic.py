"""Pseudo-static coefficients of geotechnical works (§7.11)."""

from __future__ import annotations

import numpy as np

from sismacheck.ntc.domain import DomainError, Edition, Real, look_up, require_edition, require_positive
from sismacheck.ntc.site import SOILS

LIQUEFACTION_THRESHOLD = 0.1
LOWEST_SHEET_PILE_FACTOR = 0.2
SHEET_PILE_DRIFT = 0.005
OVERTURNING_FACTOR = 1.5
BAND_TOPS = (0.1, 0.2, 0.4)
# By band of a_g: on soil A, and on the others.
_SLOPES = ((0.20, 0.27, 0.30), (0.20, 0.24, 0.28))
_WALLS_2008 = ((0.20, 0.29, 0.31), (0.18, 0.24, 0.31))
_BY_LIMIT_STATE_2018 = {"SLV": 0.38, "SLD": 0.47}


def peak_acceleration(s: Real, a_g: Real) -> Real:
    """a_max at the surface in g, with S = S_S·S_T (§7.11.3.5.2, both editions)."""
    require_positive(S=s, a_g=a_g)
    return s * a_g


def reduction_coefficient(work: str, edition: Edition, limit_state: str, soil: str, a_g: float) -> float:
    """β of a "slope", a "cut" or a "wall" that is free to move (§7.11.3.5.2, §7.11.4, §7.11.6.2.1).

    The 2008 values for walls and cuts are not verified against the decree's text.
    """
    require_edition(edition)
    table = look_up("work", work, {"slope": _SLOPES, "cut": _SLOPES, "wall": _WALLS_2008})
    if edition == "NTC2018" and work != "slope":
        return look_up("limit state", limit_state, _BY_LIMIT_STATE_2018)
    look_up("soil category", soil, SOILS)
    if not 0 < a_g <= BAND_TOPS[-1]:
        raise DomainError(f"the table of β covers a_g up to 0.4 g, not {a_g}")
    return table[soil != "A"][sum(a_g > top for top in BAND_TOPS)]


def overturning_coefficient(beta: Real) -> Real:
    """β of a wall's overturning check (2018, §7.11.6.2.1)."""
    require_positive(beta=beta)
    return np.minimum(OVERTURNING_FACTOR * beta, 1.0)


def horizontal_coefficient(beta: Real, a_max: Real) -> Real:
    """k_h, with a_max in g (§7.11.3.5.2, both editions)."""
    require_positive(beta=beta, a_max=a_max)
    return beta * a_max


def sheet_pile_coefficient(alpha: Real, beta: Real, a_max: Real) -> Real:
    """k_h of a sheet pile, with a_max in g (§7.11.6.3.1, both editions)."""
    require_positive(alpha=alpha, beta=beta, a_max=a_max)
    return np.maximum(alpha * beta, LOWEST_SHEET_PILE_FACTOR) * a_max


def vertical_coefficient(k_h: Real) -> Real:
    """The size of k_v, which acts both upwards and downwards (§7.11.3.5.2, both editions)."""
    require_positive(k_h=k_h)
    return 0.5 * k_h
