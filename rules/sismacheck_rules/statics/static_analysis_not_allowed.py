from sismacheck.compare.intervals import claim_interval
from sismacheck.compare.values import Scope
from sismacheck.i18n import say
from sismacheck.ntc.static import TALLEST_ESTIMATED, longest_static_period
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

IRREGULAR = Message(
    "È usata l'analisi lineare statica per una costruzione dichiarata non regolare in altezza.",
    "Linear static analysis is used for a building that is declared not regular in height.",
)
TOO_TALL = Message(
    "T_1 è stimato dall'altezza, ma H = {height} m supera i 40 m.",
    "T_1 is estimated from the height, but H = {height} m is above 40 m.",
)
TOO_LONG = Message(
    "È usata l'analisi lineare statica, ma T_1 = {period} s supera sia 2,5·T_C (T_C = {t_c} s) sia T_D = {t_d} s.",
    "Linear static analysis is used, but T_1 = {period} s is above both 2.5·T_C (T_C = {t_c} s) and T_D = {t_d} s.",
)


@rule("STA006", "§7.3.3.2", "warning")
def static_analysis_not_allowed(review: Review) -> Outcomes:
    """Linear static analysis is used where the norm does not allow it.

    ## What it checks
    The building is regular in height, and T_1 is not above both 2.5·T_C and T_D: the norm's "or" is read in the
    report's favour. The estimate C_1·H^¾ needs H of at most 40 m.

    ## How to mend it
    Use a modal analysis, or show that the conditions for the static one are met.
    ---
    L'analisi lineare statica è adottata al di fuori delle condizioni ammesse dalla norma.

    ## Che cosa controlla
    La costruzione è regolare in altezza, e T_1 non supera sia 2,5·T_C sia T_D: la «o» della norma è letta a favore
    della relazione. La stima C_1·H^¾ richiede H non oltre 40 m.

    ## Come correggere
    Eseguire un'analisi modale, o dimostrare che le condizioni per quella statica sono soddisfatte.
    """
    if not review.declared("F_h", "F_i") or review.case.stated("modal_analysis"):
        return
    irregular = review.case.stated("irregular_in_height")
    if irregular and not review.case.stated("regular_in_height"):
        yield Flagged(IRREGULAR(), quantity="F_h", sources=[claim.source for claim in irregular])
    tall = [claim for claim in review.declared("H") if claim_interval(claim).low > TALLEST_ESTIMATED]
    if tall and review.declared("C_1"):
        yield Flagged(TOO_TALL(height=tall[0].value), tall, TALLEST_ESTIMATED, quantity="T_1")
    period = review.adopted("T_1")
    t_c, t_d = (review.chain.best(name, Scope("SLV", loose=True)) for name in ("T_C", "T_D"))
    if not (period and t_c and t_d):
        yield Skipped(say("skips.missing", names="T_1, T_C, T_D"))
    elif claim_interval(period).low <= longest_static_period(t_c.bounds.high, t_d.bounds.high):
        yield Passed()
    else:
        words = {"period": period.value, "t_c": round(t_c.nominal, 3), "t_d": round(t_d.nominal, 3)}
        longest = longest_static_period(t_c.nominal, t_d.nominal)
        yield Flagged(TOO_LONG(**words), [period], longest, related=[*t_c.evidence(), *t_d.evidence()])
