"""What OCR may still read in one document, and what it had to leave."""

from __future__ import annotations

import time
from collections.abc import Iterable
from itertools import groupby

from sismacheck.document import Gap
from sismacheck.reading import ReadContext
from sismacheck_extractors.wording import say

# OCR stops at this share of the time limit, so that what it has read still gets checked.
_TIME_SHARE = 0.75


class Budget:
    def __init__(self, context: ReadContext) -> None:
        self.settings, self.progress = context.settings, context.progress
        self.gaps: list[Gap] = []
        self._left = self.settings.limits.ocr_pages
        self._started = time.monotonic()

    def time_used(self) -> float:
        """As a share of the time that OCR may take."""
        return (time.monotonic() - self._started) / (_TIME_SHARE * self.settings.limits.seconds)

    def refusal(self) -> str | None:
        """Why no more can be read, if so."""
        limits = self.settings.limits
        if self.settings.ocr == "never":
            return say("ocr.turned_off")
        if self._left <= 0:
            return say("ocr.over_budget", limit=limits.ocr_pages)
        return say("ocr.out_of_time", limit=float(limits.seconds)) if self.time_used() > 1 else None

    def spend(self, announcement: str) -> None:
        self._left -= 1
        self.progress(announcement)

    def leave_picture(self, cause: str, page: int | None) -> None:
        self.gaps.append(Gap(say("ocr.picture_unread", cause=cause), page))

    def leave_pages(self, cause: str, pages: Iterable[int]) -> None:
        """One gap for each run of consecutive pages."""
        for _, group in groupby(enumerate(sorted(pages)), lambda item: item[1] - item[0]):
            run = [page for _, page in group]
            key = "ocr.page_unread" if len(run) == 1 else "ocr.pages_unread"
            self.gaps.append(Gap(say(key, first=run[0], last=run[-1], cause=cause), run[0]))
