"""Distances on the Earth, and the shift from WGS84 to the grid's datum. Angles are in decimal degrees."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

EARTH_RADIUS_KM = 6371.0


class _Ellipsoid(NamedTuple):
    radius_m: float
    flattening: float

    @property
    def eccentricity_squared(self) -> float:
        return self.flattening * (2 - self.flattening)

    def normal_m(self, phi: float) -> float:
        """The radius of curvature across the meridian, at a latitude in radians."""
        return self.radius_m / math.sqrt(1 - self.eccentricity_squared * math.sin(phi) ** 2)


_WGS84 = _Ellipsoid(6_378_137.0, 1 / 298.257223563)
_HAYFORD = _Ellipsoid(6_378_388.0, 1 / 297)
_WGS84_TO_ED50_M = (87.0, 98.0, 121.0)


def distances_km(lat1: ArrayLike, lon1: ArrayLike, lat2: ArrayLike, lon2: ArrayLike) -> NDArray[np.float64]:
    """Great-circle distances between arrays of points, by the haversine formula."""
    phi_1, phi_2 = np.radians(lat1), np.radians(lat2)
    across = np.cos(phi_1) * np.cos(phi_2) * np.sin(np.radians(np.subtract(lon2, lon1)) / 2) ** 2
    haversine = np.minimum(np.sin((phi_2 - phi_1) / 2) ** 2 + across, 1.0)
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(haversine)), dtype=np.float64)


def distance_km(lat1: float, lon1: float, lat2: float, lon2: float) -> float:
    """The great-circle distance between two points."""
    return float(distances_km(lat1, lon1, lat2, lon2))


def wgs84_to_ed50(latitude: float, longitude: float) -> tuple[float, float]:
    """The ED50 latitude and longitude of a WGS84 point, by EPSG's standard geocentric shift for western Europe."""
    phi, lam = math.radians(latitude), math.radians(longitude)
    normal = _WGS84.normal_m(phi)
    x = normal * math.cos(phi) * math.cos(lam) + _WGS84_TO_ED50_M[0]
    y = normal * math.cos(phi) * math.sin(lam) + _WGS84_TO_ED50_M[1]
    z = normal * (1 - _WGS84.eccentricity_squared) * math.sin(phi) + _WGS84_TO_ED50_M[2]
    # Each round gains more than two digits on a first guess that is right to three.
    shifted = phi
    for _ in range(3):
        bulge = _HAYFORD.eccentricity_squared * _HAYFORD.normal_m(shifted) * math.sin(shifted)
        shifted = math.atan2(z + bulge, math.hypot(x, y))
    return math.degrees(shifted), math.degrees(math.atan2(y, x))
