"""Which of the categories that a sentence names is the report's own, and how firmly it says so."""

from __future__ import annotations

import re

from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import WEAK_CONTEXT, Category, is_enumerated
from sismacheck_extractors.values.found import Found
from sismacheck_extractors.values.sentence import Sentence

# The hazard is given for flat rock, which every report therefore mentions.
_REFERENCE_SITE = {
    "A": re.compile(r"riferimento|rigid[oi]|bedrock|substrato|campo libero"),
    "T1": re.compile(r"sito (?:rigido )?di riferimento|(?:suolo|sito|riferimento) rigido|campo libero"),
}
_ASSIGNING = re.compile(r"\b(?:adott|assum|conferm|ascri|attribui|assegna|classifica|ricade|rientra|colloca)")
_OF_THE_WIND = re.compile(r"(?:rugosita|esposizione|scabrezza) (?:del |di )?(?:terreno|suolo)")
_DENIED = re.compile(
    r"\bnon (?:si )?(?:tratt|rientr|ricad[eo]|appart|corrispond|(?:è|puo essere) (?:di|un|class|ascr|attrib))"
    r"(?:(?! ma | e |bensi|quindi)[^,;:]){0,50}$"
)
_IN_GENERAL = re.compile(r"\b(per|su|dal|al) (?:il |la |le |un |i )?(?:\w+ ){0,2}$")
_SHORT_LINE = 70


def chosen_categories(sentence: Sentence, categories: list[Category], has_numbers: bool) -> list[Found]:
    one_of_several = has_numbers or len({each.quantity for each in categories}) > 1
    affirmed = [each for each in categories if not _DENIED.search(sentence.flat.text, sentence.start, each.start)]
    return [_category(sentence, each, one_of_several) for each in affirmed if _is_chosen(sentence, each, affirmed)]


def is_meant(sentence: Sentence, category: Category) -> bool:
    """A bare `classe II` or `categoria C` is also said of sections, loads and wind."""
    wanted, unwanted = WEAK_CONTEXT[category.quantity]
    text = sentence.text
    if _OF_THE_WIND.search(sentence.flat.text, max(sentence.start, category.lead - 20), category.start):
        return False
    if category.quantity == "topography_category" and re.search(r"topogr|categoria", text):
        return not re.search(r"\bs ?[ed] ?\(", text)
    near = wanted.search(text) or wanted.search(sentence.setting.nearby)
    is_a_grade = sentence.flat.text[category.start].isdigit() and category.quantity == "use_class"
    return not category.weak or bool(
        near and not unwanted.search(text) and (_is_labelled(sentence, category) or not is_a_grade)
    )


def _is_labelled(sentence: Sentence, category: Category) -> bool:
    return re.search(r"[:=…]|\.\.", sentence.flat.text[category.lead : category.start]) is not None


def _heads_line(sentence: Sentence, category: Category) -> bool:
    opens = not re.search(r"\w{2}", sentence.flat.text[sentence.start : category.lead])
    return opens and sentence.end - category.end > 8 and not _is_labelled(sentence, category)


def _preferred(sentence: Sentence, rivals: list[Category]) -> list[Category]:
    """Of the categories that one sentence names, that which it adopts, or the only one that is no hypothesis."""
    starts = [sentence.start, *(each.end for each in rivals)]
    leads = [
        sentence.flat.text[max(start, each.lead - 60) : each.start] for start, each in zip(starts, rivals, strict=False)
    ]
    tests = (cues.ADOPTING.search, _ASSIGNING.search, lambda lead: not cues.WOULD_BE.search(lead))
    adopted, assigned, real = ([each for each, lead in zip(rivals, leads, strict=True) if test(lead)] for test in tests)
    return adopted[:1] or next((chosen for chosen in (assigned, real) if len(chosen) == 1), [])


def _is_chosen(sentence: Sentence, category: Category, categories: list[Category]) -> bool:
    text, labelled = sentence.flat.text, _is_labelled(sentence, category)
    before = text[sentence.start : category.start]
    siblings = [each for each in categories if each.quantity == category.quantity]
    contested = len({each.value for each in siblings}) > 1 and not _heads_line(sentence, category)
    if contested and [category] != (_preferred(sentence, siblings) or (siblings[:1] if labelled else [])):
        return False
    reference = _REFERENCE_SITE.get(category.value)
    is_reference = reference and not labelled and reference.search(before)
    quoted = (is_reference or cues.QUOTING.search(before)) and not cues.OWN_CASE.search(before)
    return not quoted and not is_enumerated(text[: sentence.end], category)


def _category(sentence: Sentence, category: Category, one_of_several: bool) -> Found:
    firm = _is_labelled(sentence, category) or _is_declared(sentence, category, one_of_several)
    source = sentence.flat.source(category.start, category.end)
    heads_line = _heads_line(sentence, category)
    return Found(category.quantity, category.value, source, passing=not firm, heads_line=heads_line)


def _is_declared(sentence: Sentence, category: Category, one_of_several: bool) -> bool:
    """`Per sottosuolo di categoria A ...` speaks of any such soil, and `su suolo di categoria A` of the reference."""
    text, before = sentence.text, sentence.flat.text[sentence.start : category.lead]
    own_case = cues.OWN_CASE.search(text)
    general = None if own_case else _IN_GENERAL.search(before)
    if general and (general[1] == "per" or category.value == "A"):
        return False
    vague = category.weak and not WEAK_CONTEXT[category.quantity][0].search(text) and not own_case
    declaring = len(text) < _SHORT_LINE or bool(cues.DECLARING.search(text) and not general)
    return one_of_several or (declaring and not vague)
