"""The built-in extractor, which runs the stages in order: passages, values, quotations, facts, cases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sismacheck.document import Document
from sismacheck.quantities import quantity
from sismacheck.report import Case, Report
from sismacheck.settings import Settings
from sismacheck_extractors.facts.edition import date_of, edition_of
from sismacheck_extractors.facts.gathering import add_facts, only_work
from sismacheck_extractors.facts.near_misses import near_misses
from sismacheck_extractors.lexicon.legends import legend_of
from sismacheck_extractors.lexicon.numbers import usual_decimal_mark
from sismacheck_extractors.lexicon.vocabulary import vocabulary_with
from sismacheck_extractors.scope.cases import Part, split_cases
from sismacheck_extractors.scope.passages import Passage, passages_of
from sismacheck_extractors.scope.quotations import drop_passing_mentions, drop_quoted_lists
from sismacheck_extractors.scope.settling import is_on_hazard_curve, settle
from sismacheck_extractors.scope.walk import Gathered, gather
from sismacheck_extractors.values.found import COLUMNS, POSITION, Found, Setting

# Any report may have these, whether or not it speaks of the seismic action.
_NOT_SEISMIC_ALONE = (*POSITION, "foundation_depth", "bedrock_depth", "slope", "H", "W", "floors")


class SeismicExtractor:
    name = "seismic"

    def extract(self, document: Document, report: Report, settings: Settings) -> None:
        passages = passages_of(document)
        flats = [flat for passage in passages for flat in passage.flats]
        report.edition, report.edition_source = edition_of(flats)
        report.date, report.date_source = date_of(flats) or (None, None)
        vocabulary, texts = vocabulary_with(settings.vocabulary), [passage.text for passage in passages]
        gathered = gather(passages, Setting(vocabulary, usual_decimal_mark(texts), legend_of(texts, vocabulary)))
        quoted = drop_quoted_lists(gathered)
        if any(map(_opens_a_case, gathered.values)):
            add_facts(passages, gathered, quoted)
            report.cases += _cases(passages, gathered)
            report.unread += near_misses(passages, report.cases, vocabulary)
        report.unread += gathered.unread


def _opens_a_case(found: Found) -> bool:
    return not found.passing and found.quantity not in (*_NOT_SEISMIC_ALONE, *COLUMNS)


def _cases(passages: list[Passage], gathered: Gathered) -> Iterator[Case]:
    parts, work = split_cases(passages, gathered.values), only_work(passages)
    # The formulas of a common introduction are the first case's, so that each is judged once.
    parts[0].blocks |= set(range(len(passages))).difference(*(part.blocks for part in parts))
    for part in parts:
        part.values = drop_passing_mentions(part.values)
        settle(part.values, work)
        yield replace(_case(part), formulas=[formula for block, formula in gathered.formulas if block in part.blocks])


def _case(part: Part) -> Case:
    comuni = [str(found.value) for found in part.values if found.quantity == "comune"]
    case = Case(part.label or next(iter(comuni), ""))
    for found in part.values:
        if not quantity(found.quantity).by_state and found.quantity not in ("S_T", "V_R", "C_U"):
            found.state = None
        claim = found.as_claim()
        (case.hazard_curve if is_on_hazard_curve(found, part.values) else case.claims).append(claim)
        case.substitutions += [replace(working, claim=claim) for working in found.workings]
    return case


EXTRACTORS = (SeismicExtractor(),)
