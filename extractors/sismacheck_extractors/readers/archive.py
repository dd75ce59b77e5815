"""ZIP archives, whose files are each checked as a document."""

from __future__ import annotations

import re
from collections.abc import Iterator
from zipfile import ZipInfo

from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.reading import Archive, BrokenMember, InputFile, ReadContext
from sismacheck_extractors.readers.zipped import GuardedZip, is_zip, package_kind
from sismacheck_extractors.wording import say

_OTHER_ARCHIVES = {b"Rar!\x1a\x07": "RAR", b"7z\xbc\xaf\x27\x1c": "7z", b"\x1f\x8b\x08": "gzip"}
# What file managers and Office leave beside a user's files.
_LITTER = re.compile(
    r"(?:^|/)(?:__MACOSX/|\._|~\$|\.~lock\.|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)",
    re.IGNORECASE,
)
_UTF8_NAME = 0x800


class ArchiveReader:
    """Asked after the readers of the documents that are ZIPs inside."""

    name = "zip"

    def accepts(self, file: InputFile) -> bool:
        return is_zip(file.data) or file.data.startswith(tuple(_OTHER_ARCHIVES))

    def read(self, file: InputFile, context: ReadContext) -> Archive:
        for signature, other in _OTHER_ARCHIVES.items():
            if file.data.startswith(signature):
                # It may hold the report, so it is a failure and not a file to skip.
                raise UnreadableError(say("readers.other_archive", kind=other))
        if kind := package_kind(file.data):
            raise UnsupportedError(say("readers.not_a_report", kind=kind))
        archive = GuardedZip(file.data, context.settings.limits, "ZIP/DOCX/XLSX" if _is_office(file.data) else "ZIP")
        named = [(_name(info), info) for info in archive.members]
        wanted = sorted((pair for pair in named if not _LITTER.search(pair[0])), key=lambda pair: pair[0])
        if not wanted:
            raise UnreadableError(say("readers.empty_archive"))
        return Archive(_unpacked(archive, wanted))


def _is_office(data: bytes) -> bool:
    """A document that was cut short has lost the index that tells it from an archive."""
    return b"[Content_Types].xml" in data[:100]


def _name(info: ZipInfo) -> str:
    """Many programs write UTF-8 names without saying so."""
    name = info.filename.replace("\\", "/")
    try:
        return name if info.flag_bits & _UTF8_NAME else name.encode("cp437").decode("utf-8")
    except UnicodeError:
        return name


def _unpacked(archive: GuardedZip, members: list[tuple[str, ZipInfo]]) -> Iterator[InputFile | BrokenMember]:
    for name, info in members:
        try:
            yield InputFile(name, archive.read(info))
        except UnreadableError as error:
            yield BrokenMember(name, error)
