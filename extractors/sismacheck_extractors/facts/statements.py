"""What a report says of its own structure and analysis, where a rule depends on it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.sentences import sentences
from sismacheck_extractors.values.found import Found

_RSL = r"(?:risposta sismica locale|\br\.?s\.?l\b)"
_DONE = (
    r"(?:eseguit|condott|svolt|effettuat|adottat|utilizzat|impiegat|ottenut|ricavat|derivat|desunt|determinat|definit)"
    r"[oaie]"
)
_HYPOTHETICAL = (
    r"\b(?:puo|possono|potr\w+|qualora|se|deve|devono|necessari[oa]|in assenza|in mancanza|in alternativa|oppure"
    r"|nei casi)\b"
)
_NEGATED = r"\bnon\b|\bsenza\b|\bne\b"
_DOUBTED = f"{_HYPOTHETICAL}|{_NEGATED}"
_NORM_CHOICES = rf"{_HYPOTHETICAL}|\bper (?:le )?(?:costruzioni|strutture|edifici)\b(?! in)|nel caso di|\bsia\b"


class Saying(NamedTuple):
    quantity: str
    value: str
    pattern: str
    # In the same sentence, these make it a quotation of the norm, or its opposite.
    unless: str | None = _DOUBTED


SAYINGS = (
    Saying(
        "statement",
        "local_response",
        rf"{_DONE}.{{0,90}}(?:analisi|studio|modellazione).{{0,30}}{_RSL}"
        rf"|{_RSL}.{{0,80}}(?:è stat[oa]|sono stat[ei]|viene|vengono) {_DONE}"
        rf"|(?:spettr[oi]|parametri|risultati|valori|azione sismica).{{0,60}}\b(?:da|dall[a']|della|dell'|dallo) ?"
        rf"(?:analisi di |studio di )?{_RSL}(?! (?:consiste|mediante))"
        rf"|{_RSL}.{{0,40}}(?:ha fornito|fornisce|ha restituito|restituisce)|\(rsl\)\W*$|spettro (?:di |da )?rsl",
        rf"{_DOUBTED}|^\W*per le analisi",
    ),
    Saying(
        "statement",
        "reduced_action",
        r"azione sismica (?:di (?:progetto|verifica) )?(?:è |viene )?ridott"
        r"|(?:\d\d ?%|0[.,]\d+ volte) (?:dell'|l')azione|accelerazione.{0,20}ridott[ao] (?:al|del)"
        r"|spettr[oi].{0,20}(?:scalat|ridott)[oi] (?:al|del|con|per) (?:\d|ζ)",
        _HYPOTHETICAL,
    ),
    Saying(
        "statement",
        "vertical_required",
        r"(?:va|viene|è stata|è|sara|si|occorre|necessario|deve essere) (?:\w+ )?"
        r"(?:consider|tenut|tiene|tener|mess)\w+.{0,25}(?:componente|sisma|azione sismica) verticale"
        r"|componente verticale.{0,40}(?:va|viene|è stata|è|sara|deve(?: \w+)? essere) (?:\w+ )?"
        r"(?:considerata|richiesta|necessaria)",
        r"\bnon\b|\bsolo in\b|\b(?:anche|solamente|soltanto) in presenza|\bove\b|qualora|purche|\bse\b|trascur"
        r"|nei (?:soli )?casi (?:in cui|di|previsti|specificati)|quando",
    ),
    Saying(
        "statement",
        "liquefaction_exemption",
        r"(?:a ?max|accelerazion\w+).{0,120}(?:<|inferior[ei] a|minor[ei] d[ia]) ?0[.,]10? ?g",
        r"\bnon (?:è|puo|risulta|sono|si puo|ricorre)|almeno una|seguenti|consente|ammette|quando|qualora|superior"
        r"|maggior",
    ),
    Saying(
        "statement",
        "non_dissipative",
        r"(?:comportamento|struttur[ae]|duttilita)(?: \w+){0,2}\W{1,4}non[ -]dissipativ",
        _NORM_CHOICES + "|fondazion",
    ),
    Saying("statement", "dissipative", r"(?<!non )(?<!non-)\bdissipativ[oa]\b", _NORM_CHOICES),
    Saying(
        "statement",
        "irregular_in_height",
        r"(?:non (?:è |risulta )?regolare|irregolare)(?: ne)?(?: in pianta (?:e|ne|ed))? in (?:altezza|elevazione)"
        r"|regolare in pianta,? ma non in altezza|regolar\w+ in altezza\W+no\b",
        _NORM_CHOICES,
    ),
    Saying(
        "statement",
        "regular_in_height",
        r"(?<!non )(?<!non è )(?<!non risulta )\bregolare (?:sia )?(?:in pianta (?:e|ed|che|sia) )?in "
        r"(?:altezza|elevazione)(?!\W+no\b)",
        _NORM_CHOICES + r"|non (?:è )?regolare",
    ),
    Saying("statement", "static_analysis", r"analisi (?:sismica )?(?:lineare statica|statica (?:lineare|equivalente))"),
    Saying("statement", "modal_analysis", r"analisi (?:\w+ ){0,2}(?:modale|dinamica)"),
    Saying("ductility_class", "A", r"\bcd ?[\"'«]? ?a\b|classe di duttilita\W+(?:è )?(?:alta|a\b)", _NORM_CHOICES),
    Saying(
        "ductility_class", "B", r"\bcd ?[\"'«]? ?b\b|classe di duttilita\W+(?:è )?(?:media|bassa|b\b)", _NORM_CHOICES
    ),
    Saying("class_definition", "I", r"presenza (?:solo )?occasionale di persone", None),
    Saying("class_definition", "II", r"normali affollamenti", None),
    Saying(
        "class_definition",
        "III",
        r"(?<!senza )(?<!non preveda )(?<!non prevede )affollamenti significativi",
        r"\bnon\b.*affollamenti sig",
    ),
    Saying(
        "class_definition",
        "IV",
        r"(?<!senza )funzioni pubbliche o strategiche importanti",
        r"\bnon\b.*funzioni pubbliche",
    ),
)
_CONCRETE, _STEEL = r"\bc\.? ?a\b|calcestruzzo|cemento armato", r"acciaio|metallic"
# A structural type is plainly declared where one sentence names its material and its scheme.
_TYPES = {
    "concrete_frame": (_CONCRETE, r"\ba telaio|\btelai[oi]?\b|intelaiat"),
    "concrete_uncoupled_walls": (_CONCRETE, r"pareti non accoppiate"),
    "concrete_coupled_walls": (_CONCRETE, r"pareti accoppiate"),
    "concrete_mixed": (_CONCRETE, r"mist[ae] (?:telaio|equivalent)"),
    "concrete_torsionally_flexible": (_CONCRETE, r"deformabil[ei] torsionalmente|torsionalmente deformabil"),
    "concrete_inverted_pendulum": (_CONCRETE, r"pendolo inverso(?! intelaiat)"),
    "precast_fixed_columns": (r"prefabbricat", r"pilastri incastrati"),
    "steel_frame": (_STEEL, r"\ba telaio|intelaiat"),
    "steel_eccentric_bracing": (_STEEL, r"controventi eccentrici"),
    "steel_diagonal_bracing": (_STEEL, r"diagonale tesa"),
    "steel_v_bracing": (_STEEL, r"controventi (?:concentrici )?a v\b"),
    "timber_cross_laminated": (r"legno", r"x-? ?lam|\bclt\b|strati incrociati"),
    "masonry_ordinary": (r"muratura", r"muratura ordinaria"),
    "masonry_reinforced": (r"muratura", r"muratura armata(?! con progettazione)"),
}
_HINT = re.compile(
    r"risposta sismica|r\.?s\.?l|ridott|scalat|azione|vertical|0[.,]1|dissipativ|regolar|analisi|\bcd|duttil"
    r"|occasional|affollam|strategic|telai|paret|mist[ae]|torsion|pendolo|pilastri|controvent|diagonale|lam|clt"
    r"|muratura"
)
_CONCLUDING = re.compile(r"pertanto|quindi|poiche|avendo|essendo|è stata|viene|\d+ ?m\b")
_COMPILED = [(saying, re.compile(saying.pattern)) for saying in SAYINGS]


def statements_in(flat: Flat, nearby: str) -> Iterator[Found]:
    """`nearby` is the text before it, which tells what an exemption is from."""
    for start, end in sentences(flat.text):
        sentence = flat.text[start : min(end, start + 1500)]
        if not _HINT.search(sentence):
            continue
        for saying, pattern in _COMPILED:
            match = pattern.search(sentence)
            doubted = match and saying.unless and re.search(saying.unless, sentence)
            if match and not doubted and _has_subject(saying, sentence, nearby + flat.text[:end]):
                yield Found(saying.quantity, saying.value, flat.source(start + match.start(), start + match.end()))
        for kind, (material, scheme) in _TYPES.items():
            match = re.search(scheme, sentence)
            if match and re.search(material, sentence) and not re.search(_NORM_CHOICES, sentence):
                yield Found("structural_type", kind, flat.source(start + match.start(), start + match.end()))


def _has_subject(saying: Saying, sentence: str, nearby: str) -> bool:
    if saying.value == "liquefaction_exemption":
        waived = re.search(r"ome[st]|esclu|non (?:è |viene |si )?(?:necessari|richiest|esegu|effettu|proced)", sentence)
        return bool(waived) and "liquefazion" in nearby[-600:]
    if saying.value == "vertical_required":
        return bool(cues.OWN_CASE.search(sentence) or _CONCLUDING.search(sentence))
    return True
