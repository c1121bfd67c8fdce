import pytest

from studies.exposure.categories import category_of
from studies.exposure.limits import judge, limits_mw_cm2


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [
        (0.3, 100, 100),
        (1.34, 100, 100),
        (2, 45, 100),
        (10, 1.8, 9),
        (30, 0.2, 1),
        (300, 0.2, 1),
        (900, 0.6, 3),
        (1500, 1, 5),
        (100_000, 1, 5),
    ],
)
def test_the_limits_are_those_of_table_1(frequency, general, occupational):
    assert limits_mw_cm2(frequency) == pytest.approx(
        {"general": general, "occupational": occupational}
    )


def test_a_level_at_the_limit_meets_it():
    assert (judge(5, 5), judge(5.0000001, 5)) == ("meets", "exceeds")


@pytest.mark.parametrize(
    ("level", "number"), [(1, 1), (1.01, 2), (5, 2), (5.01, 3), (50, 3), (50.1, 4)]
)
def test_categories_change_just_above_each_threshold(level, number):
    assert category_of(level, limits_mw_cm2(14250)).number == number
