"""Documents that LibreOffice converts (DOC, RTF, ODT), and the container that DOC shares with XLS."""

from __future__ import annotations

import io
from dataclasses import replace

from sismacheck.document import Document
from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.readers.damage import parsing
from sismacheck_extractors.readers.docx import DocxReader
from sismacheck_extractors.readers.zipped import GuardedZip, package_kind
from sismacheck_extractors.wording import say

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_WORD_FLAGS, _WORD_ENCRYPTED = 11, 0x01
# The conversion gives up before the worker is stopped, so that it can clean up.
_SHARE_OF_TIME = 0.8


class RtfReader:
    name = "rtf"

    def accepts(self, file: InputFile) -> bool:
        return file.data[:20].lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{\\rtf")

    def read(self, file: InputFile, context: ReadContext) -> Document:
        return _converted(file.data[file.data.index(b"{") :], "RTF", context)


class OdtReader:
    name = "odt"

    def accepts(self, file: InputFile) -> bool:
        return package_kind(file.data) == "ODT"

    def read(self, file: InputFile, context: ReadContext) -> Document:
        archive = GuardedZip(file.data, context.settings.limits, "ODT")
        manifests = (archive.read(info) for info in archive.members if info.filename == "META-INF/manifest.xml")
        if any(b"encryption-data" in manifest for manifest in manifests):
            raise UnreadableError(say("readers.encrypted_office"))
        return _converted(archive.repacked(), "ODT", context)


class CompoundFileReader:
    """DOC, XLS and every password-protected Office file begin alike; their streams tell them apart."""

    name = "doc-xls"

    def accepts(self, file: InputFile) -> bool:
        return file.data.startswith(_COMPOUND_FILE)

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from xlrd.compdoc import CompDoc

        from sismacheck_extractors.readers.sheets.xls import read_xls

        with parsing("DOC/XLS"):
            container = CompDoc(file.data, logfile=io.StringIO())
            streams = {container.dirlist[index].name.lower() for index in container.dirlist[0].children}
            is_word = "worddocument" in streams
            word_flags = container.get_named_stream("WordDocument")[_WORD_FLAGS] if is_word else 0
        if "encryptedpackage" in streams or word_flags & _WORD_ENCRYPTED:
            raise UnreadableError(say("readers.encrypted_office"))
        if is_word:
            return _converted(file.data, "DOC", context)
        if streams & {"workbook", "book"}:
            return read_xls(file.data)
        raise UnsupportedError(say("readers.not_a_report", kind="OLE"))


def _converted(data: bytes, kind: str, context: ReadContext) -> Document:
    from sismacheck_extractors.readers.libreoffice import to_docx

    context.progress(say("readers.converting", kind=kind))
    docx = to_docx(data, kind, context.settings.limits.seconds * _SHARE_OF_TIME)
    return replace(DocxReader().read(InputFile("document.docx", docx), context), format=kind.lower())
