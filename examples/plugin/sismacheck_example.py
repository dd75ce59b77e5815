"""A rule, an extractor and a reader."""

import gzip
import io
import re

from sismacheck.claims import Claim
from sismacheck.document import Document
from sismacheck.errors import UnreadableError
from sismacheck.locating import locate
from sismacheck.reading import Envelope, InputFile, ReadContext
from sismacheck.report import Report
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule
from sismacheck.settings import MEGABYTE, Settings

TOO_SHORT = Message("V_N = {years} anni: l'ufficio ne chiede 75.", "V_N = {years} years: the office asks for 75.")


@rule("UFF001", "Regolamento dell'ufficio, art. 4", "warning")
def short_life(review: Review) -> Outcomes:
    """The nominal life is under the office's 75 years."""
    for claim in review.declared("V_N"):
        yield Passed() if float(claim.value) >= 75 else Flagged(TOO_SHORT(years=claim.value), [claim], expected=75.0)


class AltitudeExtractor:
    name = "altitude"

    def extract(self, document: Document, report: Report, settings: Settings) -> None:
        for text in document.texts():
            for match in re.finditer(r"(\d+) m s\.l\.m\.", text.text):
                report.add([Claim(quantity="altitude", value=float(match[1]), source=locate(text, *match.span(1)))])


class GzipReader:
    name = "gzip"

    def accepts(self, file: InputFile) -> bool:
        return file.data.startswith(b"\x1f\x8b")

    def read(self, file: InputFile, context: ReadContext) -> Envelope:
        most = int(context.settings.limits.unpacked_mb * MEGABYTE)
        data = gzip.GzipFile(fileobj=io.BytesIO(file.data)).read(most + 1)
        if len(data) > most:
            raise UnreadableError("the content is over limits.unpacked_mb")
        return Envelope(InputFile(file.name.removesuffix(".gz"), data))
