from dataclasses import replace

from sismacheck.i18n import say
from sismacheck.ntc.period import required_limit_states
from sismacheck.quantities import symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

MISSING = Message(
    "La classe d'uso {use_class} richiede anche {missing}, ma l'azione sismica risulta definita solo per {given}.",
    "Use class {use_class} also needs {missing}, but the action was found only for {given}.",
)


@rule("ESS002", {"NTC2018": "§7.3.6, Tab. 7.3.III", "NTC2008": "§7.1"}, "warning")
def missing_limit_state(review: Review) -> Outcomes:
    """No action was found for a limit state that the use class requires.

    ## What it checks
    Classes I and II need SLD and SLV; classes III and IV need SLO too. Where a picture or a page was left unread,
    the omission is only a note.

    ## How to mend it
    Give the seismic action for the missing limit state, or say why it is not needed.
    ---
    Non risulta definita l'azione per uno stato limite richiesto dalla classe d'uso.

    ## Che cosa controlla
    Le classi I e II richiedono SLD e SLV; le classi III e IV anche SLO. Se un'immagine o una pagina non è stata
    letta, l'omissione è solo una nota.

    ## Come correggere
    Fornire l'azione sismica per lo stato limite mancante, o spiegare perché non occorre.
    """
    use_class, given = review.adopted("use_class"), review.case.limit_states()
    if use_class is None or not given:
        yield Skipped(say("skips.missing", names=symbol("limit_state" if use_class else "use_class")))
    elif missing := ", ".join(state for state in required_limit_states(str(use_class.value)) if state not in given):
        message = MISSING(use_class=use_class.value, missing=missing, given=", ".join(given))
        fault = Flagged(message, expected=missing, quantity="limit_states", sources=[use_class.source])
        yield replace(fault, severity="note") if review.report.has_gaps else fault
    else:
        yield Passed()
