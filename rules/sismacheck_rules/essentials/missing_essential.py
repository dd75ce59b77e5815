from sismacheck.i18n import joined, say
from sismacheck.quantities import ESSENTIALS, symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule
from sismacheck.ruling.clauses import QUANTITY_CLAUSES

STAND_INS = {"use_class": "C_U", "topography_category": "S_T"}
MISSING = Message("Dato non trovato nella relazione: {names}.", "Not found in the report: {names}.")
NOT_READ = Message(
    "la relazione sembra indicare {names}, ma il valore non è stato letto: va controllato a mano",
    "the report seems to give {names}, but the value was not read: check it by hand",
)
DECLARE = Message("Integrare la relazione indicando: {names}", "Add to the report: {names}")


@rule("ESS001", "§2.4, §3.2, §10.1", "warning")
def missing_essential(review: Review) -> Outcomes:
    """An essential input of the seismic action was not found.

    ## What it checks
    V_N, the use class, the soil and topographic categories, and a_g, F_0 and T_C*. Where the coefficient that a
    category leads to is given (C_U, S_T), or a picture or a page was left unread, the omission is only a note. A
    value that seems to be there but could not be read is listed as not checked. Under `--filing`, a value that
    another document gives is not missing.

    ## How to mend it
    Add the missing value to the report.
    ---
    Non risulta dichiarato un dato essenziale dell'azione sismica.

    ## Che cosa controlla
    V_N, classe d'uso, categorie di sottosuolo e topografica, e a_g, F_0 e T_C*. Se è dato il coefficiente che
    discende da una categoria (C_U, S_T), o se un'immagine o una pagina non è stata letta, l'omissione è solo una
    nota. Un valore che sembra esserci ma non è stato letto risulta non controllato. Con `--filing`, un valore dato
    in un altro documento non manca.

    ## Come correggere
    Integrare la relazione con il dato mancante.
    """
    for names in ESSENTIALS:
        missing = [name for name in names if not review.declared(name)]
        if not missing:
            yield Passed()
        elif review.case.stated("local_response") and missing[0] not in ("V_N", "use_class"):
            yield Skipped(say("skips.local_response"))
        elif any(unread.quantity in missing for unread in review.report.unread):
            yield Skipped(NOT_READ(names=joined(map(symbol, missing))))
        else:
            stand_in = review.declared(STAND_INS.get(missing[0], ""))
            named = joined(map(symbol, missing))
            yield Flagged(
                MISSING(names=named),
                quantity=missing[0],
                severity="note" if stand_in or review.report.has_gaps else None,
                clause=QUANTITY_CLAUSES[missing[0]],
                remedy=DECLARE(names=named),
            )
