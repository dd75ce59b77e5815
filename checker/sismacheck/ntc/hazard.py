"""The seismic hazard of a site: Allegati A and B of D.M. 14/01/2008, which NTC 2018 §3.2 also adopts."""

from sismacheck.ntc.envelope import Envelope, hazard_envelope
from sismacheck.ntc.geodesy import distance_km, wgs84_to_ed50
from sismacheck.ntc.grid import NATIONAL_NODE_COUNT, HazardGrid, Node
from sismacheck.ntc.interpolation import RETURN_PERIODS, Hazard, interpolate_period, weighted_mean
from sismacheck.ntc.islands import IslandGroup, island_group
from sismacheck.ntc.location import Datum, Method, NoCellError, OutsideItalyError, site_hazard
from sismacheck.ntc.territory import in_italy

# The extremes of Allegato B's two tables over all return periods, rounded outwards: a_g in g, T_C* in seconds.
GRID_RANGES: dict[str, tuple[float, float]] = {"a_g": (0.0089, 0.625), "F_0": (2.20, 3.27), "T_C_star": (0.095, 0.602)}

__all__ = [
    "GRID_RANGES",
    "NATIONAL_NODE_COUNT",
    "RETURN_PERIODS",
    "Datum",
    "Envelope",
    "Hazard",
    "HazardGrid",
    "IslandGroup",
    "Method",
    "NoCellError",
    "Node",
    "OutsideItalyError",
    "distance_km",
    "hazard_envelope",
    "in_italy",
    "interpolate_period",
    "island_group",
    "site_hazard",
    "weighted_mean",
    "wgs84_to_ed50",
]
