from sismacheck.claims import Claim
from sismacheck.compare.effects import effect_of
from sismacheck.compare.nodes import mean_of_nodes
from sismacheck.compare.steps.excuses import departure
from sismacheck.compare.values import Fault, Value
from sismacheck.compare.wording import name_of, number_like, place_of, with_unit
from sismacheck.i18n import joined
from sismacheck.quantities import HAZARD
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

MISMATCH = Message(
    "{name}{place}: la relazione dichiara {declared}, ma dai nodi che essa riporta si ottiene {expected}.",
    "{name}{place}: the report declares {declared}, the nodes that it prints give {expected}.",
)
WORKING = Message(
    "{name}{place} = Σ(p_i/d_i)/Σ(1/d_i) = {mean}, con p_i = {nodes} (dichiarato: {declared})",
    "{name}{place} = Σ(p_i/d_i)/Σ(1/d_i) = {mean}, with p_i = {nodes} (declared: {declared})",
)


@rule("HAZ004", "§3.2; D.M. 14/01/2008, Allegato A")
def site_against_printed_nodes(review: Review) -> Outcomes:
    """The site's hazard does not follow from the nodes that the report prints.

    ## What it checks
    a_g, F_0 and T_C* against the mean of the printed nodes, weighted by the inverse of the printed distances or of
    those between the printed coordinates. The bilinear method, which can differ by 3.6 %, is allowed for within the
    nodes' own values. It needs no grid.

    ## How to mend it
    Interpolate the nodes' values again, with the inverse of each distance as its weight.
    ---
    I parametri di pericolosità non sono coerenti con i nodi del reticolo riportati nella relazione.

    ## Che cosa controlla
    a_g, F_0 e T_C* rispetto alla media dei nodi stampati, pesata con l'inverso delle distanze stampate o di quelle
    tra le coordinate stampate. Il metodo bilineare, che può differire del 3,6 %, è ammesso entro i valori dei nodi.
    Non richiede il reticolo.

    ## Come correggere
    Interpolare di nuovo i valori dei nodi, con l'inverso di ciascuna distanza come peso.
    """
    wrong, reported = [], review.chain.doubts.suspects
    for claim in review.declared(*HAZARD):
        mean = mean_of_nodes(review.case, claim)
        verdict = review.chain.verdict(claim)
        # What the grid has judged is not reported twice, nor accused for a slip in the nodes' table.
        if mean and (mean.meets(Value.declared_by(claim)) or verdict.outcome == "passed"):
            yield Passed()
        elif mean and verdict.outcome == "skipped" and not verdict.candidates and Fault.of(claim) not in reported:
            wrong.append((claim, mean))
    if wrong and (reason := departure(review.case)):
        yield Skipped(reason)
    elif wrong:
        claim, mean = wrong[0]
        words = {"declared": with_unit(claim.value, claim), "expected": with_unit(mean.nominal, claim)}
        yield Flagged(
            MISMATCH(name=name_of(claim), place=place_of([claim]), **words),
            [claim for claim, _ in wrong],
            mean.nominal,
            related=mean.claims,
            working=[_working(*pair) for pair in wrong],
            effect=effect_of(review.chain, [(claim, mean.nominal) for claim, mean in wrong], None),
        )


def _working(claim: Claim, mean: Value) -> str:
    nodes = joined((number_like(node.value, node) for node in mean.claims), "; ")
    numbers = {"mean": number_like(mean.nominal, claim), "declared": number_like(claim.value, claim)}
    return WORKING(name=name_of(claim), place=place_of([claim]), nodes=nodes, **numbers)
