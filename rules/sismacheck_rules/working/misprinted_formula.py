from sismacheck.ruling import Outcomes, Review, rule
from sismacheck_rules.working.misprints import check_formulas


@rule("FOR001", "§2.4.3, §3.2, §7.11; Allegato A", "warning")
def misprinted_formula(review: Review) -> Outcomes:
    """A printed formula differs from the norm's.

    ## What it checks
    Formulas for V_R, T_R, both interpolations, S_S, C_C, S, η, T_B, T_C, T_D, F_v, the spectrum's branches, d_g,
    v_g, a_max, k_h, k_v and T_1. Both are evaluated at sample points, so any equivalent form passes; one that
    cannot be parsed with confidence is skipped. It is an error where the declared values follow the misprint.

    ## How to mend it
    Correct the formula, and confirm that the values were computed with the norm's.
    ---
    Una formula riportata nella relazione differisce da quella della norma.

    ## Che cosa controlla
    Le formule di V_R, T_R, delle due interpolazioni, di S_S, C_C, S, η, T_B, T_C, T_D, F_v, dei rami dello spettro,
    di d_g, v_g, a_max, k_h, k_v e T_1. Il confronto è numerico, così ogni forma equivalente è ammessa; una formula
    non interpretabile con certezza è omessa. È un errore se i valori dichiarati seguono il refuso.

    ## Come correggere
    Correggere la formula e confermare che i valori siano stati calcolati con quella della norma.
    """
    return check_formulas(review, (formula for formula in review.case.formulas if formula.key is None))
