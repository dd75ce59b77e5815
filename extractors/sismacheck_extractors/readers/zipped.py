"""ZIP containers, unpacked in memory and within the limits. Word, Excel and OpenDocument files are ZIPs too."""

from __future__ import annotations

import io
import zipfile

from sismacheck.errors import UnreadableError
from sismacheck.settings import MEGABYTE, Limits
from sismacheck_extractors.readers.damage import parsing
from sismacheck_extractors.wording import say

_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
_ENCRYPTED = 0x1
# The other methods' decompressors cannot be stopped at a given size.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_OFFICE_FOLDERS = {"word/": "DOCX", "xl/workbook.xml": "XLSX"}
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument."


def is_zip(data: bytes) -> bool:
    return data.startswith(_SIGNATURES)


def package_kind(data: bytes) -> str | None:
    """`DOCX`, `XLSX`, `ODT`, `OOXML` or `OpenDocument` for a ZIP that is one document; else None."""
    if not is_zip(data):
        return None
    try:
        with parsing("ZIP"), zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name.replace("\\", "/") for name in archive.namelist()]
            media_type = _media_type(archive) if "mimetype" in names else b""
    except UnreadableError:
        return None
    if "[Content_Types].xml" in names:
        kinds = (kind for start, kind in _OFFICE_FOLDERS.items() if any(name.startswith(start) for name in names))
        return next(kinds, "OOXML")
    if media_type.startswith(_OPEN_DOCUMENT):
        return "ODT" if media_type.startswith(_OPEN_DOCUMENT + b"text") else "OpenDocument"
    return None


def _media_type(archive: zipfile.ZipFile) -> bytes:
    if archive.getinfo("mimetype").compress_type not in _BOUNDED_METHODS:
        return b""
    with archive.open("mimetype") as stream:
        return stream.read(100)


class GuardedZip:
    """Refuses at once what declares too much, and never unpacks more than was declared."""

    def __init__(self, data: bytes, limits: Limits, kind: str) -> None:
        self.limits = limits
        with parsing(kind):
            self.archive = zipfile.ZipFile(io.BytesIO(data))
        self.members = [info for info in self.archive.infolist() if not info.filename.endswith(("/", "\\"))]
        self.unpacked = 0
        if len(self.members) > limits.archive_members:
            raise UnreadableError(say("readers.too_many_members", limit=limits.archive_members))
        self._check_total(sum(info.file_size for info in self.members))

    def read(self, info: zipfile.ZipInfo) -> bytes:
        if info.flag_bits & _ENCRYPTED:
            raise UnreadableError(say("readers.member_encrypted"))
        if info.compress_type not in _BOUNDED_METHODS:
            raise UnreadableError(say("readers.member_compression"))
        if info.file_size > self.limits.file_size_mb * MEGABYTE:
            raise UnreadableError(say("readers.member_too_large", limit=float(self.limits.file_size_mb)))
        self._check_total(self.unpacked + info.file_size)
        with parsing("ZIP"), self.archive.open(info) as stream:
            # A member that understates its size is cut there, and fails its checksum.
            content = stream.read(info.file_size + 1)
        self.unpacked += len(content)
        return content

    def repacked(self) -> bytes:
        """The same members with sizes known to be true, for a program that would trust them."""
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as copy:
            for name, info in {info.filename: info for info in self.members if info.filename}.items():
                copy.writestr(name, self.read(info))
        return packed.getvalue()

    def _check_total(self, size: int) -> None:
        if size > self.limits.unpacked_mb * MEGABYTE:
            raise UnreadableError(say("readers.too_large_unpacked", limit=float(self.limits.unpacked_mb)))
