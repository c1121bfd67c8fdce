"""Stations side by side."""

import re

import pytest

from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.exposure.study import StudySpec
from tests import reference
from tests.benchmark.workload import network
from tests.builders import dish, ellipse, pdf_pages, study, yagi
from tests.studies.documents.exhibit_text import markup, ready, row, rows, words

SIX = reference.study("vsat-network")


@pytest.mark.parametrize(
    ("count", "layout", "side_by_side"),
    [(2, "auto", False), (3, "auto", True), (1, "network", True), (6, "by_station", False)],
)
def test_it_is_the_default_from_three_stations_and_a_choice(count, layout, side_by_side):
    text = words(network(count, layout))
    assert ("Worked calculation" in text) == side_by_side
    assert text.count("With this station's values") == (1 if side_by_side else count)


@pytest.mark.parametrize(("count", "sizes"), [(6, [6]), (7, [4, 3]), (14, [5, 5, 4])])
def test_groups_are_of_like_sizes_with_a_chart_each(count, sizes):
    heads = [cells[1:] for cells in rows(network(count)) if cells[0] == "Station"][::2]
    assert [len(names) for names in heads] == sizes
    assert [name for names in heads for name in names] == [
        f"Terminal {n + 1}" for n in range(count)
    ]
    assert markup(network(count)).count("power density on each beam") == len(sizes)


@pytest.mark.parametrize(("data", "most"), [(SIX, 5), (network(60), 30)], ids=["six", "sixty"])
def test_a_network_is_short_enough_to_file(data, most):
    pages = pdf_pages(render(Document.EXHIBIT, StudySpec.read(data)))
    assert len(pages) <= most
    assert "complies" in pages[0]


def test_the_figures_are_those_of_the_filing():
    assert row(SIX, "Near field")[0] == "4.978"
    assert row(SIX, "Feed")[0] == "621.9"
    assert row(SIX, "Start of far field (m)")[:2] == ["41.04", "40.68"]
    assert row(SIX, "Power at the feed (W)") == ["21.6", "20.8", "22.7", "56", "10.2", "21.3"]


def test_a_finding_spans_the_table_only_where_every_station_has_it():
    table = rows(SIX)
    surface = max(i for i, cells in enumerate(table) if cells[0] == "Main reflector surface")
    assert table[surface + 1] == ["General population", "Exceeds (all six)"]
    assert table[surface + 2] == ["Occupational", *["Exceeds"] * 3, "Meets", *["Exceeds"] * 2]


@pytest.mark.parametrize("name", ["vsat-network", "aircraft", "teleport", "field-cases"])
def test_both_layouts_give_each_station_the_same_figures(name):
    data = reference.study(name)
    side_by_side = rows(data | {"layout": "network"})
    for column, station in enumerate(data["stations"], 1):
        printed = {cells[min(column, len(cells) - 1)] for cells in side_by_side}
        own = rows(data | {"stations": [station], "places": []})
        inputs = {cells[3] for cells in own if len(cells) == 5 and cells[2] == "Stated"}
        levels = {
            c[2] for c in own if c[3:4] in (["Meets limit"], ["Exceeds limit"]) and "°" not in c[0]
        }
        assert len(inputs | levels) > 3
        assert inputs | levels <= printed


def test_unlike_stations_get_the_equations_that_the_worked_one_lacks():
    stations = [
        ready(),
        ready(ellipse(), name="B"),
        ready(yagi(), 50, 401, name="C", nearest_approach_m=10),
        ready(dish(), name="D", transmitter={"line_loss_db": 3}),
    ]
    table = rows(study(*stations))
    assert ["Near field", "Snf = 4ηP/A", "B"] in table
    assert ["Nearest approach", "FPG/(4πR²)", "C"] in table
    assert ["Power at the feed", "P = Pa × 10 −L/10", "D"] in table
    assert ["Power at the feed (W)", "20", "20", "50", "Derived"] in table
    assert ["Power at the feed (W)", "Stated", "Stated", "Stated", "10.02"] in table
    assert ["MPE limit, general population", "1", "1", "0.2673", "1"] in table
    assert "Share of own limit" in words(study(*stations))


def test_a_note_is_printed_once_for_the_stations_that_share_it():
    text = words(study(ready(), ready(name="B"), ready(dish(feed_diameter_cm=12), name="C")))
    assert text.count("With the feed size not stated") == 1
    assert "For A and B. With the feed size not stated" in text


def test_the_contents_name_sections_that_exist():
    html = markup(network(4, "by_station"))
    assert re.findall('href="#(.+?)"', html) == re.findall('<h2 id="(.+?)"', html)


def test_the_charts_key_tells_long_names_apart():
    names = [f"The remote terminal {number} at the pumping station" for number in range(3)]
    assert "Column 3 of the table" in words(study(*(ready(name=name) for name in names)))
    assert "Column 3" not in words(SIX)


def test_the_platform_is_a_row_only_where_some_station_moves():
    aboard = ready(name="C", site={"platform": "vessel"})
    assert row(study(ready(), ready(name="B"), aboard), "Platform") == ["Fixed", "Fixed", "Vessel"]
    assert "Platform" not in words(SIX)
