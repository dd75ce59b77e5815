"""The command line and the contract."""

import subprocess
import sys

import pytest

import sismacheck
from sismacheck.results import Result

FAULTS = ["PER003", "SPE001", "GEO003"]


def test_the_sample_fails_with_its_three_faults(check):
    done = check("sample.pdf")
    assert (done.returncode, done.rules) == (1, FAULTS)
    keys = ("quantity", "declared", "expected", "propagated", "limit_state")
    assert [done.findings[0][key] for key in keys] == ["V_R", 50, 75, False, None]
    assert done.findings[0]["sources"][0]["page"] == 1
    assert Result.model_validate_json(done.stdout).documents[0].edition == "NTC2018"


def test_python_gives_the_model_of_which_the_json_is_the_dump(check, folder, monkeypatch):
    monkeypatch.chdir(folder)
    assert sismacheck.check("sample.pdf").model_dump(mode="json") == check("sample.pdf").result


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["correct.md"], 0),
        (["sample.md", "--fail-on", "never"], 0),
        (["sample.md", "--select", "GEO"], 0),
        (["sample.md", "--select", "GEO", "--fail-on", "warning"], 1),
        (["letter.txt"], 3),
        (["period.txt"], 3),
        (["letter.txt", "correct.md"], 3),
        (["letter.txt", "sample.md"], 1),
        (["absent.pdf", "sample.md"], 2),
        (["sample.md", "--edition", "other"], 3),
        (["correct.md", "--select", "XYZ"], 2),
        (["correct.md", "--grid", "letter.txt"], 2),
    ],
)
def test_exit_codes_and_valid_json_for_each(check, folder, arguments, code):
    (folder / "letter.txt").write_text("Si trasmette la pratica.")
    (folder / "period.txt").write_text("Vita nominale: 50. Classe d'uso: II. Periodo di riferimento: 50 anni.")
    done = check(*arguments)
    assert done.returncode == code
    assert done.result["status"] == ["passed", "failed", "unreadable", "inconclusive"][code]


def test_the_longer_prefix_wins_and_rules_left_out_are_listed(check):
    done = check("sample.md", "--select", "PER,SPE001", "--ignore", "SPE", "--ignore", "PER003")
    assert done.rules == ["SPE001"]
    checks = {each["rule"]: each for each in done.result["documents"][0]["checks"]}
    assert (checks["PER003"]["outcome"], checks["PER005"]["outcome"]) == ("skipped", "passed")


def test_the_language_is_the_options_or_else_the_locales(run):
    assert "la relazione dichiara 50 anni" in run("check", "sample.md", LC_ALL="it_IT.UTF-8").stdout
    assert "the report declares 50 years" in run("check", "sample.md", "--lang", "en", LC_ALL="it_IT.UTF-8").stdout


def test_a_missing_file_gets_one_line(run):
    done = run("check", "absent.pdf")
    assert (done.returncode, done.stdout, done.stderr) == (2, "", "sismacheck: absent.pdf: the file does not exist\n")


def test_extract_shows_what_was_read_and_where(run):
    done = run("extract", "sample.pdf")
    assert done.returncode == 0
    assert any("0,335" in line and "SLV" in line and "T_C" in line for line in done.stdout.splitlines())


def test_rules_explain_and_schema(run):
    assert "SPE007" in run("rules").stdout
    assert "## Che cosa controlla" in run("explain", "spe007", "--lang", "it").stdout
    assert run("explain", "XYZ1").returncode == 2
    assert "documents" in run("schema").result["properties"]


def test_version_loads_nothing_heavy(run):
    done = run("--version", PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert done.stdout == f"sismacheck {sismacheck.__version__}\n"
    assert "click" in loaded
    assert not loaded & {"numpy", "pydantic", "pypdfium2", "pdfplumber", "onnxruntime", "fastapi", "rich"}


@pytest.mark.parametrize("output", ["sample.pdf", "./sub/../sample.pdf"])
def test_no_output_is_written_over_an_input(run, folder, output):
    (folder / "sub").mkdir()
    before = (folder / "sample.pdf").read_bytes()
    done = run("check", ".", "--format", "pdf", "--output", output)
    assert (done.returncode, (folder / "sample.pdf").read_bytes()) == (2, before)


def test_a_folder_as_output_gets_a_page_for_each_report_and_an_index(run, folder):
    assert run("check", "sample.pdf", "correct.md", "--format", "html", "--output", "out/").returncode == 1
    assert len(list((folder / "out").glob("*.html"))) == 3
    assert (folder / "out" / "index.html").exists()


def test_output_survives_a_windows_console(run):
    done = run("check", "sample.pdf", "--lang", "it", PYTHONIOENCODING="cp1252")
    assert done.returncode == 1
    assert "beta" in done.stdout


@pytest.mark.parametrize("format_name", ["text", "json"])
def test_a_closed_pipe_leaves_the_exit_code_alone(folder, format_name):
    command = [sys.executable, "-m", "sismacheck", "check", folder / "correct.md", "--format", format_name]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
