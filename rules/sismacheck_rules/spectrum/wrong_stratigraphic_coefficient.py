from dataclasses import replace

from sismacheck.ruling import Flagged, Message, Outcomes, Review, recompute, rule
from sismacheck.ruling.clauses import SOIL_TABLE

VERTICAL_TITLE = Message(
    "Per la componente verticale è riportato un valore di S_S diverso da 1",
    "The vertical component is given an S_S other than 1",
)
VERTICAL_REMEDY = Message(
    "Indicare S_S = 1 per la componente verticale, qualunque sia la categoria di sottosuolo",
    "Give S_S = 1 for the vertical component, whatever the soil category",
)


@rule("SPE001", SOIL_TABLE)
def wrong_stratigraphic_coefficient(review: Review) -> Outcomes:
    """The stratigraphic coefficient S_S does not match the norm's value.

    ## What it checks
    S_S by the soil's expression, within its bounds; 1 for the vertical component. The horizontal S_S repeated in a
    vertical row, and not used there, is only a note.

    ## How to mend it
    Recompute S_S for the declared soil category, and the spectra from it.
    ---
    Il coefficiente di amplificazione stratigrafica S_S non corrisponde al valore di norma.

    ## Che cosa controlla
    S_S con l'espressione del sottosuolo, entro i suoi limiti; 1 per la componente verticale. L'S_S orizzontale
    ripetuto in una riga verticale, e lì non usato, è solo una nota.

    ## Come correggere
    Ricalcolare S_S per la categoria di sottosuolo dichiarata, e da questo gli spettri.
    """
    for outcome in recompute(review, "S_S"):
        if isinstance(outcome, Flagged) and outcome.claims[0].component == "vertical":
            unused = outcome.propagated is False
            yield replace(
                outcome, severity="note" if unused else None, title=VERTICAL_TITLE(), remedy=VERTICAL_REMEDY()
            )
        else:
            yield outcome
