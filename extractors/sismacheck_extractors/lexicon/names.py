"""The names by which a report tells its structures, or its sites, apart."""

from __future__ import annotations

import re

_NUMBERED = re.compile(
    r"\b(corpo(?: di fabbrica)?|edificio|blocco|fabbricato|struttura|opera|lotto|sito|area|torre|palazzina|capannone"
    r"|padiglione|unita(?: strutturale)?|u\.?s\.?|ala|manufatto|aerogeneratore|wtg|muro|ponte|viadotto|intervento|caso"
    r"|campo|vasca|cabina|comparto) ?(?:n[.°] ?)?[\"'«]?([a-h]|[a-z]{0,3}\d{1,3}|i{1,3}|iv|nord|sud|est|ovest)[\"'»]?"
    r"(?=$|\s*[-:(),.|]| (?![a-z]{2})|(?<=\d) |(?<=[b-dfgh]) )"
)
_STRUCTURES = re.compile(
    r"\b(?:palestra|spogliatoi|scuola|mensa|tettoia|pensilina|palazzetto|tribun[ae]|autorimessa|magazzino|uffici"
    r"|serbatoio|passerella|capannone|palazzina|cabina|villa|villetta|chiesa|campanile|ospedale|deposito attrezzi"
    r"|ampliamento|scala esterna|vano ascensore|sottostazione|aule|auditorium|biblioteca|caserma|piscina|silo|stalla"
    r"|fienile|rimessa|guardiania|portineria|sovrappasso|sottopasso)\b"
)


def structure_name(text: str) -> str | None:
    """`corpo a`, `sito 2`, or a kind of building, in flattened text."""
    if numbered := _NUMBERED.search(text):
        return f"{numbered[1].split()[0]} {numbered[2]}"
    return named[0] if (named := _STRUCTURES.search(text)) else None
