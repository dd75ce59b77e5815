from sismacheck.compare.categories import implied_categories, in_words
from sismacheck.compare.effects import effect_of
from sismacheck.i18n import say
from sismacheck.ntc.site import SOILS
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

MISMATCH = Message(
    "La relazione adotta la categoria di sottosuolo {adopted}, ma {measure} corrisponde alla {right}.",
    "The report adopts soil category {adopted}, but {measure} is in category {right}.",
)
PRUDENT = Message(
    "La categoria di sottosuolo {adopted} è una scelta prudente: {measure} corrisponde alla {right}.",
    "Soil category {adopted} is a prudent choice: {measure} is in category {right}.",
)


@rule("SOI002", "§3.2.2, Tab. 3.2.II")
def wrong_soil_category(review: Review) -> Outcomes:
    """The soil category is not the one that the measurements give.

    ## What it checks
    The category against V_s,eq or V_s,30 and the bedrock's depth; in NTC 2008 also against N_SPT,30 and c_u,30.
    Another category is a prudent choice, and only a note, where its spectrum is nowhere lower.

    ## How to mend it
    Adopt the category that the measurements give, or justify the choice.
    ---
    La categoria di sottosuolo non è quella che risulta dalle misure.

    ## Che cosa controlla
    La categoria rispetto a V_s,eq o V_s,30 e alla profondità del substrato; nelle NTC 2008 anche rispetto a
    N_SPT,30 e c_u,30. Un'altra categoria è una scelta prudente, e solo una nota, se il suo spettro non è mai
    inferiore.

    ## Come correggere
    Adottare la categoria che risulta dalle misure, o motivare la scelta.
    """
    adopted, implied = review.adopted("soil_category"), implied_categories(review.chain)
    if adopted is None or adopted.value not in SOILS:
        return
    if not implied:
        yield Skipped(say("skips.missing", names="V_s,eq"))
    elif adopted.value in implied:
        yield Passed()
    else:
        right, measure = next(iter(implied.items()))
        effect = effect_of(review.chain, [(adopted, right)], True)
        softer = str(adopted.value) > right
        prudent = effect.side != "unsafe" if effect else softer
        words = {"adopted": adopted.value, "right": right, "measure": in_words(measure)}
        yield Flagged(
            (PRUDENT if prudent else MISMATCH)(**words),
            [adopted],
            right,
            related=measure.evidence(),
            severity="note" if prudent else None,
            propagated=True if effect else None,
            effect=effect,
        )
