import base64
import struct
import subprocess
import sys
import zipfile

import pytest
from asn1crypto import cms, pem

from readers.formats.support import read, zip_of
from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.reading import BrokenMember, InputFile

CONTENT = b"%PDF-1.4 relazione endobj " * 200
CENTRAL_ENTRY = b"PK\x01\x02"


def signed(content, version="v1"):
    inner = {"content_type": "data", "content": content}
    body = {"version": version, "digest_algorithms": [], "encap_content_info": inner, "signer_infos": []}
    return cms.ContentInfo({"content_type": "signed_data", "content": body}).dump()


def streamed(content):
    """Indefinite-length BER, with the content in pieces."""
    pieces = (content[start : start + 1000] for start in range(0, len(content), 1000))
    chunks = b"".join(b"\x04\x82" + len(piece).to_bytes(2) + piece for piece in pieces)
    head = "3080 06092a864886f70d010702 a080 3080 020101 3100 3080 06092a864886f70d010701 a080 2480"
    return bytes.fromhex(head) + chunks + bytes.fromhex("0000 0000 0000 3100 0000 0000 0000")


def patched(data, offset, replacement):
    """The archive with a field of its first index entry overwritten."""
    start = data.index(CENTRAL_ENTRY) + offset
    return data[:start] + replacement + data[start + len(replacement) :]


@pytest.mark.parametrize(
    "data",
    [
        signed(CONTENT),
        signed(CONTENT, "v3"),
        streamed(CONTENT),
        base64.b64encode(streamed(CONTENT)),
        base64.encodebytes(signed(CONTENT)).replace(b"\n", b"\r\n"),
        pem.armor("PKCS7", signed(CONTENT)),
    ],
    ids=["der", "der-v3", "ber", "base64", "wrapped-base64", "pem"],
)
def test_an_envelope_gives_its_content_and_says_that_it_is_not_verified(data):
    envelope = read(data, "relazione.pdf.P7M")
    assert envelope.content == InputFile("relazione.pdf", CONTENT)
    assert "not verified" in envelope.note


def test_envelopes_nest():
    assert read(read(streamed(signed(CONTENT))).content.data).content.data == CONTENT


@pytest.mark.parametrize(
    ("data", "cause"),
    [(signed(None), "only the signature"), (signed(CONTENT)[:900], "damaged"), (streamed(CONTENT)[:3000], "damaged")],
    ids=["detached", "cut-der", "cut-ber"],
)
def test_an_envelope_without_a_whole_document_is_refused(data, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(data)


def test_members_are_sorted_and_litter_is_left_out():
    names = ["b/città.txt", "a.pdf", "b/", "__MACOSX/._a.pdf", "b/Thumbs.db", "~$bozza.docx"]
    members = read(zip_of(dict.fromkeys(names, CONTENT), zipfile.ZIP_STORED)).members
    assert list(members) == [InputFile("a.pdf", CONTENT), InputFile("b/città.txt", CONTENT)]


@pytest.mark.parametrize("encoding", ["cp437", "utf-8"])
def test_names_in_an_undeclared_encoding(encoding):
    name = "città".encode(encoding)
    (member,) = read(zip_of({"x" * len(name): "testo"}).replace(b"x" * len(name), name)).members
    assert member.name == "città"


@pytest.mark.parametrize(
    ("offset", "field", "cause"),
    [
        (8, b"\x01", "password"),
        (10, b"\x0c", "method"),
        (16, b"\0\0", "damaged"),
        (24, struct.pack("<I", 9), "damaged"),
    ],
    ids=["encrypted", "bzip2", "checksum", "understated-size"],
)
def test_a_broken_member_costs_only_itself(offset, field, cause):
    broken, sound = read(patched(zip_of({"a": CONTENT, "b": CONTENT}), offset, field)).members
    assert isinstance(broken, BrokenMember)
    assert cause in broken.error.message
    assert sound.data == CONTENT


def test_limits_are_applied_before_anything_is_unpacked():
    data = zip_of({"a": bytes(600_000), "b": bytes(600_000), "c": b"x"})
    with pytest.raises(UnreadableError, match="unpacked_mb"):
        read(data, unpacked_mb=1)
    with pytest.raises(UnreadableError, match="archive_members"):
        read(data, archive_members=2)
    assert [type(member) for member in read(data, file_size_mb=0.5).members] == [BrokenMember, BrokenMember, InputFile]


@pytest.mark.parametrize(
    "members",
    [
        {"[Content_Types].xml": "", "ppt/presentation.xml": ""},
        {"mimetype": "application/vnd.oasis.opendocument.graphics"},
    ],
)
def test_slides_and_drawings_are_not_taken_for_archives(members):
    with pytest.raises(UnsupportedError):
        read(zip_of(members))


@pytest.mark.parametrize("signature", [b"Rar!\x1a\x07\x01\0", b"7z\xbc\xaf\x27\x1c"])
def test_other_archives_say_what_to_do(signature):
    with pytest.raises(UnreadableError, match="extract"):
        read(signature + bytes(20))


def test_recognising_a_file_loads_no_heavy_library():
    script = (
        "import sys; from sismacheck.reading import InputFile; from sismacheck_extractors.readers import READERS\n"
        "[reader.accepts(InputFile('a', data)) for reader in READERS for data in (b'testo', b'PK\\3\\4', b'%PDF-')]\n"
        "print(*{'lxml', 'numpy', 'PIL', 'pypdfium2', 'openpyxl', 'xlrd', 'asn1crypto'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split() == []
