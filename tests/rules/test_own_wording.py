"""A finding may have a narrower title, clause or remedy than its rule."""

from sismacheck.testing import check_text

REPORT = """Relazione redatta secondo le NTC 2008.
Vita nominale: 50 anni
Classe d'uso: II
Categoria di sottosuolo: C
Allo SLV: ag = 0,215 g; F0 = 2,412; Tc* = 0,345 s.
"""


def finding_of(code, more=""):
    (finding,) = (finding for finding in check_text(REPORT + more).findings if finding.rule == code)
    return finding


def test_a_formula_cites_its_own_clause_in_the_reports_edition():
    assert finding_of("FOR001", "Cc = 1,10·(Tc*)^-0,33").clause == "NTC 2008 §3.2.3.2.1, Tab. 3.2.V"


def test_the_remedy_names_what_is_missing():
    finding = finding_of("ESS001")
    assert (finding.remedy, finding.clause) == ("Add to the report: topographic category", "NTC 2008 §3.2.2")


def test_the_vertical_s_s_has_its_own_title():
    finding = finding_of("SPE001", "\n## Spettro elastico verticale SLV\n\nSs = 1,389")
    assert "vertical" in finding.title
    assert finding.clause == "NTC 2008 §3.2.3.2.2"
