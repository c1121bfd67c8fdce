import pytest
from hypothesis import given

from drawing.rounding import against, figure, paced, rounded_down, rounded_up
from tests.strategies import spread


def number(text):
    return float(text.replace(",", ""))


@pytest.mark.parametrize(
    ("value", "shown"),
    [(2.21757, "2.218"), (27675.778, "27,680"), (0.15, "0.1500"), (9.9996, "10.00"), (0, "0")],
)
def test_it_prints_four_figures(value, shown):
    assert figure(value) == shown


@pytest.mark.parametrize(("value", "shown"), [(5.0004, "5.0004"), (4.9996, "5.000"), (5, "5.000")])
def test_a_level_gets_more_figures_only_where_it_would_look_compliant(value, shown):
    assert against(value, [1, 5]) == shown


def test_a_distance_to_keep_is_rounded_up_in_both_units():
    assert paced(10.0001).split() == ["10.01", "m", "(32.81", "ft)"]


@given(spread(1e-6, 1e7))
def test_rounding_errs_on_the_safe_side(value):
    assert number(rounded_down(value)) <= value <= number(rounded_up(value))


@given(spread(0.9999, 1.0001), spread(0.2, 100))
def test_a_printed_level_is_on_the_same_side_of_its_limit(factor, limit):
    assert (number(against(factor * limit, [limit])) > limit) == (factor * limit > limit)
