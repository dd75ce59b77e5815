"""Recognises text files that are a drawing, data or a program, and so hold no report."""

from __future__ import annotations

import re
from pathlib import PurePosixPath

_OPENINGS = {
    "DXF": r"(?:999\s*\n.*\n\s*)?0\s*\n\s*SECTION\s",
    "IFC/STEP": r"ISO-10303-21;",
    "SVG": r"(?:<[?!][^<>]*>\s*)*<svg\b",
    "XML": r"<\?xml\b|<[\w:]+\s+xmlns[:=]",
    "JSON": r'(?:\[\s*)*\{\s*(?:"[^"\n]*"\s*:|\})|\[\s*(?:"[^"\n]*"\s*[,\]]|\[\s*-?\d)',
    "PostScript": r"%!PS",
    "PEM": r"-----BEGIN ",
    "STL": r"solid\b.*\n\s*facet normal",
    "WKT": r"(?:PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[",
    "script": r"#!/|@echo off",
}
_STATEMENTS = {
    "Python": r"^(?:from [\w.]+ import [\w*(]|import [\w.]+$|(?:def|class) \w+\(.*:$)",
    "TOML/INI": r"\A(?:[#;].*\n|\n)*(?:\[\[?[a-z_.\"-]+\]\]?\n+[a-z_.\"-]+ ?= ?[\"'\[tf]|[a-z_]+ = [\"\[].*[\"\]]$)",
}
# A few lines of settings or code can look like anything: there the name is the only sign.
_SUFFIXES = (".py", ".toml", ".ini", ".cfg", ".yaml", ".yml", ".js", ".css", ".bat", ".ps1", ".lsp", ".tfw", ".jgw")


def foreign_kind(name: str, opening: str) -> str | None:
    """The name of the file's kind, if it is not a report's."""
    start = opening.lstrip()
    kinds = [kind for kind, pattern in _OPENINGS.items() if re.match(pattern, start)]
    kinds += [kind for kind, pattern in _STATEMENTS.items() if re.search(pattern, start, re.MULTILINE)]
    suffix = PurePosixPath(name).suffix.lower()
    return kinds[0] if kinds else suffix if suffix in _SUFFIXES else None
