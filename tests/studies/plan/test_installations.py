"""Sets, rows of like antennas and measured places, on the plan and in its files."""

import random
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from studies.documents.site_plan import site_plan_context
from studies.exposure.limits import Tier
from studies.plan.fence import suggest_fence
from studies.plan.zones import zones_of
from tests.builders import dish, result_of, station, yagi
from tests.studies.plan.sites import FENCE, ORIGIN, hub, layout, site
from tests.studies.plan.test_files import KML, parsed, words

EIGHT = [[east, north] for north in (4, -4) for east in (-12, -4, 4, 12)]
GATE = {"name": "Gate", "points": [[10, 0]]}
SURVEY = {
    "date": "2026-05-01",
    "surveyor": "Field engineer",
    "meter": "Broadband meter",
    "calibrated": "2026-01-01",
    "power_w": {"Hub": 100},
    "worst_case": True,
    "readings": [{"place": "Gate", "mw_cm2": 0.012}],
}


def gateway(**changes):
    first = hub("Ku", power_w=5, positions=EIGHT, min_elevation_deg=25) | changes
    return first, first | {"name": "Second", "transmits_with": "Ku"}


def random_antenna(rng, name, east_m):
    """One station or a set, maybe with an alternative, at one position or several."""
    spots = [[east_m + 9 * n, rng.uniform(-20, 20)] for n in range(rng.choice([1, 1, 3]))]
    own = {"positions": spots} if len(spots) > 1 else {"east_m": east_m, "north_m": spots[0][1]}
    own |= {"base_m": rng.choice([0, 0, 1, 6]), "center_height_m": rng.uniform(2, 4)}
    own |= {"min_elevation_deg": rng.choice([-5, 0, 5, 25, 25])}
    power_w, lobes = 10 ** rng.uniform(0.7, 2), {"side_lobe_db": 15, "side_lobe_from_deg": 60}
    first = rng.choice(
        [
            station(dish(), power_w, meets_25_209=rng.random() < 0.5),
            station(yagi(), power_w, 401, nearest_approach_m=rng.choice([3, 25]), **lobes),
            station(dish(33, kind="array", diameter_m=0.4), power_w / 5, **lobes),
        ]
    ) | {"name": name, "site": own}
    first["transmitter"]["duty_cycle_percent"] = rng.choice([100, 100, 20])
    links = rng.choice([[], ["transmits_with"], ["transmits_with", "alternative_to"]])
    return [first, *(first | {"name": f"{name} {link}", link: name} for link in links)]


def random_site(seed):
    rng = random.Random(seed)
    antennas = [random_antenna(rng, f"S{n}", 35 * n) for n in range(rng.randint(1, 3))]
    return [hub(at=(-20, 0), min_elevation_deg=10), *(s for stations in antennas for s in stations)]


def brute_percent(plan, east_m, north_m):
    """Each station at each of its positions, at 21 heights. An alternative equals its station."""
    total = 0
    for result in (result for result in plan.stations if not result.station.alternative_to):
        around = result.surroundings
        up = np.linspace(0, 2, 21)[:, None] - around.base_m - around.center_m
        for at in result.station.site.all_positions:
            out_m = np.hypot(east_m - at[0], north_m - at[1])
            angle_deg = np.maximum(around.lowest_deg - np.degrees(np.arctan2(up, out_m)), 0)
            levels = around.field.at(np.hypot(out_m, up), angle_deg).max(axis=0)
            total += 100 * levels / result.limits[Tier.GENERAL]
    return total


@pytest.mark.parametrize("seed", range(6))
def test_a_zone_holds_every_excess_of_sets_and_rows(seed):
    plan = layout(*random_site(seed))
    zone = zones_of(plan, 0)[Tier.GENERAL]
    edge = shapely.get_coordinates(zone.buffer(0.002).segmentize(zone.length / 2000))
    spots = np.concatenate([edge, np.random.default_rng(seed).normal(30, 80, (3000, 2))])
    outside = spots[~shapely.intersects_xy(zone, spots)]
    assert brute_percent(plan, *outside.T).max() <= 100


@pytest.mark.parametrize("seed", range(10))
def test_a_suggested_fence_raises_no_blocker(seed):
    def blockers(**changes):
        result = result_of(*random_site(seed), **changes)
        return {(name, remark.code) for name, remark in result.blockers}

    fence = {"name": "Fence", "points": suggest_fence(layout(*random_site(seed)), 0)}
    assert blockers(places=[fence]) <= blockers()


def test_a_set_has_one_marker_at_each_position_with_a_number_and_a_legend():
    data = site(*gateway(), places=[FENCE])
    text = words(parsed(data, "svg"))
    assert all(f"A{number} " in text for number in range(1, 9))
    assert "A1–A8: Ku + Second" in text
    assert "Fence Meets:" in text
    plan = site_plan_context(result_of(*gateway(), places=[FENCE]))["site_plan"]
    assert plan["drawings"][0].caption.endswith("A1–A8: Ku + Second.")
    name, points, _ = plan["positions"][0]
    assert (name, points.count("(")) == ("A1–A8: Ku + Second", 8)
    names = [mark.findtext(f"{KML}name") for mark in parsed(data, "kml").iter(f"{KML}Placemark")]
    assert [name for name in names if "#" in name] == [f"Ku + Second #{n}" for n in range(1, 9)]


@pytest.mark.parametrize(("lowest", "shown"), [(-3, "≥\u00a0−3°"), (0, "≥\u00a00°"), (None, "any")])
def test_a_beam_at_or_under_the_horizon_is_named(lowest, shown):
    assert shown in layout(hub(at=(0, 0), min_elevation_deg=lowest)).antennas[0].pointing


def test_a_measured_place_is_marked_and_shows_the_figure_that_settled_it():
    station = hub(at=(0, 0), power_w=100, min_elevation_deg=10)
    text = words(parsed(site(station, places=[GATE], surveys=[SURVEY]), "svg"))
    assert "Gate Meets, as measured: 2.394% of the limit" in text  # 1.2%, raised by 3 dB
    assert "Measured: Gate. The zones remain estimates." in text


def test_kml_tells_spots_apart_by_their_icons_and_names_an_old_datum():
    places = [GATE, {"name": "Road", "points": [[90, 0]]}]
    station = hub(at=(0, 0), power_w=100, min_elevation_deg=10)
    kml = parsed(site(station, places=places, coordinates="39 30 N 98 30 W NAD27", **ORIGIN), "kml")
    icons = {f"#{s.get('id')}": s.find(f"{KML}IconStyle") for s in kml.iter(f"{KML}Style")}
    marks = [m for m in kml.iter(f"{KML}Placemark") if m.find(f".//{KML}Point") is not None]
    styles = [icons[mark.findtext(f"{KML}styleUrl")] for mark in marks]
    for part in ("color", "href"):
        assert len({style.findtext(f".//{KML}{part}") for style in styles}) == len(marks) == 3
    assert "NAD27" in ElementTree.tostring(kml, "unicode")
