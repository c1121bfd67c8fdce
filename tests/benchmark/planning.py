"""The site plan: a move, its zones, and how they grow with the number of antennas."""

import json
import math
import threading
from functools import partial
from itertools import cycle

from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.workload import Draft, network, server

_GAP_M = 15
_POINTING = (
    {"arc_west_deg": -139, "arc_east_deg": -60},
    {"azimuth_from_deg": 120, "azimuth_to_deg": 240},
    {},
)


def site_plan():
    with server() as running:
        edit = partial(seconds, Draft(running, network(6)).edit)
        six, sixty = (Plan(running, _laid_out(network(size))) for size in (6, 60))
        moves = medians(60, edit, six.move_antenna, six.move_fence)
        yield Row(
            "Findings after moving one of six antennas / cell edit", moves[1], moves[0], "ms", 3
        )
        yield Row("Findings after moving their fence / cell edit", moves[2], moves[0], "ms", 3)
        yield Row("Their zones / cell edit", *medians(20, six.zones, edit), "ms", 20)
        times = medians(15, partial(six.move_during, sixty.zones), six.move_antenna)
        yield Row("A move while zones are being drawn / alone", *times, "ms")
        unlike = Plan(running, _laid_out(_each_unlike(network(60))))
        *large, small = medians(7, sixty.zones, unlike.zones, six.zones)
        yield Row("Zones, 60 antennas / 6", large[0], small, "ms", 11)
        yield Row("Zones, 60 antennas with no two alike / 6", large[1], small, "ms", 11)


def antenna_farms():
    """A move is timed with the search of the ground outside the fence, which follows it."""
    with server() as running:
        edit = partial(seconds, Draft(running, network(1)).edit)
        forty, four_hundred = (Plan(running, _farm(count)) for count in (40, 400))
        one, small, large = medians(15, edit, forty.move_one_of_many, four_hundred.move_one_of_many)
        work = "Findings after moving one of 40 antennas in a fence / cell edit"
        yield Row(work, small, one, "ms", 20)
        yield Row("The same with 400 antennas / with 40", large, small, "ms", 11)


def _farm(count):
    """Gateway dishes that meet 25.209, in rows of 20 and 8 m apart, 25 m inside their fence."""
    spots = [[index % 20 * 8, index // 20 * 8] for index in range(count)]
    stations = [
        {
            "name": f"Gateway {start}",
            "antenna": {"manufacturer": "Generic", "model": "1.85 m", "diameter_m": 1.85},
            "gain_dbi": 52.6,
            "transmitter": {"frequency_mhz": 28_500, "power_w": 50},
            "meets_25_209": True,
            "site": {
                "center_height_m": 2.2,
                "min_elevation_deg": 25,
                "positions": spots[start : start + 200],
            },
        }
        for start in range(0, count, 200)
    ]
    east, north = (offset + 25 for offset in spots[-1])
    fence = [[-25, -25], [east, -25], [east, north], [-25, north], [-25, -25]]
    return network(1) | {"stations": stations, "places": [{"name": "Fence", "points": fence}]}


def _each_unlike(study):
    """Like antennas are worked out together, so each of these gets a loss of its own."""
    stations = [
        station | {"transmitter": station["transmitter"] | {"line_loss_db": index / 1000}}
        for index, station in enumerate(study["stations"])
    ]
    return study | {"stations": stations}


def _laid_out(study):
    """On a grid, in one fence. A third follow an arc, a third a sector, and a third any azimuth."""
    across = math.ceil(math.sqrt(len(study["stations"])))
    stations = []
    for (index, station), pointing in zip(enumerate(study["stations"]), cycle(_POINTING)):
        position = {"east_m": index % across * _GAP_M, "north_m": index // across * _GAP_M}
        site = {"lower_edge_height_m": 1, "min_elevation_deg": 10} | position | pointing
        stations.append(station | {"site": site})
    low, high = -_GAP_M, across * _GAP_M
    fence = [[low, low], [high, low], [high, high], [low, high], [low, low]]
    places = [{"name": "Fence", "points": fence}]
    return study | {
        "stations": stations,
        "places": places,
        "latitude_deg": 39.5,
        "longitude_deg": -98.5,
    }


class Plan:
    """A stored study's plan. Each method makes the page's request and returns its seconds."""

    def __init__(self, server, data):
        self._server, self._url = server, f"{Draft(server, data).url}plan/"
        self._scene = json.loads(server.get(f"{self._url}marks/"))["scene"]

    def move_antenna(self):
        return self._save("station", "site.east_m", lambda east_m: east_m + 0.01)

    def move_fence(self):
        return self._save(
            "place", "points", lambda points: ";".join(f"{e + 0.01}, {n}" for e, n in points)
        )

    def move_one_of_many(self):
        def moved(positions):
            (east, north), *others = positions
            return ";".join(f"{e}, {n}" for e, n in [(east - 0.01, north), *others])

        taken = self._save("station", "site.positions", moved)
        [fence] = (item for item in self._scene["items"] if item["kind"] == "place")
        assert fence["finding"] == "meets"  # or nothing outside it would be searched
        return taken + seconds(partial(self._server.get, f"{self._url}marks/"))

    def zones(self):
        return seconds(partial(self._server.get, f"{self._url}zones/"))

    def move_during(self, work):
        thread = threading.Thread(target=work)
        thread.start()
        thread.join(0.05)
        taken = self.move_antenna()
        thread.join()
        return taken

    def _save(self, kind, key, moved):
        item = next(item for item in self._scene["items"] if item["kind"] == kind)
        seen = item["values"][key]["seen"]

        def post():
            fields = {key: moved(seen), f"seen.{key}": json.dumps(seen)}
            status, body = self._server.ask(self._url + item["path"], fields)
            assert status == 200, body
            self._scene = json.loads(body)["scene"]

        return seconds(post)
