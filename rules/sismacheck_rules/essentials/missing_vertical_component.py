from sismacheck.compare.values import Scope
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

THRESHOLD = 0.15
MISSING = Message(
    "La relazione afferma che va considerata la componente verticale, ma non ne è stato trovato lo spettro.",
    "The report says that the vertical component applies, but no vertical spectrum was found.",
)


@rule("ESS003", {"NTC2018": "§3.2.3.1, §7.2.2", "NTC2008": "§7.2.1"}, "warning")
def missing_vertical_component(review: Review) -> Outcomes:
    """The vertical component is said to apply, but was not found.

    ## What it checks
    Where the report says that the vertical component applies to its structure, it must give F_v or the vertical
    spectrum. Under NTC 2018, at an a_g below 0.15 g, the omission is only a note.

    ## How to mend it
    Give the vertical spectrum, or say where it is.
    ---
    La componente verticale è dichiarata necessaria, ma non risulta definita.

    ## Che cosa controlla
    Se la relazione afferma che la componente verticale si applica alla sua struttura, deve dare F_v o lo spettro
    verticale. Con le NTC 2018, per a_g sotto 0,15 g, l'omissione è solo una nota.

    ## Come correggere
    Fornire lo spettro verticale, o indicare dove si trova.
    """
    required = review.case.stated("vertical_required")
    if not required:
        return
    if review.declared("F_v") or any(c.component == "vertical" and c.quantity != "q" for c in review.case.claims):
        yield Passed()
        return
    acceleration = review.chain.best("a_g", Scope("SLV"))
    optional = review.editions == ("NTC2018",) and acceleration is not None and acceleration.nominal < THRESHOLD
    sources = [claim.source for claim in required]
    yield Flagged(MISSING(), quantity="vertical_component", sources=sources, severity="note" if optional else None)
