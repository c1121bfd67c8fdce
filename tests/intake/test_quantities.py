import pytest

from intake import units
from tests.builders import refusal


@pytest.mark.parametrize(
    ("measure", "text", "value"),
    [
        (units.METRES, "8 ft", 2.4384),
        (units.METRES, "15 in", 0.381),
        (units.METRES, '15"', 0.381),
        (units.METRES, "5' 6\"", 1.6764),
        (units.METRES, "1,2 m", 1.2),
        (units.METRES, "0,840", 0.84),
        (units.METRES, ".5", 0.5),
        (units.CENTIMETRES, "0.133m", 13.3),
        (units.MEGAHERTZ, "14.25 GHz", 14250),
        (units.MEGAHERTZ, "14.250 ghz", 14250),
        (units.MEGAHERTZ, "14,250", 14250),
        (units.MEGAHERTZ, "14\u202f250", 14250),
        (units.MEGAHERTZ, "14.250,5", 14250.5),
        (units.MEGAHERTZ, "1.425E+04", 14250),
        (units.WATTS, "46 dBm", 39.8107),
        (units.WATTS, "20 dBW", 100),
        (units.WATTS, "−10 dBW", 0.1),
        (units.WATTS, "1.5 kW", 1500),
        (units.WATTS, "500 mW", 0.5),
        (units.DBI, "12 dBd", 14.15),
        (units.FRACTION, "65%", 0.65),
        (units.SQUARE_METRES, "2 m²", 2),
        (units.DEGREES, "10°", 10),
    ],
)
def test_it_reads_what_people_type(measure, text, value):
    assert measure.parse(text) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lots", "not a number"),
        ("nan", "not a number"),
        ("1e999", "too large"),
        ("9999 dBW", "out of range"),
        ("1,2,3", "separator"),
        ("40 ft", "not a unit"),
        ("40-50", "not a unit"),
        ("2 MW", "megawatts"),
    ],
)
def test_it_refuses_with_the_cause(text, cause):
    assert cause in refusal(units.WATTS.parse, text)


def test_a_comma_before_three_digits_follows_the_convention_it_is_given():
    assert units.WATTS.parse("1,500", ".") == 1500
    assert units.WATTS.parse("1,500", ",") == 1.5
    assert "ambiguous" in refusal(units.WATTS.parse, "1,500", None)
