from sismacheck.compare.slips import Cause
from sismacheck.compare.values import Scope
from sismacheck.i18n import say
from sismacheck.ntc.pseudostatic import LIQUEFACTION_THRESHOLD
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

NOT_EXEMPT = Message(
    "La verifica a liquefazione è omessa per accelerazione inferiore a 0,1 g, ma allo SLV a_max = {peak} g.",
    "Liquefaction is left unchecked for an acceleration below 0.1 g, but at SLV a_max = {peak} g.",
)


@rule("GEO007", "§7.11.3.4.2")
def liquefaction_wrongly_exempted(review: Review) -> Outcomes:
    """Liquefaction is waived for low shaking, but a_max is not below 0.1 g.

    ## What it checks
    Where the check is omitted because of the low acceleration, the acceleration at the surface at SLV, a_max =
    S·a_g, must be below 0.1 g.

    ## How to mend it
    Verify liquefaction, or show that another of the norm's exemptions applies.
    ---
    La verifica a liquefazione è omessa per bassa sismicità, ma a_max non è inferiore a 0,1 g.

    ## Che cosa controlla
    Se la verifica è omessa per la bassa accelerazione, l'accelerazione in superficie allo SLV, a_max = S·a_g, deve
    essere minore di 0,1 g.

    ## Come correggere
    Eseguire la verifica a liquefazione, o dimostrare che ricorre un'altra delle esclusioni previste.
    """
    claimed = review.case.stated("liquefaction_exemption")
    if not claimed:
        return
    peak = review.chain.best("a_max", Scope("SLV")) or review.chain.best("a_max", Scope())
    if peak is None:
        yield Skipped(say("skips.missing", names="a_max (SLV)"))
    elif peak.bounds.low < LIQUEFACTION_THRESHOLD:
        yield Passed()
    else:
        rock = review.chain.best("a_g", Scope("SLV"))
        exempt_on_rock = rock is not None and rock.nominal < LIQUEFACTION_THRESHOLD
        yield Flagged(
            NOT_EXEMPT(peak=round(peak.nominal, 3)),
            quantity="a_max",
            expected=peak.nominal,
            sources=[claim.source for claim in claimed],
            related=peak.evidence(),
            cause=Cause("no_amplification", text=say("causes.no_amplification")) if exempt_on_rock else None,
        )
