"""The norm's side of a misprinted formula, written out from the engine's own functions."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sismacheck.compare.formulas import norm_bounds, table_entry
from sismacheck.compare.steps import STEPS
from sismacheck.compare.tracing import trace
from sismacheck.compare.wording import in_symbols
from sismacheck.ntc import period, spectrum
from sismacheck.quantities import ORDINATES, quantity
from sismacheck.report import Formula

# Numbers to run a formula on, at which none of its bounds bites.
_ANY_VALUES: dict[str, Any] = {"V_N": 50.0, "V_R": 50.0, "C_U": 1.0, "xi": 5.0, "edition": "NTC2018"}
# The engine interpolates over arrays, which cannot be traced.
_INTERPOLATIONS = {
    "grid_interpolation": "p = Σ(p_i/d_i)/Σ(1/d_i)",
    "period_interpolation": "log(p) = log(p_1) + log(p_2/p_1)·log(T_R/T_R1)/log(T_R2/T_R1)",
}
_SHAPE = ("a_g", "S", "F_0", "F_0", "T_B", "T_C", "T_D")


def _written(function: Callable[..., Any], names: tuple[str, ...], soil: str) -> str:
    values = _ANY_VALUES | {"soil_category": soil}
    expression = trace(function, names, [values.get(name, 0.3) for name in names])
    return in_symbols(expression) if expression else ""


def _branch(branch: Callable[..., Any], t: float, eta: float, *shape: float) -> Any:
    return branch(t, spectrum.Shape(*shape), eta)


def norm_formula(formula: Formula, soil: str) -> str:
    name = formula.quantity
    if (entry := table_entry(formula)) is not None:
        return f"{name} = {entry:g}"
    if name in _INTERPOLATIONS:
        return _INTERPOLATIONS[name]
    if name in ORDINATES:
        return "S_e(T) = " + " | ".join(
            _written(partial(_branch, each), ("T", "eta", *_SHAPE), soil) for each in spectrum.BRANCHES
        )
    if name == "T_R" and formula.key:
        return "T_R = " + _written(partial(period.rounded_return_period, limit_state=formula.key), ("V_R",), soil)
    way = next((way for way in STEPS[name].slips if way.name == "no_bounds" and name == "S_S"), STEPS[name].ways[0])
    text = "1" if soil == "A" and name in ("S_S", "C_C") else _written(way.function, way.inputs, soil)
    lowest, highest = norm_bounds(name, soil)
    bounds = f", ≥ {lowest:g}" if lowest else ""
    return f"{quantity(name).symbol} = {text}{bounds}" + (f", ≤ {highest:g}" if highest else "")
