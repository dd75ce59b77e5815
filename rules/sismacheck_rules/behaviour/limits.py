"""Compares a behaviour factor with its limit, for the rules of this family."""

from sismacheck.claims import Claim
from sismacheck.compare.intervals import number_of

_NOISE = 1e-9


def exceeds(claim: Claim, limit: float) -> bool:
    """Whether a factor is above a limit, and is not just the limit rounded: 3.12 may be printed as 3.1, 3.15 as 3.2."""
    rounded = round(limit + _NOISE, claim.decimals or 1)
    return number_of(claim) > max(limit, rounded) + _NOISE
