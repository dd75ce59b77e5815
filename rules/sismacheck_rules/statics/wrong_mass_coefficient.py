from dataclasses import replace

from sismacheck.compare.intervals import number_of
from sismacheck.ruling import Flagged, Outcomes, Review, recompute, rule


@rule("STA002", "§7.3.3.2")
def wrong_mass_coefficient(review: Review) -> Outcomes:
    """The coefficient λ is not the norm's for the building.

    ## What it checks
    λ is 0.85 with three floors or more and T_1 < 2·T_C, and 1 otherwise.

    ## How to mend it
    Use the right λ, and recompute the forces.
    ---
    Il coefficiente λ non corrisponde a quello previsto per la costruzione.

    ## Che cosa controlla
    λ vale 0,85 con almeno tre orizzontamenti e T_1 < 2·T_C, altrimenti 1.

    ## Come correggere
    Adottare il λ corretto e ricalcolare le forze.
    """
    for outcome in recompute(review, "lambda"):
        yield _at_the_force(review, outcome) if isinstance(outcome, Flagged) and outcome.propagated else outcome


def _at_the_force(review: Review, fault: Flagged) -> Flagged:
    """Where F_h carries the mistake, the finding is about that design value."""
    coefficient = fault.claims[0]
    forces = [each for each in review.declared("F_h") if coefficient.limit_state in (None, each.limit_state)]
    if not forces or not isinstance(fault.expected, float):
        return fault
    right = number_of(forces[0]) * fault.expected / number_of(coefficient)
    return replace(fault, claims=[forces[0], *fault.claims], expected=right)
