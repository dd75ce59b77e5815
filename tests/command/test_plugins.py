"""Third parties' plugins, and an office's own rules."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "plugin"
HEADER = "from sismacheck.ruling import Passed, rule\n"


def test_an_installed_package_adds_a_rule_an_extractor_and_a_reader(check, run, folder):
    site = folder / "site"
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, EXAMPLE], check=True)
    report = (folder / "correct.md").read_text("utf-8") + "\nIl sito è a 315 m s.l.m.\n"
    (folder / "report.md.gz").write_bytes(gzip.compress(report.encode()))
    done = check("report.md.gz", PYTHONPATH=str(site))
    assert done.rules == ["UFF001"]
    assert done.result["documents"][0]["cases"][0]["claims"][-1]["value"] == 315
    assert "sismacheck-example 1.0" in done.result["versions"]["rules"]
    assert "UFF001" in run("rules", PYTHONPATH=str(site)).stdout


def test_a_local_file_adds_a_rule_from_the_command_line_or_the_configuration(check, folder):
    (folder / "office.toml").write_text(f"local_rules = ['{EXAMPLE / 'sismacheck_example.py'}']")
    named = check("correct.md", "--plugin", EXAMPLE / "sismacheck_example.py", "--lang", "it")
    assert [each["message"] for each in named.findings] == ["V_N = 50 anni: l'ufficio ne chiede 75."]
    assert check("correct.md", "--config", "office.toml").rules == ["UFF001"]


@pytest.mark.parametrize(
    ("source", "named"),
    [
        (
            "@rule('PER003')\ndef mine(review): yield Passed()",
            ["PER003", "mine", "office.py", "wrong-reference-period"],
        ),
        ("import no_such_module", ["office.py", "no_such_module"]),
        ("def broken(:", ["office.py", "SyntaxError"]),
        ("", ["office.py", "Rule"]),
        ("@rule('UFF002')\ndef vague(review): yield 'fine'", ["UFF002", "vague"]),
    ],
)
def test_a_broken_plugin_is_reported_by_name(check, folder, source, named):
    (folder / "office.py").write_text(HEADER + source)
    done = check("correct.md", "--plugin", "office.py")
    assert (done.returncode, done.result["status"]) == (2, "unreadable")
    assert [name for name in named if name not in done.stderr] == []


def test_the_other_rules_still_run_when_one_crashes_and_it_can_be_left_out(check, folder):
    (folder / "office.py").write_text(HEADER + "@rule('UFF002')\ndef divide(review):\n    print('noise')\n    1 / 0")
    done = check("sample.md", "--plugin", "office.py")
    assert (done.returncode, len(done.rules)) == (2, 3)
    assert "UFF002 (divide) crashed (ZeroDivisionError" in done.stderr
    assert check("correct.md", "--plugin", "office.py", "--ignore", "UFF").returncode == 0
