"""Bytes to Document. Readers are asked in this order, and load their libraries only to read."""

from sismacheck.reading import Reader
from sismacheck_extractors.readers.archive import ArchiveReader
from sismacheck_extractors.readers.cades import CadesReader
from sismacheck_extractors.readers.docx import DocxReader
from sismacheck_extractors.readers.html import HtmlReader
from sismacheck_extractors.readers.image import ImageReader
from sismacheck_extractors.readers.office import CompoundFileReader, OdtReader, RtfReader
from sismacheck_extractors.readers.pdf import PdfReader
from sismacheck_extractors.readers.sheets import XlsxReader
from sismacheck_extractors.readers.text import TextReader

# Containers come before PDF, whose signature may show through them. Anything legible is text, so that comes last.
READERS: tuple[Reader, ...] = (
    CadesReader(),
    DocxReader(),
    XlsxReader(),
    OdtReader(),
    ArchiveReader(),
    CompoundFileReader(),
    RtfReader(),
    ImageReader(),
    PdfReader(),
    HtmlReader(),
    TextReader(),
)
