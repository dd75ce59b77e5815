"""The results of a batch, kept in a temporary file so that memory does not grow with the batch."""

from __future__ import annotations

import bisect
import os
import pickle
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import IO, overload

from sismacheck.results import DocumentResult

# An input's position, then its position in each archive that it came out of.
Position = tuple[int, ...]
_KEPT_IN_MEMORY = 8


@dataclass
class Shelf(Sequence[DocumentResult]):
    """In order of position, however they were added. Without a file, all stay in memory."""

    file: IO[bytes] | None = None
    # Each result, or its offset and length in the file.
    _places: list[tuple[Position, DocumentResult | tuple[int, int]]] = field(default_factory=list)

    def add(self, position: Position, document: DocumentResult) -> None:
        place: DocumentResult | tuple[int, int] = document
        if self.file and len(self) >= _KEPT_IN_MEMORY:
            place = self.file.seek(0, os.SEEK_END), self.file.write(pickle.dumps(document))
        bisect.insort(self._places, (position, place), key=lambda each: each[0])

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, index: int) -> DocumentResult: ...

    @overload
    def __getitem__(self, index: slice) -> list[DocumentResult]: ...

    def __getitem__(self, index: int | slice) -> DocumentResult | list[DocumentResult]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        place = self._places[index][1]
        if isinstance(place, DocumentResult):
            return place
        assert self.file
        self.file.seek(place[0])
        document: DocumentResult = pickle.loads(self.file.read(place[1]))
        return document
