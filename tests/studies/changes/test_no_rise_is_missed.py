"""Where no rise is reported, a plain grid finds nobody who gets more of the limit."""

import math
import random

import numpy as np

from intake.faults import Refusal
from studies.changes import changes_of
from studies.exposure.limits import Tier
from tests.builders import result_of

# The values that each input may take. A trial draws them all, then draws a few again.
ANTENNA = {
    "kind": ["reflector", "reflector", "array", "other"],
    "diameter_m": [0.6, 1.2, 1.3, 2.4, 9],
    "design": [None, "offset"],
    "feed_diameter_cm": [None, 4, 9],
    "radome_loss_db": [None, 0.5, 3],
    "count": [1, 2, 3],
    "height": [{}, {"center_height_m": 5}, {"center_height_m": 7}, {"lower_edge_height_m": 0.5}],
    "min_elevation_deg": [None, -5, 10, 12, 40],
    "sector": [None, None, (300, 60), (330, 20), (0, 90)],
    "east_m": [0, 0, 4],
    "link": ["", "transmits_with", "alternative_to", "absent"],
}
TRANSMITTER = {
    "power_w": [0.05, 5, 20, 21, 300],
    "frequency_mhz": [6000, 14000, 14400, 29000],
    "efficiency": [0.3, 0.55, 0.7],
    "duty_cycle_percent": [100, 100, 30],
    "statement": [None, (10, 60), (20, 60), (20, 30)],
}
CHOICES = ANTENNA | {f"{name} {key}": v for name in "AB" for key, v in TRANSMITTER.items()}

AZIMUTHS, OUT_M, UP_M = np.meshgrid(
    np.radians(np.arange(0, 360, 30)), np.geomspace(0.2, 20_000, 110), np.linspace(0, 2, 9)
)


def station_of(name, drawn):
    own = {key: drawn[f"{name} {key}"] for key in TRANSMITTER}
    kind, statement = drawn["kind"], own["statement"]
    antenna = {"manufacturer": "Acme", "model": "Any", "kind": kind}
    site = drawn["height"] | {key: drawn[key] for key in ("min_elevation_deg", "east_m")}
    data = {"gain_dbi": 20 * own["efficiency"]}
    if kind != "other":
        antenna |= {key: drawn[key] for key in ("diameter_m", "radome_loss_db")}
        data = {"efficiency": own["efficiency"]}
    if kind == "reflector":
        antenna |= {key: drawn[key] for key in ("design", "feed_diameter_cm")}
        data["meets_25_209"] = bool(statement)
        if drawn["sector"]:
            site["azimuth_from_deg"], site["azimuth_to_deg"] = drawn["sector"]
    elif statement:
        data["side_lobe_db"], data["side_lobe_from_deg"] = statement
    if name == "B" and drawn["link"]:
        data[drawn["link"]] = "A"
    return data | {
        "name": name,
        "antenna": antenna,
        "transmitter": {k: own[k] for k in ("power_w", "frequency_mhz", "duty_cycle_percent")},
        "identical_at_site": drawn["count"],
        "site": site | {"north_m": 0},
    }


def stations_of(drawn):
    return [station_of(name, drawn) for name in ("A" if drawn["link"] == "absent" else "AB")]


def shares(result):
    """At each point of the grid, from the angle between it and the nearest pointing."""
    around = result.surroundings
    east = OUT_M * np.sin(AZIMUTHS) - result.station.site.east_m
    north, up = OUT_M * np.cos(AZIMUTHS), UP_M - around.center_m
    up[..., 1] = min(0, 2 - around.center_m)  # the part of the person nearest to the antenna
    range_m = np.sqrt(east**2 + north**2 + up**2)
    cosines = around.pointing.cosines(east / range_m, north / range_m, up / range_m)
    levels = around.field.at(range_m, np.degrees(np.arccos(np.clip(cosines, -1, 1))))
    return levels * result.station.count_at_site / result.limits[Tier.GENERAL]


def worst_on_a_person(stations, link):
    each = [shares(station).max(axis=2) for station in stations]
    return np.max(each, axis=0) if link == "alternative_to" else np.sum(each, axis=0)


def beside_a_step(stations):
    """The power density steps up where the far field starts. A higher antenna shifts that spot."""
    east = OUT_M * np.sin(AZIMUTHS) - stations[0].station.site.east_m
    out_m = np.hypot(east, OUT_M * np.cos(AZIMUTHS))[..., 0]
    return np.any([abs(out_m / s.surroundings.field.step_m - 1) < 0.02 for s in stations], axis=0)


def test_where_no_rise_is_reported_nobody_gets_more():
    chance, cleared = random.Random(21), 0
    for _ in range(450):
        before = {key: chance.choice(values) for key, values in CHOICES.items()}
        redrawn = chance.sample(sorted(CHOICES), chance.randint(1, 4))
        after = before | {key: chance.choice(CHOICES[key]) for key in redrawn}
        if stations_of(after) == stations_of(before):
            continue
        try:
            proposed = result_of(*stations_of(after), licensed={"stations": stations_of(before)})
        except Refusal:
            continue
        rows = changes_of(proposed)
        if any(row.raises_exposure for row in rows) or {r.change for r in rows} == {"unchanged"}:
            continue
        cleared += 1
        old = worst_on_a_person([row.licensed for row in rows if row.licensed], before["link"])
        ratios = worst_on_a_person(proposed.stations, after["link"]) / old
        ratio = ratios[~beside_a_step(proposed.stations)].max()
        assert ratio < 1 or math.isclose(ratio, 1), (before, {k: after[k] for k in redrawn})
    assert cleared > 40
