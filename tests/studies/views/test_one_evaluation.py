"""The study page, a save's answer, the PDF and the JSON have the same blockers after any edit."""

import html
import json
import re

import pytest

from antennas import catalog
from studies.exposure.evaluate import evaluate
from studies.services import stations, surveys
from studies.services.drafts import draft_spec
from tests.builders import ALL_MEASURES, dish, pdf_text, station, stored, study, yagi
from tests.studies.views.editing import block, entry, post, save, undo, words

FENCE = [[-40, -40], [40, -40], [40, 40], [-40, 40], [-40, -40]]
SITE = {"center_height_m": 2, "min_elevation_deg": 30, "barrier": "fence"}
CUT = {"plane": "azimuth", "frequency_mhz": 14250}


def needed(text):
    """Each blocker in a checklist's HTML, with the name of its station or place."""
    groups = re.split(r'<li id="(?:like-\w+|checking)"', text)[1:]
    line = (
        r'<a href="[^"]*">\s*<b><span class="subject">(.*?)</span>.*?class="message">(.*?)</span>'
    )
    return sorted(
        tuple(map(html.unescape, found))
        for group in groups
        if group.split('"')[1].startswith("blocker")
        for found in re.findall(line, group, re.DOTALL)
    )


def on_paper(draft):
    """What the PDF and the result's JSON are both made from."""
    return sorted((name, remark.message) for name, remark in evaluate(draft_spec(draft)).blockers)


def agreed(client, draft, answer=None):
    """The blockers, once the page, the API and any save's answer are seen to agree on them."""
    expected, url = on_paper(draft), draft.get_absolute_url()
    if answer is not None:
        assert answer.status_code == 200, answer.text
        sent = answer.json()["html"]
        if 'id="checking"' in sent:
            sent = client.get(f"{url}?part=checklist").text
        assert needed(sent) == expected
    assert needed(client.get(url).text) == expected
    exported = client.get(f"{url}study.json").getvalue()
    results = client.post("/api/v1/calculate", exported, content_type="application/json").json()
    listed = json.dumps(results, ensure_ascii=False)
    assert all(json.dumps(message, ensure_ascii=False) in listed for _, message in expected)
    assert results["draft"] == bool(expected)
    return expected


def codes(draft):
    return {(name, remark.code) for name, remark in evaluate(draft_spec(draft)).blockers}


@pytest.fixture
def site(db):
    def placed(name, east):
        where = SITE | {"east_m": east, "north_m": 0}
        return station(name=name, power_w=4, measures=ALL_MEASURES, site=where)

    return stored(
        study(placed("A", 0), placed("B", 9), places=[{"name": "Fence", "points": FENCE}])
    )


def test_an_edit_raises_and_clears_a_blocker_on_a_neighbor(client, site):
    first = site.live_stations()[0]
    assert agreed(client, site) == []
    agreed(client, site, save(client, first, "site.east_m", "9"))
    assert codes(site) == {("B", "same_antenna_twice")}
    agreed(client, site, save(client, first, "name", "Hub"))
    assert agreed(client, site, save(client, first, "site.east_m", "-3")) == []


def test_they_agree_after_every_kind_of_edit(client, site):
    (first, second), fence = site.live_stations(), site.live_places()[0]
    seen = set()
    for row, key, text in (
        (first, "transmitter.line_loss_db", "9"),
        (first, "accepted_warnings.line_loss_implausible", "A long waveguide"),
        (first, "transmitter.line_loss_db", "7"),
        (second, "measures.clear_beam", "false"),
        (second, "transmitter.power_w", "900"),
        (second, "site.min_elevation_deg", "0"),
        (fence, "height_m", "0.2"),
        (fence, "points", "-9, -9; 19, -9; 19, 9; -9, 9; -9, -9"),
        (fence, f"distances.{second.pk}", "does not reach"),
        (second, "site.east_m", "0"),
    ):
        agreed(client, site, save(client, row, key, text))
        seen |= codes(site)
    second.refresh_from_db()
    survey = {"date": "2026-06-01", "surveyor": "S", "meter": "M", "calibrated": "2026-01-01"}
    survey |= {"power_w": {"A": 4}, "readings": [{"place": "Fence", "mw_cm2": 3}]}
    for act in (
        lambda: block(client, site, [entry(second, "transmitter.power_w", "3")]),
        lambda: undo(client, site),
        lambda: stations.copy_station(site.pk, first.pk),
        lambda: stations.remove_station(site.pk, second.pk),
        lambda: surveys.save_survey(site.pk, None, survey),
        lambda: catalog.edit(first.antenna, {}, {"diameter_m": 1.5}),
    ):
        act()
        agreed(client, site)
        seen |= codes(site)
    assert len({code for _, code in seen}) >= 5


def test_they_agree_with_measured_cuts_and_the_pdf_prints_them(client):
    points = [[-20, 0], [-1, 20], [0, 33], [0.2, 36], [1, 20], [20, 0]]
    antenna = dish(patterns=[CUT | {"points": points}])
    draft = stored(study(station(antenna, measures=ALL_MEASURES)))
    row = draft.live_stations()[0]
    [(_, message)] = agreed(client, draft, save(client, row, "transmitter.power_w", "9"))
    assert codes(draft) == {("A", "pattern_peak_disagrees")}
    printed = pdf_text(client.get(f"/studies/{draft.pk}/exhibit.pdf").getvalue())
    assert "DRAFT" in printed
    assert "".join(message.split(". ")[0].split()) in "".join(printed.split())


def answer(client, draft, code, **given):
    """Answer the first item with this code, as the page's script does."""
    page = client.get(draft.get_absolute_url())
    lines = (line for group in page.context["groups"] for line in group.lines)
    line = next(line for line in lines if line.item.code == code)
    if (cure := given.pop("cure", None)) is not None:
        given["label"] = next(c.label for c in line.item.cures if cure in c.label.lower())
    posted = {"owner": line.owner, "version": line.item.version} | given
    response = post(client, draft, "answers", answers=json.dumps([posted]))
    assert response.status_code == 200, response.text
    return page


@pytest.mark.parametrize(
    ("cure", "key"),
    [
        ("together", "transmits_with"),
        ("one at a time", "alternative_to"),
        ("separate", "accepted_warnings"),
    ],
)
def test_two_stations_that_look_like_one_have_three_answers(client, site, cure, key):
    second = site.live_stations()[1]
    stations.edit_station(
        site.pk, second.pk, {}, {"site.east_m": 0.2, "site.min_elevation_deg": 40}
    )
    page = answer(client, site, "same_antenna_twice", cure=cure)
    assert 'class="noted"' in page.text  # what must be made alike is shown first
    assert getattr(draft_spec(site).stations[1], key)
    assert agreed(client, site) == []


def test_a_place_takes_a_cure_and_a_reason(client):
    high = {"center_height_m": 4, "east_m": 0, "north_m": 0}
    mast = station(yagi(), 50, 401, measures=ALL_MEASURES, site=high)
    places = [{"name": "Path", "points": [[5, 0]], "distance_m": {"A": 90}}]
    draft = stored(study(mast, places=places))
    answer(client, draft, "typed_distance_hides_excess", reason="The path was moved")
    assert draft_spec(draft).places[0].accepted_warnings
    assert agreed(client, draft) == []
    undo(client, draft)
    answer(client, draft, "typed_distance_hides_excess", cure="")
    assert codes(draft) == {("Path", "place_exceeds")}


def test_a_large_table_of_places_is_shown_in_parts_and_links_reach_every_part(client):
    names = [f"S{number}" for number in range(41)]
    distances = dict.fromkeys(names[:-1], 900)
    places = [{"name": f"P{number}", "distance_m": distances} for number in range(30)]
    draft = stored(study(*(station(name=name) for name in names), places=places))
    page = client.get(draft.get_absolute_url())
    assert page.text.count('data-key="distances.') == 10 * 30
    [(_, link)] = page.context["places"][0].items
    query, _, cell = link.partition("#")
    assert f'id="{cell}"' in client.get(draft.get_absolute_url() + query).text


def test_antennas_stacked_on_a_mast_can_only_take_the_lowest_height(client):
    def mast(name, height_m):
        where = {"center_height_m": height_m, "east_m": 0, "north_m": 0}
        return station(yagi(), 5, 401, name=name, site=where, measures=ALL_MEASURES)

    draft = stored(study(mast("Upper", 9), mast("Lower", 6)))
    page = answer(client, draft, "same_antenna_twice", cure="together")
    assert "Change Upper: center height from 9 m to 6 m." in page.text
    assert "Change Lower" not in page.text
    assert [spec.site.center_height_m for spec in draft_spec(draft).stations] == [6, 6]


def test_a_sets_sum_follows_its_stations_in_the_table(client):
    draft = stored(study(station(power_w=3), station(name="B", power_w=3, transmits_with="A")))
    first, last = draft.live_stations()
    # At the surface, 4P/A is 0.35368 mW/cm² for each watt on a 1.2 m dish.
    for response, percent in (
        (client.get(draft.get_absolute_url()), "212.2%"),
        (client.get(f"{draft.get_absolute_url()}?view=rows", follow=True), "212.2%"),
        (save(client, first, "transmitter.power_w", "1"), "141.5%"),
    ):
        cell = words(response).partition(f'id="station-{last.pk}-sum-surface"')[2]
        assert percent in cell.partition("</div>")[0]


def test_a_search_of_the_ground_follows_the_save(client, site):
    answer = save(client, site.live_stations()[0], "transmitter.power_w", "3.77")
    assert 'id="checking"' in answer.json()["html"]
    assert 'id="checking"' not in client.get(f"{site.get_absolute_url()}?part=checklist").text
