"""The abbreviations that a report defines for itself: `C.S.T. = categoria di sottosuolo`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from sismacheck_extractors.lexicon.vocabulary import Vocabulary

_DEFINITION = re.compile(r"(?:^|(?<=[;:\n])|(?<=[;:.] ))([a-zα-ω][\w.*]{0,7}(?: [a-z]{1,3})?) ?[=:|] (?=[a-z]{4})")
_MOST_DEFINITIONS = 400


def legend_of(texts: Iterable[str], vocabulary: Vocabulary) -> dict[str, str]:
    """Each abbreviation that the vocabulary lacks, with the name that it stands for."""
    legend: dict[str, str] = {}
    for text in texts:
        for match in list(_DEFINITION.finditer(text))[:_MOST_DEFINITIONS]:
            name = vocabulary.mention_at(text, match.end())
            defines = name and not name.is_symbol and not name.spellings[0].weak
            if name and defines and not re.search(r"\d", text[name.end : name.end + 12].split(";")[0]):
                known = vocabulary.mention_at(match[1], 0)
                if not (known and known.end == len(match[1])) and not re.fullmatch("[a-z]{5,}", match[1]):
                    legend.setdefault(match[1], text[name.start : name.end])
    return legend
