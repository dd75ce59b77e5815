"""Reads bytes as the pipeline would, and shows the result as plain lists."""

import io
import zipfile

from sismacheck.document import Table
from sismacheck.reading import InputFile, ReadContext
from sismacheck.settings import Limits, Settings
from sismacheck_extractors.readers import READERS

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NAMESPACES = (
    f'xmlns:w="{WORD}" xmlns:r="{RELATIONS}" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:a="urn:drawing"'
)


def reader_for(data, name="file"):
    return next((reader for reader in READERS if reader.accepts(InputFile(name, data))), None)


def read(content, name="file", ocr="auto", **limits):
    data = content.encode() if isinstance(content, str) else content
    context = ReadContext(Settings(ocr=ocr, limits=Limits(**limits)))
    return reader_for(data, name).read(InputFile(name, data), context)


def shown(document):
    """A table as rows of strings, any other block as its string."""
    return [
        [[cell.text for cell in row] for row in block.rows] if isinstance(block, Table) else block.content.text
        for block in document.blocks
    ]


def zip_of(members, compression=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def docx_of(body, prolog="", **parts):
    """Each keyword is a related part: its name is the relation's id and kind."""
    relations = "".join(f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{kind}"/>' for kind in parts)
    return zip_of(
        {
            "[Content_Types].xml": "<Types/>",
            "word/document.xml": f"{prolog}<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": f"<Relationships>{relations}</Relationships>",
            **{
                f"word/{kind}": part if isinstance(part, bytes) else f"<w:{kind} {NAMESPACES}>{part}</w:{kind}>"
                for kind, part in parts.items()
            },
        }
    )


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*parts):
    return "<w:p>" + "".join(part if part.startswith("<") else run(part) for part in parts) + "</w:p>"
