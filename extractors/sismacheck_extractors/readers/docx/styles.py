"""How a run looks and whether a paragraph is a heading, through Word's chains of styles."""

from __future__ import annotations

import re
from typing import NamedTuple

from lxml.etree import _Element

from sismacheck_extractors.readers.notation import OFFICE_SCRIPTS, Script
from sismacheck_extractors.readers.ooxml import attribute, child, integer, is_on, name_of

_HEADING_NAME = re.compile(r"(?:heading|titolo|title) ?([1-9])?", re.IGNORECASE)
_BODY_TEXT = 9
_LONGEST_CHAIN = 20


class Look(NamedTuple):
    script: Script = ""
    font: str = ""
    bold: bool = False
    hidden: bool = False
    struck: bool = False

    def changed_by(self, properties: _Element | None) -> Look:
        look = self
        for setting in () if properties is None else properties:
            match name_of(setting):
                case "vertAlign":
                    look = look._replace(script=OFFICE_SCRIPTS.get(attribute(setting), ""))
                case "rFonts":
                    font = attribute(setting, "ascii") or attribute(setting, "asciiTheme") or look.font
                    look = look._replace(font=font.lower())
                case "b":
                    look = look._replace(bold=is_on(setting))
                case "vanish":
                    look = look._replace(hidden=is_on(setting))
                case "strike" | "dstrike":
                    look = look._replace(struck=is_on(setting))
        return look


class Styles:
    def __init__(self, sheets: list[_Element]) -> None:
        self.by_id = {attribute(style, "styleId"): style for sheet in sheets for style in sheet.iter("{*}style")}
        self.looks: dict[tuple[str | None, str | None], Look] = {}

    def look(self, paragraph_style: str | None, properties: _Element | None) -> Look:
        key = paragraph_style, attribute(child(properties, "rStyle"))
        if key not in self.looks:
            look = Look()
            for style in reversed([*self._chain(key[1]), *self._chain(key[0])]):
                look = look.changed_by(child(style, "rPr"))
            self.looks[key] = look
        return self.looks[key].changed_by(properties)

    def heading_level(self, paragraph: _Element) -> int:
        """From 1, or 0 for body text."""
        for source in (paragraph, *self._chain(attribute(child(paragraph, "pPr", "pStyle")))):
            if (outline := child(source, "pPr", "outlineLvl")) is not None:
                level = integer(attribute(outline), _BODY_TEXT)
                return level + 1 if level < _BODY_TEXT else 0
            if named := _HEADING_NAME.fullmatch(attribute(child(source, "name")) or ""):
                return int(named[1] or 1)
        return 0

    def _chain(self, style_id: str | None) -> list[_Element]:
        chain: list[_Element] = []
        while style_id and style_id in self.by_id and len(chain) < _LONGEST_CHAIN:
            chain.append(self.by_id[style_id])
            style_id = attribute(child(chain[-1], "basedOn"))
        return chain
