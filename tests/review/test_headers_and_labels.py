"""Which heading and which table's header a line stands under."""

import pytest

from review.reading.labels import labels_of
from review.reading.reader import statements_in
from review.reading.stacked import unstacked
from review.reading.tables import Header, cells_of

HEADER = "Region       Density (mW/cm2)   Finding\nNear field   1.52               Exceeds\n"
ROW = "Surface      2.52               Exceeds"


@pytest.mark.parametrize(
    "line",
    ["\nFeed         n/a                Exceeds", "\nVan          Filed in May       Page 2"],
)
def test_a_row_of_words_or_a_page_s_foot_is_no_header(line):
    assert statements_in(f"{HEADER}{line}\n{ROW}")[-1].header.text.startswith("Region")


def test_a_line_with_a_corner_is_a_header_whatever_else_it_holds():
    [*_, row] = statements_in("Station      1.2 m      2.4 m\nGain (dBi)   43.2       49.2")
    assert row.heading_over(row.numbers[1]) == "2.4 m"


def test_a_long_caption_ends_the_table_before_it():
    caption = "Table 7. Distances on level ground, by elevation, for a person 2 m tall, in meters"
    assert statements_in(f"{HEADER}{caption}\n{ROW}")[-1].header.lines == []


def test_a_labeled_line_is_no_heading():
    assert statements_in(f"Near Field\n\nPrepared by: A firm\n{ROW}")[-1].heading == "Near Field"


def test_a_header_with_a_corner_is_not_shifted_over_a_longer_row():
    header = Header([cells_of("Region       Density")])
    assert header.above(cells_of("Near field   1.52      Exceeds"), 23, 30) == ""


def test_a_raised_two_on_its_own_line_rejoins_its_unit():
    lines = [
        "Area",
        "4.52",
        "m",
        "2",
        "Diameter",
        "2.4",
        "m",
        "Gain",
        "49.2",
        "dBi",
        "Power",
        "450",
        "W",
    ]
    assert unstacked(lines)[0] == "Area   4.52   m2"


def test_a_bare_number_takes_no_label_from_before_its_own():
    statements = statements_in("Gain = 49.2   Spare = 48.9")
    assert [label.text for label in labels_of(statements, 0, 1)] == ["Spare = "]


def test_high_is_a_height_only_after_wide():
    statements = statements_in("The face of the panel is 0.62 m wide and 0.17 m high.")
    assert next(labels_of(statements, 0, 1)).text.split() == ["wide", "and", "0.17", "m", "high"]
