"""Names for output files, safe on every file system whatever the inputs were called."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

RUN_STEM = "sismacheck"
_LONGEST_STEM_BYTES = 120
_EXTENSIONS = re.compile(r"(\.(?:p7m|pdf|docx?|odt|rtf|txt|md|html?|xlsx?|png|jpe?g|tiff?))+$", re.IGNORECASE)


def base_name(path: str) -> str:
    """The last part of a path, whichever system wrote it."""
    return re.split(r"[/\\]", path.rstrip("/\\"))[-1]


def file_names(paths: Iterable[str], suffix: str) -> list[str]:
    """`report-sismacheck.html` for `report.pdf`. The ending keeps clear of the input, of `index` and of `CON`."""
    taken: set[str] = set()
    names = []
    for stem in map(_stem, paths):
        name, number = stem, 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem}-{number}"
        taken.add(name.casefold())
        names.append(f"{name}-{RUN_STEM}{suffix}")
    return names


def _stem(path: str) -> str:
    name = unicodedata.normalize("NFC", _EXTENSIONS.sub("", base_name(path)))
    stem = re.sub(r"[^\w-]+", "_", name).strip("_-")
    return stem.encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore") or "report"
