"""The quantities that claims can be about: how each is written, what it varies with, how exact it is."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from sismacheck.i18n import Phrase, joined, say

# rounded: stands for what rounds or truncates to it. exact: tabulated. chosen: exact unless it has many decimals.
# whole: trailing zeros mean nothing (years, coordinates). category: a string.
Precision = Literal["rounded", "exact", "chosen", "whole", "category"]


@dataclass(frozen=True)
class Quantity:
    symbol: str = ""
    unit: str = ""
    precision: Precision = "rounded"
    by_state: bool = False
    by_component: bool = False
    by_work: bool = False
    # A value declared for no limit state in particular holds for all.
    general: bool = False
    # A case has one value of it (for each limit state), so two contradict each other.
    single: bool = False


_CATEGORY = Quantity(precision="category")
_ONE_CATEGORY = Quantity(precision="category", single=True)


def _spectral(symbol: str, unit: str = "", by_component: bool = False) -> Quantity:
    return Quantity(symbol, unit, by_state=True, by_component=by_component, single=True)


QUANTITIES: dict[str, Quantity] = {
    "construction_type": _CATEGORY,
    "V_N": Quantity("V_N", "years", "exact", single=True),
    "use_class": _ONE_CATEGORY,
    "class_definition": _CATEGORY,
    "C_U": Quantity("C_U", precision="exact", single=True),
    "V_R": Quantity("V_R", "years", "whole", single=True),
    "comune": _CATEGORY,
    "structure": _CATEGORY,
    "latitude": Quantity(unit="°", precision="whole"),
    "longitude": Quantity(unit="°", precision="whole"),
    "distance": Quantity("d"),
    "V_s30": Quantity("V_s,30", "m/s"),
    "V_seq": Quantity("V_s,eq", "m/s"),
    "N_SPT30": Quantity("N_SPT,30"),
    "c_u30": Quantity("c_u,30", "kPa"),
    "bedrock_depth": Quantity(unit="m"),
    "foundation_depth": Quantity(unit="m", precision="exact"),
    "thickness": Quantity("h", "m"),
    "depth": Quantity(unit="m"),
    "V_s": Quantity("V_s", "m/s"),
    "N_SPT": Quantity("N_SPT"),
    "c_u": Quantity("c_u", "kPa"),
    "soil_category": _ONE_CATEGORY,
    "slope": Quantity("i", "°", "exact"),
    "topography_category": _ONE_CATEGORY,
    "S_T": Quantity("S_T", precision="chosen", single=True),
    "P_VR": Quantity("P_VR", precision="exact", by_state=True, single=True),
    "T_R": Quantity("T_R", "years", "whole", by_state=True, single=True),
    "a_g": _spectral("a_g", "g"),
    "F_0": _spectral("F_0"),
    "T_C_star": _spectral("T_C*", "s"),
    "S_S": _spectral("S_S", by_component=True),
    "C_C": _spectral("C_C"),
    "S": _spectral("S", by_component=True),
    "xi": Quantity("ξ", "%", "chosen", by_state=True, by_component=True, general=True),
    "eta": Quantity("η", by_state=True, by_component=True, general=True),
    "T_B": _spectral("T_B", "s", by_component=True),
    "T_C": _spectral("T_C", "s", by_component=True),
    "T_D": _spectral("T_D", "s", by_component=True),
    "F_v": _spectral("F_v"),
    "structural_type": _CATEGORY,
    "ductility_class": _CATEGORY,
    "alpha_ratio": Quantity("α_u/α_1", precision="chosen"),
    "q_0": Quantity("q_0", precision="chosen"),
    "K_R": Quantity("K_R", precision="exact"),
    "q_lim": Quantity("q_lim", precision="chosen"),
    "q": Quantity("q", precision="chosen", by_state=True, by_component=True, general=True),
    "S_e": Quantity("S_e", "g", by_state=True, by_component=True),
    "S_d": Quantity("S_d", "g", by_state=True, by_component=True),
    "d_g": _spectral("d_g", "m"),
    "v_g": _spectral("v_g", "m/s"),
    "a_max": Quantity("a_max", "g", by_state=True),
    "alpha": Quantity("α", by_state=True, by_work=True, general=True),
    "beta": Quantity("β", precision="exact", by_state=True, by_work=True),
    "k_h": Quantity("k_h", by_state=True, by_work=True),
    "k_v": Quantity("k_v", by_state=True, by_work=True),
    "pile_height": Quantity("H", "m", "chosen"),
    "u_s": Quantity("u_s", "m"),
    "H": Quantity("H", "m"),
    "C_1": Quantity("C_1", precision="exact"),
    "top_displacement": Quantity("d", "m"),
    "T_1": Quantity("T_1", "s"),
    "floors": Quantity(precision="exact"),
    "lambda": Quantity("λ", precision="exact", by_state=True, general=True),
    "W": Quantity("W", "kN"),
    "z_i": Quantity("z_i", "m"),
    "W_i": Quantity("W_i", "kN"),
    "F_h": Quantity("F_h", "kN", by_state=True),
    "F_i": Quantity("F_i", "kN", by_state=True),
    # What the report says of itself: local_response, reduced_action, vertical_required, static_analysis, ...
    "statement": _CATEGORY,
}
HAZARD = ("a_g", "F_0", "T_C_star")
ORDINATES = ("S_e", "S_d")
CATEGORIES = {
    "construction_type": ("1", "2", "3"),
    "use_class": ("I", "II", "III", "IV"),
    "soil_category": ("A", "B", "C", "D", "E", "S1", "S2"),
    "topography_category": ("T1", "T2", "T3", "T4"),
    "ductility_class": ("A", "B"),
}
# What no report can do without; the last is missing if any of its three is.
ESSENTIALS = (("V_N",), ("use_class",), ("soil_category",), ("topography_category",), HAZARD)


def quantity(name: str) -> Quantity:
    """The description of a quantity; one that a plugin brings is a plain rounded number."""
    return QUANTITIES.get(name) or Quantity(name)


def symbol(name: str) -> str:
    """The quantity as an engineer writes it: `T_C*`, or its name in words where it has no symbol."""
    return say(f"terms.{name}") if f"terms.{name}" in say else quantity(name).symbol or name


def unit(name: str) -> str:
    return say("terms.years") if quantity(name).unit == "years" else quantity(name).unit


def label(name: str) -> Phrase:
    return joined([symbol(name), *([" [", unit(name), "]"] if unit(name) else [])], "")
