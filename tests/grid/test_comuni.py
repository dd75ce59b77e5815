import pytest

from sismacheck.comuni import all_comuni, find_comuni, longest_comune_prefix, nearest_comune


@pytest.mark.parametrize(
    ("spelling", "provinces"),
    [
        ("FORLI'", ["FC"]),
        ("Forli\u0300", ["FC"]),
        ("l’aquila", ["AQ"]),
        ("S. Angelo dei Lombardi", ["AV"]),
        ("S.Maria Capua\nVetere", ["CE"]),
        ("S.ta Margherita Ligure", ["GE"]),
        ("Reggio Emilia", ["RE"]),
        ("Reggio Calabria", ["RC"]),
        ("Cassano allo Jonio", ["CS"]),
        ("Montecatini Terme", ["PT"]),
        ("Castelvolturno", ["CE"]),
        ("Bozen", ["BZ"]),
        ("Bozen - Bolzano", ["BZ"]),
        ("Lana", ["BZ"]),
        ("Duino-Aurisina", ["TS"]),
        ("None", ["TO"]),
        ("Castro", ["BG", "LE"]),
        ("Reggio", []),
        ("Roma di", []),
        ("Spezia", []),
        ("", []),
    ],
)
def test_names_as_reports_spell_them(spelling, provinces):
    assert sorted(comune.province for comune in find_comuni(spelling)) == provinces


def test_every_comune_is_found_by_each_of_its_names():
    assert len(all_comuni()) == 7899
    for comune in all_comuni():
        assert all(comune in find_comuni(name.upper()) for name in {comune.name, *comune.name.split("/")})


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Massa Lombarda in via Roma", "Massa Lombarda"),
        ("Massa, Lombarda", "Massa"),
        ("  Reggio nell'Emilia (RE)", "Reggio nell'Emilia"),
        ("S. Benedetto Po. Il sito", "S. Benedetto Po"),
        ("Roma di proprietà", "Roma"),
        ("Re a monte della strada", "Re"),
        ("appartenenza del sito", None),
        ("(Roma)", None),
        ("", None),
    ],
)
def test_the_name_at_the_start_of_a_text(text, name):
    assert longest_comune_prefix(text) == name


def test_distance_is_from_the_territory_with_its_islands():
    (rome,), (lipari,) = find_comuni("Roma"), find_comuni("Lipari")
    assert rome.distance_km(41.73, 12.28) == 0  # Ostia
    assert 130 < rome.distance_km(40.85, 14.27) < 190  # Naples
    assert lipari.distance_km(38.80, 15.235) == 0  # Stromboli
    assert lipari.distance_km(38.75, 14.70) > 15  # open sea between its islands


@pytest.mark.parametrize(
    ("latitude", "longitude", "name"),
    [(45.464, 9.19, "Milano"), (41.9, 12.5, "Roma"), (38.80, 15.235, "Lipari"), (38.9, 13.2, "Ustica")],
)
def test_the_nearest_comune(latitude, longitude, name):
    assert nearest_comune(latitude, longitude).name == name
