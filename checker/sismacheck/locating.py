"""From a stretch of a document's text to a place that people can find."""

from __future__ import annotations

import re

from sismacheck.claims import Source
from sismacheck.document import Text

_CONTEXT_BEFORE, _CONTEXT_AFTER = 110, 50
_SIMPLE_SCRIPT = re.compile(r"([_^])\{([\w,*]*)\}")
_BEFORE_NEXT_SYMBOL = re.compile(r"\}(?=[^\W_])")


def readable(text: str) -> str:
    """The linear notation as people write it: `T_C*` for `T_{C}^{*}`."""
    return _SIMPLE_SCRIPT.sub(r"\1\2", _BEFORE_NEXT_SYMBOL.sub("} ", text)).replace("^*", "*").replace("\n", " ")


def locate(text: Text, start: int = 0, end: int | None = None, before: str = "", after: str = "") -> Source:
    """The place of `text[start:end]`. `before` and `after` add context, such as the rest of a table's row."""
    end = len(text.text) if end is None else end
    spans = text.spans_over(start, end)
    boxes = [span.box for span in spans if span.box and span.page == spans[0].page]
    lead = readable(before + text.text[max(0, start - 2 * _CONTEXT_BEFORE) : start])
    trail = readable(text.text[end : end + 2 * _CONTEXT_AFTER] + after)
    if len(lead) > _CONTEXT_BEFORE:
        lead = "…" + lead[-_CONTEXT_BEFORE:].split(" ", 1)[-1]
    if len(trail) > _CONTEXT_AFTER:
        trail = trail[:_CONTEXT_AFTER].rsplit(" ", 1)[0] + "…"
    printed = readable(text.text[start:end])
    rereads = [span.reread for span in spans if span.reread]
    lefts, tops, rights, bottoms = zip(*boxes, strict=True) if boxes else ((),) * 4
    return Source(
        page=spans[0].page if spans else None,
        line=spans[0].line if spans else None,
        text=printed,
        context=lead + printed + trail,
        offset=len(lead),
        box=tuple(round(edge, 2) for edge in (min(lefts), min(tops), max(rights), max(bottoms))) if boxes else None,
        ocr=bool(rereads),
        reread=(lambda: " ".join(reread() for reread in dict.fromkeys(rereads))) if rereads else None,
    )
