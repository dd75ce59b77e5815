import base64
import hashlib
import io

import lxml.html
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from outputs import made_up
from sismacheck.outputs import render, render_files
from sismacheck.outputs.crops import crops
from sismacheck.outputs.symbols import runs
from sismacheck.results import DocumentResult, Spectrum


def page(result):
    return lxml.html.fromstring(render(result, "html"))


def test_the_verdict_and_the_coverage_come_before_the_findings():
    text = page(made_up.result()).body.text_content()
    parts = ["Failed", "What was covered", made_up.SHA256, "office-rules 1.2", "Wrong reference period", "Not checked"]
    positions = [text.index(part) for part in parts]
    assert positions == sorted(positions)
    for part in ("9.8.7", "0123456789ab", "There is no grid", "Ambiguous value", "signature is not verified"):
        assert part in text


def test_a_finding_says_which_side_it_errs_on_and_by_how_much():
    (finding,) = page(made_up.result(language="it")).find_class("finding")
    for part in ("A sfavore di sicurezza: −12,5 %", "75·1,5 = 112,5", "Manca CU.", "§ 2.4.3", "f00dcafe"):
        assert part in finding.text_content()


def test_the_page_needs_nothing_else_and_its_policy_admits_its_style():
    html = page(made_up.filing())
    assert all(link.startswith(("#", "data:")) for _, _, link, _ in html.iterlinks())
    digest = base64.b64encode(hashlib.sha256(html.find(".//style").text.encode()).digest()).decode()
    assert digest in html.xpath("//meta[@http-equiv]/@content")[0]


def test_a_crop_shows_the_value_highlighted():
    (address,) = page(made_up.result(made_up.document(pdf=made_up.report_pdf()))).xpath("//img/@src")
    image = Image.open(io.BytesIO(base64.b64decode(address.split(",")[1]))).convert("RGB")
    pixels = {(x, y): image.getpixel((x, y)) for x in range(image.width) for y in range(image.height)}
    yellow = [x for (x, _), (red, _, blue) in pixels.items() if red > 230 and blue < 150]
    ink = [x for (x, _), colour in pixels.items() if max(colour) < 90]
    # The number is characters 11 and 12 of a line of 18.
    assert ((min(yellow) + max(yellow)) / 2 - min(ink)) / (max(ink) - min(ink)) == pytest.approx(12 / 18, abs=0.02)


@pytest.mark.parametrize(
    ("pdf", "place"),
    [
        (None, {}),
        (b"%PDF-broken", {}),
        ("good", {"page": 9}),
        ("good", {"box": None}),
        ("good", {"box": (0, 900, 9, 909)}),
    ],
)
def test_where_no_crop_can_be_made_the_line_is_quoted(pdf, place):
    finding = made_up.finding(sources=[made_up.source(**place)])
    document = made_up.document(pdf=made_up.report_pdf() if pdf == "good" else pdf, findings=[finding])
    (shown,) = page(made_up.result(document)).find_class("finding")
    assert not shown.xpath(".//img")
    assert shown.xpath(".//blockquote/mark/text()") == ["75"]
    assert shown.xpath(".//blockquote/sub/text()") == ["R"]


def test_a_crop_of_a_wide_page_keeps_the_rows_label_and_stays_legible():
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(1190, 842))
    canvas.setFont("Courier", 12)
    canvas.drawString(50, 742, "Periodo di riferimento")
    canvas.drawString(1000, 742, "75")
    canvas.save()
    (crop,) = crops(stream.getvalue(), [made_up.source(box=(1000, 91, 1014.4, 103))], [])
    assert 24 * 7.2 < crop.width < 300


def test_the_plot_draws_both_spectra_to_one_scale():
    (svg,) = page(made_up.result()).xpath("//figure/svg")
    curves = {
        line.get("class"): [float(p.split(",")[1]) for p in line.get("points").split()] for line in svg.iter("polyline")
    }
    heights = {name: ys[2] - ys[1] for name, ys in curves.items()}
    assert heights["declared"] / heights["reference"] == pytest.approx(0.5 / 0.75, abs=0.005)


def test_a_spectrum_with_nothing_to_draw_is_left_out():
    empty = Spectrum(limit_state=None, periods=[0, 1], declared=[0, float("nan")], reference=[])
    case = made_up.case().model_copy(update={"spectra": [empty]})
    assert not page(made_up.result(made_up.document(cases=[case]))).xpath("//figure/svg")


@pytest.mark.parametrize(
    ("document", "kind"),
    [
        (made_up.document(status="passed", findings=[]), "passed"),
        (made_up.document(status="passed"), "remarks"),
        (DocumentResult(path="a", status="inconclusive"), "inconclusive"),
        (DocumentResult(path="a", status="unreadable", reason="empty"), "unreadable"),
    ],
)
def test_only_a_clean_pass_looks_like_one(document, kind):
    assert page(made_up.result(document)).find_class("verdict")[0].get("class") == f"verdict {kind}"


def test_accepted_findings_come_last_with_their_reason():
    findings = [made_up.finding(accepted="Agreed on site"), made_up.finding(doubtful=True)]
    first, last = page(made_up.result(made_up.document(findings=findings))).find_class("finding")
    assert "Doubtful" in first.text_content() and "Agreed on site" in last.text_content()


def test_a_batch_opens_with_an_index_of_its_documents():
    html = page(made_up.filing())
    links = html.find_class("index")[0].xpath(".//a")
    assert [html.get_element_by_id(link.get("href")[1:]).find("h1").text for link in links] == [
        link.text for link in links
    ]
    assert len(links) == 4
    for part in ("The soil categories differ.", "geologica.txt line 9", "tavola.dwg", "the plugin acme crashed"):
        assert part in html.text_content()


def test_the_index_of_a_folder_links_to_each_page():
    files = render_files(made_up.filing(), "html")
    assert lxml.html.fromstring(files.pop("index.html")).xpath("//a/@href") == list(files)
    assert b"The soil categories differ." in files["geologica-sismacheck.html"]
    assert b"The soil categories differ." not in files["vuota-sismacheck.html"]


def test_report_text_stays_text():
    html = page(made_up.hostile())
    assert not html.xpath("//script")
    assert "<script>alert(1)</script>" in html.find(".//title").text
    assert not {"\x1b", "\u202e", "\x00"} & set(render(made_up.hostile(), "html").decode())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("T_C* e V_s,30", "T<sub C>* e V<sub s,30>"),
        ("a_g, F_0.", "a<sub g>, F<sub 0>."),
        ("1,05·x^−0,33 = 2", "1,05·x<sup −0,33> = 2"),
        ("T_{C}^{*}", "T<sub C><sup *>"),
        ("my_file.pdf, a_b.pdf, SISMACHECK_GRID", "my_file.pdf, a_b.pdf, SISMACHECK_GRID"),
    ],
)
def test_symbols_get_subscripts_and_file_names_do_not(text, expected):
    assert "".join(part if position == "base" else f"<{position} {part}>" for part, position in runs(text)) == expected


def test_an_effect_that_may_not_have_reached_the_design_is_not_stated_as_fact():
    document = made_up.document(findings=[made_up.finding(propagated=None)])
    (badge,) = page(made_up.result(document)).find_class("side-unsafe")
    assert badge.text == "If used in the design, on the unsafe side: −12.5 %"
