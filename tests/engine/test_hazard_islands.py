"""The islands of Allegato B, table 2, and the outline of Italy."""

import pytest

from sismacheck.comuni import all_comuni
from sismacheck.ntc.hazard import hazard_envelope, in_italy, island_group, site_hazard

# Latitude, longitude and a_g in g at 475 years.
ISLANDS = {
    "Cagliari": (39.22, 9.11, 0.05),
    "Asinara": (41.10, 8.32, 0.05),
    "Razzoli": (41.30, 9.35, 0.05),
    "Capo Testa": (41.24, 9.14, 0.05),
    "Cavo": (42.86, 10.42, 0.05),
    "Gorgona": (43.43, 9.90, 0.05),
    "Montecristo": (42.33, 10.31, 0.05),
    "Giannutri": (42.25, 11.10, 0.05),
    "Favignana": (37.92, 12.37, 0.05),
    "Marettimo": (37.97, 12.07, 0.05),
    "Linosa": (35.86, 12.86, 0.05),
    "Zannone": (40.97, 13.06, 0.05),
    "Santo Stefano": (40.79, 13.455, 0.06),
    "Ustica": (38.71, 13.19, 0.15),
    "San Domino": (42.115, 15.49, 0.15),
    "Alicudi": (38.54, 14.35, 0.2471),
    "Filicudi": (38.57, 14.57, 0.2471),
    "Vulcano": (38.37, 14.99, 0.22),
    "Stromboli": (38.80, 15.24, 0.22),
}
ON_THE_GRID = {
    "Ischia": (40.73, 13.86),
    "Procida": (40.76, 14.02),
    "Capri": (40.55, 14.24),
    "Piombino": (42.92, 10.50),
    "Argentario": (42.42, 11.09),
    "Stagnone": (37.88, 12.43),
    "Capo Milazzo": (38.27, 15.23),
    "Circeo": (41.23, 13.05),
    "Campione": (45.97, 8.97),
    "Brennero": (47.00, 11.51),
    "Muggia": (45.60, 13.77),
}
ABROAD = {
    "Bonifacio": (41.387, 9.16),
    "Lavezzi": (41.335, 9.255),
    "Bastia": (42.70, 9.45),
    "Nice": (43.70, 7.26),
    "Innsbruck": (47.27, 11.40),
    "Ljubljana": (46.05, 14.51),
    "Pula": (44.87, 13.85),
    "Valletta": (35.90, 14.51),
    "Tyrrhenian Sea": (40.0, 12.0),
}


@pytest.mark.parametrize("name", ISLANDS)
def test_an_island_needs_no_grid(name):
    latitude, longitude, a_g = ISLANDS[name]
    assert in_italy(latitude, longitude)
    assert site_hazard(None, latitude, longitude, 475).a_g == pytest.approx(a_g)
    envelope = hazard_envelope(None, (latitude, latitude), (longitude, longitude), (475, 475), None)
    assert envelope.low == envelope.nominal == envelope.high


@pytest.mark.parametrize("name", [*ON_THE_GRID, *ABROAD])
def test_other_places_are_in_no_group(name):
    point = (ON_THE_GRID | ABROAD)[name]
    assert island_group(*point) is None
    assert in_italy(*point) == (name in ON_THE_GRID)


def test_loose_coordinates_allow_either_of_two_groups():
    envelope = hazard_envelope(None, (38.5, 38.7), (14.5, 15.1), (475, 475), None)
    assert (envelope.low.a_g, envelope.high.a_g) == pytest.approx((0.22, 0.2471))


def test_every_comune_is_in_italy_and_only_the_islands_are_in_a_group():
    assert all(in_italy(comune.latitude, comune.longitude) for comune in all_comuni())
    grouped = [comune.province for comune in all_comuni() if island_group(comune.latitude, comune.longitude)]
    minor = sorted(province for province in grouped if province not in ("CA", "NU", "OR", "SS", "SU"))
    assert len(grouped) - len(minor) == 377
    assert minor == ["AG", "FG", "GR", *["LI"] * 8, "LT", "LT", *["ME"] * 4, "PA", "TP", "TP"]
