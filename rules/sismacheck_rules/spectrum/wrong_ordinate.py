from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE010", "§3.2.3.2, §3.2.3.5")
def wrong_ordinate(review: Review) -> Outcomes:
    """A spectral ordinate does not follow from the spectrum's parameters.

    ## What it checks
    Every declared ordinate and table of points, horizontal or vertical, elastic or design. Design points headed S_e
    are accepted, as is either form of the vertical spectrum's first branch. At SLD, a q that is not declared for it may
    be at most 1.5.

    ## How to mend it
    Recompute the spectrum from the declared parameters.
    ---
    Un'ordinata spettrale non è coerente con i parametri dello spettro.

    ## Che cosa controlla
    Ogni ordinata e tabella di punti dichiarata, orizzontale o verticale, elastica o di progetto. Sono ammessi i
    punti di progetto intestati S_e ed entrambe le forme del primo ramo dello spettro verticale. Allo SLD un q
    non dichiarato per quello stato limite può valere al massimo 1,5.

    ## Come correggere
    Ricalcolare lo spettro dai parametri dichiarati.
    """
    return recompute(review, "S_e", "S_d")
