from sismacheck.compare.intervals import claim_interval
from sismacheck.compare.wording import name_of, with_unit
from sismacheck.ntc.pseudostatic import SHEET_PILE_DRIFT
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

BEYOND = Message(
    "Paratia: {name} = {value} supera il massimo di {bound}.",
    "Sheet pile: {name} = {value} is above its bound of {bound}.",
)


@rule("GEO006", "§7.11.6.3.1")
def sheet_pile_out_of_bounds(review: Review) -> Outcomes:
    """A sheet pile's α, β or u_s is beyond its bound.

    ## What it checks
    α and β are at most 1, and the tolerated displacement u_s at most 0.005·H. The norm gives α and β as graphs,
    which are not checked.

    ## How to mend it
    Read α and β off the norm's graphs again, for a displacement within 0.005·H.
    ---
    Un parametro della paratia (α, β o u_s) supera il limite ammesso.

    ## Che cosa controlla
    α e β valgono al massimo 1, e lo spostamento ammissibile u_s al massimo 0,005·H. La norma dà α e β con grafici,
    che non sono controllati.

    ## Come correggere
    Ricavare di nuovo α e β dai grafici della norma, per uno spostamento entro 0,005·H.
    """
    heights = review.declared("pile_height")
    bounded = [(claim, 1.0) for claim in review.declared("alpha", "beta") if claim.work == "sheet_pile"]
    if heights:
        longest = SHEET_PILE_DRIFT * max(claim_interval(height).high for height in heights)
        bounded += [(claim, longest) for claim in review.declared("u_s")]
    for claim, bound in bounded:
        if claim_interval(claim).low <= bound + 1e-9:
            yield Passed()
        else:
            message = BEYOND(name=name_of(claim), value=with_unit(claim.value, claim), bound=with_unit(bound, claim))
            related = heights if claim.quantity == "u_s" else []
            yield Flagged(message, [claim], bound, related=related, mistake=(claim.quantity, claim.value))
