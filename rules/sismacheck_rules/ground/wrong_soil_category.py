from dataclasses import replace

from sismacheck.claims import Claim
from sismacheck.compare.categories import computed_as, implied_categories, in_words
from sismacheck.compare.effects import NO_EFFECT, effect_of
from sismacheck.compare.intervals import claim_interval
from sismacheck.compare.slips import Cause
from sismacheck.compare.values import Value
from sismacheck.i18n import say
from sismacheck.ntc.site import SOILS
from sismacheck.ntc.soil import SLOWEST_CLASSIFIED_2018
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

MISMATCH = Message(
    "La relazione adotta la categoria di sottosuolo {adopted}, ma {measure} corrisponde alla categoria {right}.",
    "The report adopts soil category {adopted}, but {measure} is in category {right}.",
)
PRUDENT = Message(
    "La categoria di sottosuolo {adopted} è una scelta prudente: {measure} corrisponde alla categoria {right}.",
    "Soil category {adopted} is a prudent choice: {measure} is in category {right}.",
)
TOO_SOFT = Message(
    "V_s,eq = {velocity} m/s è sotto i 100 m/s della categoria D: occorre un'analisi di risposta sismica locale.",
    "V_s,eq = {velocity} m/s is below the 100 m/s of category D: a local response analysis is needed.",
)


@rule("SOI002", "§3.2.2, Tab. 3.2.II")
def wrong_soil_category(review: Review) -> Outcomes:
    """The soil category does not match the results of the surveys.

    ## What it checks
    The category against V_s,eq or V_s,30 and the bedrock's depth; in NTC 2008 also against N_SPT,30 and c_u,30.
    Another category is a prudent choice, and only a note, where its spectrum is nowhere lower. In NTC 2018, deep
    ground slower than 100 m/s is in no category.

    ## How to mend it
    Adopt the category that the measurements give, or justify the choice.
    ---
    La categoria di sottosuolo non corrisponde ai risultati delle indagini.

    ## Che cosa controlla
    La categoria rispetto a V_s,eq o V_s,30 e alla profondità del substrato; nelle NTC 2008 anche rispetto a
    N_SPT,30 e c_u,30. Un'altra categoria è una scelta prudente, e solo una nota, se il suo spettro non è mai
    inferiore. Nelle NTC 2018 un deposito profondo sotto i 100 m/s non rientra in alcuna categoria.

    ## Come correggere
    Adottare la categoria che risulta dalle misure, o motivare la scelta.
    """
    adopted, implied = review.adopted("soil_category"), implied_categories(review.chain)
    if adopted is None or adopted.value not in SOILS:
        return
    if adopted.value in implied:
        yield Passed()
    elif too_soft := _too_soft(review):
        if review.case.stated("local_response"):
            yield Skipped(say("skips.local_response"))
        else:
            yield Flagged(TOO_SOFT(velocity=too_soft.value), [adopted], related=[too_soft], severity="warning")
    elif implied:
        yield _mismatch(review, adopted, *next(iter(implied.items())))
    else:
        yield Skipped(say("skips.missing", names="V_s,eq"))


def _too_soft(review: Review) -> Claim | None:
    velocities = review.declared("V_seq", "V_s30") if review.editions == ("NTC2018",) else []
    all_slow = all(claim_interval(claim).high < SLOWEST_CLASSIFIED_2018 for claim in velocities)
    return velocities[0] if velocities and all_slow else None


def _mismatch(review: Review, adopted: Claim, right: str, measure: Value) -> Flagged:
    words = {"adopted": adopted.value, "right": right, "measure": in_words(measure)}
    fault = Flagged(MISMATCH(**words), [adopted], right, related=measure.evidence())
    if computed_as(review.chain, right):
        # Only the letter is wrong, and the coefficients that differ from it are the same mistake.
        return replace(fault, propagated=False, effect=NO_EFFECT, mistake=Cause("other_soil_category", right))
    effect = effect_of(review.chain, [(adopted, right)], True)
    fault = replace(fault, propagated=True if effect else None, effect=effect)
    prudent = effect.side != "unsafe" if effect else str(adopted.value) > right
    return replace(fault, message=PRUDENT(**words), severity="note") if prudent else fault
