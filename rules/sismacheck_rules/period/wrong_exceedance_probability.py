from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("PER004", "§3.2.1, Tab. 3.2.I")
def wrong_exceedance_probability(review: Review) -> Outcomes:
    """The probability of exceedance P_VR does not match the limit state.

    ## What it checks
    P_VR is 81, 63, 10 and 5 % for SLO, SLD, SLV and SLC. The Circolare's stricter strategy for SLO and SLD is
    accepted.

    ## How to mend it
    Use the probability that the norm gives for the limit state.
    ---
    La probabilità di superamento P_VR non corrisponde allo stato limite.

    ## Che cosa controlla
    P_VR vale 81, 63, 10 e 5 % per SLO, SLD, SLV e SLC. È ammessa la strategia più severa della Circolare per SLO e
    SLD.

    ## Come correggere
    Adottare la probabilità di superamento prevista per lo stato limite.
    """
    return recompute(review, "P_VR")
