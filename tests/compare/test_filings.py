"""Which case of one document is compared with which of another."""

import pytest

import sismacheck
from sismacheck.claims import Claim, Source
from sismacheck.compare.pairing import paired_cases
from sismacheck.i18n import say
from sismacheck.report import Case

SCHOOL = "Vita nominale: 50 anni\nClasse d'uso: III\nCategoria di sottosuolo: C\n"
STORE = "Vita nominale: 50 anni\nClasse d'uso: II\nCategoria di sottosuolo: B\n"
BOTH = f"## Corpo A\n\n{SCHOOL}\n## Corpo B\n\n{STORE}"


@pytest.mark.parametrize(
    ("first", "second", "differing"),
    [
        pytest.param(BOTH, f"## Corpo B\n\n{STORE}\n## Corpo A\n\n{SCHOOL}", [], id="in another order"),
        pytest.param(BOTH, STORE, [], id="an unnamed case takes the one that fits"),
        pytest.param(BOTH, BOTH.replace("sottosuolo: B", "sottosuolo: C"), ["soil_category"], id="one differs"),
        pytest.param(BOTH, f"## Corpo A\n\n{STORE}", ["use_class", "soil_category"], id="a name outweighs a fit"),
        pytest.param(f"## Corpo A\n\n{SCHOOL}", f"## Corpo B\n\n{STORE}", [], id="two structures"),
        pytest.param(BOTH, f"## Corpo C\n\n{STORE.replace(': B', ': D')}", [], id="a third structure"),
        pytest.param(
            f"{STORE}Latitudine: 42,3498\nLongitudine: 13,3995\nAllo SLV: ag = 0,261 g.",
            f"{STORE}Latitudine: 41,1171\nLongitudine: 16,8719\nAllo SLV: ag = 0,071 g.",
            ["latitude"],
            id="another site explains another hazard",
        ),
    ],
)
def test_pairing(tmp_path, first, second, differing):
    for name, text in (("calcolo.txt", first), ("geologia.txt", second)):
        (tmp_path / name).write_text(f"Relazione redatta secondo le NTC 2018.\n\n{text}", "utf-8")
    result = sismacheck.check(tmp_path, filing=True, jobs=1)
    assert all(document.cases for document in result.documents)
    assert [finding.quantity for finding in result.findings] == differing
    for finding in result.findings:
        assert {source.path for source in finding.sources} == {document.path for document in result.documents}
        assert result.exit_code == 1


def test_the_number_of_an_unnamed_case_is_no_name():
    def unnamed(number, use_class):
        claim = Claim(quantity="use_class", value=use_class, source=Source(text=use_class))
        return Case(say("run.case_label", number=number), [claim])

    lone, both = unnamed(1, "II"), [unnamed(1, "III"), unnamed(2, "II")]
    assert list(paired_cases([lone], both)) == [(lone, both[1])]
