from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("PER005", "§3.2.1")
def wrong_return_period(review: Review) -> Outcomes:
    """The return period T_R does not follow from V_R and P_VR.

    ## What it checks
    T_R = −V_R/ln(1 − P_VR), within 30 and 2475 years. Also accepted: the value before those bounds, the Circolare's
    0.6, 1, 9.5 and 19.5 times V_R, and its Tab. C.3.2.II.

    ## How to mend it
    Recompute the return periods from the right V_R, and the hazard parameters from them.
    ---
    Il periodo di ritorno T_R non è coerente con V_R e P_VR.

    ## Che cosa controlla
    T_R = −V_R/ln(1 − P_VR), tra 30 e 2475 anni. Sono ammessi anche il valore prima di tali limiti, i multipli 0,6,
    1, 9,5 e 19,5 di V_R della Circolare e la sua Tab. C.3.2.II.

    ## Come correggere
    Ricalcolare i periodi di ritorno dal V_R corretto, e da questi i parametri di pericolosità.
    """
    return recompute(review, "T_R")
