from sismacheck.ruling import Outcomes, Review, rule
from sismacheck_rules.working.misprints import check_formulas


@rule("FOR002", "§2.4.3, §3.2.1, §3.2.3.2.1", "warning")
def misprinted_table(review: Review) -> Outcomes:
    """A reprinted table of the norm has a wrong entry.

    ## What it checks
    The norm's tables of C_U, P_VR, S_S, C_C and S_T, where the report reprints them. It is an error where the
    declared values follow the wrong entry.

    ## How to mend it
    Correct the table, and confirm that the values were computed with the norm's.
    ---
    Una tabella della norma è riportata con un valore errato.

    ## Che cosa controlla
    Le tabelle di C_U, P_VR, S_S, C_C e S_T, se la relazione le riporta. È un errore se i valori dichiarati seguono
    la voce errata.

    ## Come correggere
    Correggere la tabella e confermare che i valori siano stati calcolati con quella della norma.
    """
    return check_formulas(review, (formula for formula in review.case.formulas if formula.key))
