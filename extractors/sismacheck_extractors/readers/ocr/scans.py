"""Chooses which pages of a scan to read in full, and reads them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING

from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.layout.lines import Line, rows_of
from sismacheck_extractors.readers.layout.model import Affine, Origin, Sheet
from sismacheck_extractors.readers.ocr.budget import Budget
from sismacheck_extractors.triage import Triage
from sismacheck_extractors.wording import say

if TYPE_CHECKING:
    from PIL.Image import Image

# Draws a page in grey with about so many pixels on its longer side, and gives a pixel's length in points.
Renderer = Callable[[int, int], "tuple[Image, float]"]
_FULL_SIDE, _GLANCE_SIDE = 2340, 1390
# So few pages are read without a first pass.
_FEW_PAGES = 4
# The share of OCR's time that the first pass may take.
_GLANCE_TIME = 0.6
# A glance sees only part of a page, so it goes by the topic too.
_TOPIC = re.compile(r"(?i)sismic|spettr[oi]|sottosuolo|\bN\.?T\.?C\b|normativ")


class ScanReader:
    """After `read`, `sheets` has the pages that were read, and `seismic` those among them on the seismic action."""

    def __init__(self, render: Renderer, budget: Budget) -> None:
        self._render, self._budget = render, budget
        self._triage = Triage(budget.settings)
        self._unread: set[int] = set()
        # Among typeset pages, a page without text is more often a photograph or a map than a scan.
        self._skips_figures = False
        self._glanced: set[int] = set()
        self.sheets: dict[int, Sheet] = {}
        self.seismic: set[int] = set()

    def read(self, pages: Collection[int], seismic_text: Collection[int] = ()) -> None:
        """`seismic_text` are the document's seismic pages that needed no OCR."""
        settings = self._budget.settings
        self._unread = set(pages)
        self._skips_figures = bool(seismic_text) and settings.ocr != "always"
        if settings.ocr == "auto" and not settings.every_page and len(pages) > _FEW_PAGES:
            self._follow([page + step for page in sorted(seismic_text) for step in (0, 1, -1)])
            self._follow([*self._first_pass(), 1])
            if not self.seismic and not seismic_text:
                self._follow(sorted(self._unread))
        else:
            self._follow(sorted(pages))
        if refusal := self._budget.refusal():
            self._budget.leave_pages(refusal, self._unread)
        else:
            self._budget.leave_pages(say("ocr.only_glanced"), self._unread & self._glanced)
            out_of_time = say("ocr.out_of_time", limit=float(settings.limits.seconds))
            self._budget.leave_pages(out_of_time, self._unread - self._glanced)

    def _follow(self, pages: list[int]) -> None:
        """Reads the pages in turn, and on from each seismic one in both directions."""
        waiting = pages[::-1]
        while waiting and not self._budget.refusal():
            if (page := waiting.pop()) in self._unread:
                self._read_page(page)
                if page in self.seismic:
                    waiting += [page - 1, page + 1]

    def _first_pass(self) -> list[int]:
        """The pages that look relevant, the likeliest first."""
        scores = {}
        for page in sorted(self._unread):
            if self._budget.refusal() or self._budget.time_used() > _GLANCE_TIME:
                break
            self._budget.progress(say("ocr.glancing", page=page))
            if drawn := self._drawn(page, _GLANCE_SIDE):
                from sismacheck_extractors.readers.ocr.glance import glance

                text = glance(drawn[0])
                scores[page] = 10 * self._triage.is_seismic(text) + len({hit.lower() for hit in _TOPIC.findall(text)})
                self._glanced.add(page)
        # A topic that most pages name is in their running header.
        usual = sorted(scores.values())[len(scores) // 4] % 10 if scores else 0
        return sorted((page for page, score in scores.items() if score > usual), key=lambda page: -scores[page])

    def _drawn(self, page: int, side: int) -> tuple[Image, float] | None:
        """None for a page that shows no text or cannot be drawn."""
        from sismacheck_extractors.readers.ocr.pictures import is_blank, may_hold_text

        try:
            image, pixel = self._render(page, side)
        except UnreadableError as error:
            self._budget.leave_pages(error.message, [page])
        else:
            if may_hold_text(image) if self._skips_figures else not is_blank(image):
                return image, pixel
        self._unread.discard(page)
        return None

    def _read_page(self, page: int) -> None:
        if (drawn := self._drawn(page, _FULL_SIDE)) is None:
            return
        self._budget.spend(say("ocr.reading_page", page=page))
        from sismacheck_extractors.readers.ocr.recognition import recognise

        image, pixel = drawn
        sheet = recognise(image, Origin(page, to_page=Affine(a=pixel, d=pixel)), pixel)
        self._unread.discard(page)
        self.sheets[page] = sheet
        if self._triage.is_seismic("\n".join(Line(row).text for row in rows_of(sheet.words))):
            self.seismic.add(page)
