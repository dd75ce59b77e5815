"""Bytes to characters, for files that do not say how they are encoded."""

from __future__ import annotations

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 8192
_NOT_TEXT = re.compile(r"[\x01-\x08\x0e-\x19\x7f\ufffd]")
# A line pasted from a Windows file into a UTF-8 one.
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_LINE_END = re.compile(r"\r{1,2}\n|\r|[\x85\u2028\u2029]")


def decode(data: bytes, declared: str | None = None) -> str:
    """The text, with `\\n` for every line end. What the bytes show outweighs the `declared` encoding."""
    encoding = _unicode_encoding(data) or _legacy_encoding(declared)
    text = data.decode(encoding, "surrogateescape" if encoding.startswith("utf-8") else "replace")
    text = _STRAY_BYTE.sub(lambda found: found[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text)
    return _LINE_END.sub("\n", _COLOUR_CODE.sub("", text.rstrip("\0\x1a")))


def opening(data: bytes) -> str:
    """The start of a text file, to recognise it by; nothing for a binary one."""
    text = decode(data[:_SAMPLE])
    if data[:_SAMPLE].count(0) > 0.8 * min(len(data), _SAMPLE):
        return ""
    is_binary = text.count("\0") > 1 + len(text) // 500 or len(_NOT_TEXT.findall(text)) > 1 + len(text) // 50
    return "" if is_binary else text


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - faults
    return "utf-8" if sound >= faults else None


def _legacy_encoding(declared: str | None) -> str:
    """Browsers, too, read a page that declares Latin-1 as Windows-1252."""
    try:
        name = codecs.lookup(declared or "cp1252").name
    except (LookupError, ValueError):
        return "cp1252"
    return name if name.startswith(("cp", "mac", "iso8859")) and name != "iso8859-1" else "cp1252"
