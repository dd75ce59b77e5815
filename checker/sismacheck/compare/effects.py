"""What a mistake does to the design action: how far, and to which side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.supposing import Supposition, fixed, suppose, upstream
from sismacheck.compare.values import Scope, Value
from sismacheck.i18n import joined, say
from sismacheck.ntc.domain import DomainError, Real
from sismacheck.ntc.period import use_coefficient
from sismacheck.ntc.spectrum import Shape, elastic_ordinate
from sismacheck.quantities import quantity, symbol
from sismacheck.results import Effect

# A wrong claim, with the value that it should have.
Swap = tuple[Claim, float | str]
_PERIODS = np.linspace(0, 4, 401)
_NEGLIGIBLE = 0.005
# The action that each of these is proportional to.
_PROPORTIONAL = {"beta": "k_h", "lambda": "F_h", "W": "F_h", "alpha": "k_h", "eta": "S_e"}
_INVERSE = ("q", "q_0", "q_lim")
_ACTIONS = ("S_e", "S_d", "a_max", "k_h", "k_v", "F_h", "F_i", "d_g", "v_g", "F_v")
# Without a grid these tell only the side: the action rises with each, and falls with P_VR.
_PERIOD_INPUTS = ("V_N", "use_class", "C_U", "V_R", "T_R", "P_VR")
NO_EFFECT = Effect(side="none", percent=0.0, text=say("effects.text_only"))


def spectrum_of(chain: Chain, scope: Scope, supposition: Supposition, periods: Real = _PERIODS) -> Real | None:
    """The elastic spectrum from the chain's soundest values, or from supposed ones."""
    amplification = "F_v" if scope.component == "vertical" else "F_0"
    names = ("a_g", "S", "F_0", amplification, "T_B", "T_C", "T_D")
    values = [value.nominal for name in names if (value := suppose(chain, name, scope, supposition))]
    try:
        return elastic_ordinate(periods, Shape(*values)) if len(values) == len(names) else None
    except DomainError:
        return None


def as_supposition(swaps: Sequence[Swap]) -> Supposition:
    def value_of(name: str, scope: Scope) -> Value | None:
        wanted = scope.narrowed(name)._replace(loose=False)
        fitting = (v for c, v in swaps if c.quantity == name and Scope.of(c) in (wanted, wanted._replace(state=None)))
        return next(map(Value.exactly, fitting), None)

    return {claim.quantity: partial(value_of, claim.quantity) for claim, _ in swaps}


def effect_of(chain: Chain, swaps: Sequence[Swap], propagated: bool | None) -> Effect | None:
    """The effect of the first swap's limit state, with the whole chain recomputed from the right values."""
    if propagated is False:
        return NO_EFFECT
    claim, expected = swaps[0]
    name = claim.quantity
    if isinstance(claim.value, float) and isinstance(expected, float) and expected > 0:
        ratio = claim.value / expected
        if name in (*_ACTIONS, *_PROPORTIONAL):
            return described(ratio, symbol(_PROPORTIONAL.get(name, name)), claim.limit_state, propagated)
        if name in _INVERSE and ratio > 0:
            return described(1 / ratio, "S_d", claim.limit_state, propagated)
    return _on_the_spectrum(chain, swaps, propagated)


def _on_the_spectrum(chain: Chain, swaps: Sequence[Swap], propagated: bool | None) -> Effect | None:
    claim, expected = swaps[0]
    states = chain.case.limit_states()
    state = claim.limit_state or ("SLV" if "SLV" in states else next(iter(states), None))
    scope = Scope(state, claim.component if quantity(claim.quantity).by_component else "horizontal")
    if claim.quantity in upstream(chain, "a_g") and not chain.derived("a_g", scope):
        return _direction_only(claim, expected, propagated)
    if claim.quantity not in upstream(chain, "S_e"):
        return None
    # S_T cancels out of the ratio, so any will do where the report gives none.
    flat = {} if chain.values("S_T", scope) else fixed(S_T=1.0)
    as_declared = [(each, each.value) for each, _ in swaps]
    suppositions = [{**flat, **as_supposition(each)} for each in (as_declared, swaps)]
    declared, right = (spectrum_of(chain, scope, each) for each in suppositions)
    if declared is not None and right is not None:
        ratio = _telling_ratio(np.asarray(declared) / right, claim.quantity)
        return described(ratio, say("effects.spectrum"), state, propagated)
    used, due = (suppose(chain, "a_g", scope, each) for each in suppositions)
    if used and due and 0 < due.nominal != used.nominal:
        return described(used.nominal / due.nominal, "a_g", state, propagated)
    return None


def _telling_ratio(ratios: Real, name: str) -> float:
    """Of the declared spectrum over the right one, period by period. A shortfall anywhere outweighs any excess.

    But a longer T_C always dents the rising branch a little, through T_B: there the larger change tells the side.
    """
    lowest, highest = float(np.min(ratios)), float(np.max(ratios))
    harmless = highest - 1 if name in ("T_C_star", "C_C", "T_C") else 0.0
    return lowest if 1 - lowest > max(_NEGLIGIBLE, harmless) else highest


def described(ratio: float, what: str, state: str | None, propagated: bool | None) -> Effect:
    percent = round(100 * (ratio - 1), 1)
    if abs(ratio - 1) < _NEGLIGIBLE:
        return Effect(side="none", percent=percent, text=say("effects.negligible"))
    where = joined([what, f"({state})"], " ") if state else what
    text = say("effects.too_low" if ratio < 1 else "effects.too_high", what=where, percent=abs(percent))
    return Effect(side="unsafe" if ratio < 1 else "safe", percent=percent, text=_hedged(text, propagated))


def _direction_only(claim: Claim, expected: float | str, propagated: bool | None) -> Effect | None:
    if claim.quantity not in _PERIOD_INPUTS:
        return None
    used, due = (use_coefficient(each) if isinstance(each, str) else each for each in (claim.value, expected))
    low = used > due if claim.quantity == "P_VR" else used < due
    text = say("effects.low_unmeasured" if low else "effects.high_unmeasured")
    return Effect(side="unsafe" if low else "safe", text=_hedged(text, propagated))


def _hedged(text: str, propagated: bool | None) -> str:
    return text if propagated else say("effects.if_used", text=text)
