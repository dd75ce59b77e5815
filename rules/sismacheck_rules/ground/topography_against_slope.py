from sismacheck.compare.effects import effect_of
from sismacheck.compare.intervals import number_of
from sismacheck.i18n import Phrase
from sismacheck.ntc.site import TOPOGRAPHIC_MAXIMA, topographic_categories
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

MISMATCH = Message(
    "È adottata la categoria topografica {adopted}, ma a una pendenza di {slope}° corrisponde la categoria {allowed}.",
    "The report adopts topographic category {adopted}, but a slope of {slope}° calls for {allowed}.",
)


@rule("SOI004", {"NTC2018": "§3.2.2, Tab. 3.2.III", "NTC2008": "§3.2.2, Tab. 3.2.IV"}, "warning")
def topography_against_slope(review: Review) -> Outcomes:
    """The topographic category does not suit the declared slope.

    ## What it checks
    T1 holds up to 15°, T3 from 15° to 30°, T4 above 30°, T2 above 15°. It warns, because a relief lower than 30 m
    may be left in T1. A higher category than needed is a note.

    ## How to mend it
    Adopt the category of the declared slope, or state why it does not apply.
    ---
    La categoria topografica non è coerente con la pendenza dichiarata.

    ## Che cosa controlla
    T1 vale fino a 15°, T3 da 15° a 30°, T4 oltre 30°, T2 oltre 15°. È un avviso, perché un rilievo più basso di 30
    m può restare in T1. Una categoria più alta del necessario è una nota.

    ## Come correggere
    Adottare la categoria corrispondente alla pendenza dichiarata, o spiegare perché non si applica.
    """
    adopted, slopes = review.adopted("topography_category"), review.declared("slope")
    if adopted is None or not slopes:
        return
    allowed = [category for slope in slopes for category in topographic_categories(number_of(slope))]
    if adopted.value in allowed:
        yield Passed()
        return
    prudent = TOPOGRAPHIC_MAXIMA[str(adopted.value)] >= max(TOPOGRAPHIC_MAXIMA[each] for each in allowed)
    right = allowed[0] if prudent or adopted.value == "T1" else allowed[-1]
    choices = Phrase(" o ".join(dict.fromkeys(allowed)), " or ".join(dict.fromkeys(allowed)))
    yield Flagged(
        MISMATCH(adopted=adopted.value, slope=round(number_of(slopes[0]), 1), allowed=choices),
        [adopted],
        right,
        related=slopes,
        severity="note" if prudent else None,
        effect=effect_of(review.chain, [(adopted, right)], None),
    )
