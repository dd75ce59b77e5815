"""Lawful departures, which replace a check instead of failing it."""

from __future__ import annotations

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.i18n import say
from sismacheck.report import Case


def departure(case: Case) -> str | None:
    """Why the case's action may lawfully differ from the norm's, in words; None if nothing says that it may."""
    return next((say(f"skips.{name}") for name in ("local_response", "reduced_action") if case.stated(name)), None)


def local_response(chain: Chain, claim: Claim) -> str | None:
    return say("skips.local_response") if chain.case.stated("local_response") else None


def reduced_action(chain: Chain, claim: Claim) -> str | None:
    return say("skips.reduced_action") if chain.case.stated("reduced_action") else None


def no_limit_state(chain: Chain, claim: Claim) -> str | None:
    """A lone a_g or T_R may be a zone's or a map's. With F_0 or T_C* beside it, it is a limit state's."""
    alone = not any(other.limit_state is None for other in chain.case.declared("F_0", "T_C_star"))
    return say("skips.no_limit_state") if claim.limit_state is None and alone else None
