from sismacheck.compare.conflicts import repeated_claims
from sismacheck.compare.effects import effect_of
from sismacheck.compare.values import Fault
from sismacheck.compare.wording import name_of, place_of, with_unit
from sismacheck.quantities import HAZARD
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

TWO_VALUES = Message(
    "{name}{place}: la relazione dichiara sia {first} sia {second}.",
    "{name}{place}: the report declares both {first} and {second}.",
)


@rule("CON001", "§10.1")
def conflicting_values(review: Review) -> Outcomes:
    """One quantity is declared with different values.

    ## What it checks
    Within a case, V_N, the use class, the categories and each limit state's parameters have one value, but for
    rounding. Hazard values may differ by the 3.6 % that separates the two lawful interpolations. Where a formula
    tells which value is wrong, its own rule reports that one instead.

    ## How to mend it
    State which value holds, and correct the others.
    ---
    Una stessa grandezza è dichiarata con valori diversi.

    ## Che cosa controlla
    In uno stesso caso V_N, classe d'uso, categorie e parametri di ogni stato limite hanno un solo valore, a meno
    degli arrotondamenti. I valori di pericolosità possono differire del 3,6 % che separa le due interpolazioni
    ammesse. Se una formula dice quale valore è errato, lo segnala invece la sua regola.

    ## Come correggere
    Indicare quale valore è valido e correggere gli altri.
    """
    if repeated_claims(review.chain):
        yield Passed()
    for rivals in review.analysis.rivals:
        kept, *others = rivals.camps
        for camp in others:
            claim, right = camp[0], kept[0].value
            propagated = review.chain.propagated(*map(Fault.of, camp))
            kind = "hazard" if claim.quantity in HAZARD else claim.quantity
            words = {"first": with_unit(right, kept[0]), "second": with_unit(claim.value, claim)}
            yield Flagged(
                TWO_VALUES(name=name_of(claim), place=place_of(camp), **words),
                [*camp, *kept] if rivals.tied else camp,
                right,
                related=kept,
                propagated=propagated,
                effect=effect_of(review.chain, [(claim, right)], propagated),
                mistake=("conflict", kind) if claim.limit_state else None,
            )
