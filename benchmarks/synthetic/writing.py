"""Prints a sheet of numbers as a report, in Markdown."""

import re
from collections.abc import Iterator

from benchmarks.synthetic.projects import Sheet
from benchmarks.synthetic.reference import STATES

LABELS = {
    "T_R": ("Tr", "anni"),
    "a_g": ("ag", "g"),
    "F_0": ("F0", ""),
    "T_C_star": ("Tc*", "s"),
    "S_S": ("Ss", ""),
    "C_C": ("Cc", ""),
    "S": ("S", ""),
    "T_B": ("TB", "s"),
    "T_C": ("TC", "s"),
    "T_D": ("TD", "s"),
    "F_v": ("Fv", ""),
}
COEFFICIENTS = {"a_max": ("amax", "g"), "beta": ("Beta", ""), "k_h": ("kh", ""), "k_v": ("kv", "")}


def report(sheet: Sheet) -> str:
    text = "\n\n".join(
        [
            *_opening(sheet),
            *_by_state(sheet, LABELS),
            "## Stabilità dei pendii",
            *_by_state(sheet, COEFFICIENTS),
            *_statics(sheet),
        ]
    )
    heading = "# Relazione sismica sintetica\n\nRedatta secondo le NTC 2018.\n\n"
    return heading + re.sub(r"(?<=\d)\.(?=\d)", sheet.project.habits.mark, text) + "\n"


def _table(rows: list[list[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]])


def _opening(sheet: Sheet) -> Iterator[str]:
    project, printed = sheet.project, sheet.printed
    yield "## Dati del sito e della costruzione"
    yield "Latitudine (ED50): {:.5f}\n\nLongitudine (ED50): {:.5f}".format(*project.point)
    yield f"Vita nominale: {project.life} anni\n\nClasse d'uso: {project.use_class}"
    yield f"Categoria di sottosuolo: {project.soil}\n\nCategoria topografica: {project.topography}"
    yield f"Smorzamento viscoso: {project.xi} %\n\nFattore di comportamento: {project.q}"
    names = {"C_U": "Coefficiente d'uso", "V_R": "Periodo di riferimento", "S_T": "ST", "eta": "η", "V_seq": "Vs,eq"}
    yield from (f"{label} = {printed[name, None]}" for name, label in names.items() if (name, None) in printed)
    if project.layers:
        layers = [[str(number), str(h), str(v)] for number, (h, v) in enumerate(project.layers, 1)]
        yield _table([["Strato", "Spessore [m]", "Vs [m/s]"], *layers])
    yield "## Parametri dello spettro"


def _by_state(sheet: Sheet, labels: dict[str, tuple[str, str]]) -> Iterator[str]:
    layout = sheet.project.habits.layout
    names = [name for name in labels if any((name, state) in sheet.printed for state in STATES)]
    if layout in ("columns", "rows"):
        heads = [f"{labels[name][0]} [{labels[name][1] or '-'}]" for name in names]
        rows = [
            ["Stato limite", *heads],
            *([s, *(sheet.printed.get((name, s), "-") for name in names)] for s in STATES),
        ]
        yield _table(rows if layout == "rows" else [list(column) for column in zip(*rows, strict=True)])
        return
    for state in STATES:
        given = [(*labels[name], sheet.printed[name, state]) for name in names if (name, state) in sheet.printed]
        if layout == "blocks":
            yield from (f"### {state}", *(f"{symbol}: {value} {unit}".strip() for symbol, unit, value in given))
        else:
            yield (
                f"Allo {state} si ottiene "
                + "; ".join(f"{s} = {value} {unit}".strip() for s, unit, value in given)
                + "."
            )


def _statics(sheet: Sheet) -> Iterator[str]:
    printed, storeys = sheet.printed, sheet.project.storeys
    yield "## Analisi lineare statica"
    yield f"Con C1 = 0.075 e H = {storeys[-1][0]} m il periodo fondamentale è T1 = {printed['T_1', None]} s."
    yield f"Allo SLV si ha Sd(T1) = {printed['S_d', 'SLV']} g."
    yield f"Con W = {printed['W', None]} kN e λ = {printed['lambda', None]} risulta Fh = {printed['F_h', None]} kN."
    rows = [[str(n), str(z), str(w), printed["F_i", str(n)]] for n, (z, w) in enumerate(storeys, 1)]
    yield _table([["Piano", "zi [m]", "Wi [kN]", "Fi [kN]"], *rows])
