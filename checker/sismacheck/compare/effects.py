"""What a mistake does to the design action: how far, and to which side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from operator import attrgetter

import numpy as np

from sismacheck.claims import Claim, LimitState
from sismacheck.compare.chain import Chain
from sismacheck.compare.changes import Change, change_of_spectrum, described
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
    """With the whole chain recomputed from the right values. The first swap's limit state gives the side and size."""
    if propagated is False:
        return NO_EFFECT
    claim, expected = swaps[0]
    if _direct_change(claim, expected) is None and _hazard_is_unknown(chain, claim):
        return _direction_only(claim, expected, propagated)
    states = dict.fromkeys(each.limit_state for each, _ in swaps if bool(each.limit_state) == bool(claim.limit_state))
    first, *others = (_change_at(chain, state, swaps) for state in states)
    if first is None:
        return None
    effect = described(first, [change for change in others if change])
    return effect if propagated or effect.side == "none" else _hedged(effect)


def provided(effect: Effect | None, condition: str) -> Effect | None:
    """An effect that holds only if one of two statements of the report is the true one."""
    if effect is None or effect.side == "none":
        return effect
    return effect.model_copy(update={"text": joined([condition, effect.text], ": ")})


def _change_at(chain: Chain, state: LimitState | None, swaps: Sequence[Swap]) -> Change | None:
    own = [(claim, expected) for claim, expected in swaps if claim.limit_state == state]
    if (first := _direct_change(*own[0])) is None:
        return _on_the_spectrum(chain, own[0][0], swaps)
    changes = (change for swap in own if (change := _direct_change(*swap)) and change.what == first.what)
    return (min if first.ratio < 1 else max)(changes, key=attrgetter("ratio"))


def _direct_change(claim: Claim, expected: float | str) -> Change | None:
    """Of an action that is proportional, or inversely so, to the wrong value."""
    if isinstance(claim.value, float) and isinstance(expected, float) and expected > 0:
        name, ratio = claim.quantity, claim.value / expected
        if name in (*_ACTIONS, *_PROPORTIONAL):
            return Change(ratio, symbol(_PROPORTIONAL.get(name, name)), claim.limit_state)
        if name in _INVERSE and ratio > 0:
            return Change(1 / ratio, "S_d", claim.limit_state)
    return None


def _scope_of(chain: Chain, claim: Claim) -> Scope:
    states = chain.case.limit_states()
    state = claim.limit_state or ("SLV" if "SLV" in states else next(iter(states), None))
    return Scope(state, claim.component if quantity(claim.quantity).by_component else "horizontal")


def _hazard_is_unknown(chain: Chain, claim: Claim) -> bool:
    return claim.quantity in upstream(chain, "a_g") and not chain.derived("a_g", _scope_of(chain, claim))


def _on_the_spectrum(chain: Chain, claim: Claim, swaps: Sequence[Swap]) -> Change | None:
    if claim.quantity not in upstream(chain, "S_e"):
        return None
    scope = _scope_of(chain, claim)
    # S_T cancels out of the ratio, so any will do where the report gives none.
    flat = {} if chain.values("S_T", scope) else fixed(S_T=1.0)
    as_declared = [(each, each.value) for each, _ in swaps]
    suppositions = [{**flat, **as_supposition(each)} for each in (as_declared, swaps)]
    declared, right = (spectrum_of(chain, scope, each) for each in suppositions)
    if declared is not None and right is not None:
        return change_of_spectrum(_PERIODS, np.asarray(declared) / right, claim.quantity, scope.state)
    used, due = (suppose(chain, "a_g", scope, each) for each in suppositions)
    if used and due and 0 < due.nominal != used.nominal:
        return Change(used.nominal / due.nominal, "a_g", scope.state)
    return None


def _direction_only(claim: Claim, expected: float | str, propagated: bool | None) -> Effect | None:
    if claim.quantity not in _PERIOD_INPUTS:
        return None
    used, due = (use_coefficient(each) if isinstance(each, str) else each for each in (claim.value, expected))
    low = used > due if claim.quantity == "P_VR" else used < due
    text = say("effects.low_unmeasured" if low else "effects.high_unmeasured")
    effect = Effect(side="unsafe" if low else "safe", text=text)
    return effect if propagated else _hedged(effect)


def _hedged(effect: Effect) -> Effect:
    return effect.model_copy(update={"text": say("effects.if_used", text=effect.text)})
