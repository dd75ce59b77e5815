"""What the layout analysis is given: words and rules on a sheet, turned so that its text runs left to right."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from sismacheck.document import Block, Box, Span

# Stands for whatever was seen but not understood, so that no extractor trusts the text around it.
UNKNOWN = "\ufffd"
# Shares of the font size above and below the baseline, and the height of a fraction's bar.
ASCENT, DESCENT, AXIS = 0.8, 0.2, 0.28


class Affine(NamedTuple):
    """Maps (x, y) to (a·x + c·y + e, b·x + d·y + f), as a PDF matrix does."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        """The box between the images of two opposite corners."""
        a, b, c, d, e, f = self
        x0, y0, x1, y1 = a * x0 + c * y0 + e, b * x0 + d * y0 + f, a * x1 + c * y1 + e, b * x1 + d * y1 + f
        if x0 > x1:
            x0, x1 = x1, x0
        return Box(x0, y0, x1, y1) if y0 < y1 else Box(x0, y1, x1, y0)

    def then(self, other: Affine) -> Affine:
        linear = other._replace(e=0, f=0)
        return Affine(*linear.point(self.a, self.b), *linear.point(self.c, self.d), *other.point(self.e, self.f))

    def inverse(self) -> Affine:
        scale = self.a * self.d - self.b * self.c
        linear = Affine(self.d / scale, -self.b / scale, -self.c / scale, self.a / scale)
        e, f = linear.point(-self.e, -self.f)
        return linear._replace(e=e, f=f)


@dataclass(frozen=True, slots=True)
class Origin:
    """Where words come from: their page or line, and the map from the sheet to the page as displayed."""

    page: int | None = None
    line: int | None = None
    to_page: Affine | None = None


@dataclass(slots=True, eq=False)
class Word:
    """Characters on one baseline, or a formula's part made of several: then `parts` has their spans."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    baseline: float
    size: float
    origin: Origin
    bold: bool = False
    # A typed space comes before it, as opposed to a mere gap.
    spaced: bool = False
    # A bracket, root or sum that is drawn to fit its content: its own baseline and size mean nothing.
    stretchy: bool = False
    reread: Callable[[], str] | None = None
    parts: tuple[Span, ...] = ()

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def axis(self) -> float:
        return (self.top + self.bottom) / 2 if self.stretchy else self.baseline - AXIS * self.size


@dataclass(slots=True, eq=False)
class Rule:
    """A straight line, at height `at` from x = `start` to `end` if horizontal, and the other way if vertical."""

    at: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(slots=True, eq=False)
class Inset:
    """The blocks that were read in a picture, and the picture's place on the sheet."""

    left: float
    top: float
    right: float
    bottom: float
    blocks: list[Block]


@dataclass(slots=True, eq=False)
class Sheet:
    """Lengths are in points, or in units that give ordinary text a size of about 10."""

    number: int
    width: float
    height: float
    words: list[Word] = field(default_factory=list)
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    # Small drawings that may be a formula's signs.
    marks: list[Word] = field(default_factory=list)
    insets: list[Inset] = field(default_factory=list)


class Placed(Protocol):
    @property
    def left(self) -> float: ...
    @property
    def top(self) -> float: ...
    @property
    def right(self) -> float: ...
    @property
    def bottom(self) -> float: ...


def bounds(items: Sequence[Placed]) -> Box:
    left, top, right, bottom = items[0].left, items[0].top, items[0].right, items[0].bottom
    for item in items:
        if item.left < left:
            left = item.left
        if item.top < top:
            top = item.top
        if item.right > right:
            right = item.right
        if item.bottom > bottom:
            bottom = item.bottom
    return Box(left, top, right, bottom)


def overlap(first: Placed, second: Placed) -> float:
    """The width that the two have in common: negative if a gap parts them."""
    return min(first.right, second.right) - max(first.left, second.left)


def without(words: Iterable[Word], taken: Iterable[Word]) -> list[Word]:
    gone = set(taken)
    return [word for word in words if word not in gone]
