import pytest

from studies.exposure.coordinates import LATITUDE, datum_warning
from tests.builders import refusal


@pytest.mark.parametrize("datum", ["NAD27", "(nad 27)", "NAD-27", "NAD 1927", "WGS72"])
def test_an_older_datum_is_named(datum):
    assert datum.strip("()").upper() in datum_warning(f"39 16 34 N, 104 48 27 W {datum}")


@pytest.mark.parametrize("datum", ["", "NAD83", "WGS 84", "Grenad 27"])
def test_a_current_datum_needs_no_word(datum):
    assert datum_warning(f"39 16 34 N, 104 48 27 W {datum}") == ""


def test_a_latitude_in_an_older_datum_is_refused_with_the_cure():
    assert "Convert them first" in refusal(LATITUDE.read, "39 16 34 N NAD27", ".")
