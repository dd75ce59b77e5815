from dataclasses import replace

from sismacheck.ruling import Flagged, Outcomes, Review, recompute, rule


@rule("SPE001", {"NTC2018": "§3.2.3.2.1, Tab. 3.2.IV", "NTC2008": "§3.2.3.2.1, Tab. 3.2.V"})
def wrong_stratigraphic_coefficient(review: Review) -> Outcomes:
    """S_S does not follow from the soil category, a_g and F_0.

    ## What it checks
    S_S by the soil's expression, within its bounds; 1 for the vertical component. The horizontal S_S repeated in a
    vertical row, and not used there, is only a note.

    ## How to mend it
    Recompute S_S for the declared soil category, and the spectra from it.
    ---
    S_S non discende da categoria di sottosuolo, a_g e F_0.

    ## Che cosa controlla
    S_S con l'espressione del sottosuolo, entro i suoi limiti; 1 per la componente verticale. L'S_S orizzontale
    ripetuto in una riga verticale, e lì non usato, è solo una nota.

    ## Come correggere
    Ricalcolare S_S per la categoria di sottosuolo dichiarata, e da questo gli spettri.
    """
    for outcome in recompute(review, "S_S"):
        if isinstance(outcome, Flagged) and outcome.claims[0].component == "vertical" and outcome.propagated is False:
            yield replace(outcome, severity="note")
        else:
            yield outcome
