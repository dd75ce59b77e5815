"""A random project, its author's habits of rounding, and the numbers that the author would print."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, field

from benchmarks.synthetic import reference
from benchmarks.synthetic.reference import Node

Key = tuple[str, str | None]
HAZARD = ("a_g", "F_0", "T_C_star")
# Below a 30 m profile of this velocity, each category is the right one.
VELOCITIES = {"B": (420, 700), "C": (200, 330), "D": (115, 160)}


@dataclass(frozen=True)
class Habits:
    layout: str
    mark: str
    decimals: int
    truncates: bool
    # Each step is computed from the printed value of the one before.
    carries_printed: bool
    pads: bool
    interpolation: str
    circolare_periods: bool
    omitted: frozenset[str]


@dataclass(frozen=True)
class Project:
    cell: tuple[Node, ...]
    east: float
    south: float
    life: int
    use_class: str
    soil: str
    topography: str
    xi: float
    q: float
    layers: tuple[tuple[float, int], ...]
    storeys: tuple[tuple[float, int], ...]
    habits: Habits

    @property
    def point(self) -> tuple[float, float]:
        pairs = list(zip(reference.bilinear(self.east, self.south), self.cell, strict=True))
        return sum(w * node.latitude for w, node in pairs), sum(w * node.longitude for w, node in pairs)

    def weights(self) -> list[float]:
        if self.habits.interpolation == "bilinear":
            return reference.bilinear(self.east, self.south)
        return reference.inverse_distance(self.cell, *self.point, in_km=self.habits.interpolation == "km")


def random_project(cells: list[tuple[Node, ...]], chance: random.Random) -> Project:
    soil = chance.choice("ABBCCCDE")
    habits = Habits(
        layout=chance.choice(["columns", "rows", "blocks", "prose"]),
        mark=chance.choice(",."),
        decimals=chance.choice([2, 3, 3, 3, 4]),
        truncates=chance.random() < 0.2,
        carries_printed=chance.random() < 0.4,
        pads=chance.random() < 0.2,
        interpolation=chance.choice(["km", "km", "degrees", "bilinear"]),
        circolare_periods=chance.random() < 0.15,
        omitted=frozenset(name for name in ("C_U", "V_R", "S_S", "C_C", "S", "eta", "a_max") if chance.random() < 0.2),
    )
    thicknesses = [round(chance.uniform(2, 8), 1) for _ in range(3)]
    velocities = sorted(chance.randint(*VELOCITIES[soil]) for _ in range(4)) if soil in VELOCITIES else []
    return Project(
        chance.choice(cells),
        chance.uniform(0.02, 0.98),
        chance.uniform(0.02, 0.98),
        life=chance.choice([50, 50, 50, 75, 100]),
        use_class=chance.choice(["I", "II", "II", "III", "IV"]),
        soil=soil,
        topography=chance.choice(["T1", "T1", "T2", "T3", "T4"]),
        xi=chance.choice([5, 5, 5, 2, 10]),
        q=chance.choice([1.5, 2.4, 3, 3.9]),
        layers=tuple(zip([*thicknesses, round(30 - sum(thicknesses), 1)], velocities, strict=False)),
        storeys=tuple((round(3.2 * floor, 1), chance.randint(900, 4000)) for floor in range(1, chance.randint(3, 5))),
        habits=habits,
    )


@dataclass
class Sheet:
    """A project's numbers, computed in order. A fault replaces one of them, in print or in the calculation too."""

    project: Project
    fault: Callable[["Sheet", Key, float], float | None] | None = None
    propagates: bool = True
    printed: dict[Key, str] = field(default_factory=dict)
    used: dict[Key, float] = field(default_factory=dict)

    def put(self, name: str, state: str | None, value: float, decimals: int, exact: bool = False) -> float:
        habits, key = self.project.habits, (name, state)
        wrong = self.fault(self, key, value) if self.fault else None
        shown = value if wrong is None else wrong
        cut = math.floor(shown * 10**decimals + 1e-9) / 10**decimals if habits.truncates and not exact else shown
        text = f"{cut:.{decimals}f}"
        if name not in habits.omitted:
            self.printed[key] = text + "0" * (habits.pads and name in ("S_S", "C_C"))
        carried = habits.carries_printed and name not in habits.omitted and float(text) > 0
        self.used[key] = value if wrong is not None and not self.propagates else float(text) if carried else shown
        return self.used[key]

    def computed(self) -> "Sheet":
        project = self.project
        c_u = self.put("C_U", None, reference.C_U[project.use_class], 1, exact=True)
        v_r = self.put("V_R", None, project.life * c_u, 1 if project.life == 75 else 0, exact=True)
        self.put("S_T", None, reference.S_T[project.topography], 2, exact=True)
        self.put("eta", None, max(math.sqrt(10 / (5 + project.xi)), 0.55), 3)
        if project.layers:
            self.put("V_seq", None, 30 / sum(h / v for h, v in project.layers), 0)
        for state, probability in reference.STATES.items():
            factor = {"SLO": 0.6, "SLD": 1, "SLV": 9.5, "SLC": 19.5}[state]
            years = v_r * (factor if project.habits.circolare_periods else -1 / math.log(1 - probability))
            self._limit_state(state, self.put("T_R", state, min(max(years, 30), 2475), 0))
        self._statics()
        return self

    def _limit_state(self, state: str, years: float) -> None:
        project, decimals = self.project, self.project.habits.decimals
        a_g, f_0, t_c_star = (
            self.put(
                name,
                state,
                reference.hazard(project.cell, project.weights(), years, column),
                decimals + (column == 0 and decimals < 4),
            )
            for column, name in enumerate(HAZARD)
        )
        short = 2 if project.habits.pads else decimals
        s_s = self.put("S_S", state, reference.stratigraphic(project.soil, a_g, f_0), short)
        c_c = self.put("C_C", state, reference.period_coefficient(project.soil, t_c_star), short)
        s = self.put("S", state, s_s * self.used["S_T", None], decimals)
        t_c = self.put("T_C", state, c_c * t_c_star, decimals)
        self.put("T_B", state, t_c / 3, decimals)
        self.put("T_D", state, 4 * a_g + 1.6, decimals)
        self.put("F_v", state, 1.35 * f_0 * math.sqrt(a_g), decimals)
        a_max = self.put("a_max", state, s * a_g, max(decimals, 3))
        if a_g < 0.39:
            beta = self.put("beta", state, reference.slope_beta(project.soil, a_g), 2, exact=True)
            self.put("k_v", state, self.put("k_h", state, beta * a_max, 4) / 2, 4)

    def _statics(self) -> None:
        project, at = self.project, {name: value for (name, state), value in self.used.items() if state == "SLV"}
        period = self.put("T_1", None, 0.075 * project.storeys[-1][0] ** 0.75, 3)
        design = reference.ordinate(period, at["a_g"] * at["S"], at["F_0"], project.q, at["T_B"], at["T_C"], at["T_D"])
        ordinate = self.put("S_d", "SLV", max(design, 0.2 * at["a_g"]), 4)
        weight = self.put("W", None, sum(weight for _, weight in project.storeys), 0, exact=True)
        reduced = len(project.storeys) >= 3 and period < 2 * at["T_C"]
        shear = self.put(
            "F_h", None, ordinate * weight * self.put("lambda", None, 0.85 if reduced else 1, 2, exact=True), 1
        )
        moment = sum(height * weight for height, weight in project.storeys)
        for floor, (height, weight) in enumerate(project.storeys, 1):
            self.put("F_i", str(floor), shear * height * weight / moment, 1)
