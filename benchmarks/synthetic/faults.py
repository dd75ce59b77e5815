"""Faults to plant, one at a time: a number off by some amount, or one of the usual slips."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

from benchmarks.synthetic import reference
from benchmarks.synthetic.projects import HAZARD, Key, Sheet

RULES = {
    **{"C_U": "PER002", "V_R": "PER003", "T_R": "PER005", "V_seq": "SOI001", "S_S": "SPE001", "C_C": "SPE002"},
    **{"S_T": "SPE003", "S": "SPE004", "eta": "SPE005", "T_B": "SPE006", "T_C": "SPE007", "T_D": "SPE008"},
    **{"F_v": "SPE009", "S_d": "SPE010", "a_max": "GEO001", "beta": "GEO002", "k_h": "GEO004", "k_v": "GEO005"},
    **{"T_1": "STA001", "lambda": "STA002", "W": "STA003", "F_h": "STA004", "F_i": "STA005"},
    **dict.fromkeys(HAZARD, "HAZ001"),
}
SIZES = (0.005, 0.01, 0.02, 0.05, 0.1, 0.3)
Wrong = Callable[[Sheet, str | None, float], float]


@dataclass(frozen=True)
class Fault:
    quantity: str
    # None for every limit state.
    state: str | None
    wrong: Wrong
    # The `cause_code` that the finding should have.
    cause: str | None = None

    def __call__(self, sheet: Sheet, key: Key, value: float) -> float | None:
        return self.wrong(sheet, key[1], value) if key[0] == self.quantity and self.state in (None, key[1]) else None


def _other(choices: str | list[str], own: str, chance: random.Random) -> str:
    return chance.choice([each for each in choices if each != own])


def _transposed(text: str) -> float:
    digits = [index for index in range(len(text) - 1) if text[index : index + 2].isdigit()]
    at = digits[0] if digits else 0
    return float(text[:at] + text[at : at + 2][::-1] + text[at + 2 :]) if digits else float(text)


def slips(right: Sheet, chance: random.Random) -> list[Fault]:
    project, state = right.project, chance.choice(list(reference.STATES))
    soil, use_class = _other("ABCDE", project.soil, chance), _other(list(reference.C_U), project.use_class, chance)
    v_r = chance.choice([each for each in (35, 50, 75, 100, 150, 200) if each != right.used["V_R", None]])
    name = chance.choice([each for each in ("T_C", "T_D", "F_0", "T_R") if (each, state) in right.printed])

    def years(each: str | None) -> float:
        return min(max(-v_r / math.log(1 - reference.STATES[each or ""]), 30), 2475)

    faults = [
        Fault("C_U", None, lambda s, at, value: reference.C_U[use_class], "other_use_class"),
        Fault("T_R", None, lambda s, at, value: years(at), "other_V_R"),
        Fault(
            "a_g",
            None,
            lambda s, at, value: reference.hazard(project.cell, project.weights(), years(at), 0),
            "other_V_R",
        ),
        Fault(
            "S_S",
            None,
            lambda s, at, value: reference.stratigraphic(soil, s.used["a_g", at], s.used["F_0", at]),
            "other_soil_category",
        ),
        Fault(
            "S_S",
            None,
            lambda s, at, value: reference.stratigraphic(project.soil, s.used["a_g", at], s.used["F_0", at], False),
            "no_bounds",
        ),
        Fault(
            "C_C",
            None,
            lambda s, at, value: reference.period_coefficient(soil, s.used["T_C_star", at]),
            "other_soil_category",
        ),
        Fault("S", None, lambda s, at, value: s.used["S_S", at], "no_topography"),
        Fault("T_C", None, lambda s, at, value: s.used["T_C_star", at], "no_c_c"),
        Fault("T_C", "SLV", lambda s, at, value: s.used["C_C", "SLD"] * s.used["T_C_star", at], "other_state_input"),
        Fault("T_D", "SLV", lambda s, at, value: s.used["T_D", "SLD"], "other_state"),
        Fault("T_D", "SLV", lambda s, at, value: 4 * 9.81 * s.used["a_g", at] + 1.6, "metres_per_second_squared"),
        Fault("a_max", None, lambda s, at, value: s.used["a_g", at], "no_amplification"),
        Fault("k_v", None, lambda s, at, value: 2 * value, "not_halved"),
        Fault("W", None, lambda s, at, value: value - project.storeys[-1][1], "storey_left_out"),
        Fault("V_seq", None, lambda s, at, value: 30 / sum(h / v for h, v in project.layers[1:]), "layer_left_out"),
        Fault(name, state, lambda s, at, value: _transposed(right.printed[name, state]), "transposed_digits"),
    ]
    return [fault for fault in faults if any(key[0] == fault.quantity for key in right.printed)]


def offsets(right: Sheet, chance: random.Random) -> list[Fault]:
    """Each printed quantity, at one of its places, off by one of the sizes."""
    places = {name: [state for each, state in right.printed if each == name] for name, _ in right.printed}
    factors = {name: 1 + chance.choice(SIZES) * chance.choice((1, -1)) for name in places}
    return [
        Fault(name, chance.choice(places[name]), lambda s, at, value, k=factors[name]: value * k) for name in places
    ]  # type: ignore[misc]
