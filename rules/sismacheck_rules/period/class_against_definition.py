from sismacheck.compare.effects import effect_of, provided
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

MISMATCH = Message(
    "La relazione adotta la classe d'uso {adopted}, ma la motiva con la definizione della classe {meant}.",
    "The report adopts use class {adopted}, but justifies it with the definition of class {meant}.",
)
IF_MEANT = Message("se l'opera ricade in classe {meant}", "if the structure is in class {meant}")


@rule("PER006", "§2.4.2", "warning")
def class_against_definition(review: Review) -> Outcomes:
    """The use class is justified with another class's definition.

    ## What it checks
    Where the report gives the norm's words as the reason for its class, they must be those of that class.

    ## How to mend it
    State which use class applies, and justify it with its own definition.
    ---
    La classe d'uso è motivata con la definizione di un'altra classe.

    ## Che cosa controlla
    Se la relazione motiva la classe con le parole della norma, devono essere quelle della stessa classe.

    ## Come correggere
    Chiarire quale classe d'uso si applica e motivarla con la definizione corrispondente.
    """
    adopted, quoted = review.adopted("use_class"), review.declared("class_definition")
    if adopted is None or not quoted:
        return
    if any(definition.value == adopted.value for definition in quoted):
        yield Passed()
        return
    meant = quoted[0].value
    effect = provided(effect_of(review.chain, [(adopted, meant)], True), IF_MEANT(meant=meant))
    yield Flagged(MISMATCH(adopted=adopted.value, meant=meant), [adopted, *quoted], meant, effect=effect)
