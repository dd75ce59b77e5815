import math

import pytest

from sismacheck.ntc.behaviour import STRUCTURAL_TYPES, basic_behaviour_factor, behaviour_limit, largest_overstrength
from sismacheck.ntc.domain import DomainError


@pytest.mark.parametrize(
    ("structural_type", "class_a", "class_b"),
    [
        ("concrete_frame", (4.5, True), (3.0, True)),
        ("concrete_uncoupled_walls", (4.0, True), (3.0, False)),
        ("concrete_inverted_pendulum", (2.0, False), (1.5, False)),
        ("precast_fixed_columns", (3.5, False), (2.5, False)),
        ("steel_frame", (5.0, True), (4.0, False)),
        ("steel_v_bracing", (2.5, False), (2.0, False)),
        ("timber_cross_laminated", None, (2.5, False)),
        ("masonry_ordinary", (1.75, True), (1.75, True)),
        ("bridge_steel_eccentric_bracing", (3.5, False), None),
        ("igloo", None, None),
    ],
)
def test_rows_of_the_table(structural_type, class_a, class_b):
    assert basic_behaviour_factor(structural_type, "A") == class_a
    assert basic_behaviour_factor(structural_type, "B") == class_b


@pytest.mark.parametrize("structural_type", STRUCTURAL_TYPES)
def test_class_a_never_allows_less_than_class_b(structural_type):
    bases = [factor.base for name in "AB" if (factor := basic_behaviour_factor(structural_type, name))]
    assert bases[0] >= bases[-1] >= 1


def test_overstrength_is_tabulated_unless_a_nonlinear_analysis_gives_it():
    assert largest_overstrength("concrete_frame") == 1.3
    assert largest_overstrength("masonry_ordinary") == 1.7
    assert largest_overstrength("masonry_ordinary", nonlinear_analysis=True) == 2.5
    assert largest_overstrength("steel_frame", nonlinear_analysis=True) == math.inf


def test_the_limit_of_a_frame_that_is_irregular_in_height():
    assert behaviour_limit(3.0 * 1.3, 0.8) == pytest.approx(3.12)


def test_wrong_input_is_refused_by_name():
    with pytest.raises(DomainError, match="ductility class"):
        basic_behaviour_factor("concrete_frame", "C")
    with pytest.raises(DomainError, match="K_R"):
        behaviour_limit(3.0, 0)
