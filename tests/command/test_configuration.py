"""sismacheck.toml, accepted findings and corrections."""

import re
import shutil
from pathlib import Path

import pytest

from benchmarks.synthetic.typesetting import joined, member_checks
from sismacheck.configuration import load_configuration, load_corrections
from sismacheck.errors import UsageError

STORED = Path(__file__).parent / "stored"


def test_selection_severities_and_tolerances(check, folder):
    (folder / "sismacheck.toml").write_text('ignore = ["PER"]\nfail-on = "warning"\n[severity]\nSPE = "note"', "utf-16")
    done = check("sample.md")
    assert [(each["rule"], each["severity"]) for each in done.findings] == [("SPE001", "note"), ("GEO003", "warning")]
    assert (done.returncode, check("sample.md", "--fail-on", "error").returncode) == (1, 0)
    (folder / "sismacheck.toml").write_text("tolerances.relative = 0.16")
    assert "SPE001" not in check("sample.md").rules


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("selct = []", 'unknown key "selct" (perhaps: select)'),
        ("[limits]\npage = 3", 'unknown key "limits.page" (perhaps: pages'),
        ('fail_on = "sometimes"', "must be one of 'error', 'warning', 'never'"),
        ("limits.seconds = -1", '"limits.seconds" is too small'),
        ('select = "PER"', "must be a list"),
        ('vocabulary.VN = ["durata"]', 'unknown quantity "VN"'),
        ('[[accepted]]\nfingerprint = "abc"', '"accepted[1].reason" is missing'),
        ('[[corrections]]\nquantity = "use_class"\nvalue = "V"', "must be one of I, II, III, IV"),
        ('[[corrections]]\nquantity = "a_g"\nvalue = "alta"', "must be a positive number"),
        ("grid = C:\\dati", "line 1"),
        ("version = 2", "needs a newer sismacheck"),
    ],
)
def test_a_wrong_configuration_says_what_to_change(tmp_path, text, complaint):
    (tmp_path / "office.toml").write_text(text)
    with pytest.raises(UsageError, match=f"office.toml.*{re.escape(complaint)}"):
        load_configuration(tmp_path / "office.toml")


def test_an_accepted_finding_stays_visible_but_does_not_count_on_any_page(run, check, folder):
    (folder / "sismacheck.toml").write_text("# Studio\n")
    for finding in check("sample.pdf").findings[:2]:
        assert run("accept", finding["fingerprint"], "--reason", 'Vedi "nota" 3').returncode == 0
    (folder / "rev2.pdf").write_bytes(joined(member_checks(3), (folder / "sample.pdf").read_bytes()))
    done = check("rev2.pdf", "--lang", "it")
    assert done.returncode == 0
    assert [each["accepted"] for each in done.findings] == ['Vedi "nota" 3', 'Vedi "nota" 3', None]
    assert done.findings[0]["sources"][0]["page"] == 4
    assert (folder / "sismacheck.toml").read_text().startswith("# Studio\n")
    changed = (folder / "sample.md").read_text("utf-8").replace("= 50 anni i", "= 100 anni i")
    (folder / "rev3.md").write_text(changed, "utf-8")
    assert check("rev3.md").returncode == 1


def test_what_format_1_stored_still_opens_whole(check, folder):
    shutil.copytree(STORED, folder, dirs_exist_ok=True)
    done = check("sample.pdf", "--config", "configuration-1.toml")
    assert (done.returncode, [each["accepted"] for each in done.findings]) == (0, ["Refuso", "Vedi verbale", None])
    (correction,) = load_corrections(STORED / "corrections-1.toml")
    assert (correction.printed, correction.limit_state, correction.file) == ("1.390", "SLV", "sample.pdf")


def test_a_correction_replaces_what_was_read_and_is_marked(check, folder):
    (folder / "fix.toml").write_text('[[corrections]]\nquantity = "V_R"\nvalue = 75')
    done = check("sample.md", "--corrections", "fix.toml")
    claims = [each for each in done.result["documents"][0]["cases"][0]["claims"] if each["quantity"] == "V_R"]
    assert [(each["value"], each["source"]["supplied"]) for each in claims] == [(75, True)]
    assert "PER003" not in done.rules


@pytest.mark.parametrize(
    ("entry", "files"),
    [('file = "other.pdf"', ["sample.md"]), ("case = 2", ["sample.md"]), ("", ["sample.md", "correct.md"])],
)
def test_a_correction_that_fits_no_one_document_is_refused(check, folder, entry, files):
    (folder / "fix.toml").write_text(f'[[corrections]]\nquantity = "V_R"\nvalue = 75\n{entry}')
    done = check(*files, "--corrections", "fix.toml")
    assert (done.returncode, "correction" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    "arguments", [["."], [".", "--config", "sismacheck.toml"], [".", "--plugin", "evil.py"], ["sample.md"]]
)
def test_nothing_that_came_with_a_submission_is_run(check, folder, arguments):
    for name in ("evil.py", "numpy.py"):
        (folder / name).write_text("open('ran', 'w')")
    (folder / "sismacheck.toml").write_text('local_rules = ["evil.py"]\nfail_on = "never"')
    done = check(*arguments)
    assert done.returncode in (1, 2)
    assert not (folder / "ran").exists()
