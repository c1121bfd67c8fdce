"""All places share one table, which lists only the stations that matter."""

import re

from tests.builders import study
from tests.studies.documents.exhibit_text import markup, place, ready, rows, words

# 20 W into 43.2 dBi gives 8.313% of the limit at 200 m, and a quarter of that at twice as far.
NAMES = [f"S{number}" for number in range(10)]


def many(*distances_m):
    distances = dict(zip(NAMES, distances_m, strict=True))
    return study(*(ready(name=name) for name in NAMES), places=[place(distances)])


def listed_under_the_place(data):
    return [cells[0] for cells in rows(data) if len(cells) == 6 and cells[-1].endswith("%")]


def test_six_places_make_one_table():
    html = markup(study(ready(), places=[place(200 + n, f"Spot {n}") for n in range(6)]))
    assert html.count("Share of limit") == 1
    assert len(re.findall(r"Place \d, Spot", html)) == 6


def test_of_many_stations_the_significant_are_listed_and_the_rest_summed():
    data = many(400, 200, 400, 400, 200, 400, 400, 400, 400, 400)
    assert listed_under_the_place(data) == ["S1", "S4"]
    assert (
        "The other 8 stations together. The nearest is 400 m away, and the greatest share is "
        "2.078% 16.63%"
    ) in words(data)
    assert "Meets limit 33.25%" in words(data)


def test_the_greatest_is_listed_however_small():
    assert listed_under_the_place(many(*[800] * 9, 400)) == ["S9"]


def test_stations_that_do_not_reach_are_named_the_shortest_way():
    assert "that all stations but S0 do not reach" in words(many(200, *[None] * 9))


def test_a_draft_lists_once_what_many_places_lack():
    text = words(study(ready(), places=[place(5), place(6, "Door")])).partition("Summary")[0]
    assert text.count("It exceeds") == 1
    assert "Gate and Door. It exceeds" in text
