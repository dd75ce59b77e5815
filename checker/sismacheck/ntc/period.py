"""From the nominal life to the return period (§2.4, §3.2.1)."""

from __future__ import annotations

import numpy as np

from sismacheck.ntc.domain import DomainError, Edition, Real, clamp, look_up, require_edition, require_positive

USE_COEFFICIENTS = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}
EXCEEDANCE_PROBABILITIES = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}
RETURN_PERIOD_RANGE = (30.0, 2475.0)
SHORTEST_REFERENCE_PERIOD = 35.0
_NOMINAL_LIVES = {"1": 10.0, "2": 50.0, "3": 100.0}
_ROUNDED_FACTORS = {"SLO": 0.6, "SLD": 1.0, "SLV": 9.5, "SLC": 19.5}
_SERVICE_STRATEGY_FACTORS = {("SLO", 1.5): 0.86, ("SLO", 2.0): 0.96, ("SLD", 1.5): 1.22, ("SLD", 2.0): 1.32}


def nominal_life_range(construction_type: str, edition: Edition) -> tuple[float, float]:
    """The shortest and longest V_N in years for type "1", "2" or "3" (Tab. 2.4.I). 2008 caps type 1 at 10."""
    require_edition(edition)
    years = look_up("construction type", construction_type, _NOMINAL_LIVES)
    return (0.0, years) if (construction_type, edition) == ("1", "NTC2008") else (years, np.inf)


def use_coefficient(use_class: str) -> float:
    """C_U of class "I" to "IV" (Tab. 2.4.II, both editions)."""
    return look_up("use class", use_class, USE_COEFFICIENTS)


def reference_period(nominal_life: Real, c_u: Real, edition: Edition) -> Real:
    """V_R in years (§2.4.3). The 35-year floor is in the 2008 norm; in 2018 only the Circolare has it."""
    require_edition(edition)
    require_positive(V_N=nominal_life, C_U=c_u)
    product = nominal_life * c_u
    return np.maximum(product, SHORTEST_REFERENCE_PERIOD) if edition == "NTC2008" else product


def exceedance_probability(limit_state: str) -> float:
    """P_VR as a fraction (Tab. 3.2.I, both editions)."""
    return look_up("limit state", limit_state, EXCEEDANCE_PROBABILITIES)


def unbounded_return_period(v_r: Real, p_vr: Real) -> Real:
    """T_R in years (§3.2.1, both editions), before it is kept within the range of the hazard table."""
    require_positive(V_R=v_r, P_VR=p_vr)
    if not np.all(p_vr < 1):
        raise DomainError(f"P_VR must be a fraction below 1, not {p_vr}")
    return -v_r / np.log(1 - p_vr)


def return_period(v_r: Real, p_vr: Real) -> Real:
    """T_R in years, within 30 and 2475 (§3.2.1 and Allegato A, both editions)."""
    return clamp(unbounded_return_period(v_r, p_vr), *RETURN_PERIOD_RANGE)


def rounded_return_period(v_r: Real, limit_state: str) -> Real:
    """T_R in years as the Circolare's multiple of V_R (Tab. C.3.2.I), not yet kept within 30 and 2475."""
    require_positive(V_R=v_r)
    return look_up("limit state", limit_state, _ROUNDED_FACTORS) * v_r


def service_strategy_return_period(v_r: Real, limit_state: str, c_u: float) -> Real:
    """T_R in years where service limit states are protected more (Circolare, Tab. C.3.2.II)."""
    if (limit_state, c_u) not in _SERVICE_STRATEGY_FACTORS:
        raise DomainError(f"the strategy covers SLO and SLD with C_U 1.5 or 2, not {limit_state} with {c_u}")
    return _SERVICE_STRATEGY_FACTORS[limit_state, c_u] * v_r


def required_limit_states(use_class: str) -> tuple[str, ...]:
    """The limit states that a class must be verified for (2018: Tab. 7.3.III; 2008: §7.1)."""
    return ("SLO", "SLD", "SLV") if use_coefficient(use_class) > 1 else ("SLD", "SLV")
