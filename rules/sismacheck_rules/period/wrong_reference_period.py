from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("PER003", "§2.4.3")
def wrong_reference_period(review: Review) -> Outcomes:
    """The reference period V_R does not equal V_N·C_U.

    ## What it checks
    V_R = V_N·C_U. NTC 2008 raises it to 35 years; under NTC 2018 only the Circolare does, so both are accepted. The
    return periods tell a misprint from a value that was really used.

    ## How to mend it
    Correct V_R wherever it appears, and confirm that the return periods follow the right value.
    ---
    Il periodo di riferimento V_R non corrisponde al prodotto V_N·C_U.

    ## Che cosa controlla
    V_R = V_N·C_U. Le NTC 2008 impongono almeno 35 anni; con le NTC 2018 lo fa solo la Circolare, e sono ammessi
    entrambi i valori. I periodi di ritorno distinguono un refuso da un valore davvero usato.

    ## Come correggere
    Correggere V_R ovunque compaia e confermare che i periodi di ritorno discendano dal valore corretto.
    """
    return recompute(review, "V_R")
