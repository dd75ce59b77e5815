"""Tells from a page's raw text whether it deserves a full reading."""

from __future__ import annotations

import re

from sismacheck.settings import Settings

_SEISMIC = re.compile(r"vita nominale|classe d.\s?uso|sottosuolo|spettr|pericolosit|latitud|\ba\s?g\b|periodo di ri")


class Triage:
    """One per document; pages are offered in order."""

    def __init__(self, settings: Settings) -> None:
        self.every_page = settings.every_page

    def is_seismic(self, text: str) -> bool:
        """Whether the text speaks of the seismic action's parameters."""
        return _SEISMIC.search(text.lower()) is not None

    def wants(self, text: str) -> bool:
        """Whether the page may hold anything that an extractor reads, such as the edition or the site."""
        return self.every_page or self.is_seismic(text)
