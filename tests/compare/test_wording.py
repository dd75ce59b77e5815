"""What a finding and the table of values tell the reviewer, on synthetic reports."""

import pytest

from sismacheck.settings import Settings
from sismacheck.testing import check_text

OPENING = """Relazione redatta secondo le NTC 2018.
Vita nominale: 50 anni
Classe d'uso: II
Categoria di sottosuolo: C
Categoria topografica: T1
"""
# A node of the synthetic grid, in the comune of L'Aquila, has these values at 50 and 475 years.
HAZARD = """Allo SLD: ag = 0,1007 g; F0 = 2,305; Tc* = 0,300 s.
Allo SLV: ag = 0,2796 g; F0 = 2,350; Tc* = 0,349 s.
"""
MISPLACED = "Il sito di progetto è ubicato nel Comune di L'Aquila.\nLatitudine: 42,2000\nLongitudine: 13,7000\n"


def checked(text, **settings):
    return check_text(OPENING + text, Settings(**{"lang": "en", **settings}))


def test_wrong_coordinates_are_one_error_that_lists_the_hazard_too(grid_file):
    (finding,) = checked(MISPLACED + HAZARD, grid=grid_file).findings
    assert (finding.rule, finding.severity, finding.cause_code) == ("LOC003", "error", "misplaced_site")
    assert {"42,2000", "0,2796"} <= {source.text for source in finding.sources}


def test_a_hazard_that_is_not_the_comunes_either_is_a_second_finding(grid_file):
    findings = checked(MISPLACED + HAZARD.replace("0,2796", "0,2400"), grid=grid_file).findings
    assert [(finding.rule, finding.severity) for finding in findings] == [("LOC003", "warning"), ("HAZ001", "error")]


def test_the_hazard_is_still_reported_where_the_rule_on_the_comune_is_off(grid_file):
    (finding,) = checked(MISPLACED + HAZARD, grid=grid_file, ignore=("LOC003",)).findings
    assert (finding.rule, finding.severity) == ("HAZ001", "error")


def test_the_effect_gives_every_limit_state_of_the_finding():
    """T_D should be 2.003 and 2.718 s; the last branch is proportional to it."""
    (finding,) = checked(HAZARD + "Allo SLD: TD = 1,602 s.\nAllo SLV: TD = 2,446 s.").findings
    assert finding.effect.percent == pytest.approx(-10, abs=0.1)
    assert finding.effect.text.endswith("SLD −20 %")


def test_a_misprinted_constant_is_quoted_with_its_printed_digits():
    (finding,) = checked(HAZARD + "Cc = 1,10·(Tc*)^-0,33", lang="it").findings
    assert finding.cause.startswith("1,10 ")
    assert finding.working == ["C_C = 1,05·(T_C*)^−0,33 (secondo la norma, per la categoria di sottosuolo C)"]


def test_coordinates_are_labelled_with_their_datum():
    pairs = (
        f"Latitudine ({datum}): 42,{n}\nLongitudine ({datum}): 13,{n}\n"
        for datum, n in (("WGS84", 3251), ("ED50", 3261))
    )
    (case,) = checked("".join(pairs) + HAZARD).cases
    labels = [row.label for row in case.comparisons if row.quantity == "latitude"]
    assert labels == ["latitude WGS84 [°]", "latitude ED50 [°]"]


def test_an_ordinate_that_follows_a_wrong_value_is_recomputed_by_its_own_reading():
    """With no floor, and the right F_v of 1.6775, S_d = 0.2796·1.6775/1.5·0.15·1/2² and not 0.2·a_g."""
    vertical = "Allo SLV: Fv = 1,500.\n\n## Spettro di progetto verticale SLV\n\nq = 1,5\n\nSd(T = 2,0 s) = 0,0105 g"
    (case,) = checked(HAZARD + vertical).cases
    (row,) = (row for row in case.comparisons if row.quantity == "S_d")
    assert (row.component, row.outcome) == ("vertical", "inherited")
    assert row.recomputed == pytest.approx(0.01173, rel=2e-3)
