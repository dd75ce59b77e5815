from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE012", "§3.2.3.3")
def wrong_ground_motion(review: Review) -> Outcomes:
    """The peak ground displacement or velocity does not follow from the spectrum's parameters.

    ## What it checks
    d_g = 0.025·a_g·S·T_C·T_D and v_g = 0.16·a_g·S·T_C, with a_g in m/s².

    ## How to mend it
    Recompute the ground's peak displacement and velocity.
    ---
    Lo spostamento o la velocità massima del terreno non è coerente con i parametri dello spettro.

    ## Che cosa controlla
    d_g = 0,025·a_g·S·T_C·T_D e v_g = 0,16·a_g·S·T_C, con a_g in m/s².

    ## Come correggere
    Ricalcolare lo spostamento e la velocità massimi del terreno.
    """
    return recompute(review, "d_g", "v_g")
