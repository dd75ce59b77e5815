"""The reference parameters and spectra of one site, for a designer who is putting a report right."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sismacheck.errors import UsageError
from sismacheck.grids import LoadedGrid, load_grid
from sismacheck.i18n import say
from sismacheck.ntc import period, site, spectrum
from sismacheck.ntc.domain import Edition
from sismacheck.ntc.hazard import Datum, Hazard, NoCellError, OutsideItalyError, in_italy, island_group, site_hazard

LIMIT_STATES = tuple(period.EXCEEDANCE_PROBABILITIES)
_LARGEST_SERVICE_Q = _USUAL_VERTICAL_Q = 1.5
# The norm's spectra hold up to 4 s (§3.2.3.2).
_PERIODS = np.linspace(0, 4, 81).round(2)
# Wide enough for any real work, and narrow enough to catch a wrong unit.
_RANGES = {
    "vn": (1.0, 1000.0),
    "ag": (0.001, 0.8),
    "f0": (1.5, 4.0),
    "tc_star": (0.05, 1.0),
    "st": (1.0, 2.0),
    "q": (1.0, 10.0),
    "q_sld": (1.0, _LARGEST_SERVICE_Q),
    "xi": (0.1, 100.0),
}


@dataclass(frozen=True)
class SpectrumRequest:
    """The fields are named as the command's options. The site is `lat` and `lon`, or `ag`, `f0` and `tc_star`."""

    soil: str | None = None
    lat: float | None = None
    lon: float | None = None
    datum: Datum = "ED50"
    ag: float | None = None
    f0: float | None = None
    tc_star: float | None = None
    vn: float = 50.0
    use_class: str = "II"
    topography: str = "T1"
    st: float | None = None
    q: float | None = None
    q_sld: float | None = None
    xi: float = 5.0
    limit_states: tuple[str, ...] = ()
    component: str = "horizontal"
    edition: Edition = "NTC2018"
    grid: Path | None = None


class Point(NamedTuple):
    """A period in seconds and its ordinates in g. There is no S_d unless a behaviour factor was given."""

    T: float
    S_e: float
    S_d: float | None


class LimitStateSpectrum(NamedTuple):
    """`parameters` has the names and units of the JSON of a check."""

    limit_state: str
    parameters: dict[str, float]
    points: list[Point]


class SiteSpectra(NamedTuple):
    request: SpectrumRequest
    c_u: float
    v_r: float
    island: str | None
    grid: LoadedGrid | None
    spectra: list[LimitStateSpectrum]
    notes: list[str]


def site_spectra(request: SpectrumRequest) -> SiteSpectra:
    """Raises UsageError for a request that is incomplete, contradictory or out of range."""
    _check_ranges(request)
    given = _given_hazard(request)
    c_u = period.use_coefficient(request.use_class)
    v_r = float(period.reference_period(request.vn, c_u, request.edition))
    island = None if request.lat is None or request.lon is None else island_group(request.lat, request.lon)
    loaded = None if given or island else load_grid(request.grid)
    spectra = []
    for state in _limit_states(request, given):
        p_vr = period.exceedance_probability(state)
        # Whole years, as the norm's tables give them: SLV then falls on the grid's own 475.
        t_r = round(float(period.return_period(v_r, p_vr)))
        hazard = given or _located_hazard(request, loaded, t_r)
        spectra.append(_spectrum(request, state, {"P_VR": p_vr, "T_R": t_r}, hazard))
    notes = list(_notes(request, v_r))
    return SiteSpectra(request, c_u, v_r, island.name if island else None, loaded, spectra, notes)


def _check_ranges(request: SpectrumRequest) -> None:
    for name, (low, high) in _RANGES.items():
        value = getattr(request, name)
        if value is not None and not low <= value <= high:
            option = "--" + name.replace("_", "-")
            raise UsageError(
                say("spectrum.out_of_range", option=option, value=value, low=low, high=high, unit=_unit(name))
            )
    if request.q_sld is not None and request.edition == "NTC2008":
        raise UsageError(say("spectrum.elastic_in_2008"))


def _unit(name: str) -> str:
    return {"ag": " g", "tc_star": " s", "xi": " %"}.get(name, "")


def _given_hazard(request: SpectrumRequest) -> Hazard | None:
    match request.lat, request.lon, request.ag, request.f0, request.tc_star:
        case None, None, float(a_g), float(f_0), float(t_c_star):
            return Hazard(a_g, f_0, t_c_star)
        case float() | int(), float() | int(), None, None, None:
            return None
    raise UsageError(say("spectrum.which_site"))


def _limit_states(request: SpectrumRequest, given: Hazard | None) -> list[str]:
    asked = request.limit_states or (("SLV",) if given else LIMIT_STATES)
    if given and len(set(asked)) > 1:
        raise UsageError(say("spectrum.one_limit_state"))
    return sorted(set(asked), key=LIMIT_STATES.index)


def _located_hazard(request: SpectrumRequest, loaded: LoadedGrid | None, t_r: float) -> Hazard:
    latitude, longitude = request.lat, request.lon
    assert latitude is not None and longitude is not None
    try:
        return site_hazard(loaded.grid if loaded else None, latitude, longitude, t_r, datum=request.datum)
    except OutsideItalyError:
        key = "spectrum.swapped" if in_italy(longitude, latitude) else "spectrum.outside_italy"
    except NoCellError:
        key = "spectrum.no_cell" if loaded else "grid.none"
    raise UsageError(say(key, latitude=latitude, longitude=longitude))


def _spectrum(request: SpectrumRequest, state: str, periods: dict[str, float], hazard: Hazard) -> LimitStateSpectrum:
    shape, coefficients = _shape(request, hazard)
    eta, q = float(spectrum.damping_factor(request.xi)), _behaviour_factor(request, state)
    parameters = periods | hazard._asdict() | coefficients | {"S": shape.s, "xi": request.xi, "eta": eta}
    parameters |= ({} if q is None else {"q": q}) | {"T_B": shape.t_b, "T_C": shape.t_c, "T_D": shape.t_d}
    if request.component == "horizontal":
        parameters["d_g"] = spectrum.ground_displacement(shape.a_g, shape.s, shape.t_c, shape.t_d)
        parameters["v_g"] = spectrum.ground_velocity(shape.a_g, shape.s, shape.t_c)
    times = np.union1d(_PERIODS, [shape.t_b, shape.t_c, shape.t_d])
    elastic = np.asarray(spectrum.elastic_ordinate(times, shape, eta)).tolist()
    if q is not None:
        design = np.asarray(spectrum.design_ordinate(times, shape, q)).tolist()
    else:
        design = elastic if request.q or request.q_sld else [None] * len(times)
    points = list(map(Point, times.tolist(), elastic, design))
    return LimitStateSpectrum(state, {name: float(value) for name, value in parameters.items()}, points)


def _shape(request: SpectrumRequest, hazard: Hazard) -> tuple[spectrum.Shape, dict[str, float]]:
    a_g, f_0, t_c_star = hazard
    s_t = request.st or site.topographic_coefficient(request.topography)
    if request.component == "vertical":
        shape = spectrum.vertical_shape(a_g, f_0, s_t)
        return shape, {"F_v": float(shape.amplification), "S_S": 1.0, "S_T": s_t}
    if request.soil is None:
        raise UsageError(say("spectrum.which_soil"))
    s_s, c_c = site.stratigraphic_coefficient(request.soil, a_g, f_0), site.period_coefficient(request.soil, t_c_star)
    shape = spectrum.horizontal_shape(a_g, f_0, t_c_star, request.soil, s_t)
    return shape, {"S_S": float(s_s), "C_C": float(c_c), "S_T": s_t}


def _behaviour_factor(request: SpectrumRequest, state: str) -> float | None:
    """None where the design spectrum is the elastic one (§3.2.3.4)."""
    return {"SLO": None, "SLD": request.q_sld}.get(state, request.q)


def _notes(request: SpectrumRequest, v_r: float) -> Iterator[str]:
    if v_r < period.SHORTEST_REFERENCE_PERIOD:
        yield say("spectrum.short_reference_period")
    if request.st and request.st > (highest := site.topographic_coefficient(request.topography)):
        yield say("spectrum.high_st", topography=request.topography, highest=highest)
    if request.q and not request.q_sld and {"SLO", "SLD"} & set(request.limit_states):
        yield say("spectrum.service_is_elastic")
    if request.component == "vertical" and request.q and request.q > _USUAL_VERTICAL_Q:
        yield say("spectrum.high_vertical_q")
