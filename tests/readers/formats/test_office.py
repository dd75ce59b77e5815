import io
import subprocess

import pytest
import xlwt

from readers.formats.support import read, shown, zip_of
from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck_extractors.readers import libreoffice

RTF = rb"{\rtf1\ansi Vita nominale V{\sub N} = 50\par\trowd\cellx2000\cellx4000\intbl SLV\cell 475\cell\row}"
EXPECTED = ["Vita nominale V_{N} = 50", [["SLV", "475"]]]
PROGRAM = libreoffice.find_libreoffice()
needs_libreoffice = pytest.mark.skipif(PROGRAM is None, reason="LibreOffice is not installed")


def compound_file(stream):
    """A compound file whose one stream has this name."""
    book, file = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("a")
    book.save(file)
    start = file.getvalue().index("Workbook".encode("utf-16-le"))
    name = f"{stream}\0".encode("utf-16-le")
    file.seek(start)
    file.write(name.ljust(64, b"\0") + len(name).to_bytes(2, "little"))
    return file.getvalue()


@needs_libreoffice
@pytest.mark.parametrize("kind", ["rtf", "doc", "odt"])
def test_libreoffice_formats(kind, tmp_path):
    (tmp_path / "a.rtf").write_bytes(RTF)
    if kind != "rtf":
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        subprocess.run([PROGRAM, profile, "--headless", "--convert-to", kind, "a.rtf"], cwd=tmp_path, check=True)
    document = read((tmp_path / f"a.{kind}").read_bytes())
    assert (document.format, shown(document)) == (kind, EXPECTED)


@needs_libreoffice
def test_a_conversion_is_stopped_at_the_time_limit():
    with pytest.raises(UnreadableError, match=r"limits\.seconds"):
        read(RTF, seconds=0.01)


def test_without_libreoffice_the_message_says_so(monkeypatch):
    monkeypatch.setattr(libreoffice, "find_libreoffice", lambda: None)
    with pytest.raises(UnreadableError, match="needs LibreOffice"):
        read(RTF)


def test_libreoffice_is_found_in_its_windows_folder(monkeypatch, tmp_path):
    program = tmp_path / "LibreOffice" / "program" / "soffice.exe"
    program.parent.mkdir(parents=True)
    program.touch()
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    assert libreoffice.find_libreoffice() == str(program)


def test_encrypted_documents_ask_for_a_copy_without_password():
    odt = zip_of({"mimetype": "application/vnd.oasis.opendocument.text", "META-INF/manifest.xml": "<encryption-data/>"})
    for data in (compound_file("EncryptedPackage"), odt):
        with pytest.raises(UnreadableError, match="password"):
            read(data)


def test_other_compound_files_are_unsupported():
    with pytest.raises(UnsupportedError):
        read(compound_file("Catalog"))
