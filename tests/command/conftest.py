import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[2] / "fixtures"


class Finished(subprocess.CompletedProcess):
    @property
    def result(self):
        return json.loads(self.stdout)

    @property
    def findings(self):
        return [finding for document in self.result["documents"] for finding in document["findings"]]

    @property
    def rules(self):
        return [finding["rule"] for finding in self.findings]


@pytest.fixture
def folder(tmp_path):
    """The user's folder, with the sample reports in it."""
    for name in ("sample.pdf", "sample.md", "correct.md"):
        shutil.copy(FIXTURES / name, tmp_path)
    return tmp_path


@pytest.fixture
def run(folder):
    def run_sismacheck(*arguments, **environment):
        command = [sys.executable, "-P", "-m", "sismacheck", *map(str, arguments)]
        options = {"capture_output": True, "encoding": "utf-8", "errors": "replace", "timeout": 120}
        done = subprocess.run(command, cwd=folder, env=os.environ | environment, check=False, **options)
        assert "Traceback" not in done.stderr
        return Finished(command, done.returncode, done.stdout, done.stderr)

    return run_sismacheck


@pytest.fixture
def check(run):
    return lambda *arguments, **environment: run("check", *arguments, "--format", "json", **environment)
