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
from sismacheck.ruling.clauses import QUANTITY_CLAUSES

MISPRINTED = Message(
    "La formula di {name} è riportata come «{printed}» e non equivale a quella della norma.",
    'The formula for {name} is printed as "{printed}", which is not equivalent to the norm\'s.',
)
WRONG_ENTRY = Message(
    "Nella tabella di {name}, alla voce {row}, è riportato «{printed}», che differisce dalla norma.",
    'The table of {name} prints "{printed}" for {row}, which differs from the norm.',
)
FOLLOWED = Message("I valori dichiarati ne risentono.", "The declared values follow what is printed.")
NORM = Message("{formula} (secondo la norma)", "{formula} (as the norm gives it)")
NORM_OF_SOIL = Message(
    "{formula} (secondo la norma, per la categoria di sottosuolo {soil})",
    "{formula} (as the norm gives it for soil category {soil})",
)
OTHER_SOIL = Message("è l'espressione prevista per la categoria {soil}", "it is the expression for soil {soil}")
OTHER_CONSTANT = Message(
    "{constant} è la costante prevista per la categoria {soil}", "{constant} is a constant of soil {soil}"
)
UNSURE = Message(
    "una formula della relazione non è stata interpretata con certezza",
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
    words = {"name": symbol(formula.quantity), "row": formula.key, "printed": formula.source.text}
    message = (WRONG_ENTRY if formula.key else MISPRINTED)(**words)
    norm = NORM_OF_SOIL if _by_soil(formula) else NORM
    swaps = [(verdict.claim, verdict.expected.nominal) for verdict in followers if verdict.expected]
    return Flagged(
        joined([message, FOLLOWED()], " ") if followers else message,
        expected=formulas.table_entry(formula),
        quantity=formula.quantity,
        sources=[*(each.source for each in misprints), *(verdict.claim.source for verdict in followers)],
        severity="error" if propagated else None,
        clause=QUANTITY_CLAUSES.get(formula.quantity),
        propagated=propagated,
        working=[norm(formula=maths(norm_formula(formula, soil)), soil=soil), *map(working, followers[:8])],
        cause=_cause(formula, soil),
        effect=effect_of(chain, swaps, True) if swaps else NO_EFFECT if propagated is False else None,
    )


def _by_soil(formula: Formula) -> bool:
    return formulas.TABLE_KEYS.get(formula.quantity) == "soil_category"


def _constants(name: str, soil: str) -> tuple[float, float]:
    row = SOILS[soil]
    return (row.intercept, row.slope) if name == "S_S" else (row.factor, abs(row.exponent))


def _cause(formula: Formula, soil: str) -> Cause | None:
    if not _by_soil(formula):
        return None
    if other := next((each for each in SOILS if formulas.fits(formula, each)), None):
        return Cause("other_soil_category", other, OTHER_SOIL(soil=other))
    constants = {each: _constants(formula.quantity, each) for each in SOILS}
    strays = [number for number in numbers_of(formula.readings[0]) if abs(number.value) not in constants[soil]]
    other = next((each for each in SOILS if len(strays) == 1 and abs(strays[0].value) in constants[each]), None)
    if other is None:
        return None
    constant = maths(f"{abs(strays[0].value):.{strays[0].decimals}f}")
    return Cause("other_soil_category", other, OTHER_CONSTANT(constant=constant, soil=other))
