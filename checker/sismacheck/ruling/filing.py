"""What a rule is given about the documents of one project."""

from __future__ import annotations

from dataclasses import dataclass

from sismacheck.report import Case


@dataclass(frozen=True)
class Filing:
    # The cases of each document that declares any, by its path. Every source names its document.
    documents: dict[str, list[Case]]
