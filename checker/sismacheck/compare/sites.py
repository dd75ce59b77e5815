"""The places that a case's coordinates name."""

from __future__ import annotations

from dataclasses import dataclass

from sismacheck.claims import Claim
from sismacheck.compare.intervals import Interval, claim_interval, number_of
from sismacheck.ntc.hazard import distance_km, in_italy
from sismacheck.report import Case

# Two datums, the places of surveys and the centre of the town all lie within this of a site.
SAME_SITE_KM = 5.0


@dataclass(frozen=True, eq=False)
class Site:
    """A pair of coordinates. If the report swapped them, they are put right here."""

    north: Claim
    east: Claim
    swapped: bool = False

    @property
    def point(self) -> tuple[float, float]:
        return number_of(self.north), number_of(self.east)

    @property
    def box(self) -> tuple[Interval, Interval]:
        return claim_interval(self.north), claim_interval(self.east)

    @property
    def datum(self) -> str | None:
        return self.north.qualifier or self.east.qualifier

    @property
    def in_italy(self) -> bool:
        return in_italy(*self.point)

    def km_from(self, other: Site) -> float:
        return float(distance_km(*self.point, *other.point))


def sites_of(case: Case) -> list[Site]:
    """Each distinct pair of latitude and longitude, paired in the order in which they are printed."""
    sites: dict[tuple[float, float], Site] = {}
    for latitude, longitude in zip(case.declared("latitude"), case.declared("longitude"), strict=False):
        site, reverse = Site(latitude, longitude), Site(longitude, latitude, swapped=True)
        sites.setdefault(site.point, reverse if not site.in_italy and reverse.in_italy else site)
    return list(sites.values())
