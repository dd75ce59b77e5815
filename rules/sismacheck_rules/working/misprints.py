"""Words a formula or a table entry that is not the norm's, for the two rules that look for them."""

from collections.abc import Iterable

from sismacheck.compare import formulas
from sismacheck.compare.effects import NO_EFFECT, effect_of
from sismacheck.compare.norm_text import norm_formula
from sismacheck.compare.slips import Cause
from sismacheck.compare.wording import working
from sismacheck.expressions import numbers_of
from sismacheck.i18n import joined, maths
from sismacheck.ntc.site import SOILS
from sismacheck.quantities import HAZARD, symbol
from sismacheck.report import Formula
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped

MISPRINTED = Message(
    "{name}{row}: la relazione stampa «{printed}», che non è quanto prevede la norma.",
    '{name}{row}: the report prints "{printed}", which is not what the norm gives.',
)
FOLLOWED = Message("I valori dichiarati seguono ciò che è stampato.", "The declared values follow what is printed.")
NORM = Message("norma: {formula}", "norm: {formula}")
OTHER_SOIL = Message("è l'espressione del sottosuolo {soil}", "it is the expression for soil {soil}")
OTHER_CONSTANT = Message("{constant} è una costante del sottosuolo {soil}", "{constant} is a constant of soil {soil}")
UNSURE = Message(
    "una formula stampata non è stata interpretata con certezza",
    "a printed formula could not be parsed with confidence",
)


def check_formulas(review: Review, printed: Iterable[Formula]) -> Outcomes:
    wrong: dict[tuple[str, str | None], list[Formula]] = {}
    for formula in printed:
        outcome = formulas.judge(formula, review.case)
        if outcome == "failed":
            wrong.setdefault((formula.quantity, formula.key), []).append(formula)
        elif outcome:
            yield Passed() if outcome == "passed" else Skipped(UNSURE())
    for misprints in wrong.values():
        yield _flagged(review, misprints)


def _flagged(review: Review, misprints: list[Formula]) -> Flagged:
    formula, chain = misprints[0], review.chain
    faults = [formulas.fault_of(each) for each in misprints]
    followers = [verdict for verdict in chain.verdicts() if any(verdict.follows(fault) for fault in faults)]
    followers.sort(key=lambda verdict: verdict.claim.limit_state != "SLV")
    propagated = chain.propagated(*faults)
    if formula.quantity.endswith("_interpolation") and {v.outcome for v in chain.verdicts(*HAZARD)} == {"passed"}:
        propagated = False
    soil = formulas.soils_meant(formula, review.case)[0]
    row = f" ({formula.key})" if formula.key else ""
    message = MISPRINTED(name=symbol(formula.quantity), row=row, printed=formula.source.text)
    swaps = [(verdict.claim, verdict.expected.nominal) for verdict in followers if verdict.expected]
    return Flagged(
        joined([message, FOLLOWED()], " ") if followers else message,
        expected=formulas.table_entry(formula),
        quantity=formula.quantity,
        sources=[*(each.source for each in misprints), *(verdict.claim.source for verdict in followers)],
        severity="error" if propagated else None,
        propagated=propagated,
        working=[NORM(formula=maths(norm_formula(formula, soil))), *map(working, followers[:8])],
        cause=_cause(formula, soil),
        effect=effect_of(chain, swaps, True) if swaps else NO_EFFECT if propagated is False else None,
    )


def _constants(name: str, soil: str) -> tuple[float, float]:
    row = SOILS[soil]
    return (row.intercept, row.slope) if name == "S_S" else (row.factor, abs(row.exponent))


def _cause(formula: Formula, soil: str) -> Cause | None:
    if formulas.TABLE_KEYS.get(formula.quantity) != "soil_category":
        return None
    if other := next((each for each in SOILS if formulas.fits(formula, each)), None):
        return Cause("other_soil_category", other, OTHER_SOIL(soil=other))
    constants = {each: _constants(formula.quantity, each) for each in SOILS}
    strays = [number.value for number in numbers_of(formula.readings[0]) if abs(number.value) not in constants[soil]]
    other = next((each for each in SOILS if len(strays) == 1 and abs(strays[0]) in constants[each]), None)
    return Cause("other_soil_category", other, OTHER_CONSTANT(constant=abs(strays[0]), soil=other)) if other else None
