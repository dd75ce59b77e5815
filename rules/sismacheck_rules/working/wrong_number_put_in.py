from sismacheck.compare.effects import NO_EFFECT
from sismacheck.compare.substitutions import adds_up, stray_numbers
from sismacheck.compare.wording import place_of
from sismacheck.i18n import maths
from sismacheck.quantities import symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

STRAY = Message(
    "Nel calcolo di {name}{place} è inserito {number} per {input}, che è invece dichiarato pari a {declared}.",
    "The working for {name}{place} puts in {number} for {input}, which is declared as {declared}.",
)


@rule("FOR004", "§10.1", "warning")
def wrong_number_put_in(review: Review) -> Outcomes:
    """A printed calculation uses a value other than the declared one.

    ## What it checks
    The numbers put into a substitution are the constants of the norm's formula and the values declared for one
    limit state. Where the wrong number changes the result, the result's own rule reports it instead.

    ## How to mend it
    Put in the values declared for this limit state.
    ---
    In un calcolo è inserito un valore diverso da quello dichiarato.

    ## Che cosa controlla
    I numeri inseriti in una sostituzione sono le costanti della formula e i valori dichiarati per uno stesso stato
    limite. Se il numero errato cambia il risultato, lo segnala invece la regola del risultato.

    ## Come correggere
    Inserire i valori dichiarati per questo stato limite.
    """
    for printed in review.case.substitutions:
        if printed.claim is None or not printed.certain or not adds_up(printed):
            continue
        verdict = review.chain.verdict(printed.claim)
        strays = stray_numbers(review.chain, printed, verdict) if verdict.outcome == "passed" else None
        if strays == []:
            yield Passed()
        for number, name, declared in strays or []:
            words = {"name": symbol(printed.quantity), "input": symbol(name), "declared": float(declared.nominal)}
            yield Flagged(
                STRAY(place=place_of([printed.claim]), number=maths(f"{number.value:.{number.decimals}f}"), **words),
                quantity=printed.quantity,
                sources=[printed.source],
                related=declared.claims,
                propagated=False,
                effect=NO_EFFECT,
            )
