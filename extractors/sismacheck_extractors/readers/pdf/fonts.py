"""What a font's character codes mean where the PDF does not say, or says it wrongly."""

from __future__ import annotations

import re
import string
from dataclasses import dataclass
from functools import lru_cache

from sismacheck_extractors.readers.glyphs import clean, from_symbol_font
from sismacheck_extractors.readers.layout.model import UNKNOWN


def _table(codes: dict[str, str]) -> dict[int, str]:
    return {ord(code): meaning for meaning, variants in codes.items() for code in variants}


# Pieces of tall brackets, in Unicode and in the private codes of the Symbol font.
_BRACKET_PIECES = _table(
    {
        "(": "⎛⎜⎝\uf8eb\uf8ec\uf8ed\uf0e6\uf0e7\uf0e8",
        ")": "⎞⎟⎠\uf8f6\uf8f7\uf8f8\uf0f6\uf0f7\uf0f8",
        "[": "⎡⎢⎣\uf8ee\uf8ef\uf8f0\uf0e9\uf0ea\uf0eb",
        "]": "⎤⎥⎦\uf8f9\uf8fa\uf8fb\uf0f9\uf0fa\uf0fb",
        "√": "⎷",
    }
)
_TEX_EXTENSION = _table(
    {
        "(": "\x00\x10\x12 0@B",
        ")": "\x01\x11\x13!1AC",
        "[": '\x02\x14"h246',
        "]": "\x03\x15#i357",
        "{": "\x08\x1a(n",
        "}": "\t\x1b)o",
        "Σ": "PX",
        "√": "pqrs",
    }
)
_TEX_T1 = _table({'"': "\x10\x11", "«": "\x13", "»": "\x14", "–": "\x15", "—": "\x16", "•": "\x88", "§": "\x9f"})
# Printed to PDF from Word, some glyphs lose their Unicode and keep their number in the font: Cambria Math's
# scripts and tall signs then read as Indic letters, and Calibri's ligatures as African ones.
_CAMBRIA_MATH = {
    **dict(enumerate(string.digits + "+-=", 0x0B34)),
    **dict(enumerate(string.ascii_uppercase + string.ascii_lowercase, 0x0BBA)),
    **_table({"(": "\u0d6b\u0d6c\u1240\u1246", ")": "\u0d6f\u0d70\u1241\u1247", "√": "\u0da5\u0da8\u0da9"}),
    **_table({"[": "\u0d63\u0d64\u1242\u1248", "]": "\u0d67\u0d68\u1243\u1249", "Σ": "\u0dcd"}),
}
CALIBRI_LIGATURES = _table({"ti": "Ɵ", "tt": "Ʃ", "tti": "ƫ"})
_REPAIRS = {**_CAMBRIA_MATH, **CALIBRI_LIGATURES, **_BRACKET_PIECES}
_BOLD = re.compile(r"bold|black|heavy|demi|^cmbx|^sfbx|^cmb\d")
_SYMBOL = re.compile(r"symbol(?:mt|ps|psmt)?(?:[-,].*)?|standardsym.*")
_STRANGE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1a\x7f-\x9f\u0530-\u1cff\ue000-\uefff\uf100-\uf8e4\ufffd]")
_VOWELS = re.compile(r"[aeiouàèéìòù]")
_LETTERS = re.compile(r"[^\W\d_]")
_WORDS = re.compile(r"(?i)\b(?:di|del|della|il|la|le|in|per|con|che|the|of|and)\b")


@dataclass(frozen=True, slots=True)
class Font:
    name: str
    bold: bool
    symbol: bool

    def decode(self, text: str, *, mapped: bool) -> str:
        """`mapped` is false where PDFium found no Unicode, and passed the character codes on."""
        if self.symbol:
            text = text.translate(_BRACKET_PIECES)
            return "".join(from_symbol_font(c) if c.isascii() or not mapped else clean(c) for c in text)
        if not mapped:
            text = self._guess(text)
        elif text.isascii() and text.isprintable():
            return text
        if "dings" in self.name or "dingbats" in self.name:
            return "•"
        return clean(_STRANGE.sub(UNKNOWN, text.translate(_REPAIRS))).replace(" ", "")

    def _guess(self, text: str) -> str:
        if self.name.startswith(("cmex", "lmmathextension")):
            return "".join(_TEX_EXTENSION.get(ord(code), UNKNOWN) for code in text)
        return text.translate(_TEX_T1)

    @property
    def has_known_codes(self) -> bool:
        return self.symbol or self.name.startswith(("cmex", "lmmathextension")) or "ding" in self.name


@lru_cache(maxsize=256)
def font_named(name: bytes, weight: int) -> Font:
    plain = name.decode("latin-1").rpartition("+")[2].lower()
    return Font(plain, bool(_BOLD.search(plain)) or 600 <= weight <= 900, bool(_SYMBOL.fullmatch(plain)))


def is_repaired(codes: str) -> bool:
    return ord(codes[0]) in _REPAIRS


def is_legible(text: str) -> bool:
    """Whether character codes that came without a Unicode map read as language all the same."""
    if len(_STRANGE.findall(text)) > 0.08 * len(text):
        return False
    letters = len(_LETTERS.findall(text))
    return bool(letters and 0.3 < len(_VOWELS.findall(text.lower())) / letters < 0.6) or len(_WORDS.findall(text)) > 3
