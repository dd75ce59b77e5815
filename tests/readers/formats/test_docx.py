import io

import pytest
from PIL import Image

from readers.formats.support import docx_of, paragraph, read, run, shown
from sismacheck.document import Equation, Heading, Paragraph, Text
from sismacheck.errors import UnreadableError

SUB = '<w:vertAlign w:val="subscript"/>'
SUP = '<w:vertAlign w:val="superscript"/>'
TAB = "<w:r><w:tab/></w:r>"
BREAK = "<w:r><w:lastRenderedPageBreak/></w:r>"
PICTURE = '<w:r><w:drawing><a:blip r:embed="image"/></w:drawing></w:r>'
OBJECT = "<w:r><w:object/></w:r>"
FILLER = paragraph("Il solaio è in legno.") * 10


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else paragraph(content)}</w:tc>"


def table(*rows):
    return "<w:tbl>" + "".join(f"<w:tr>{''.join(row)}</w:tr>" for row in rows) + "</w:tbl>"


def field(kind, settings=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{settings}</w:fldChar></w:r>'


CHOICES = '<w:ddList><w:result w:val="1"/><w:listEntry w:val="A"/><w:listEntry w:val="B"/></w:ddList>'


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (["T", run("*", SUP), run("C", SUB), " e P", run("V", SUB), run("R ", SUB), "= 1"], "T_{C}^{*} e P_{VR} = 1"),
        (["41", run("o", SUP)], "41°"),
        ([run("h", '<w:rFonts w:ascii="Symbol"/>'), '<w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>'], "η≥"),
        (['<w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>', " II"], "☒ II"),
        (["q = ", "<w:del><w:r><w:delText>4</w:delText></w:r></w:del>", f"<w:ins>{run('3')}</w:ins>"], "q = 3"),
        (["q = ", run("4", "<w:vanish/>"), run("5", "<w:strike/>"), run("3", '<w:vanish w:val="0"/>')], "q = 3"),
        (["q = ", f"<w:sdt><w:sdtPr/><w:sdtContent>{run('3')}</w:sdtContent></w:sdt>"], "q = 3"),
        ([field("begin"), "REF q", field("separate"), "3", field("end"), " volte"], "3 volte"),
        (["Suolo ", field("begin", f"<w:ffData>{CHOICES}</w:ffData>"), field("end")], "Suolo B"),
    ],
)
def test_a_paragraph_reads_as_it_prints(parts, expected):
    assert shown(read(docx_of(paragraph(*parts)))) == [expected]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (
            f"<m:rad><m:deg/><m:e><m:f><m:num>{maths('10')}</m:num><m:den>{maths('5+ξ')}</m:den></m:f></m:e></m:rad>",
            "sqrt((10/(5+ξ)))",
        ),
        (
            f"<m:sSup><m:e><m:d><m:e>{maths('x')}</m:e></m:d></m:e><m:sup>{maths('−0,33')}</m:sup></m:sSup>",
            "(x)^{-0,33}",
        ),
        (
            f'<m:nary><m:naryPr><m:chr m:val="∑"/></m:naryPr><m:sub>{maths("i")}</m:sub><m:sup>{maths("&#8203;")}'
            f"</m:sup><m:e>{maths('h')}</m:e></m:nary>",
            "Σ_{i} h",
        ),
        (f"<m:func><m:fName>{maths('ln')}</m:fName><m:e>{maths('2')}</m:e></m:func>", "ln(2)"),
    ],
)
def test_a_numbered_equation_is_an_equation(formula, expected):
    (block,) = read(docx_of(paragraph(f"<m:oMath>{formula}</m:oMath>", TAB, "(3.1)"))).blocks
    assert (type(block), block.content.text) == (Equation, f"{expected}  (3.1)")


def test_merged_cells_are_one_text():
    first = [cell("SLU", '<w:vMerge w:val="restart"/>'), cell("Valori", '<w:gridSpan w:val="2"/>')]
    document = read(docx_of(table(first, [cell("", "<w:vMerge/>"), cell("1"), cell("2")])))
    assert shown(document) == [[["SLU", "Valori", "Valori"], ["SLU", "1", "2"]]]
    rows = document.blocks[0].rows
    assert rows[0][0] is rows[1][0]
    assert rows[0][1] is rows[0][2]
    assert rows[1][1].spans[0].line == 2


def test_a_nested_table_comes_out_with_its_caption():
    inner = paragraph("SLV") + table([cell("ag"), cell("0,2")])
    assert shown(read(docx_of(table([cell(inner)])))) == ["SLV", [["ag", "0,2"]]]


def test_text_boxes_and_notes_are_read_once_and_headers_never():
    box = f"<w:txbxContent>{paragraph('Riquadro')}</w:txbxContent>"
    both = f"<mc:Choice><w:drawing>{box}</w:drawing></mc:Choice><mc:Fallback><w:pict>{box}</w:pict></mc:Fallback>"
    anchors = f'<w:r><mc:AlternateContent>{both}</mc:AlternateContent><w:footnoteReference w:id="2"/></w:r>'
    notes = f'<w:footnote w:id="2">{paragraph("Nota")}</w:footnote>'
    data = docx_of(paragraph("Testo", anchors), footnotes=notes, header=paragraph("Studio"))
    assert shown(read(data)) == ["Testo", "Riquadro", "Nota"]


def test_headings_by_style_outline_level_or_weight():
    styles = (
        '<w:style w:styleId="T2"><w:name w:val="heading 2"/></w:style>'
        '<w:style w:styleId="Mio"><w:basedOn w:val="T2"/></w:style>'
    )
    body = (
        paragraph('<w:pPr><w:pStyle w:val="Mio"/></w:pPr>', "Sisma")
        + paragraph('<w:pPr><w:outlineLvl w:val="0"/></w:pPr>', "Vento")
        + paragraph(run("Neve", "<w:b/>"))
        + paragraph(run("q = 3", "<w:b/>"))
    )
    blocks = read(docx_of(body, styles=styles)).blocks
    assert [type(block) for block in blocks] == [Heading, Heading, Heading, Paragraph]
    assert [block.level for block in blocks[:2]] == [2, 1]


def test_tables_typed_with_tabs_or_spaces():
    tabbed = paragraph("Vita nominale", TAB, "50") + paragraph("Classe", TAB, TAB, "II")
    spaced = paragraph("SLD     50") + paragraph("SLV    475")
    assert shown(read(docx_of(tabbed + paragraph("•", TAB, "voce") + spaced))) == [
        [["Vita nominale", "50"], ["Classe", "II"]],
        "• voce",
        [["SLD", "50"], ["SLV", "475"]],
    ]


def test_pages_follow_the_breaks_that_word_recorded():
    cut_row = [cell(paragraph(BREAK, "a")), cell(paragraph(BREAK, "b"))]
    forced = '<w:r><w:br w:type="page"/></w:r>'
    document = read(docx_of(paragraph("uno ", BREAK, "due") + table(cut_row) + paragraph(forced) + paragraph("fine")))
    assert [[span.page for span in text.spans] for text in document.texts()] == [[1, 2], [3], [3], [4]]
    assert read(docx_of(paragraph("uno"))).pages is None


@pytest.mark.parametrize("unreadable", [OBJECT, PICTURE])
def test_what_cannot_be_read_is_a_gap_only_near_seismic_text(unreadable):
    body = paragraph("Vita nominale e classe d'uso") + paragraph(unreadable) + FILLER + paragraph(unreadable)
    (gap,) = read(docx_of(body, image=b"\x01\0\0\0 EMF")).gaps
    assert "2" in gap.reason


@pytest.mark.parametrize(("ocr", "pictures_read"), [("auto", 1), ("always", 2)])
def test_pictures_near_seismic_text_go_to_ocr(monkeypatch, ocr, pictures_read):
    found = [Paragraph(Text("letto"))]
    monkeypatch.setattr("sismacheck_extractors.readers.ocr.PictureReader.read", lambda self, picture, line: found)
    png = io.BytesIO()
    Image.new("L", (9, 9)).save(png, "PNG")
    body = paragraph("Vita nominale e classe d'uso") + paragraph(PICTURE) + FILLER + paragraph(PICTURE)
    texts = shown(read(docx_of(body, image=png.getvalue()), ocr=ocr))
    assert (texts[1], texts.count("letto")) == ("letto", pictures_read)


def test_entities_are_not_expanded(tmp_path):
    (other := tmp_path / "altro.txt").write_text("riservato")
    prolog = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    assert shown(read(docx_of(paragraph("prima &e;"), prolog))) == ["prima"]


def test_damaged_and_oversized_documents_are_refused():
    for data in (docx_of("<w:p>"), docx_of(FILLER)[:-30], docx_of("<w:sdt>" * 5000 + "</w:sdt>" * 5000)):
        with pytest.raises(UnreadableError, match="damaged"):
            read(data)
    with pytest.raises(UnreadableError, match="unpacked_mb"):
        read(docx_of(FILLER * 500), unpacked_mb=0.1)
