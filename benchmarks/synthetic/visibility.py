"""Whether a planted fault lies outside every accepted interval and reading, judged without the product.

The right value is recomputed many times, each from other numbers that the report's printed inputs could stand for
and by another lawful reading. A fault is visible if what is printed cannot be any of the results.
"""

import random
from dataclasses import replace

from benchmarks.synthetic.faults import Fault
from benchmarks.synthetic.projects import HAZARD, Key, Sheet

_TRIALS = 120
_EXACT = ("C_U", "beta", "lambda")
# The grid is accepted within 0.5 %, in either datum (about 110 m apart, 2 % of a cell).
_GRID_TOLERANCE, _DATUM_SHIFT = 0.005, 0.025


def stands_for(name: str, text: str) -> tuple[float, float]:
    value, decimals = float(text), len(text.partition(".")[2])
    if name in _EXACT:
        return value, value
    unit = 10.0 ** -(decimals - (decimals > 0 and text.endswith("0")))
    return value - unit / 2, value + unit


def is_visible(right: Sheet, wrong: Sheet, fault: Fault, chance: random.Random) -> bool:
    changed = [
        key for key, text in wrong.printed.items() if key[0] == fault.quantity and text != right.printed.get(key)
    ]
    trials = [_reread(right, fault, chance) for _ in range(_TRIALS)] if changed else []
    for key in changed:
        results = [trial.used[key] for trial in trials if key in trial.used] or [right.used[key]]
        slack = _GRID_TOLERANCE if key[0] in HAZARD else 0
        lowest = 1.0 if key[0] == "S_T" else min(results) * (1 - slack)
        highest = float("inf") if key[0] == "C_U" and right.project.use_class == "IV" else max(results) * (1 + slack)
        low, high = stands_for(key[0], wrong.printed[key])
        if high < lowest - 1e-9 or low > highest + 1e-9:
            return True
    return False


def _reread(right: Sheet, fault: Fault, chance: random.Random) -> Sheet:
    def any_input(sheet: Sheet, key: Key, value: float) -> float | None:
        if key[0] == fault.quantity or key[0] in ("S_T", "V_R", *_EXACT):
            return None
        if key not in right.printed:
            return chance.choice([value, round(value, 3 if key[0] == "a_max" else 2)])
        if key[0] in HAZARD:
            return max(chance.choice(stands_for(key[0], right.printed[key])), 1e-4)
        return chance.choice([value, float(right.printed[key]) or value])

    project = right.project
    habits = replace(
        project.habits,
        carries_printed=False,
        interpolation=chance.choice(["km", "degrees", "bilinear"]),
        circolare_periods=chance.random() < 0.5,
    )
    east, south = (share + chance.uniform(-1, 1) * _DATUM_SHIFT for share in (project.east, project.south))
    layers = tuple((h + chance.choice((-0.05, 0.05)), v + chance.choice((0, 1))) for h, v in project.layers)
    storeys = tuple((z + chance.choice((-0.05, 0.05)), w + chance.choice((0, 1))) for z, w in project.storeys)
    moved = replace(project, east=east, south=south, layers=layers, storeys=storeys, habits=habits)
    return Sheet(moved, any_input).computed()
