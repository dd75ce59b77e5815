"""The site's hazard from the grid nodes that the report itself prints."""

from __future__ import annotations

from sismacheck.claims import Claim
from sismacheck.compare.conflicts import HAZARD_SPREAD
from sismacheck.compare.intervals import Interval, claim_interval, number_of
from sismacheck.compare.sites import sites_of
from sismacheck.compare.values import Value
from sismacheck.ntc.hazard import distance_km, weighted_mean
from sismacheck.report import Case

# A cell's diagonal, with room to spare: nodes further off are a sample of the table, not the site's.
_FURTHEST_NODE_KM = 12.0


def mean_of_nodes(case: Case, claim: Claim) -> Value | None:
    """The 1/d mean for a claim's quantity and return period, with the range that any interpolation allows."""
    nodes = {other.node: other for other in case.claims if other.node and _same_hazard(other, claim)}
    distances = [distance for node in nodes if (distance := _distance(case, node)) is not None]
    if len(nodes) not in (3, 4) or len(distances) != len(nodes):
        return None
    intervals = list(map(claim_interval, nodes.values()))
    lows, highs = [each.low for each in intervals], [each.high for each in intervals]
    low = max(weighted_mean(lows, distances) * (1 - HAZARD_SPREAD), min(lows))
    high = min(weighted_mean(highs, distances) * (1 + HAZARD_SPREAD), max(highs))
    nominal = weighted_mean(list(map(number_of, nodes.values())), distances)
    return Value(nominal, Interval(low, high), claims=tuple(nodes.values()))


def _same_hazard(node: Claim, site: Claim) -> bool:
    if node.limit_state and site.limit_state:
        return (node.quantity, node.limit_state) == (site.quantity, site.limit_state)
    return (
        node.quantity == site.quantity and node.return_period is not None and node.return_period == site.return_period
    )


def _distance(case: Case, node: str | None) -> float | None:
    """As printed, in whatever unit, or else in km between the printed coordinates."""
    printed = {claim.quantity: number_of(claim) for claim in case.claims if claim.node == node}
    sites = sites_of(case)
    if sites and "latitude" in printed and "longitude" in printed:
        site = next((each for each in sites if each.datum == "ED50"), sites[0])
        km = float(distance_km(*site.point, printed["latitude"], printed["longitude"]))
        return None if km > _FURTHEST_NODE_KM else printed.get("distance", km)
    return printed.get("distance")
