from dataclasses import replace

from sismacheck.ruling import Flagged, Outcomes, Review, recompute, rule


@rule("GEO002", "§7.11.3.5.2, §7.11.4, §7.11.6.2.1")
def wrong_reduction_coefficient(review: Review) -> Outcomes:
    """The reduction coefficient β is not the norm's for the kind of work.

    ## What it checks
    β of slopes and foundations by soil and a_g; of cuts, embankments and walls by limit state (NTC 2018). A wall
    may have 1, or 1.5 times β for overturning. A higher β for a wall only warns, as NTC 2018 lets it be raised. So
    does any mismatch for walls and cuts under NTC 2008, whose figures are not verified against the decree. Above
    0.4 g the tables give nothing, and the check is skipped.

    ## How to mend it
    Take β from the norm for this kind of work, and recompute k_h and k_v.
    ---
    Il coefficiente di riduzione β non corrisponde a quello previsto per il tipo di opera.

    ## Che cosa controlla
    β di pendii e fondazioni secondo sottosuolo e a_g; di fronti di scavo, rilevati e muri secondo lo stato limite
    (NTC 2018). Un muro può avere 1, o 1,5 volte β per il ribaltamento. Un β maggiore per un muro è solo un avviso,
    perché le NTC 2018 consentono di aumentarlo. Lo è anche ogni differenza per muri e scavi con le NTC 2008, i cui
    valori non sono verificati sul decreto. Oltre 0,4 g le tabelle non danno valori e il controllo è omesso.

    ## Come correggere
    Ricavare β dalla norma per questo tipo di opera, e ricalcolare k_h e k_v.
    """
    for outcome in recompute(review, "beta"):
        if not isinstance(outcome, Flagged):
            yield outcome
        elif outcome.cause_code != "other_edition":
            claim = outcome.claims[0]
            unverified = claim.work != "slope" and "NTC2008" in review.editions
            raised = claim.work == "wall" and float(claim.value) > float(outcome.expected or 0)
            yield replace(outcome, severity="warning") if unverified or raised else outcome
