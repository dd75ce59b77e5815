"""One wrong number in a correct synthetic report gives one finding, at that number."""

import math

import pytest

from sismacheck.settings import Settings
from sismacheck.testing import check_text

OPENING = """Relazione redatta secondo le NTC 2018.
Vita nominale: 50 anni
Classe d'uso: II
Categoria di sottosuolo: C
Categoria topografica: T1
"""


def column(p_vr, a_g, f_0, t_c_star):
    """A limit state's values on soil C, straight from the norm."""
    s_s, c_c = min(1.7 - 0.6 * f_0 * a_g, 1.5), 1.05 * t_c_star**-0.33
    return {
        "T_R": -50 / math.log(1 - p_vr),
        **{"a_g": a_g, "F_0": f_0, "T_C_star": t_c_star, "S_S": s_s, "C_C": c_c, "S": s_s},
        **{"T_B": c_c * t_c_star / 3, "T_C": c_c * t_c_star, "T_D": 4 * a_g + 1.6, "F_v": 1.35 * f_0 * a_g**0.5},
    }


RIGHT = {"SLD": column(0.63, 0.0734, 2.453, 0.287), "SLV": column(0.10, 0.2153, 2.412, 0.345)}
LABELS = {"T_R": "TR [anni]", "a_g": "ag [g]", "T_C_star": "Tc* [s]", "S_S": "Ss", "C_C": "Cc"}


def report(wrong=None, factor=1.0):
    rows = ["| Parametro | SLD | SLV |", "| --- | --- | --- |"]
    for name in RIGHT["SLV"]:
        values = (RIGHT[state][name] * (factor if (name, state) == wrong else 1) for state in RIGHT)
        cells = [f"{value:.{0 if name == 'T_R' else 3}f}" for value in values]
        rows.append(f"| {LABELS.get(name, name.replace('_', ''))} | {' | '.join(cells)} |")
    return "\n".join([OPENING, *rows])


def test_the_correct_report_passes_and_says_what_needs_the_grid():
    result = check_text(report() + "\n\nLatitudine: 42,3498\nLongitudine: 13,3995")
    assert (result.status, result.findings) == ("passed", [])
    assert any("grid install" in check.reason for check in result.checks if check.rule == "HAZ001")


@pytest.mark.parametrize("factor", [0.95, 1.05])
@pytest.mark.parametrize("name", RIGHT["SLV"])
def test_a_value_off_by_five_per_cent(name, factor):
    (finding,) = check_text(report((name, "SLV"), factor)).findings
    assert (finding.quantity, finding.limit_state) == (name, "SLV")
    assert finding.expected == pytest.approx(RIGHT["SLV"][name], rel=0.004)


def test_class_iv_is_checked_where_c_u_is_not_printed():
    (finding,) = check_text(report().replace("d'uso: II", "d'uso: IV"), Settings(ignore=("ESS002",))).findings
    assert (finding.quantity, finding.expected) == ("T_R", pytest.approx(949.1, rel=1e-3))


def test_a_tolerance_widens_every_comparison():
    assert not check_text(report(("T_D", "SLV"), 1.05), Settings(tolerances={"relative": 0.06})).findings


def test_a_working_shows_the_formula_the_numbers_and_the_result_in_each_language():
    text = report(("T_C", "SLV"), 0.9)
    (english,), (italian,) = (check_text(text, Settings(lang=lang)).findings for lang in ("en", "it"))
    assert english.working == ["SLV: T_C = C_C·T_C* = 1.492·0.345 = 0.515 s (declared: 0.463)"]
    assert italian.working == ["SLV: T_C = C_C·T_C* = 1,492·0,345 = 0,515 s (dichiarato: 0,463)"]


def exchanged(first, second):
    """The report with two rows under each other's names."""
    return report().replace(f"| {first} |", "| ? |").replace(f"| {second} |", f"| {first} |").replace("?", second)


@pytest.mark.parametrize(("first", "second"), [("TB", "TC"), ("TC", "TD"), ("TD", "Fv")])
def test_two_exchanged_rows_are_one_finding_at_all_their_places(first, second):
    (finding,) = check_text(exchanged(first, second)).findings
    assert (finding.severity, finding.cause_code, len(finding.sources)) == ("error", "exchanged", 4)


def test_an_exchange_hides_no_other_fault():
    text = exchanged("TB", "TC").replace(f"{RIGHT['SLV']['T_D']:.3f}", "2.900")
    assert sorted(finding.quantity for finding in check_text(text).findings) == ["T_B", "T_D"]


def test_two_wrong_values_that_are_not_each_others_are_two_findings():
    text = report().replace("| 0.172 |", "| 0.515 |", 1).replace("0.455 | 0.515", "0.455 | 0.400")
    assert sorted(finding.quantity for finding in check_text(text).findings) == ["T_B", "T_C"]


def test_the_effect_gives_both_sides_of_a_longer_t_c():
    """10 % more T_C raises the falling branches by 10 %, and the longer T_B that follows lowers the rising one."""
    text = report(("T_C", "SLV"), 1.1).replace("| 0.172 |", "| 0.189 |")
    (finding,) = check_text(text, Settings(lang="en")).findings
    assert (finding.effect.side, finding.effect.percent) == ("safe", pytest.approx(10, abs=0.2))
    assert "for T > 0.51 s, on the safe side; but too low" in finding.effect.text
    assert finding.effect.text.endswith("s, on the unsafe side")
