from dataclasses import replace

from sismacheck.compare.effects import effect_of
from sismacheck.compare.steps.ground import MEASURES
from sismacheck.i18n import joined
from sismacheck.ntc.soil import category_by_measure
from sismacheck.results import Effect
from sismacheck.ruling import Flagged, Message, Outcomes, Review, recompute, rule

SAME_CATEGORY = Message("la categoria di sottosuolo resta {category}", "the soil category stays {category}")
OTHER_CATEGORY = Message(
    "Il valore corretto ricade nella categoria {right}, anziché nella {wrong}.",
    "The right value is in category {right}, not {wrong}.",
)


@rule("SOI001", "§3.2.2", "warning")
def wrong_equivalent_value(review: Review) -> Outcomes:
    """The equivalent value that classifies the soil does not follow from the layers.

    ## What it checks
    V_s,30, V_s,eq, N_SPT,30 and c_u,30 against the harmonic mean of the printed layers: over 30 m, or in NTC 2018
    down to the bedrock, from the surface or from a declared foundation level.
    It is an error where the right value is in another category.

    ## How to mend it
    Recompute the value from the table of layers, and confirm the soil category.
    ---
    Il valore equivalente che classifica il sottosuolo non è coerente con la stratigrafia.

    ## Che cosa controlla
    V_s,30, V_s,eq, N_SPT,30 e c_u,30 rispetto alla media armonica degli strati riportati: su 30 m, o nelle NTC 2018
    fino al substrato, dalla superficie o dal piano di posa dichiarato.
    È un errore se il valore corretto ricade in un'altra categoria.

    ## Come correggere
    Ricalcolare il valore dalla tabella degli strati e confermare la categoria di sottosuolo.
    """
    for name, measure in MEASURES.items():
        for outcome in recompute(review, name):
            yield _weighed(review, outcome, measure) if isinstance(outcome, Flagged) else outcome


def _weighed(review: Review, fault: Flagged, measure: str) -> Flagged:
    wrong, right = (
        category_by_measure(measure, float(value or 0)) for value in (fault.claims[0].value, fault.expected)
    )
    if wrong == right:
        return replace(fault, effect=Effect(side="none", percent=0.0, text=SAME_CATEGORY(category=right)))
    adopted = review.adopted("soil_category")
    propagated = None if adopted is None else adopted.value == wrong
    return replace(
        fault,
        message=joined([fault.message, OTHER_CATEGORY(right=right, wrong=wrong)], " "),
        severity="error",
        propagated=propagated,
        effect=effect_of(review.chain, [(adopted, right)], propagated) if adopted else None,
    )
