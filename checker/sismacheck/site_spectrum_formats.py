"""A site's reference spectra as a table to read, as JSON, or as a CSV of points."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterator

from sismacheck.i18n import Language, in_language, maths, say
from sismacheck.site_spectrum import LimitStateSpectrum, SiteSpectra

# Each parameter's label and decimals. Labels are ASCII, so that any console and editor shows them.
_ROWS = {
    "P_VR": ("P_VR", 2),
    "T_R": ("T_R [{years}]", 0),
    "a_g": ("a_g [g]", 4),
    "F_0": ("F_0", 3),
    "T_C_star": ("T_C* [s]", 3),
    "F_v": ("F_v", 3),
    "S_S": ("S_S", 3),
    "C_C": ("C_C", 3),
    "S_T": ("S_T", 3),
    "S": ("S", 3),
    "xi": ("xi [%]", 1),
    "eta": ("eta", 3),
    "q": ("q", 2),
    "T_B": ("T_B [s]", 3),
    "T_C": ("T_C [s]", 3),
    "T_D": ("T_D [s]", 3),
    "d_g": ("d_g [m]", 4),
    "v_g": ("v_g [m/s]", 4),
}


def as_table(site: SiteSpectra, language: Language) -> bytes:
    rows = [("", [spectrum.limit_state for spectrum in site.spectra]), *_table_rows(site, language)]
    table = [f"{label:<14}" + "".join(f"{cell:>10}" for cell in cells) for label, cells in rows]
    lines = [*_heading(site), "", *table, "", *site.notes, say("spectrum.all_points")]
    return "".join(f"{in_language(line, language)}\n" for line in lines).encode("utf-8")


def _heading(site: SiteSpectra) -> Iterator[str]:
    request = site.request
    yield say(f"spectrum.title_{request.component}", edition=request.edition.replace("NTC", "NTC "))
    if request.lat is not None and request.lon is not None:
        latitude, longitude = maths(f"{request.lat:.6f}"), maths(f"{request.lon:.6f}")
        yield say("spectrum.site", latitude=latitude, longitude=longitude, datum=request.datum)
    source = "from_island" if site.island else "from_grid" if site.grid else "from_options"
    yield say(f"spectrum.{source}", island=site.island, version=site.grid and site.grid.version)
    yield say("spectrum.life", v_n=request.vn, use_class=request.use_class, c_u=site.c_u, v_r=site.v_r)
    yield say("spectrum.ground", soil=request.soil or "-", topography=request.topography)


def _table_rows(site: SiteSpectra, language: Language) -> Iterator[tuple[str, list[str]]]:
    years = in_language(say("spectrum.years"), language)
    rows = [
        (label.format(years=years), decimals, [spectrum.parameters.get(name) for spectrum in site.spectra])
        for name, (label, decimals) in _ROWS.items()
    ]
    for ordinate in ("S_e", "S_d"):
        for corner in ("0", "T_B", "T_D"):
            values = [_ordinate(spectrum, ordinate, corner) for spectrum in site.spectra]
            rows.append((f"{ordinate}({corner}) [g]", 4, values))
    for label, decimals, values in rows:
        if any(value is not None for value in values):
            yield label, [_number(value, decimals, language) or "-" for value in values]


def _ordinate(spectrum: LimitStateSpectrum, ordinate: str, corner: str) -> float | None:
    period = spectrum.parameters.get(corner, 0.0)
    point = next(point for point in spectrum.points if period == point.T)
    return point.S_e if ordinate == "S_e" else point.S_d


def _number(value: float | None, decimals: int, language: Language) -> str:
    return "" if value is None else str(in_language(maths(f"{value:.{decimals}f}"), language))


def as_json(site: SiteSpectra, language: Language) -> bytes:
    request = site.request
    document = {
        "schema_version": 1,
        "edition": request.edition,
        "component": request.component,
        "latitude": request.lat,
        "longitude": request.lon,
        "datum": None if request.lat is None else request.datum,
        "island": site.island,
        "grid_version": site.grid and site.grid.version,
        "V_N": request.vn,
        "use_class": request.use_class,
        "C_U": site.c_u,
        "V_R": site.v_r,
        "soil_category": request.soil,
        "topography_category": request.topography,
        "notes": [in_language(note, language) for note in site.notes],
        "spectra": [
            {"limit_state": state, **parameters, "points": [point._asdict() for point in points]}
            for state, parameters, points in site.spectra
        ],
    }
    return (json.dumps(document, indent=2) + "\n").encode("ascii")


def as_csv(site: SiteSpectra, language: Language) -> bytes:
    """In Italian, with the semicolons, decimal commas and byte-order mark that an Italian Excel expects."""
    italian = language == "it"
    columns = 2 if site.spectra[0].points[0].S_d is None else 3
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if italian else ",")
    writer.writerow([in_language(say("spectrum.limit_state"), language), *("T [s]", "S_e [g]", "S_d [g]")[:columns]])
    for state, _, points in site.spectra:
        writer.writerows([state, *(_number(value, 6, language) for value in point[:columns])] for point in points)
    return text.getvalue().encode("utf-8-sig" if italian else "utf-8")


FORMATS: dict[str, Callable[[SiteSpectra, Language], bytes]] = {"table": as_table, "json": as_json, "csv": as_csv}
