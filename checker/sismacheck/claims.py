"""What a report declares, and where."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidatorFunctionWrapHandler, WrapValidator
from pydantic.json_schema import SkipJsonSchema

from sismacheck.i18n import Phrase

LimitState = Literal["SLO", "SLD", "SLV", "SLC"]
Component = Literal["horizontal", "vertical"]
Work = Literal["slope", "cut", "wall", "sheet_pile"]
ReportEdition = Literal["NTC2008", "NTC2018", "other"]
LIMIT_STATES: tuple[LimitState, ...] = ("SLO", "SLD", "SLV", "SLC")


def _keep_phrase(value: object, validate: ValidatorFunctionWrapHandler) -> object:
    return value if isinstance(value, Phrase) else validate(value)


# Text for people. Validation would flatten a Phrase to one language.
Words = Annotated[str, WrapValidator(_keep_phrase)]


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Source(Model):
    """A place in a report."""

    page: int | None = None
    line: int | None = None
    text: str = Field(description="The value or formula, as printed.")
    context: str = Field("", description="The sentence or table row around it.")
    offset: int | None = Field(None, description="Where `text` starts in `context`.")
    box: tuple[float, float, float, float] | None = Field(
        None, description="Left, top, right, bottom, in points from the top left of the page as displayed."
    )
    path: str | None = Field(None, description="The document, in a finding about a whole filing.")
    ocr: bool = Field(False, description="Read from a picture.")
    supplied: bool = Field(False, description="Given by the user in a corrections file.")
    # Lives only as long as the document is open.
    reread: SkipJsonSchema[Callable[[], str] | None] = Field(None, exclude=True, repr=False)

    def closed(self) -> Source:
        """The place without its hold on the open document, fit to leave the worker."""
        return self.model_copy(update={"reread": None}) if self.reread else self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Source) and self._place() == other._place()

    def __hash__(self) -> int:
        return hash(self._place())

    def _place(self) -> tuple[object, ...]:
        return self.path, self.page, self.line, self.box, self.context, self.offset, self.text


class Claim(Model):
    """A value that the report asserts for its own case."""

    quantity: str
    value: float | str = Field(description="In g, s, years, m, m/s, kN or degrees; categories are strings.")
    limit_state: LimitState | None = None
    component: Component = "horizontal"
    node: str | None = Field(None, description="The grid node that the value belongs to.")
    work: Work | None = None
    decimals: int | None = Field(None, description="Digits printed after the decimal mark.")
    scale: float = Field(1.0, description="`value` over the printed number: 0.1 for g/10, 1/9.81 for m/s².")
    qualifier: str | None = Field(
        None, description="A datum; `minimum` for a value given as ≥; `no_unit` where the unit was inferred."
    )
    period: float | str | None = Field(None, description="Of a spectral ordinate: seconds, or a symbol such as T_B.")
    period_decimals: int | None = None
    return_period: float | None = Field(None, description="Of a hazard value listed by T_R.")
    series: int | None = Field(None, description="The table of layers, storeys or points that the value is in.")
    row: int | None = Field(None, description="Its layer, storey or point in that table, from 1.")
    source: Source


class Unread(Model):
    """Something that may hold a value, but was not read with confidence."""

    reason: Words
    quantity: str | None = None
    source: Source
