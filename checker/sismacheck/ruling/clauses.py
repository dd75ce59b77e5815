"""Where the norm defines each quantity, for the rules that cover more than one clause."""

from __future__ import annotations

from collections.abc import Mapping

from sismacheck.claims import Work

# One clause, or one for each edition: {"NTC2018": ..., "NTC2008": ...}.
Clause = str | Mapping[str, str]

SOIL_TABLE = {"NTC2018": "§3.2.3.2.1, Tab. 3.2.IV", "NTC2008": "§3.2.3.2.1, Tab. 3.2.V"}
TOPOGRAPHY_TABLE = {"NTC2018": "§3.2.3.2.1, Tab. 3.2.V", "NTC2008": "§3.2.3.2.1, Tab. 3.2.VI"}
QUANTITY_CLAUSES: dict[str, Clause] = {
    "V_N": "§2.4.1",
    "use_class": "§2.4.2",
    "C_U": "§2.4.3, Tab. 2.4.II",
    "V_R": "§2.4.3",
    "P_VR": "§3.2.1, Tab. 3.2.I",
    "T_R": "§3.2.1",
    **dict.fromkeys(("a_g", "F_0", "T_C_star"), "§3.2"),
    **dict.fromkeys(("grid_interpolation", "period_interpolation"), "§3.2; D.M. 14/01/2008, Allegato A"),
    **dict.fromkeys(("soil_category", "topography_category"), "§3.2.2"),
    **dict.fromkeys(("S_S", "C_C"), SOIL_TABLE),
    "S_T": TOPOGRAPHY_TABLE,
    **dict.fromkeys(("S", "eta", "T_B", "T_C", "T_D"), "§3.2.3.2.1"),
    "F_v": "§3.2.3.2.2",
    "S_e": "§3.2.3.2",
    "S_d": "§3.2.3.5",
    **dict.fromkeys(("d_g", "v_g"), "§3.2.3.3"),
    "a_max": "§7.11.3.5.2",
    **dict.fromkeys(("k_h", "k_v"), "§7.11.3.5.2, §7.11.6"),
    "T_1": "§7.3.3.2",
}
WORK_CLAUSES: dict[Work, Clause] = {
    "slope": "§7.11.3.5.2",
    "cut": "§7.11.4",
    "wall": "§7.11.6.2.1",
    "sheet_pile": "§7.11.6.3.1",
}
