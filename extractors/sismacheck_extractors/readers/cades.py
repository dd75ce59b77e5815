"""CAdES envelopes (`.p7m`), in binary, base64 or PEM."""

from __future__ import annotations

import binascii
import re

from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.reading import Envelope, InputFile, ReadContext
from sismacheck_extractors.readers.damage import parsing
from sismacheck_extractors.wording import say

# A SEQUENCE that opens with the identifier of a PKCS #7 content type.
_CONTENT_INFO = re.compile(rb"\x30.{1,6}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07[\x02\x03]", re.DOTALL)
_ARMOUR = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:-----BEGIN [A-Z0-9 #]+-----\s*)?(?=M)")
_SIGNED_SUFFIX = re.compile(r"(?<=.)\.p7m$", re.IGNORECASE)
_PRIMITIVE_STRING, _LONG_LENGTH = 0x04, 0x80


class CadesReader:
    name = "p7m"

    def accepts(self, file: InputFile) -> bool:
        return _CONTENT_INFO.match(_binary(file.data[:200])) is not None

    def read(self, file: InputFile, context: ReadContext) -> Envelope:
        with parsing("p7m"):
            content = _signed_content(_binary(file.data))
        return Envelope(InputFile(_SIGNED_SUFFIX.sub("", file.name), content), say("readers.signature_not_verified"))


def _binary(data: bytes) -> bytes:
    armour = _ARMOUR.match(data)
    if not armour:
        return data
    digits = re.sub(rb"[^A-Za-z0-9+/]", b"", data[armour.end() :].partition(b"-----")[0])
    return binascii.a2b_base64(digits + (b"A==" if len(digits) % 4 == 1 else b"=="))


def _signed_content(data: bytes) -> bytes:
    from asn1crypto import cms, core

    envelope = cms.ContentInfo.load(data)
    if envelope["content_type"].native != "signed_data":
        raise UnreadableError(say("readers.encrypted_envelope"))
    content = envelope["content"]["encap_content_info"]["content"]
    if isinstance(content, core.Void):
        raise UnsupportedError(say("readers.detached_signature"))
    return (_joined_chunks(content.contents) if content.method else None) or bytes(content)


def _joined_chunks(chunks: bytes) -> bytes | None:
    """Signing programs stream a file in small pieces, which the library joins in quadratic time."""
    pieces: list[bytes] = []
    offset = 0
    while offset < len(chunks):
        tag, length = chunks[offset : offset + 2]
        offset += 2
        if tag != _PRIMITIVE_STRING:
            return None
        if length >= _LONG_LENGTH:
            digits = chunks[offset : offset + length - _LONG_LENGTH]
            offset, length = offset + len(digits), int.from_bytes(digits)
        pieces.append(chunks[offset : offset + length])
        offset += length
    return b"".join(pieces)
