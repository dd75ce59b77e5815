"""Which quantity a label names: the one question that prose and tables both ask."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from sismacheck_extractors.lexicon.cues import without_states
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.vocabulary import Mention, Spelling

Name = tuple[Mention, Spelling]
_ASIDE = re.compile(
    r"\([^()]*\)|\[[^\[\]]*\]|\bn\.?t\.?c\.? ?-?\d*|(?:§|\btab\w*\.?|\bpar\w*\.?|\bpunto) ?c?[\d.]+[ivx]*|wgs ?84"
    r"|\bed ?50|\^\(\w*\.?\)|\bd\.? ?m\.? ?[\d./]+|\b(?:in )?m/s(?:\^\(2\)|\^?2)?|\bprimi 30 m\w*|\bg/10"
)
_CONNECTOR = re.compile(
    r"(?:(?P<sign>[=:→⇒]|\.{2,}|…+|\s-\s)|(?P<verb>\b(?:(?:pari|uguale?i?|corrispondente|fissat[oa]|equivale|ammonta)"
    r"(?: \w+mente| quindi| pertanto| dunque)? (?:ad?|al|all'|in)|val(?:e|gono)|è|e'|sono|risulta(?:no)?|diventa"
    r"|sale a|scende a|assume(?: il)?(?: valore)?|assunt[oa]|adottat[oa]|si (?:ha|ottiene|assume|adotta|ricava)"
    r"|valore)(?:, rispettivamente,|, nell'ordine,)?(?: (?:essere|nell'ordine|pertanto|quindi|dunque|invece|percio"
    r"|cosi|allora|qui|infine|ancora|sempre|\w+mente|di|del|dell'|il|valore))*)|(?P<of>\b(?:di|del|dell'|in|a)))"
    r"(?:\s*(?:circa|anni|ca\.|~|default|[(\"'«:=.]|\+/-|±))*\s*$"
)
_NO_CONNECTOR = re.compile(r"(?:\s*(?:default|[(\"'«±]|\+/-))*\s*$")
_WORD = re.compile(r"[^\W\d_]+")
# Words that may stand between a label and its value without changing what is meant.
_QUALIFIERS = frozenset(
    """di del della dello dell dei delle degli a al allo alla all ai agli in nel nella per lo la il l le gli i e ed
    su sul da stato limite sisma sismica sismico sismiche spettro spettrale elastico progetto orizzontale
    orizzontali verticale verticali orizz vert componente componenti direzione dir x y z nord est n anni sec s g m
    gradi decimali opera costruzione struttura edificio sito adottato adottata assunto assunta considerato
    considerata calcolato calcolata corrispondente azione utilizzato valore minima nominale convenzionale viscoso
    medio media""".split()  # noqa: SIM905
)
# One of these after a mention starts another subject.
_NEW_SUBJECT = re.compile(
    r"\b(?:il|un|una|la|lo|l'|cui) ?(?:coefficiente|fattore|parametro|rapporto|altezza|numero|periodo|carico|peso"
    r"|indice|angolo|resistenza|accelerazione)|\b(?:superior|inferior|minor|maggior)[ei]\b"
    r"|\b(?:almeno|oltre|fino|ordine|entro|tra|fra)\b|\bmentre\b|\bminim[oa]\b.*\bnorma|[;<>≤≥+·*/=^]|\d"
)
_SUBORDINATE = re.compile(r"\b(?:nel(?: periodo)?|nella|sul|in|in funzione d\w+|funzione d\w+|dipend\w+ d\w+) ?'?$")
_OPERAND = re.compile(r"(?:[/^√σ]|[^\W\d] ?·|\) ?·|\d·|[\w)] ?[+*]|sqrt\() ?\(?$|[\d)]$")
_ALSO_WORDS = ("di", "da", "a", "se", "sa")
_STANDS_ALONE = re.compile(r"\s*(?:$|[=:\[(,/]|sl[odvc]|max|(?:al |di )?plateau|orizz|vert|[gm]$)")
_LONGEST_TAIL = 16


def connector_before(text: str, start: int, end: int) -> tuple[str, int]:
    """The kind of link that `text[start:end]` ends with ("sign", "verb", "of" or ""), and where it starts."""
    if match := _CONNECTOR.search(text, max(start, end - 70), end):
        return match.lastgroup or "", match.start()
    return "", next(_NO_CONNECTOR.finditer(text, max(start, end - 20), end)).start()


def named_by(flat: Flat, mentions: Sequence[Mention], end: int, link: str) -> Iterator[Name]:
    """What a value may be, given the mentions before it, the likeliest first. `link` is "cell" in a table."""
    text = flat.text
    usable = [
        m for m in mentions if m.end <= end and not _is_operand(text, m, mentions) and not _is_unit(flat.cased, m)
    ]
    subordinate = [m for m in usable[1:] if _SUBORDINATE.search(text, max(0, m.start - 20), m.start)]
    nearest_first = usable[::-1][:4]
    for mention in sorted(nearest_first, key=lambda m: (m in subordinate, _is_faint(m, usable))):
        later = [other for other in usable if other.start > mention.start]
        # The last symbol takes the value, unless it belongs to a phrase such as `nel periodo di riferimento V_R`.
        claimed = not set(later) & set(subordinate) and _ends_with_rival(text, mention, later, end)
        if not claimed and _leads_to_value(_tail(text, mention, later, end), mention, link):
            before = re.split(r"\d[.,]\d", text[max(0, mention.start - 40) : mention.start])[-1]
            label = before + text[mention.start : end]
            meant = (each for each in mention.spellings if not (each.term.never and re.search(each.term.never, label)))
            yield from ((mention, spelling) for spelling in meant if _is_symbol_here(flat, mention, spelling))


def _is_faint(mention: Mention, mentions: Sequence[Mention]) -> bool:
    """A common word yields to any other mention, and a lone letter to a name just before it: `Periodo proprio T`."""
    if not mention.is_symbol:
        return all(each.weak for each in mention.spellings)
    named = any(not other.is_symbol and 0 <= mention.start - other.end <= 3 for other in mentions)
    return named and mention.end - mention.start == 1


def _is_operand(text: str, mention: Mention, mentions: Sequence[Mention]) -> bool:
    before = text[max(0, mention.start - 7) : mention.start]
    starred = any(other.end == mention.start - 1 and text[other.end - 1] == "*" for other in mentions)
    return mention.is_symbol and not starred and _OPERAND.search(before) is not None


def _is_unit(text: str, mention: Mention) -> bool:
    """A unit in brackets looks like a symbol: `T_B [s]`, `V_N [t]`."""
    bracketed = text[max(0, mention.start - 1) : mention.end + 1]
    return bracketed in ("[s]", "(s)", "[t]", "(t)", "[S]", "[T]") or (bracketed == "(S)" and text.isupper())


def _ends_with_rival(text: str, mention: Mention, later: Sequence[Mention], end: int) -> bool:
    own = [spelling.term.quantity for spelling in mention.spellings]
    rivals = [other for other in later if other.is_symbol and not other.means(*own) and other.end - other.start > 1]
    return bool(rivals) and not text[rivals[-1].end : end].strip()


def _tail(text: str, mention: Mention, later: Sequence[Mention], end: int) -> str | None:
    """The words between a mention and the value. None if the symbol goes on into another: `a_g,C`."""
    tail = text[mention.end : end]
    if mention.is_symbol and re.match(r",[a-z]\w?\b|\w", tail) and not re.match(r",? ?(?:sl|[xyhv]\b)", tail):
        return None
    if mention.is_symbol and tail.startswith("*") and not mention.means("T_C_star"):
        return None  # Another quantity, as q* is.
    for other in (other for other in later if other.is_symbol):
        tail = tail[: other.start - mention.end] + " " * (other.end - other.start) + tail[other.end - mention.end :]
    return _ASIDE.sub(" ", without_states(tail))


def _leads_to_value(tail: str | None, mention: Mention, link: str) -> bool:
    if tail is None or _NEW_SUBJECT.search(tail.rstrip(" :=*")):
        return False
    strangers = [word for word in _WORD.findall(tail) if word not in _QUALIFIERS]
    if not strangers:
        return True
    if all(spelling.weak for spelling in mention.spellings) and (mention.end - mention.start == 1 or link == "cell"):
        return link == "verb" and len(strangers) <= 2 and mention.means("q", "eta", "xi", "beta", "S", "lambda")
    if link == "sign" and len(strangers[-1]) <= 3 and tail.rstrip().endswith(strangers[-1]):
        return False  # An unknown symbol, to which the value belongs.
    most = {"verb": _LONGEST_TAIL, "sign": 8, "cell": 8, "of": 1}.get(link, 0)
    return len(strangers) <= most


def _is_symbol_here(flat: Flat, mention: Mention, spelling: Spelling) -> bool:
    """`di`, `se` and `a` are words unless they stand alone. Where a text has both cases, `s` is no S and `Q` no q."""
    printed = flat.cased[mention.start : mention.end]
    if printed.lower() in _ALSO_WORDS:
        return _STANDS_ALONE.match(flat.text, mention.end) is not None
    nearby = flat.cased[max(0, mention.start - 60) : mention.end + 60]
    if len(spelling.printed) != 1 or not printed.isascii() or nearby.islower() or nearby.isupper() or flat.is_ocr:
        return True
    return printed == spelling.printed or spelling.term.quantity in ("thickness", "depth", "z_i")
