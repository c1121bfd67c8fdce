"""The effect of a change to an antenna on the studies that use it."""

import json
import re
from functools import partial
from itertools import count

from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.workload import Draft, network, server

STUDIES = 200


def antenna_effect():
    with server() as running:
        data = network(1)
        [station] = data["stations"]
        antenna = station["antenna"] | {"model": "Fleet"}
        for number in range(STUDIES):
            sent = station["transmitter"] | {"power_w": 5 + number}
            own = station | {"antenna": antenna, "transmitter": sent}
            draft = Draft(running, data | {"stations": [own]})
        [found] = json.loads(running.get("/api/v1/antennas?q=fleet"))["items"]
        url, steps = f"/antennas/{found['id']}/edit/", count(1)
        typed = {"manufacturer": antenna["manufacturer"], "model": "Fleet", "effect_seen": ""}
        typed |= {"kind": "reflector", "shape": "circular", "diameter_m": antenna["diameter_m"]}
        typed |= {"bands.0.low_mhz": 14_000, "bands.0.high_mhz": 14_500}

        def show_effect():
            _, page = running.ask(url, typed | {"bands.0.gain_dbi": 42 + next(steps) / 100})
            assert re.search(rb"would change %d\s+studies" % STUDIES, page)

        [effect] = medians(7, partial(seconds, show_effect))
        [edit] = medians(100, partial(seconds, draft.edit))
        yield Row(
            f"The effect of a change on {STUDIES} studies / cell edit", effect, edit, "ms", 100
        )
