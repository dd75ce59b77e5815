from sismacheck.ruling import Flagged, Outcomes, Passed, Review, recompute, rule


@rule("GEO003", "§7.11.4, §7.11.6.2.1", "warning")
def superseded_coefficient_table(review: Review) -> Outcomes:
    """The reduction coefficient β comes from the other edition of the NTC.

    ## What it checks
    NTC 2018 changed β for walls, cuts and embankments. A report that keeps the other edition's values is told what
    that does to k_h. It warns, because the 2008 figures are not verified against the decree.

    ## How to mend it
    Use the β of the edition in force for the project, and recompute k_h and k_v.
    ---
    Il coefficiente di riduzione β è tratto da un'edizione delle NTC diversa da quella applicata.

    ## Che cosa controlla
    Le NTC 2018 hanno cambiato β per muri, fronti di scavo e rilevati. Se la relazione conserva i valori dell'altra
    edizione, è indicato l'effetto su k_h. È un avviso, perché i valori del 2008 non sono verificati sul decreto.

    ## Come correggere
    Adottare il β dell'edizione che si applica al progetto, e ricalcolare k_h e k_v.
    """
    for outcome in recompute(review, "beta", only=lambda verdict: verdict.claim.work in ("wall", "cut")):
        if isinstance(outcome, Passed) or (isinstance(outcome, Flagged) and outcome.cause_code == "other_edition"):
            yield outcome
