from sismacheck.i18n import joined, say
from sismacheck.quantities import ESSENTIALS, symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

STAND_INS = {"use_class": "C_U", "topography_category": "S_T"}
MISSING = Message("Dato non trovato nella relazione: {names}.", "Not found in the report: {names}.")


@rule("ESS001", "§2.4, §3.2, §10.1", "warning")
def missing_essential(review: Review) -> Outcomes:
    """An essential of the seismic action was not found.

    ## What it checks
    V_N, the use class, the soil and topographic categories, and a_g, F_0 and T_C*. Where the coefficient that a
    category leads to is given (C_U, S_T), the omission is only a note. Under `--filing`, a value that another
    document gives is not missing.

    ## How to mend it
    Declare the value in the report.
    ---
    Un dato essenziale dell'azione sismica non è stato trovato.

    ## Che cosa controlla
    V_N, classe d'uso, categorie di sottosuolo e topografica, e a_g, F_0 e T_C*. Se è dato il coefficiente che
    discende da una categoria (C_U, S_T), l'omissione è solo una nota. Con `--filing`, un valore dato in un altro
    documento non manca.

    ## Come correggere
    Dichiarare il dato nella relazione.
    """
    for names in ESSENTIALS:
        missing = [name for name in names if not review.declared(name)]
        if not missing:
            yield Passed()
        elif review.case.stated("local_response") and missing[0] not in ("V_N", "use_class"):
            yield Skipped(say("skips.local_response"))
        else:
            stand_in = review.declared(STAND_INS.get(missing[0], ""))
            message = MISSING(names=joined(map(symbol, missing)))
            yield Flagged(message, quantity=missing[0], severity="note" if stand_in else None)
