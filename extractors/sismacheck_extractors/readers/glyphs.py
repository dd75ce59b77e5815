"""One spelling for each character, whatever font or program wrote it."""

from __future__ import annotations

import re
import unicodedata

# What each byte draws in the Symbol font. Bytes left out draw their ASCII character, or a piece of a tall bracket.
SYMBOL_FONT: dict[str, str] = {
    **dict(zip("abcdefghijklmnopqrstuvwxyz", "αβχδεφγηιφκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "ABXΔEΦΓHIθKΛMNOΠΘPΣTYςΩΞΨZ", strict=True)),
    **dict(zip('"$@^~', "∀∃≅⊥~", strict=True)),
    **dict(zip("\xa2\xa3\xa4\xa5\xa7\xa8\xab\xac\xad\xae\xaf", "'≤/∞••↔←↑→↓", strict=True)),
    **dict(zip("\xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7\xb8\xb9\xba\xbb\xbc", '°±"≥×∝∂•÷≠≡≈…', strict=True)),
    **dict(zip("\xc6\xce\xd5\xd6\xd7\xd8\xdb\xde\xe5\xf2\xfc", "∅∈Π√·•⇔⇒Σ∫•", strict=True)),
}
_PRIVATE_SYMBOL_BASE = 0xF000
_SPACES = "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = (
    "\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2061\u2062\u2063\ufeff\ufffe\uffff"
)
_LOOKALIKES = {
    "'": "‘’‛ʼ′´",
    '"': "“”„″",
    "-": "−‐‑‒﹣－",
    "·": "⋅∙",
    "*": "∗⁎＊",
    "/": "⁄∕",
    "=": "＝꞊",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "°": "º˚∘",
    "Σ": "∑",
    "Δ": "∆",
    "μ": "µ",
    "φ": "ϕ",
    "η": "ƞ",
    "ε": "ϵ",
    "θ": "ϑ",
}
# TeX's T1 encoding keeps its ligatures where ASCII has control characters.
_TEX_LIGATURES = {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}
_TEX_LIGATURE = re.compile(r"(?<=[^\W\d_])[\x1b-\x1f]|[\x1b-\x1f](?=[^\W\d_])")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_STYLED = re.compile("[\ufb00-\ufb06\u210e\u2113\uff01-\uff5e\U0001d400-\U0001d7ff]")


def _private_symbol(code: int) -> str:
    character = chr(code)
    return SYMBOL_FONT.get(character, character if character.isascii() else "")


_REPLACEMENTS = str.maketrans(
    {
        **{chr(_PRIVATE_SYMBOL_BASE + code): _private_symbol(code) for code in range(0x20, 0x100)},
        **dict.fromkeys(_SPACES, " "),
        **dict.fromkeys(_INVISIBLE, ""),
        **{variant: plain for plain, variants in _LOOKALIKES.items() for variant in variants},
    }
)


def clean(text: str) -> str:
    """The text in plain characters. Tabs, line ends, form feeds and runs of spaces are kept."""
    text = _CONTROL.sub(" ", _TEX_LIGATURE.sub(lambda found: _TEX_LIGATURES[found[0]], text))
    if text.isascii():
        return text
    text = _STYLED.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return unicodedata.normalize("NFC", text.translate(_REPLACEMENTS))


def from_symbol_font(text: str) -> str:
    """What text set in the Symbol font shows: `h` is η."""
    return clean("".join(SYMBOL_FONT.get(character, character) for character in text))
