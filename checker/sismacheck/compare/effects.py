"""What a mistake does to the design action: how far, and to which side."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.supposing import Supposition, suppose, upstream
from sismacheck.compare.values import Scope, Value
from sismacheck.i18n import joined, say
from sismacheck.ntc.domain import DomainError, Real
from sismacheck.ntc.spectrum import Shape, elastic_ordinate
from sismacheck.quantities import quantity, symbol
from sismacheck.results import Effect

# A wrong claim, with the value that it should have.
Swap = tuple[Claim, float | str]
_PERIODS = np.linspace(0, 4, 401)
_NEGLIGIBLE = 0.005
# The action that each of these is proportional to.
_PROPORTIONAL = {"beta": "k_h", "lambda": "F_h", "W": "F_h", "alpha": "k_h"}
_ACTIONS = ("S_e", "S_d", "a_max", "k_h", "k_v", "F_h", "F_i", "d_g", "v_g", "F_v")
_LONGER_IS_STRONGER = ("V_N", "C_U", "V_R", "T_R")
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

    return {claim.quantity: (lambda scope, name=claim.quantity: value_of(name, scope)) for claim, _ in swaps}  # type: ignore[misc]


def effect_of(chain: Chain, swaps: Sequence[Swap], propagated: bool | None) -> Effect | None:
    """The effect of the first swap's limit state, with the whole chain recomputed from the right values."""
    if propagated is False:
        return NO_EFFECT
    claim, expected = swaps[0]
    name = claim.quantity
    if isinstance(claim.value, float) and isinstance(expected, float) and expected > 0:
        if name in (*_ACTIONS, *_PROPORTIONAL):
            return described(
                claim.value / expected, symbol(_PROPORTIONAL.get(name, name)), claim.limit_state, propagated
            )
        if name in ("q", "q_0", "q_lim"):
            return described(expected / claim.value, "S_d", claim.limit_state, propagated)
        if name == "eta":
            return described(claim.value / expected, "S_e", claim.limit_state, propagated)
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
    suppositions = as_supposition([(each, each.value) for each, _ in swaps]), as_supposition(swaps)
    declared, right = (spectrum_of(chain, scope, each) for each in suppositions)
    if declared is not None and right is not None:
        return ratio_effect(np.asarray(declared) / right, state, propagated)
    low, high = (suppose(chain, "a_g", scope, each) for each in suppositions)
    moved = low and high and low.nominal != high.nominal
    return described(low.nominal / high.nominal, "a_g", state, propagated) if low and high and moved else None


def ratio_effect(ratios: Real, state: str | None, propagated: bool | None) -> Effect:
    """From the declared spectrum over the right one, period by period. A shortfall anywhere outweighs any excess."""
    lowest, highest = float(np.min(ratios)), float(np.max(ratios))
    return described(lowest if lowest < 1 - _NEGLIGIBLE else highest, say("effects.spectrum"), state, propagated)


def described(ratio: float, what: str, state: str | None, propagated: bool | None) -> Effect:
    percent = round(100 * (ratio - 1), 1)
    if abs(ratio - 1) < _NEGLIGIBLE:
        return Effect(side="none", percent=percent, text=say("effects.negligible"))
    where = joined([what, f"({state})"], " ") if state else what
    text = say("effects.too_low" if ratio < 1 else "effects.too_high", what=where, percent=abs(percent))
    return Effect(side="unsafe" if ratio < 1 else "safe", percent=percent, text=_hedged(text, propagated))


def _direction_only(claim: Claim, expected: float | str, propagated: bool | None) -> Effect | None:
    if claim.quantity not in _LONGER_IS_STRONGER:
        return None
    low = float(claim.value) < float(expected)
    text = say("effects.low_unmeasured" if low else "effects.high_unmeasured")
    return Effect(side="unsafe" if low else "safe", text=_hedged(text, propagated))


def _hedged(text: str, propagated: bool | None) -> str:
    return text if propagated else say("effects.if_used", text=text)
