"""The manual's examples, run as a reader would: in a folder that holds the fixtures and a grid."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from sismacheck.configuration import load_configuration

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:Save \w+ as `(?P<file>[^`]+)`:\n\n)?```(?P<language>\w+)\n(?P<text>.*?)```", re.DOTALL)
COMMAND = re.compile(r"(?:^|python -m )sismacheck (?!serve)(.*)", re.MULTILINE)


def blocks(page, language=None):
    return [block for block in BLOCK.finditer(page.read_text("utf-8")) if language in (None, block["language"])]


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


def sismacheck(*arguments):
    command = [sys.executable, "-X", "utf8", "-m", "sismacheck", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, timeout=120)


@pytest.fixture
def folder(page, tmp_path, monkeypatch, grid_file):
    shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures")
    shutil.copy(grid_file, tmp_path / "spettri2008.csv")
    for block in blocks(page):
        if block["file"]:
            (tmp_path / block["file"]).write_text(block["text"], "utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SISMACHECK_DATA_DIR", str(tmp_path / "data"))
    return tmp_path


@pages_with("sh")
def test_commands(page, folder, monkeypatch):
    if page.name == "spectrum.md":
        monkeypatch.setenv("SISMACHECK_GRID", "spettri2008.csv")
    for line in (line for block in blocks(page, "sh") for line in COMMAND.findall(block["text"])):
        done = sismacheck(*shlex.split(line))
        fails = "check fixtures/sample.pdf" in line and "--fail-on never" not in line
        assert done.returncode == int(fails), f"{line}\n{done.stderr}"


@pages_with("python")
def test_python(page, folder):
    names = {}
    for block in blocks(page, "python"):
        if block["text"].startswith(">>>"):
            example = doctest.DocTestParser().get_doctest(block["text"], names, page.name, None, 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs
        else:
            done = subprocess.run([sys.executable, "-c", block["text"]], capture_output=True, text=True, check=False)
            assert done.returncode == 0, done.stderr


@pages_with("toml")
def test_configurations(page, folder):
    for block in (block for block in blocks(page, "toml") if not block["file"]):
        (folder / "example.toml").write_text(block["text"], "utf-8")
        settings = load_configuration(folder / "example.toml")
        assert settings.model_fields_set == set(tomllib.loads(block["text"])) - {"version"}


def test_the_readme_shows_a_finding_of_the_sample(monkeypatch):
    monkeypatch.chdir(ROOT)
    shown = blocks(ROOT / "README.md", "text")[0]["text"].splitlines()
    printed = " ".join(sismacheck("check", "fixtures/sample.pdf", "--lang", "en").stdout.split())
    assert [line for line in shown if " ".join(line.split()) not in printed] == []


def test_ci_runs_the_readmes_test_command():
    (command,) = (block["text"].strip() for block in blocks(ROOT / "README.md", "sh") if "pytest" in block["text"])
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor
