"""Converts a document to DOCX with the user's LibreOffice, in a profile of its own."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import psutil

from sismacheck.errors import UnreadableError
from sismacheck_extractors.wording import say

# Naming the filter keeps LibreOffice from opening the bytes as some other format.
_FILTERS = {"DOC": "MS Word 97", "RTF": "Rich Text Format", "ODT": "writer8"}
_SETTINGS = (
    ("Common/Security/Scripting", "DisableMacrosExecution", "true"),
    ("Common/Security/Scripting", "MacroSecurityLevel", "3"),
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
    ("Writer/Content/Update", "Link", "2"),
    ("Writer/Content/Update", "Field", "false"),
    ("Jobs/Jobs/org.openoffice.Office.Jobs:Job['UpdateCheck']/Arguments", "AutoCheckEnabled", "false"),
)


def find_libreoffice() -> str | None:
    """Installers on Windows and macOS leave the program off the search path."""
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "PROGRAMW6432")))
    usual = [program for root in roots for program in sorted(Path(root).glob("LibreOffice*/program/soffice.exe"))]
    usual.append(Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"))
    installed = next((str(program) for program in usual if program.is_file()), None)
    return installed or shutil.which("soffice") or shutil.which("libreoffice")


def to_docx(data: bytes, kind: str, seconds: float) -> bytes:
    program = find_libreoffice()
    if program is None:
        raise UnreadableError(say("readers.needs_libreoffice", kind=kind))
    with tempfile.TemporaryDirectory(prefix="sismacheck-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source = folder / f"document.{kind.lower()}"
        source.write_bytes(data)
        command = [program, f"-env:UserInstallation={_profile(folder).as_uri()}", "--headless", "--norestore"]
        command += [f"--infilter={_FILTERS[kind]}", "--convert-to", "docx", "--outdir", name, str(source)]
        try:
            _run(command, seconds)
            return source.with_suffix(".docx").read_bytes()
        except subprocess.TimeoutExpired:
            raise UnreadableError(say("readers.conversion_too_slow", kind=kind, seconds=seconds)) from None
        except OSError as error:
            raise UnreadableError(say("readers.conversion_failed", kind=kind)) from error


def _profile(folder: Path) -> Path:
    user = folder / "profile" / "user"
    user.mkdir(parents=True)
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}"><prop oor:name="{name}" oor:op="fuse">'
        f"<value>{value}</value></prop></item>"
        for path, name, value in _SETTINGS
    )
    settings = f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
    (user / "registrymodifications.xcu").write_text(settings, "utf-8")
    return user.parent


def _run(command: list[str], seconds: float) -> None:
    silent = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent) as launcher:
        try:
            launcher.wait(seconds)
        finally:
            if launcher.poll() is None:
                _stop(launcher.pid)


def _stop(launcher: int) -> None:
    """The launcher does its work in a child, which would outlive it."""
    with suppress(psutil.Error):
        parent = psutil.Process(launcher)
        for process in (*parent.children(recursive=True), parent):
            with suppress(psutil.Error):
                process.kill()
