"""Opens a file, takes it out of its envelopes, and has it checked or, if it is an archive, unpacked."""

from __future__ import annotations

import hashlib
import uuid
from pathlib import Path

from sismacheck.document import Document
from sismacheck.errors import SismacheckError, UnreadableError, UnsupportedError
from sismacheck.grids import load_grid
from sismacheck.i18n import say
from sismacheck.inputs import Input
from sismacheck.pipeline.documents import check_document
from sismacheck.pipeline.selection import require_known_prefixes
from sismacheck.plugins import Plugins, blaming, load_plugins
from sismacheck.reading import Archive, BrokenMember, Envelope, InputFile, ReadContext
from sismacheck.results import DocumentResult, Versions, localised
from sismacheck.settings import MEGABYTE, Limits, Settings
from sismacheck.version import __version__
from sismacheck.workers import report_progress


def describe_setup(settings: Settings) -> Versions:
    """Load the plugins and the grid, so that a broken one stops the run before any file is read."""
    plugins, grid = load_plugins(settings.local_rules), load_grid(settings.grid)
    require_known_prefixes(plugins.rules, settings)
    return Versions(tool=__version__, rules=plugins.rules_version, grid=grid.version if grid else None)


def check_file(source: Input, settings: Settings, spool: Path) -> DocumentResult | list[Input]:
    """A document's result, or an archive's members, unpacked into `spool`."""
    plugins = load_plugins(settings.local_rules)
    file = InputFile(source.name, _content(source.path, settings.limits))
    digest, notes = hashlib.sha256(file.data).hexdigest(), list(source.notes)
    for depth in range(source.depth, settings.limits.nesting + 1):
        opened = open_file(file, plugins, settings)
        if isinstance(opened, Archive):
            return _unpack(
                opened, Input(source.name, source.path, True, depth + 1, tuple(notes)), settings.limits, spool
            )
        if isinstance(opened, Document):
            result = check_document(opened, source.name, settings, plugins)
            pdf = file.data if settings.keep_pdf and opened.format == "pdf" else None
            facts = {"sha256": digest, "notes": [*dict.fromkeys(notes), *result.notes], "pdf": pdf}
            return localised(result.model_copy(update=facts), settings.lang)
        file, notes = opened.content, notes + ([opened.note] if opened.note else [])
    raise UnreadableError(say("run.too_deep", levels=settings.limits.nesting))


def _content(path: Path, limits: Limits) -> bytes:
    most = int(limits.file_size_mb * MEGABYTE)
    try:
        if path.stat().st_size > most:
            raise UnreadableError(say("run.too_large", megabytes=limits.file_size_mb))
        if not path.is_file():
            raise UnreadableError(say("run.not_a_file"))
        return path.read_bytes()
    except FileNotFoundError as error:
        raise UnreadableError(say("run.missing")) from error
    except OSError as error:
        raise UnreadableError(say("run.cannot_open", cause=error.strerror)) from error


def open_file(file: InputFile, plugins: Plugins, settings: Settings) -> Document | Envelope | Archive:
    if not file.data:
        raise UnreadableError(say("run.empty"))
    for reader in plugins.readers:
        with blaming(reader.name):
            if reader.accepts(file):
                return reader.read(file, ReadContext(settings, report_progress))
    # A file named as a report and readable as none is a damaged report, not a drawing to pass over.
    if Path(file.name).suffix.lower() in (".pdf", ".p7m", ".docx", ".zip"):
        raise UnreadableError(say("run.not_as_named", suffix=Path(file.name).suffix))
    raise UnsupportedError(say("run.unsupported"))


def _unpack(archive: Archive, parent: Input, limits: Limits, spool: Path) -> list[Input]:
    """Members reach the disk under random names, and nested archives share one allowance."""
    members = []
    spooled = [each.stat().st_size for each in spool.iterdir()]
    size, count = sum(spooled), len(spooled)
    for member in archive.members:
        path, error = spool / uuid.uuid4().hex, None
        if isinstance(member, BrokenMember):
            error = member.error
        else:
            size, count = size + len(member.data), count + 1
            _require_room(size, count, limits)
            path.write_bytes(member.data)
        members.append(Input(f"{parent.name}/{member.name}", path, True, parent.depth, parent.notes, error))
    return members


def _require_room(size: int, count: int, limits: Limits) -> None:
    error: SismacheckError | None = None
    if size > limits.unpacked_mb * MEGABYTE:
        error = UnreadableError(say("run.too_much_unpacked", megabytes=limits.unpacked_mb))
    elif count > limits.archive_members:
        error = UnreadableError(say("run.too_many_members", count=limits.archive_members))
    if error:
        raise error
