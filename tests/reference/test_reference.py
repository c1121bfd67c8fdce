import pytest

from tests import reference
from tests.reference.page import PAGE, page

EVERYTHING = [entry for name in reference.NAMES for entry in reference.expectations(name)]


@pytest.mark.parametrize("expected", EVERYTHING, ids=str)
def test_it_gives_the_reference_value(expected):
    if isinstance(expected.ours, str):
        assert expected.ours == expected.value
    else:
        assert expected.ours == pytest.approx(float(expected.value), abs=expected.tolerance)


def test_the_validation_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run: python -m tests.reference.page"
