"""A cell edit in the largest study that the limits allow."""

from functools import partial

from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.workload import Draft, network, server


def largest_cell_edit():
    with server() as running:
        drafts = [Draft(running, with_places(network(200), 100)), Draft(running, network(1))]
        times = medians(20, *(partial(seconds, draft.edit) for draft in drafts))
        yield Row("Cell edit, 200 stations and 100 places / 1 station", *times, "ms", 30)


def with_places(study, count):
    """Every station reaches every place, and no two distances are alike."""
    names = [station["name"] for station in study["stations"]]
    places = [
        {
            "name": f"Place {number}",
            "distance_m": {name: 900 + 7 * number + row / 32 for row, name in enumerate(names)},
        }
        for number in range(1, count + 1)
    ]
    return study | {"places": places}
