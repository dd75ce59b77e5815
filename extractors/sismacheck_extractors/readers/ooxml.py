"""The parts of a Word or Excel file. Names are matched without their namespace, which the strict variant changes."""

from __future__ import annotations

import posixpath
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element

from sismacheck.settings import Limits
from sismacheck_extractors.readers.damage import parsing
from sismacheck_extractors.readers.zipped import GuardedZip


class Relation(NamedTuple):
    kind: str
    # None for what lies outside the file, and is never fetched.
    part: str | None


class Package:
    def __init__(self, data: bytes, limits: Limits, kind: str) -> None:
        self.kind = kind
        self.archive = GuardedZip(data, limits, kind)
        self.parts = {info.filename.replace("\\", "/").lower(): info for info in self.archive.members}

    def content(self, part: str | None) -> bytes | None:
        info = self.parts.get((part or "").lower())
        return self.archive.read(info) if info else None

    def xml(self, part: str | None) -> _Element:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        with parsing(self.kind):
            return etree.fromstring(self.content(part) or b"", parser)

    def relations(self, part: str) -> dict[str, Relation]:
        folder, file = posixpath.split(part)
        index = posixpath.join(folder, "_rels", f"{file}.rels")
        if index.lower() not in self.parts:
            return {}
        return {entry.get("Id", ""): _relation(entry, folder) for entry in self.xml(index).iter("{*}Relationship")}

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind that `part` refers to. The package itself is the part named ""."""
        found = (relation.part for relation in self.relations(part).values() if relation.kind == kind)
        return list(dict.fromkeys(target for target in found if target and target.lower() in self.parts))

    def main_part(self, usual: str) -> str:
        return next(iter(self.related("", "officeDocument")), usual)


def _relation(entry: _Element, folder: str) -> Relation:
    target = posixpath.normpath(posixpath.join("/", folder, entry.get("Target", ""))).lstrip("/")
    return Relation(entry.get("Type", "").rpartition("/")[2], None if entry.get("TargetMode") == "External" else target)


def name_of(element: _Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def child(element: _Element | None, *path: str) -> _Element | None:
    for name in path:
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def attribute(element: _Element | None, name: str = "val") -> str | None:
    pairs = [] if element is None else element.items()
    return next((str(value) for key, value in pairs if str(key).rpartition("}")[2] == name), None)


def integer(text: str | None, default: int = 0) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 10 else default


def is_on(switch: _Element | None) -> bool:
    return switch is not None and attribute(switch) not in ("0", "false", "off")
