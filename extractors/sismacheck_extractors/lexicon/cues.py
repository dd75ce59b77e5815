"""The words that say what a value is for, and whether it is the report's own. All are for flattened text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar, cast

from sismacheck.claims import Component, LimitState, Work

T = TypeVar("T")
_STATE = re.compile(
    r"(?<![a-z])s\.? ?l\.? ?([odvcue])(?:(?<=[odvc])[hvxyz])?(?![a-z])\.?"
    r"|(?<!interruzione di )(?<!perdita di )\b(operativita)"
    r"|(?:limite (?:di |del )?|^\W*(?:di )?|\(|(?:\be|,) di )(danno)\b|\b(salvaguardia)(?: della)?(?: vita)?"
    r"|(?:limite (?:di |del )?|prevenzione (?:d[ae]l )?|^\W*|\(|(?:\be|,) di )(collasso)\b"
    r"|\bstat[oi] limite (ultim[oi]|di esercizio)|^(ultimo|esercizio)\b"
)
_STATE_NAMES = {"o": "SLO", "d": "SLD", "v": "SLV", "c": "SLC", "operativita": "SLO", "danno": "SLD"}
_STATE_NAMES |= {"salvaguardia": "SLV", "collasso": "SLC"}
_BROAD_STATES = {"u": "SLV", "e": "SLD", "ultimo": "SLV", "ultimi": "SLV", "di esercizio": "SLD", "esercizio": "SLD"}
_KINDS = {"SLD": {"SLO", "SLD"}, "SLV": {"SLV", "SLC"}}
_VERTICAL = re.compile(
    r"vertical[ei]?\b(?!\W*(?:assente|no\b))|\bsl[odvc][ -]?[vz]\b|\bvert\b|\b(?:sisma|dir\w*\.?|componente) z\b"
    r"|^(?:s ?d?,? ?ve?d?|s ?e,? ?v|q,? ?[vz])\b"
)
_HORIZONTAL = re.compile(r"orizzontal[ei]|\borizz?\b|\b(?:sisma|dir\w*\.?) [xy]\b")
_WORKS: dict[Work, re.Pattern[str]] = {
    "sheet_pile": re.compile(r"\bparati[ae]|palancol|berlines|\bdiaframm"),
    "wall": re.compile(r"\bmur[oi]\b|oper[ae] di sostegno|gabbion|\b(?:β|beta) ?m\b"),
    "cut": re.compile(r"front[ei] (?:di |dello )?scav|\brilevat[oi]\b(?! (?:in|da|dal\w*|nel\w*|con)\b)"),
    "slope": re.compile(
        r"(?:stabilita|verific\w+) (?:\w+ ){0,2}(?:pendi[oi]?|versant)|\bpendii? (?:e|natural)|^\W*pendi[oi]\b"
    ),
}
_FOUNDATIONS = re.compile(r"\bfondazion[ei]")
_DATUMS = {"ED50": re.compile(r"\bed[ -]?(?:19)?50"), "WGS84": re.compile(r"wgs[ -]?(?:19)?84|etr[sf] ?(?:89|2000)")}

_SEISMIC = (
    r"sism|spettr|spectr|terremot|\ba ?g\b|\bt ?c ?\*|\bf ?[0o]\b|vita nominale|sottosuolo|\bs ?d ?\(t"
    r"|\bsl[odvc]\b.*\bt ?[bcdr]\b"
)
# What must be near a weak spelling for it to count.
TOPICS = {
    name: re.compile(pattern, re.DOTALL)
    for name, pattern in {
        "seismic": _SEISMIC,
        "period": r"vita (?:nom|di rif|util)|\bv ?[nr]\b|class[ei] d.? ?uso|periodo di rif|spettr|\ba ?g\b",
        "soil": r"sottosuolo|\bv ?s,? ?(?:30|eq)|topograf|\bs ?s\b|\ba ?g\b",
        "topography": r"topograf",
        "grid": r"reticolo|maglia|\bnod[oi]\b|\bid\b|siti di rif|vertic[ei]\b",
        "spectrum": r"spettr|spectr|\ba ?g\b|\bt ?[bcd]\b|\bs ?s\b|amplificazion|smorzament|\bs ?[ed]\b ?[\[(]",
        "behaviour": r"fattor[ei] di strutt|fattore q|\bs ?d ?\(|comportamento|spettr|duttilit|dissipativ|\bt ?[bcd]\b"
        r"|\ba ?g\b",
        "pseudostatic": r"\ba ?max\b|coeff\w*\.? sismic|pseudo-? ?static|\ba ?g\b|\bk ?h\b.*\bk ?v\b.*sism"
        r"|sism.*\bk ?h\b",
        "sheet_pile": r"parati[ae]|palancol|berlines",
        "layers": r"\bv ?s|n ?spt|onde (?:di taglio|s\b)|\bc ?u,? ?30",
        "static": r"statica (?:lineare|equival)|lineare statica|forze (?:statiche|sismiche|di piano)|\bf ?h\b"
        r"|\bs ?d ?\(t|\bc ?1 ?· ?h|periodo fondamentale|tagli\w+ (?:sismico )?alla base|\bz ?i\b.*\bw ?i\b",
        "displacement_period": r"2 ?[·*]? ?(?:sqrt|√) ?\(?d",
    }.items()
}
SEISMIC = TOPICS["seismic"]
OTHER_ACTION = re.compile(
    r"\bvento\b|climatic|\bneve\b|\bpien[ae]\b|piogg|pluviom|idraulic|idrolog|termic|temperatur|incendio|\bfuoco\b"
    r"|mareggiat|ondos|punzonament|aderenza"
)
PLATEAU = re.compile(r"plateau|massim|max|costante")
# What a structure can withstand, as against what the site demands.
CAPACITY = re.compile(
    r"capacit|vulnerabil|\bcl[odvc]\b|\b(?:pga|t ?r|a ?g)[ ,]?c(?:ap)?\b|sopportabil|sostenibil"
    r"|indic\w+ di (?:rischio|sicurezza)|(?:α|alfa|ζ) ?(?:pga|t ?r)|raggiun|ζ ?e\b|\bis-v\b|di attivazione"
    r"|\bresistent[ei]\b"
)
# Zones, maps and catalogues have accelerations, periods and coordinates that are not the site's.
NOT_THE_SITE = re.compile(
    r"\bzon[ae] (?:sismic[ah]e? )?(?:[1-4]|i{1,3}|iv)[a-s]?\b|classificazione sismica|\bo\.?p\.?c\.?m|ancoraggio"
    r"|epicentr|magnitudo|\b(?:in|nei prossimi) 50 anni|\bmapp[ae]\b|disaggregaz"
)
DECLARING = re.compile(
    r"in esame|in oggetto|in progetto|di progetto è|in questione|in studio|in parola|specifico\b|fattispecie"
    r"|\bnostr[oai]\b|presente (?:caso|progetto|relazione|intervento)"
    r"|\bsi (?:è )?(?:assum|assunt|adott|consider|attribu|assegn|fiss|scel|ricav|ott[ie]|conviene)"
    r"|\b(?:assunt|adottat|attribuit|assegnat|scelt|classificat|considerat|inquadrat|ascritt|ricondott)[oaie]\b"
    r"|\b(?:ricad|rientr|appartien|appartengon)[aeo](?:no|re)?\b|\badottare\b|si conferma|classificabil|assimilabil"
    r"|ascrivibil|riconducibil|attribuisc|\bcolloca|\brisulta|\bpoggia|\bpertanto\b|\bquindi\b|\bdunque\b"
    r"|\bè (?:di|in|la|il|un|quella)\b"
)
ADOPTING = re.compile(r"si (?:è )?(?:assum|assunt|adott|consider|scel)|cautelativ|prudenz|favore di sicurezza")
WOULD_BE = re.compile(r"\wrebbe(?:ro)?\b|\binizialmente\b")
OWN_CASE = re.compile(
    r"in esame|in oggetto|in progetto|in questione|in studio|caso specifico|fattispecie|\bnostr[oai]\b|presente caso"
)
# Before a value, these make it the norm's or an example's.
QUOTING = re.compile(
    r"(?<![\w(])(?:(?<!con )(?<!per )se(?! ?[(\[=]| ne\b)|qualora|quando|purche|laddove|nel caso in cui|nei casi)\b"
    r"|\b(?:ad|per|di) esempio|\bin gener|\bgeneralmente|\bdi norma\b|esemplificativ|\bnel caso di analisi"
    r"|\bnon (?:puo|possono|deve|devono)\b|\bsi porra\b|\bsi pone comunque|\bvalore (?:minimo|massimo) (?:è )?pari"
    r"|\bnon (?:inferior|superior|minor|maggior|ricadent)|\bper il quale\b|\bdivers[oaie] da|\bcompres[oaie]\b"
    r"|\bvari(?:a|ano|abil[ei])\b (?:da|tra|fra)|^\W*per \S+ ?[=<>≤≥] ?[\d.,]+ (?:si ha|è)|\bdeve porsi"
    r"|\bdevono essere|\bfanno eccezione|\b(?:anziche\b|invece d|in luogo d)(?!.*\bsi (?:assum|adott))"
    r"|\b(?:fissa|prevede|prescrive|stabili|assegna|attribui|impone|indica|corrisponde|assume)va(?:no)?\b"
)


class StateTag(NamedTuple):
    state: LimitState
    start: int
    end: int


def only(items: Iterable[T]) -> T | None:
    """The one thing that is named; None if there are several, or none."""
    distinct = set(items)
    return distinct.pop() if len(distinct) == 1 else None


@lru_cache(maxsize=1024)
def state_tags(text: str, broad: bool = False) -> list[StateTag]:
    """The limit states named. With `broad`, SLU and SLE stand for SLV and SLD where none of their kind is named."""
    found = [(match[match.lastindex or 0], match) for match in _STATE.finditer(text)]
    named = {_STATE_NAMES[name] for name, _ in found if name in _STATE_NAMES}
    unnamed = {name: state for name, state in _BROAD_STATES.items() if broad and not named & _KINDS[state]}
    names = _STATE_NAMES | unnamed
    return [StateTag(cast(LimitState, names[name]), *match.span()) for name, match in found if name in names]


def states_in(text: str, broad: bool = False) -> list[LimitState]:
    return list(dict.fromkeys(tag.state for tag in state_tags(text, broad)))


def without_states(text: str) -> str:
    return _STATE.sub(" ", text)


def component_in(text: str) -> Component | None:
    """The component named; where both are, the horizontal, which values are of unless they say otherwise."""
    if _HORIZONTAL.search(text):
        return "horizontal"
    return "vertical" if _VERTICAL.search(text) else None


def last_component_in(text: str) -> Component | None:
    """In prose, the component named last; "horizontal and vertical" is the horizontal."""
    verticals = [
        match for match in _VERTICAL.finditer(text) if not re.search(r"(?:carich\w+|azioni) $", text[: match.start()])
    ]
    horizontal = max((match.end() for match in _HORIZONTAL.finditer(text)), default=None)
    if verticals and (horizontal is None or verticals[-1].start() > horizontal + len(" e quella ")):
        return "vertical"
    return None if horizontal is None else "horizontal"


def works_in(text: str, title: bool = False) -> list[Work]:
    works = [work for work, pattern in _WORKS.items() if pattern.search(text)]
    if "sheet_pile" in works and not re.search(r"\bmur[oi]\b", text):
        return ["sheet_pile"]
    return works or (["slope"] if title and _FOUNDATIONS.search(text) else [])


def datum_in(text: str) -> str | None:
    """The datum named last."""
    found = [(match.start(), datum) for datum, pattern in _DATUMS.items() for match in pattern.finditer(text)]
    return max(found)[1] if found else None
