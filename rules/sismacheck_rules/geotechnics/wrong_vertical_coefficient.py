from dataclasses import replace

from sismacheck.ruling import Flagged, Outcomes, Review, recompute, rule


@rule("GEO005", "§7.11.3.5.2, §7.11.6")
def wrong_vertical_coefficient(review: Review) -> Outcomes:
    """The vertical seismic coefficient k_v is not half of k_h.

    ## What it checks
    k_v = ±k_h/2. Sheet piles may have none; for other works a k_v of zero is a warning.

    ## How to mend it
    Take k_v as half of k_h, both upwards and downwards.
    ---
    Il coefficiente sismico verticale k_v non è pari alla metà di k_h.

    ## Che cosa controlla
    k_v = ±k_h/2. Per le paratie può essere nullo; per le altre opere un k_v nullo è un avviso.

    ## Come correggere
    Assumere k_v pari alla metà di k_h, sia verso l'alto sia verso il basso.
    """
    for outcome in recompute(review, "k_v"):
        if isinstance(outcome, Flagged) and outcome.claims[0].value == 0:
            yield replace(outcome, severity="warning")
        else:
            yield outcome
