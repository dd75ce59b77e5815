import json
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from sismacheck.cli.spectrum import spectrum
from sismacheck.errors import UsageError
from sismacheck.grids import install_grid
from synthetic_grid import node_hazard, node_position

SPETTRI = "--ag 0,0193911 --f0 2.597862 --tc-star 0.161592 --soil b --topography t2 --st 1.1 --limit-state slo"
ROCK = "--ag 0.2 --f0 2.5 --tc-star 0.3 --soil A"
SARDINIA = "--lat 39.2 --lon 9.1 --soil A"


def run(line, *more):
    result = CliRunner().invoke(spectrum, ["--lang", "en", *shlex.split(line), *map(str, more)], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout_bytes


def as_json(line, *more):
    return json.loads(run(line, "--format", "json", *more))


def ordinates(state, name):
    return {point["T"]: point[name] for point in state["points"]}


def test_the_parameters_of_spettri_ntc():
    (horizontal,) = as_json(SPETTRI)["spectra"]
    expected = {"T_R": 30, "S_S": 1.2, "C_C": 1.583830, "T_B": 0.0853116, "T_C": 0.255935, "T_D": 1.677564}
    assert {name: horizontal[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    (vertical,) = as_json(SPETTRI, "--component", "verticale")["spectra"]
    assert (vertical["F_v"], ordinates(vertical, "S_e")[0]) == pytest.approx((0.488372, 0.00400987), rel=1e-5)


def test_damping_shapes_the_elastic_spectrum_and_q_the_design_one():
    (state,) = as_json(f"{ROCK} --q 4 --xi 35")["spectra"]
    elastic, design = ordinates(state, "S_e"), ordinates(state, "S_d")
    assert [elastic[period] for period in (0, 0.2, 0.6)] == pytest.approx([0.2, 0.275, 0.1375])
    assert [design[period] for period in (0, 0.2, 0.6, 4)] == pytest.approx([0.2, 0.125, 0.0625, 0.04])


def test_a_site_on_the_grid_has_four_limit_states(grid_file):
    latitude, longitude = node_position(10, 12)
    site = as_json(f"--lat {latitude} --lon {longitude} --soil C --vn 50 --class 3 --q 3", "--grid", grid_file)
    assert [(state["T_R"], state.get("q")) for state in site["spectra"]] == [
        (45, None),
        (75, None),
        (712, 3),
        (1462, 3),
    ]
    assert site["spectra"][2]["a_g"] == pytest.approx(node_hazard(latitude, longitude, 712)[0], rel=0.003)
    assert ordinates(site["spectra"][1], "S_d") == ordinates(site["spectra"][1], "S_e")


def test_an_island_needs_no_grid_and_the_editions_differ_in_the_shortest_period():
    new, old = (as_json(f"{SARDINIA} --vn 10 --edition {year}") for year in (2018, 2008))
    assert (new["V_R"], old["V_R"]) == (10, 35)
    assert "35 years" in new["notes"][0]
    assert as_json(f"{SARDINIA} --limit-state SLD --q-sld 1,5")["spectra"][0]["q"] == 1.5


@pytest.mark.parametrize(
    "latitude", ["39,2125", "39.2125° N", "39°12'45\"", "N 39° 12′ 45,0″", "39º12'45''N", "39:12:45", "39 12.75"]
)
def test_ways_of_writing_a_coordinate(latitude):
    assert as_json("--lon 9.1E --soil A", "--lat", latitude)["latitude"] == pytest.approx(39.2125)


def test_the_csv_suits_each_language(tmp_path):
    run(f"{ROCK} --q 2 --format csv --lang it", "--output", tmp_path / "punti.csv")
    italian = "\ufeffStato limite;T [s];S_e [g];S_d [g]\r\nSLV;0,000000;0,200000;0,200000\r\n"
    assert (tmp_path / "punti.csv").read_bytes().startswith(italian.encode())
    english = run(f"{ROCK} --format csv").decode().splitlines()
    assert english[:3] == ["Limit state,T [s],S_e [g]", "SLV,0.000000,0.200000", "SLV,0.050000,0.350000"]


def test_the_table_in_italian():
    table = run(f"{SARDINIA} --lang it").decode()
    assert re.search(r"T_R \[anni\] +30 +50 +475 +975\na_g \[g\] +0,0186 +0,0235 +0,0500 +0,0603", table)
    assert "Sardegna" in table


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--soil A", "in one way only"),
        ("--lat 42 --soil A", "in one way only"),
        (f"{ROCK} --lat 42 --lon 13", "in one way only"),
        ("--lat 39.2 --lon 9.1", "--soil"),
        ("--lat 42 --lon 13 --soil A", "sismacheck grid install"),
        ("--lat 13 --lon 42 --soil A", "swapped"),
        ("--lat 48.85 --lon 2.35 --soil A", "outside Italy"),
        ("--lat 42:61:00", "not an Italian coordinate"),
        ("--lat 42.5:10", "not an Italian coordinate"),
        ("--lon 13W", "not an Italian coordinate"),
        (f"{ROCK} --ag 1.96", "--ag must be between 0.001 and 0.8 g"),
        (f"{ROCK} --q 0", "--q must be between"),
        (f"{ROCK} --xi nan", "--xi: 'nan' is not a number"),
        (f"{ROCK} --soil S1", "not one of A, B, C, D, E"),
        (f"{ROCK} --limit-state SLV --limit-state SLD", "one limit state"),
        (f"{ROCK} --q-sld 1.5 --edition 2008", "elastic"),
    ],
)
def test_wrong_input_names_its_cause(line, cause):
    with pytest.raises(UsageError, match=re.escape(cause)):
        run(line)


def test_the_grid_is_neither_stretched_nor_overwritten(grid_file):
    with pytest.raises(UsageError, match="no node near"):
        run("--lat 45 --lon 9 --soil A", "--grid", grid_file)
    with pytest.raises(UsageError, match="is the grid in use"):
        run("--lat 42 --lon 13 --soil A", "--grid", grid_file, "--output", grid_file)


def test_the_manual_s_examples_run(grid_file, tmp_path, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs" / "spectrum.md").read_text("utf-8")
    examples = re.findall(r"^sismacheck spectrum (.*)$", manual, re.MULTILINE)
    install_grid(str(grid_file))
    monkeypatch.chdir(tmp_path)
    assert [b"SLV" in run(example) for example in examples] == [True, True, False]
    assert "SLV;" in (tmp_path / "spettro.csv").read_text("utf-8")
