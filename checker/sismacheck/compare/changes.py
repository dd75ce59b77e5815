"""How far an action is from the right one, and that in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sismacheck.i18n import joined, maths, say
from sismacheck.results import Effect

_NEGLIGIBLE = 0.005
# In seconds. Two spectra that start together take this long to part.
_NEAR_ZERO = 0.025


@dataclass(frozen=True)
class Change:
    # The declared action over the right one.
    ratio: float
    what: str
    state: str | None
    # Where a spectrum errs both ways: the periods of this side, in words, and the other side.
    span: str = ""
    opposite: Change | None = None

    @property
    def percent(self) -> float:
        return round(100 * (self.ratio - 1), 1)

    @property
    def negligible(self) -> bool:
        return abs(self.ratio - 1) < _NEGLIGIBLE


def change_of_spectrum(
    periods: NDArray[np.float64], ratios: NDArray[np.float64], name: str, state: str | None
) -> Change:
    """From the ratio at each period. A shortfall anywhere outweighs any excess.

    But a longer T_C always dents the rising branch a little, through T_B: there the larger change tells the side.
    """
    lowest, highest = (Change(float(end), say("effects.spectrum"), state) for end in (ratios.min(), ratios.max()))
    if lowest.ratio < 1 - _NEGLIGIBLE and highest.ratio > 1 + _NEGLIGIBLE:
        lowest = replace(lowest, span=_span(periods, ratios < 1 - _NEGLIGIBLE, int(ratios.argmin())))
        highest = replace(highest, span=_span(periods, ratios > 1 + _NEGLIGIBLE, int(ratios.argmax())))
        lowest, highest = replace(lowest, opposite=highest), replace(highest, opposite=lowest)
    harmless = highest.ratio - 1 if name in ("T_C_star", "C_C", "T_C") else 0.0
    return lowest if 1 - lowest.ratio > max(_NEGLIGIBLE, harmless) else highest


def _span(periods: NDArray[np.float64], differs: NDArray[np.bool_], peak: int) -> str:
    """The unbroken range of periods around the largest change."""
    before, after = periods[:peak][~differs[:peak]], periods[peak:][~differs[peak:]]
    low, high = float(before.max(initial=0)), float(after.min(initial=periods[-1]))
    key = "below_period" if low < _NEAR_ZERO else "between_periods" if after.size else "above_period"
    return say(f"effects.{key}", low=round(low, 2), high=round(high, 2))


def described(change: Change, others: Sequence[Change]) -> Effect:
    """One limit state's change in full, then the size of the others'."""
    what = joined([change.what, f"({change.state})"], " ") if change.state else change.what
    others = [other for other in others if not other.negligible]
    text: str
    if change.negligible:
        text = say("effects.negligible_at", state=change.state) if others else say("effects.negligible")
    else:
        text = _in_words(change, what)
        if change.opposite:
            text = say("effects.both_sides", first=text, second=_in_words(change.opposite, ""))
    if others:
        sizes = (maths(f"{other.state} {other.percent:+g} %".replace("-", "−")) for other in others)
        text = say("effects.other_states", text=text, changes=joined(sizes))
    side = "none" if change.negligible else "unsafe" if change.ratio < 1 else "safe"
    return Effect(side=side, percent=change.percent, text=text)


def _in_words(change: Change, what: str) -> str:
    key = "effects.too_low" if change.ratio < 1 else "effects.too_high"
    return say(key, what=what, percent=abs(change.percent), span=change.span)
