import pytest

from readers.formats.support import read, shown
from sismacheck.document import Equation, Heading
from sismacheck.errors import UnreadableError


def page(body):
    return f"<!DOCTYPE html><html><head><title>Titolo</title></head><body>{body}</body></html>"


def test_only_what_a_browser_shows_is_read():
    body = (
        "<h2>Sisma</h2><style>p {}</style><script>q = 1</script>\n<p>T<sub>C</sub><sup>*</sup>\n&lt; 1<!-- no -->"
        '<span style="display: none">9</span><br><font face="Symbol">h</font> = \\(\\frac{1}{q}\\)</p>'
    )
    document = read(page(body))
    assert shown(document) == ["Sisma", "T_{C}^{*} < 1\nη = (1/q)"]
    assert isinstance(document.blocks[0], Heading)
    assert (document.format, document.blocks[1].content.spans[0].line) == ("html", 2)


def test_cells_span_rows_and_columns():
    document = read("<table><caption>Valori</caption><tr><td rowspan=2>SLU<td colspan=2>T<tr><td>1<td>2</table>")
    assert shown(document) == ["Valori", [["SLU", "T", "T"], ["SLU", "1", "2"]]]
    assert document.blocks[1].rows[0][0] is document.blocks[1].rows[1][0]


def test_a_table_that_frames_the_page_gives_way_to_its_content():
    assert shown(read(page("<table><tr><td><p>SLV<table><tr><td>ag<td>0,2</table></table>"))) == [
        "SLV",
        [["ag", "0,2"]],
    ]


def test_mathml():
    formula = "<mi>η</mi><mo>=</mo><msqrt><mfrac><mn>10</mn><mrow><mn>5</mn><mo>+</mo><mi>ξ</mi></mrow></mfrac></msqrt>"
    (block,) = read(page(f'<math display="block">{formula}<annotation>eta</annotation></math>')).blocks
    assert (type(block), block.content.text) == (Equation, "η = sqrt((10/(5+ξ)))")


def test_preformatted_columns():
    assert shown(read(page("<pre>SLD     50\n<b>SLV</b>    475</pre>"))) == [[["SLD", "50"], ["SLV", "475"]]]


@pytest.mark.parametrize("charset", ["iso-8859-7", "utf-8", "utf-16"])
def test_the_declared_charset_is_honoured(charset):
    assert shown(read(f'<html><meta charset="{charset}"><p>η = 1</p></html>'.encode(charset))) == ["η = 1"]


def test_a_linked_picture_is_a_gap():
    assert len(read(page('<p>Vita nominale</p><img src="parametri.png">')).gaps) == 1


def test_text_beyond_the_parsers_depth_is_never_dropped_in_silence():
    with pytest.raises(UnreadableError, match="deeply"):
        read(page("<div>" * 3000 + "q = 3"))


def test_tags_that_an_exporter_never_closes_do_no_harm():
    assert shown(read(page("<font size=2>" * 3000 + "q = 3"))) == ["q = 3"]
