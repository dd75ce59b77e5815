from sismacheck.compare.effects import NO_EFFECT
from sismacheck.compare.substitutions import UNITS, adds_up, was_bounded
from sismacheck.compare.wording import in_symbols
from sismacheck.expressions import evaluate
from sismacheck.i18n import maths
from sismacheck.quantities import symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule
from sismacheck_rules.working.misprints import UNSURE

WRONG = Message(
    "Il calcolo di {name} riporta come risultato {result}, ma dai valori inseriti si ottiene {computed}.",
    "The working for {name} prints {result}, but its numbers give {computed}.",
)


@rule("FOR003", "§10.1")
def wrong_arithmetic(review: Review) -> Outcomes:
    """The result of a printed calculation does not follow from its numbers.

    ## What it checks
    A substitution such as `T_C = 1.375 · 0.437 = 0.601` is evaluated, with each number standing for what rounds to
    it. A result that its own rule has flagged is not reported twice; one that is right all the same is a warning.

    ## How to mend it
    Redo the calculation, and correct the numbers put in or the result.
    ---
    Il risultato di un calcolo non corrisponde ai valori che vi sono inseriti.

    ## Che cosa controlla
    Una sostituzione come `T_C = 1,375 · 0,437 = 0,601` è ricalcolata, e ogni numero vale per ciò che si arrotonda a
    esso. Un risultato già segnalato dalla sua regola non è ripetuto; uno comunque corretto è un avviso.

    ## Come correggere
    Ripetere il calcolo e correggere i numeri inseriti o il risultato.
    """
    for printed in review.case.substitutions:
        verdict = review.chain.verdict(printed.claim) if printed.claim else None
        if adds_up(printed) or (verdict and was_bounded(verdict)):
            yield Passed()
        elif not printed.certain or printed.source.ocr:
            yield Skipped(UNSURE())
        elif verdict is None or verdict.outcome != "failed":
            value = float(evaluate(printed.readings[0], UNITS))
            right = verdict is not None and verdict.outcome == "passed"
            decimals = printed.result.decimals
            result, computed = maths(f"{printed.result.value:.{decimals}f}"), maths(f"{value:.{decimals + 1}f}")
            yield Flagged(
                WRONG(name=symbol(printed.quantity), result=result, computed=computed),
                [printed.claim] if printed.claim else [],
                None if right else value * (printed.claim.scale if printed.claim else 1),
                quantity=printed.quantity,
                sources=[printed.source],
                severity="warning" if right else None,
                propagated=False if right else None,
                working=[maths(f"{in_symbols(printed.readings[0])} = {computed}")],
                effect=NO_EFFECT if right else None,
                mistake=("arithmetic", printed.source.text),
            )
