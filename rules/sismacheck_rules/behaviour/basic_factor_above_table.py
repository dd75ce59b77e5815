from sismacheck.claims import Claim
from sismacheck.compare.effects import effect_of
from sismacheck.compare.intervals import number_of
from sismacheck.i18n import maths
from sismacheck.ntc.behaviour import basic_behaviour_factor, largest_overstrength
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule
from sismacheck_rules.behaviour.limits import exceeds

ABOVE = Message(
    "q_0 = {q}, ma per «{kind}» in classe di duttilità {ductility} la tabella dà al massimo {limit}.",
    'q_0 = {q}, but for "{kind}" in ductility class {ductility} the table gives at most {limit}.',
)
NOT_PLAIN = Message(
    "tipologia strutturale e classe di duttilità non sono dichiarate in modo univoco",
    "the structural type and the ductility class are not plainly declared",
)
ONLY_2018 = Message("la Tab. 7.3.II vale solo per le NTC 2018", "Tab. 7.3.II is of NTC 2018 alone")


@rule("BEH003", "§7.3.1, Tab. 7.3.II")
def basic_factor_above_table(review: Review) -> Outcomes:
    """The basic behaviour factor q_0 is larger than the table gives.

    ## What it checks
    In NTC 2018, where one structural type and one ductility class are plainly declared: q_0 against Tab. 7.3.II,
    with the declared α_u/α_1 or else the largest that the norm gives for the type.

    ## How to mend it
    Take q_0 from the table's row for the structure's type and ductility class.
    ---
    Il valore di base q_0 del fattore di comportamento supera quello tabellato.

    ## Che cosa controlla
    Nelle NTC 2018, se sono dichiarate chiaramente una tipologia strutturale e una classe di duttilità: q_0 rispetto
    alla Tab. 7.3.II, con l'α_u/α_1 dichiarato o altrimenti il massimo che la norma dà per la tipologia.

    ## Come correggere
    Ricavare q_0 dalla riga della tabella per la tipologia e la classe di duttilità della struttura.
    """
    declared, types, classes = (review.declared(name) for name in ("q_0", "structural_type", "ductility_class"))
    if not declared:
        return
    kind = _only_value(types)
    ductility = "B" if kind.startswith("masonry") else _only_value(classes)
    basic = basic_behaviour_factor(kind, ductility) if kind and ductility else None
    if basic is None or review.editions != ("NTC2018",):
        yield Skipped(NOT_PLAIN() if "NTC2018" in review.editions else ONLY_2018())
        return
    ratio = max(map(number_of, review.declared("alpha_ratio")), default=largest_overstrength(kind))
    limit = basic.base * (ratio if basic.times_overstrength else 1)
    above = [claim for claim in declared if exceeds(claim, limit)]
    if not above:
        yield Passed()
        return
    working = maths(f"q_0 = {basic.base:g}·α_u/α_1 = {basic.base:g}·{ratio:g} = {limit:.3g}")
    yield Flagged(
        ABOVE(q=above[0].value, kind=types[0].source.text, ductility=ductility, limit=round(limit, 3)),
        above,
        limit,
        quantity="q",
        related=[*types, *classes],
        working=[working] if basic.times_overstrength else [],
        effect=effect_of(review.chain, [(above[0], limit)], None),
    )


def _only_value(claims: list[Claim]) -> str:
    """Empty unless the claims all say the same."""
    values = {str(claim.value) for claim in claims}
    return values.pop() if len(values) == 1 else ""
