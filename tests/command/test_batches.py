"""Folders, archives and filings: nothing takes the run down."""

import io
import signal
import subprocess
import sys
import time
import zipfile

import psutil
import pypdf
import pytest

from readers.formats.support import zip_of

HOSTILE_RULE = """
import os, time
from pathlib import Path
from sismacheck.ruling import rule

@rule("TST001")
def misbehave(review):
    life = review.declared("V_N")[0].value
    if life == 11:
        os._exit(9)
    if life == 12:
        Path(__file__).with_name("hanging").touch()
        time.sleep(100)
    if life == 13:
        hoard = b"x" * 600 * 2**20
        time.sleep(100)
    return []
"""


def statuses(done):
    return {each["path"].replace("\\", "/"): each["status"] for each in done.result["documents"]}


def encrypted(path):
    writer, output = pypdf.PdfWriter(clone_from=path), io.BytesIO()
    writer.encrypt("segreta")
    writer.write(output)
    return output.getvalue()


def test_each_bad_file_is_named_and_the_rest_are_checked(check, folder):
    sample = (folder / "sample.pdf").read_bytes()
    (folder / "in").mkdir()
    bad = {
        "truncated.pdf": sample[:2000],
        "encrypted.pdf": encrypted(folder / "sample.pdf"),
        "empty.pdf": b"",
        "garbage.pdf": bytes(range(256)) * 9,
        "oversized.zip": zip_of({"big.txt": b" " * 3 * 2**20}),
    }
    for name, data in {**bad, "good.pdf": sample, "plan.dwg": b"AC1027" + bytes(200)}.items():
        (folder / "in" / name).write_bytes(data)
    (folder / "sismacheck.toml").write_text("limits.unpacked_mb = 2")
    done = check("in")
    assert done.returncode == 2
    assert statuses(done) == {f"in/{name}": "unreadable" for name in bad} | {"in/good.pdf": "failed"}
    assert all(name in done.stderr for name in bad)
    assert [each["path"][3:] for each in done.result["skipped"]] == ["plan.dwg"]


def test_members_of_nested_archives_are_checked_and_never_unpacked_by_name(check, folder):
    inner = zip_of({"../../escaped.md": (folder / "correct.md").read_bytes()})
    (folder / "pratica").write_bytes(zip_of({"a.pdf": (folder / "sample.pdf").read_bytes(), "b.zip": inner}))
    (folder / "tmp" / "deep").mkdir(parents=True)
    done = check("pratica", TMPDIR=str(folder / "tmp" / "deep"))
    assert list(statuses(done).values()) == ["failed", "passed"]
    assert not list(folder.rglob("escaped.md"))
    assert not list((folder / "tmp" / "deep").iterdir())


def test_nesting_and_nested_sizes_are_limited(check, folder):
    nested = (folder / "correct.md").read_bytes()
    for _ in range(4):
        nested = zip_of({"inner": nested}, zipfile.ZIP_STORED)
    (folder / "deep.zip").write_bytes(nested)
    (folder / "wide.zip").write_bytes(zip_of({f"{n}.zip": zip_of({"a.txt": b"a " * 2**18}) for n in range(4)}))
    (folder / "sismacheck.toml").write_text("[limits]\nnesting = 2\nunpacked_mb = 1")
    done = check("deep.zip", "wide.zip", "--jobs", "1")
    assert "limits.nesting" in done.stderr
    assert "limits.unpacked_mb" in done.stderr


def test_the_result_is_the_same_whatever_the_jobs(check):
    one, three = (check(".", "--jobs", jobs) for jobs in (1, 3))
    assert one.stdout == three.stdout
    assert list(statuses(one)) == ["correct.md", "sample.md", "sample.pdf"]


@pytest.fixture
def hostile(folder):
    (folder / "hostile.py").write_text(HOSTILE_RULE)
    for name, life in (("crash", 11), ("hang", 12), ("greed", 13)):
        (folder / f"{name}.txt").write_text(f"Vita nominale: {life} anni")


def test_a_crash_a_hang_or_greed_costs_one_file(check, folder, hostile):
    (folder / "limits.toml").write_text("[limits]\nseconds = 8\nmemory_mb = 400")
    done = check(
        "crash.txt", "hang.txt", "greed.txt", "correct.md", "--plugin", "hostile.py", "--config", "limits.toml"
    )
    reasons = [each["reason"] for each in done.result["documents"]]
    assert ["crashed" in reasons[0], "limits.seconds" in reasons[1], "limits.memory_mb" in reasons[2]] == [True] * 3
    assert statuses(done)["correct.md"] == "passed"


@pytest.mark.skipif(sys.platform == "win32", reason="signals are POSIX's")
@pytest.mark.parametrize("signal_name", ["SIGINT", "SIGKILL"])
def test_stopping_the_command_leaves_no_worker(folder, hostile, signal_name):
    command = [sys.executable, "-m", "sismacheck", "check", "hang.txt", "--plugin", "hostile.py"]
    with psutil.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as process:
        while not (folder / "hanging").exists() and process.poll() is None:
            time.sleep(0.05)
        (worker,) = process.children()
        process.send_signal(getattr(signal, signal_name))
        # Standard error closes only once the worker, which shares it, has gone too.
        complaint = process.communicate(timeout=30)[1]
    assert complaint.strip() == ("sismacheck: interrupted" if signal_name == "SIGINT" else "")
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE or worker.wait(5) is None


def test_a_filing_is_compared_and_completed_across_its_documents(check, folder):
    calculation = (folder / "correct.md").read_text("utf-8")
    (folder / "pratica").mkdir()
    (folder / "pratica" / "calcolo.md").write_text(calculation, "utf-8")
    (folder / "pratica" / "geologica.txt").write_text("NTC 2018\n\nCategoria di sottosuolo: D")
    apart, together = check("pratica"), check("pratica", "--filing")
    assert (apart.returncode, set(apart.rules), apart.result["findings"]) == (3, {"ESS001"}, [])
    assert (together.returncode, together.rules) == (1, [])
    (finding,) = together.result["findings"]
    assert {(each["path"][8:], each["text"]) for each in finding["sources"]} == {
        ("calcolo.md", "C"),
        ("geologica.txt", "D"),
    }
    (folder / "pratica" / "geologica.txt").write_text("NTC 2018\n\nCategoria di sottosuolo: C")
    assert check("pratica", "--filing").returncode == 0


def test_a_batch_too_long_for_memory_gives_the_same_result_in_every_format(run, folder):
    names = [f"many/{number:02}.md" for number in range(12)]
    (folder / "many").mkdir()
    for number, name in enumerate(names):
        (folder / name).write_bytes((folder / ("sample.md" if number % 2 else "correct.md")).read_bytes())
    documents = run("check", "many", "--format", "json", "--jobs", "2").result["documents"]
    assert [(each["path"].replace("\\", "/"), each["status"]) for each in documents] == [
        (name, "failed" if number % 2 else "passed") for number, name in enumerate(names)
    ]
    assert documents[11]["cases"] == documents[1]["cases"]
    for format_name in ("text", "jsonl", "csv", "junit", "html"):
        assert "11.md" in run("check", "many", "--format", format_name).stdout
