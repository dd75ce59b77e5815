import pytest

from readers.pdf_pages import HEIGHT, Pen, content_of, flowed, paragraph, read


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("a<sub>g</sub> = 0,152 g", "a_{g} = 0,152 g"),
        ("V<sub>s,30</sub> = 360 m/s", "V_{s,30} = 360 m/s"),
        ("1,05 (T<sub>C</sub><super>*</super>)<super>-0,33</super>", "1,05 (T_{C}^{*})^{-0,33}"),
        ("T<super>*</super><sub>C</sub> e F<sub>0</sub>, poi", "T_{C}^{*} e F_{0}, poi"),
        ("9,81 m/s<super>2</super> circa", "9,81 m/s^{2} circa"),
    ],
)
def test_scripts_join_their_symbol(markup, expected):
    assert content_of(flowed(paragraph(markup))) == [expected]


def test_script_that_only_shifts_the_baseline():
    pen = Pen()
    pen.text(pen.text(pen.text(72, 100, "V"), 103, "N"), 100, " = 100 anni")
    assert content_of(pen.pdf()) == ["V_{N} = 100 anni"]


def test_star_over_subscript_drawn_after_the_line():
    pen = Pen()
    end = pen.text(72, 100, "T")
    pen.text(end + 8, 100, "= 0,35 s")
    pen.text(end, 102.5, "C", 7)
    pen.text(end, 96, "*", 7)
    assert content_of(pen.pdf()) == ["T_{C}^{*} = 0,35 s"]


def test_each_word_keeps_its_place():
    pen = Pen()
    pen.text(pen.fraction(pen.text(72, 100, "x = "), 100, "0,60", "3") + 3, 100, "= 0,20")
    text = read(pen.pdf()).blocks[0].content
    assert text.text == "x = (0,60/3) = 0,20"
    boxes = {text.text[span.start : span.end]: span.box for span in text.spans}
    assert boxes["x"].left == pytest.approx(72, abs=0.5)
    assert boxes["0,60"].bottom < 100 < boxes["3"].bottom


@pytest.mark.parametrize(
    ("above", "below", "expected"),
    [("10", "5 + x", "(10/(5 + x))"), ("a - b", "2", "((a - b)/2)"), ("1", "2 q", "(1/(2 q))")],
)
def test_fraction_brackets_its_operands(above, below, expected):
    pen = Pen()
    pen.fraction(pen.text(72, 100, "y = "), 100, above, below)
    assert content_of(pen.pdf()) == [f"y = {expected}"]


def test_sum_of_fractions_under_a_bar():
    pen = Pen()
    start = pen.text(72, 100, "V = ")
    plus = pen.text(pen.fraction(start + 1, 116, "10", "200") + 3, 116, "+")
    end = pen.fraction(plus + 3, 116, "20", "400") + 1
    pen.line(start, 97.2, end, 97.2)
    pen.centred((start + end) / 2, 93.5, "30")
    pen.text(end + 3, 100, "= 300")
    assert content_of(pen.pdf()) == ["V = (30/((10/200) + (20/400))) = 300"]


def test_sum_with_limits():
    pen = Pen()
    start = pen.text(72, 100, "H = ")
    end = pen.text(start, 102, "∑", 16, "Symbol")
    pen.centred((start + end) / 2, 110, "i=1", 6)
    pen.centred((start + end) / 2, 88, "4", 6)
    pen.text(end + 2, 100, "h")
    assert content_of(pen.pdf()) == ["H = Σ_{i=1}^{4} h"]


def test_root_drawn_as_a_path():
    pen = Pen()
    start = pen.text(72, 100, "y = ")
    end = pen.text(start + 8, 100, "10/(5+x)")
    path = pen.canvas.beginPath()
    path.moveTo(start, HEIGHT - 96)
    for x, y in ((start + 3, 102), (start + 7, 90), (end + 1, 90)):
        path.lineTo(x, HEIGHT - y)
    pen.canvas.drawPath(path)
    assert content_of(pen.pdf()) == ["y = sqrt(10/(5+x))"]


def test_fraction_in_a_ruled_cell():
    pen = Pen()
    for left, right in ((60, 120), (120, 300)):
        pen.box(left, 60, right, 80)
        pen.box(left, 80, right, 115)
    pen.rows(66, 74, [["Suolo", "Ss"]], step=60)
    pen.text(66, 100, "C")
    pen.fraction(pen.text(126, 100, "1,70 - 0,60 "), 100, "ag", "g")
    assert content_of(pen.pdf()) == [[["Suolo", "Ss"], ["C", "1,70 - 0,60 (ag/g)"]]]


STATES = [["SLO", "0,051", "2,410"], ["SLD", "0,064", "2,435"], ["SLV", "0,172", "2,468"]]


@pytest.mark.parametrize(
    ("gap", "bordered_rows"),
    [(1.5, 3), (1.5, 1), (9, 3)],
    ids=["rows and columns", "end to end only", "down the columns only"],
)
def test_borders_drawn_cell_by_cell_are_no_fractions(gap, bordered_rows):
    pen = Pen()
    for i, row in enumerate(STATES):
        for j, cell in enumerate(row):
            left, y = 72 + j * (36 + gap), 100 + 17 * i
            pen.centred(left + 18, y, cell)
            if i < bordered_rows:
                pen.line(left, y + 5, left + 36, y + 5)
    assert content_of(pen.pdf()) == [STATES]


@pytest.mark.parametrize("gap", [1.5, 3])
def test_fractions_side_by_side_are_read(gap):
    pen = Pen()
    end = pen.fraction(pen.text(72, 100, "y = "), 100, "10", "20")
    pen.fraction(end + gap, 100, "30", "40")
    assert [text.replace(" ", "") for text in content_of(pen.pdf())] == ["y=(10/20)(30/40)"]


@pytest.mark.parametrize(("lead", "expected"), [("y = ", "y = (10/20) y = (30/40)"), ("", "(10/20) (30/40)")])
def test_equal_fractions_down_a_column_are_read(lead, expected):
    pen = Pen()
    pen.fraction(pen.text(72, 100, lead), 100, "10", "20")
    pen.fraction(pen.text(72, 126, lead), 126, "30", "40")
    assert " ".join(content_of(pen.pdf())).split() == expected.split()


def test_underline_is_no_fraction():
    pen = Pen()
    pen.line(72, 101.3, pen.text(72, 100, "SLV"), 101.3)
    pen.text(72, 112, "475")
    assert content_of(pen.pdf()) == ["SLV", "475"]


def test_bar_without_a_denominator_leaves_the_formula_unknown():
    pen = Pen()
    pen.text(pen.fraction(pen.text(72, 100, "S = 1,4 - 0,4 "), 100, "ag", "") + 3, 100, "+ 1")
    assert "\ufffd" in next(text for text in content_of(pen.pdf()) if "S =" in text)


def test_sign_drawn_as_a_curve_leaves_the_formula_unknown():
    pen = Pen()
    start = pen.text(72, 100, "y = 2 ")
    pen.canvas.bezier(start + 4, HEIGHT - 88, start, HEIGHT - 94, start, HEIGHT - 100, start + 4, HEIGHT - 106)
    pen.text(start + 6, 100, "a + b")
    assert content_of(pen.pdf()) == ["y = 2 \ufffd a + b"]
