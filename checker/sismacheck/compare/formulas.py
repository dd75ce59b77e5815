"""Whether a printed formula is the norm's: both are evaluated at sample points, so any equivalent form passes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import product
from typing import Any, Literal

import numpy as np

from sismacheck.compare.chain import Chain
from sismacheck.compare.values import Fault, Scope
from sismacheck.compare.ways import Way
from sismacheck.expressions import Expression, evaluate, numbers_of, symbols_of
from sismacheck.ntc import hazard, period, pseudostatic, site, spectrum, static
from sismacheck.quantities import QUANTITIES, quantity
from sismacheck.report import Case, Formula

Sample = dict[str, Any]
# The quantity whose value picks a row of each of the norm's tables.
TABLE_KEYS = {
    "S_S": "soil_category",
    "C_C": "soil_category",
    "S_T": "topography_category",
    "C_U": "use_class",
    "P_VR": "limit_state",
}
_TABLES = {"S_T": site.TOPOGRAPHIC_MAXIMA, "C_U": period.USE_COEFFICIENTS, "P_VR": period.EXCEEDANCE_PROBABILITIES}
# The fewest symbols that each formula can be written with; None for those that have no constant of their own.
_DEFINED_BY_FORMULA: dict[str, int | None] = {
    **dict.fromkeys(("V_R", "S", "T_C", "S_e", "S_d", "a_max", "k_h")),
    **dict.fromkeys(("C_C", "eta", "T_B", "T_D", "k_v", "period_interpolation", "grid_interpolation"), 1),
    **{"T_R": 2, "S_S": 2, "F_v": 2, "T_1": 2, "v_g": 3, "d_g": 4},
}
_SEEDS = (0.0, 0.37, 1.0)
# Constants are printed to two or three digits: 0.333 for a third.
_TOLERANCE = 0.0035


@cache
def _sample(seed: float, soil: str) -> Sample:
    """A value for every symbol, consistent with all of the norm's formulas. No bound bites in it."""
    s: Sample = {"V_N": 60 + 30 * seed, "C_U": 1.3 + seed, "P_VR": 0.12 + 0.5 * seed, "xi": 7 + 6 * seed, "g": 1.0}
    s |= {"a_g": 0.13 + 0.14 * seed, "F_0": 2.3 + 0.3 * seed, "T_C_star": 0.27 + 0.2 * seed, "S_T": 1.13 + 0.2 * seed}
    s |= {"q": 2.3 + seed, "beta": 0.31 + 0.2 * seed, "alpha": 0.8, "C_1": 0.07, "H": 11 + 9 * seed}
    s |= {"p_1": 0.1 + seed, "p_2": 0.17 + 2 * seed, "T_R1": 41 + 9 * seed, "T_R2": 1400 - 90 * seed}
    s |= {"p_i": np.array([1, 2, 4, 7]) + seed, "d_i": np.array([5, 1, 3, 9]) + seed}
    s["V_R"] = period.reference_period(s["V_N"], s["C_U"], "NTC2018")
    s["T_R"] = period.unbounded_return_period(s["V_R"], s["P_VR"])
    s["S_S"] = site.unbounded_stratigraphic_coefficient(soil, s["a_g"], s["F_0"])
    s["C_C"] = site.period_coefficient(soil, s["T_C_star"])
    s["S"] = site.site_coefficient(s["S_S"], s["S_T"])
    s["eta"] = spectrum.unbounded_damping_factor(s["xi"])
    s["T_C"] = spectrum.period_c(s["C_C"], s["T_C_star"])
    s["T_B"], s["T_D"] = spectrum.period_b(s["T_C"]), spectrum.period_d(s["a_g"])
    s["F_v"] = spectrum.vertical_amplification(s["a_g"], s["F_0"])
    s["d_g"] = spectrum.ground_displacement(s["a_g"], s["S"], s["T_C"], s["T_D"]) / spectrum.GRAVITY
    s["v_g"] = spectrum.ground_velocity(s["a_g"], s["S"], s["T_C"]) / spectrum.GRAVITY
    s["a_max"] = pseudostatic.peak_acceleration(s["S"], s["a_g"])
    s["k_h"] = pseudostatic.horizontal_coefficient(s["beta"], s["a_max"])
    s["k_v"] = pseudostatic.vertical_coefficient(s["k_h"])
    s["T"] = s["T_1"] = static.period_from_height(s["C_1"], s["H"])
    s["period_interpolation"] = hazard.interpolate_period(s["p_1"], s["p_2"], s["T_R"], s["T_R1"], s["T_R2"])
    s["grid_interpolation"] = hazard.weighted_mean(s["p_i"], s["d_i"])
    return s


def _right_answers(name: str, s: Sample) -> list[float]:
    """What a correct formula for the quantity may give: each branch of a spectrum, each kind of work."""
    if name in ("S_e", "S_d"):
        amplifications = (s["F_0"], s["F_0"]), (s["F_0"], s["F_v"]), (s["F_v"], s["F_v"])
        shapes = [spectrum.Shape(s["a_g"], s["S"], *pair, s["T_B"], s["T_C"], s["T_D"]) for pair in amplifications]
        cases = product(spectrum.BRANCHES, (s["T"], s["T_D"], 1e-9), shapes, (s["eta"], 1 / s["q"], 1.0))
        return [*(float(branch(*case)) for branch, *case in cases), spectrum.DESIGN_FLOOR * s["a_g"]]
    if name == "T_R":
        return [
            s[name],
            # The Circolare's other strategy lowers P_VR instead of lengthening V_R.
            float(period.unbounded_return_period(s["V_N"], s["P_VR"] / s["C_U"])),
            *(float(period.rounded_return_period(s["V_R"], each)) for each in period.EXCEEDANCE_PROBABILITIES),
        ]
    alternatives = {
        "k_h": [s["alpha"] * s["k_h"], pseudostatic.LOWEST_SHEET_PILE_FACTOR * s["a_max"], s["a_max"], 100 * s["k_h"]],
        "eta": [1 / s["q"]],
        "a_max": [s["S_S"] * s["a_g"]],
        "T_1": [static.period_from_height(each, s["H"]) for each in static.PERIOD_COEFFICIENTS.values()],
    }
    return [s[name], *alternatives.get(name, [])]


def _conventions(s: Sample) -> Iterator[tuple[Sample, float]]:
    """The sample as a formula may expect it, with the factor on its result: accelerations in m/s², ξ as a fraction."""
    gravity = spectrum.GRAVITY
    in_metres = s | {"g": gravity, "a_g": s["a_g"] * gravity, "a_max": s["a_max"] * gravity}
    yield from ((s, 1.0), (in_metres, 1.0), (in_metres, gravity), (s | {"g": gravity}, gravity))
    yield from ((s | {"xi": s["xi"] / 100}, 1.0), (s | {"P_VR": s["P_VR"] * 100}, 1.0))


@cache
def _trials(name: str, soil: str) -> tuple[list[tuple[tuple[Sample, float], ...]], list[list[float]]]:
    """The samples under each convention, and each right answer at those samples."""
    samples = [_sample(seed, soil) for seed in _SEEDS]
    answers = np.transpose([_right_answers(name, sample) for sample in samples])
    return list(zip(*map(_conventions, samples), strict=True)), answers.tolist()


def _equivalent(name: str, expression: Expression, soil: str) -> bool:
    conventions, answers = _trials(name, soil)
    for convention in conventions:
        possible = answers
        for index, (values, factor) in enumerate(convention):
            printed = evaluate(expression, values) / factor
            if np.ndim(printed):
                return False
            possible = [each for each in possible if abs(printed - each[index]) <= _TOLERANCE * abs(each[index])]
            if not possible:
                break
        else:
            return True
    return False


def norm_bounds(name: str, soil: str) -> tuple[float | None, float | None]:
    bounds = {"S_S": (site.SOILS[soil].lowest, site.SOILS[soil].highest), "eta": (spectrum.LOWEST_DAMPING_FACTOR, None)}
    return bounds.get(name, (None, None))


def fits(formula: Formula, soil: str) -> bool:
    """Whether the formula, bounds included, is the norm's for a soil."""
    pairs = zip((formula.lowest, formula.highest), norm_bounds(formula.quantity, soil), strict=True)
    bounded = all(printed is None or right is None or printed == right for printed, right in pairs)
    return bounded and any(_equivalent(formula.quantity, reading, soil) for reading in formula.readings)


def table_entry(formula: Formula) -> float | None:
    """The norm's number for an entry of its tables of C_U, P_VR or S_T."""
    return _TABLES.get(formula.quantity, {}).get(formula.key or "")


def soils_meant(formula: Formula, case: Case) -> list[str]:
    """A formula with no row of its own is the case's soil's, unless it is one of several that the report lists."""
    if TABLE_KEYS.get(formula.quantity) != "soil_category":
        return ["C"]
    if formula.key in site.SOILS:
        return [formula.key]
    siblings = {other.source.text for other in case.formulas if other.quantity == formula.quantity and not other.key}
    declared = [str(claim.value) for claim in case.declared("soil_category") if claim.value in site.SOILS]
    return declared if declared and len(siblings) == 1 else [*declared, *site.SOILS]


def judge(formula: Formula, case: Case) -> Literal["passed", "failed", "skipped"] | None:
    """None for a formula that is not the norm's to give, such as a correlation."""
    name, known = formula.quantity, _sample(0.0, "C")
    if (entry := table_entry(formula)) is not None and not symbols_of(formula.readings[0]):
        return "passed" if np.isclose(evaluate(formula.readings[0], {}), entry) else "failed"
    symbols = {each for reading in formula.readings for each in symbols_of(reading)}
    if name not in _DEFINED_BY_FORMULA:
        return None
    if not symbols <= known.keys() - {name}:
        return "skipped"
    if any(fits(formula, soil) for soil in soils_meant(formula, case)):
        return "passed"
    if _is_half_worked(formula, symbols - {"g"}):
        return None
    return "failed" if formula.certain and not formula.source.ocr else "skipped"


def _is_half_worked(formula: Formula, symbols: set[str]) -> bool:
    """Whether the case's own numbers stand for some of the symbols, as in `k_h = 0.24·a_max/g`."""
    numbers = [number.value for number in numbers_of(formula.readings[0])]
    fewest = _DEFINED_BY_FORMULA[formula.quantity]
    if fewest is None:
        return any(not number.is_integer() or number > 2 for number in numbers)
    return bool(numbers) and len(symbols) < fewest and formula.key is None


def fault_of(formula: Formula) -> Fault:
    return Fault(formula.quantity, None, formula)


def as_printed(formula: Formula) -> Way | None:
    """A wrong formula as one more way in which the report may have computed its values."""
    inputs = tuple(name for name in symbols_of(formula.readings[0]) if name != "g")
    if formula.quantity not in QUANTITIES or not all(name in QUANTITIES or name == "T" for name in inputs):
        return None

    def function(*values: Any) -> Any:
        result = evaluate(formula.readings[0], {"g": 1.0, **dict(zip(inputs, values, strict=True))})
        return np.clip(result, formula.lowest or -np.inf, formula.highest or np.inf)

    return Way(function, inputs, "printed_formula", partial(_in_its_row, formula), fault_of(formula))


def _in_its_row(formula: Formula, chain: Chain, scope: Scope) -> bool:
    if quantity(formula.quantity).by_component and scope.component == "vertical":
        return False
    rows = chain.values(TABLE_KEYS.get(formula.quantity, "limit_state"), scope)
    return formula.key is None or any(row.nominal == formula.key for row in rows)
