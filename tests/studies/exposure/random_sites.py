"""Seeded sites with sets, positions, roofs and fences, and a plain grid that walks over them."""

import copy
import math
from itertools import pairwise

import numpy as np

from tests.builders import ALL_MEASURES, result_of, station
from tests.studies.exposure.brute_force import Antenna

BY_HEIGHT = ["out_of_reach", "clear_beam", "off_for_maintenance"]
# Each kind's frequencies in MHz, with the general population limit at each.
BANDS = {"reflector": {6175: 1, 14250: 1, 29500: 1}, "array": {14250: 1, 29500: 1}}
BANDS["other"] = {149: 0.2, 437: 437 / 1500}
LIMITS = {frequency: limit for bands in BANDS.values() for frequency, limit in bands.items()}


def random_site(rng):
    """The keywords of a study. Antenna A carries the stations A0, A1 and so on."""
    placed, kind = rng.random() < 0.8, rng.choice(list(BANDS))
    guard = rng.choice(["fence", "fence", "height", "roof"])
    stations = []
    for number, name in enumerate("ABC"[: rng.randint(1, 3)]):
        if rng.random() < 0.25:
            kind, guard = rng.choice(list(BANDS)), rng.choice(["fence", "height", "roof"])
        site = _site(rng, kind, guard) | (_positions(rng, 7 * number) if placed else {})
        stations += _stations(rng, name, kind, guard, site)
    places = [_typed_place(rng, stations)] * (rng.random() < 0.4)
    if placed:
        places += _drawn_places(rng, stations)
    return {"stations": stations, "places": places}


def _site(rng, kind, guard):
    low, high = (4, 14) if guard == "height" else (1.5, 7)
    site = {"center_height_m": rng.uniform(low, high), "min_elevation_deg": rng.uniform(8, 40)}
    if kind == "reflector" and rng.random() < 0.2:
        site |= {"azimuth_from_deg": 120, "azimuth_to_deg": 240}
    if guard == "roof":
        return site | {"barrier": "locked_roof", "base_m": rng.uniform(3, 12)}
    return (
        site
        | {"base_m": rng.choice([0, 0, 1.5])}
        | ({"barrier": "fence"} if guard == "fence" else {})
    )


def _positions(rng, north_m):
    if rng.random() < 0.5:
        return {"east_m": rng.uniform(-5, 5), "north_m": north_m}
    return {"positions": [[4 * step - 5, north_m] for step in range(rng.randint(2, 4))]}


def _stations(rng, name, kind, guard, site):
    antenna = {"manufacturer": "Acme", "model": name, "kind": kind}
    if kind != "other":
        antenna["diameter_m"] = (
            rng.uniform(0.8, 3.8) if kind == "reflector" else rng.uniform(0.4, 1)
        )
    common = {"site": site, "measures": BY_HEIGHT if guard == "height" else ALL_MEASURES}
    if "positions" not in site and "east_m" not in site:
        common["identical_at_site"] = rng.choice([1, 1, 3])
    if rng.random() < 0.4:
        lobes = {"side_lobe_db": rng.uniform(8, 25), "side_lobe_from_deg": rng.uniform(36, 50)}
        common |= {"meets_25_209": True} if kind == "reflector" else lobes
    figures = {"gain_dbi": rng.uniform(14, 19)} if kind == "other" else {"efficiency": 0.6}
    links = [{}, *[{"transmits_with": f"{name}0"}] * rng.randint(0, 2)]
    links += [{"alternative_to": f"{name}{len(links) - 1}"}] * (rng.random() < 0.3)
    return [
        station(antenna, rng.uniform(1, 2), rng.choice(list(BANDS[kind])), name=f"{name}{index}")
        | common
        | figures
        | link
        for index, link in enumerate(links)
    ]


def _typed_place(rng, stations):
    far = {name: 30 ** rng.uniform(0, 1) for name in "ABC"}
    distances = {data["name"]: far[data["name"][0]] for data in stations}
    return {"name": "Path", "distance_m": distances, "height_m": rng.choice([2, 2, 1.2])}


def _drawn_places(rng, stations):
    margin, places = rng.uniform(1, 14), []
    north = rng.choice([14, 14, 0]) + margin  # some fences leave an antenna outside
    if rng.random() < 0.7:
        places.append(
            _rectangle("Fence", -5 - margin, -margin, 7 + margin, north, rng.random() < 0.3)
        )
    if rng.random() < 0.2:
        places.append(_rectangle("Property", -60, -60, 60, 60, gate=False))
    if rng.random() < 0.3:
        window = {"name": "Window", "points": [[rng.uniform(-20, 20), -15]]}
        first = [data["name"] for data in stations if data["name"].startswith("A")]
        stale = {"distance_m": dict.fromkeys(first, 200)} if rng.random() < 0.5 else {}
        places.append(
            window | stale | {"floor_m": rng.uniform(0, 12), "height_m": rng.choice([2, 1])}
        )
    return places


def _rectangle(name, west, south, east, north, gate):
    corners = [[west, south], [east, south], [east, north], [west, north]]
    return {"name": name, "points": [*corners, [west, south + gate]]}


def at_power(site, times):
    louder = copy.deepcopy(site)
    for data in louder["stations"]:
        data["transmitter"]["power_w"] *= times
    return louder


def result_for(site):
    return result_of(*site["stations"], **{key: site[key] for key in site if key != "stations"})


def loudest_ready(site):
    """The site at about the most power that leaves it ready, where a missing sum shows best."""
    low, high, ready = 0.01, 1000, None
    for _ in range(7):
        tried = at_power(site, middle := math.sqrt(low * high))
        if result_for(tried).draft:
            high = middle
        else:
            low, ready = middle, tried
    return ready


class Mount:
    """One dish or mast, grouped by the names of its stations and not by the product."""

    def __init__(self, stations):
        self.first, self.site, self.members = stations[0], stations[0]["site"], {}
        for data in stations:
            antenna = Antenna(data)
            if antenna.pointings is not None:
                antenna.pointings = antenna.pointings[::17]
            self.members.setdefault(data.get("alternative_to", data["name"]), []).append(antenna)
        one = [[self.site["east_m"], self.site["north_m"]]] if "east_m" in self.site else []
        self.positions = self.site.get("positions", one)
        self.count = len(self.positions) or self.first["identical_at_site"]
        self.base_m = self.site["base_m"]

    def percent(self, east, north, floor_m, only=None):
        """From one antenna, with a row for each offset and a column for each height of a person."""
        heights = floor_m - self.base_m + np.linspace(0, 2, 5)
        return 100 * sum(
            np.max(
                [
                    each.at(east[:, None], north[:, None], heights)
                    / LIMITS[each.data["transmitter"]["frequency_mhz"]]
                    for each in states
                    if only is None or len(self.members) > 1 or each.data["name"] == only
                ],
                axis=0,
            )
            for states in self.members.values()
        )

    def facing(self, distances, floor_m, only=None):
        """All of its antennas at each distance. A sector in these sites faces south."""
        return self.count * self.percent(0 * distances, -distances, floor_m, only)


def mounts_of(site):
    names = dict.fromkeys(data["name"][0] for data in site["stations"])
    return [Mount([data for data in site["stations"] if data["name"][0] == n]) for n in names]


def on_the_plan(mounts, spots, floor_m):
    east, north = np.array(spots, dtype=float).T
    shares = [m.percent(east - e, north - n, floor_m) for m in mounts for e, n in m.positions]
    return np.max(sum(shares))


_STEPS = np.concatenate([[0], np.geomspace(0.02, 600, 150)])
_AXIS = np.concatenate(
    [-np.geomspace(300, 22, 8), np.linspace(-20, 28, 25) + 0.13, np.geomspace(30, 300, 8)]
)
GRID = np.stack(np.meshgrid(_AXIS, _AXIS), axis=-1).reshape(-1, 2)


def where_the_public_stands(site):
    """The worst percentage of the limit in each kind of spot that the exhibit leaves open."""
    mounts = mounts_of(site)
    for place in site["places"]:
        yield from _at_a_place(place, mounts)
    if fence := enclosure_of(site, mounts):
        yield "outside an enclosure", on_the_plan(mounts, GRID[~_inside(fence, GRID)], 0)
    for mount in mounts:
        yield from _below(mount, mounts)
    for result in result_for(site).stations:
        [mount] = [each for each in mounts if each.first["name"][0] == result.station.name[0]]
        if "restricted_access" in result.station.measures and not _is_fenced(mount, site, mounts):
            kept_m = result.public_distance_to_keep_m if result.states_public_distance else 0
            beyond = mount.facing(kept_m + _STEPS, mount.base_m, result.station.name)
            yield "beyond the printed distance", beyond.max()


def _at_a_place(place, mounts):
    floor_m = place.get("floor_m", 0)
    if "points" not in place:
        steps = _STEPS if place["height_m"] == 2 else _STEPS[:1]
        shares = [m.facing(place["distance_m"][m.first["name"]] + steps, 0) for m in mounts]
        yield "at or beyond a typed distance", np.max(sum(shares))
        return
    sides = [np.linspace(*ends, 60) for ends in pairwise(place["points"])] or [place["points"]]
    yield "at a place", on_the_plan(mounts, np.concatenate(sides), floor_m)


def _below(mount, mounts):
    if mount.first["measures"] == BY_HEIGHT:
        floor_m, where = mount.base_m, "under an antenna"
        others = [m for m in mounts if m.first["measures"] == BY_HEIGHT and m.base_m >= floor_m - 2]
    elif mount.base_m > 2 and mount.first["antenna"]["kind"] != "reflector":
        floor_m, where = 0, "below a roof"
        others = [m for m in mounts if m.first["antenna"]["kind"] != "reflector"]
    else:
        return
    if mount.positions:
        yield where, on_the_plan(others, GRID, floor_m)
    else:
        yield where, mount.facing(_STEPS, floor_m).max()


def _inside(place, spots):
    low, high = np.min(place["points"], axis=0), np.max(place["points"], axis=0)
    return ((low <= spots) & (spots <= high)).all(axis=1)


def _encloses(place, mounts):
    grounded = [m for m in mounts if m.site.get("barrier") != "locked_roof"]
    held = any(_inside(place, np.array(m.positions)).any() for m in grounded)
    return held and len(place["points"]) > 2


def _is_fenced(mount, site, mounts):
    fence = enclosure_of(site, mounts)
    return bool(fence) and mount.base_m <= 2 and _inside(fence, np.array(mount.positions)).all()


def enclosure_of(site, mounts):
    """The fence or else the property line, which is an enclosure only where there is no fence."""
    return next((p for p in site["places"] if "points" in p and _encloses(p, mounts)), None)
