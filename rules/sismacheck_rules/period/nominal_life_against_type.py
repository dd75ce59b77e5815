from sismacheck.compare.effects import effect_of, provided
from sismacheck.compare.intervals import number_of
from sismacheck.ntc.period import nominal_life_range
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

TOO_SHORT = Message(
    "V_N = {life} anni, ma la costruzione è dichiarata di tipo {kind}, che richiede almeno {bound} anni.",
    "V_N = {life} years, but the construction is declared of type {kind}, which needs at least {bound} years.",
)
TOO_LONG = Message(
    "V_N = {life} anni, ma la costruzione è dichiarata di tipo {kind}, che prevede al massimo {bound} anni.",
    "V_N = {life} years, but the construction is declared of type {kind}, which allows at most {bound} years.",
)
IF_OF_TYPE = Message("se la costruzione è di tipo {kind}", "if the construction is of type {kind}")


@rule("PER001", "§2.4.1, Tab. 2.4.I", "warning")
def nominal_life_against_type(review: Review) -> Outcomes:
    """The nominal life V_N does not suit the declared type of construction.

    ## What it checks
    V_N is at least 10, 50 or 100 years for types 1, 2 and 3. In NTC 2008, type 1 has at most 10.

    ## How to mend it
    Bring the nominal life and the type of construction into agreement.
    ---
    La vita nominale V_N non è coerente con il tipo di costruzione dichiarato.

    ## Che cosa controlla
    V_N è almeno 10, 50 o 100 anni per i tipi 1, 2 e 3. Nelle NTC 2008 il tipo 1 ha al massimo 10 anni.

    ## Come correggere
    Rendere coerenti la vita nominale e il tipo di costruzione.
    """
    life, types = review.adopted("V_N"), review.declared("construction_type")
    if life is None or not types:
        return
    ranges = [nominal_life_range(str(kind.value), edition) for kind in types for edition in review.editions]
    if any(shortest <= number_of(life) <= longest for shortest, longest in ranges):
        yield Passed()
        return
    shortest, longest = ranges[0]
    short = number_of(life) < shortest
    bound = shortest if short else longest
    message = (TOO_SHORT if short else TOO_LONG)(life=life.value, kind=types[0].value, bound=bound)
    effect = provided(effect_of(review.chain, [(life, bound)], True), IF_OF_TYPE(kind=types[0].value))
    yield Flagged(message, [life], bound, related=types, effect=effect)
