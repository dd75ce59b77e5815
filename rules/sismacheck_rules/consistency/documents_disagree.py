from itertools import combinations

from sismacheck.claims import Claim
from sismacheck.compare.pairing import differences, paired_cases
from sismacheck.compare.wording import name_of, place_of, with_unit
from sismacheck.ruling import Filing, Flagged, Message, Outcomes, Passed, rule

DISAGREE = Message("{name}{place}: {first}, ma {second}.", "{name}{place}: {first}, but {second}.")
STATED = Message("{value} in {path}", "{value} in {path}")


@rule("CON002", "§10.1", subject="filing")
def documents_disagree(filing: Filing) -> Outcomes:
    """The documents of a filing give different values.

    ## What it checks
    With `--filing`: V_N, use class, site, soil and topographic categories and hazard, between the documents. Cases
    are paired by name, or else with the one that fits best, so that two structures are never taken for one. The
    hazard is compared only where V_N, class and site agree.

    ## How to mend it
    Bring the documents into agreement, and update the calculation if its values are the wrong ones.
    ---
    Gli elaborati della pratica riportano valori discordanti.

    ## Che cosa controlla
    Con `--filing`: V_N, classe d'uso, sito, categorie di sottosuolo e topografica e pericolosità, tra i documenti.
    I casi sono abbinati per nome, o altrimenti con il più simile, così che due strutture non siano mai scambiate
    per una. La pericolosità è confrontata solo se V_N, classe e sito concordano.

    ## Come correggere
    Rendere coerenti i documenti, e aggiornare il calcolo se i valori errati sono i suoi.
    """
    for first, second in combinations(filing.documents.values(), 2):
        for one, other in paired_cases(first, second):
            differing = differences(one, other)
            if not differing:
                yield Passed()
            for pairs in differing:
                earlier, later = pairs[0]
                words = {"first": _stated(earlier), "second": _stated(later)}
                yield Flagged(
                    DISAGREE(name=name_of(later), place=place_of([later]), **words),
                    [claim for pair in pairs for claim in reversed(pair)],
                    earlier.value,
                    mistake=(later.quantity, frozenset((earlier.value, later.value))),
                )


def _stated(claim: Claim) -> str:
    return STATED(
        value=with_unit(claim.value, claim), path=(claim.source.path or "").replace("\\", "/").rsplit("/")[-1]
    )
