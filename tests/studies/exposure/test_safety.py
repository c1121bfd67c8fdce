"""A study that is ready with no reason given has no excess where its exhibit lets people stand."""

from collections import Counter
from random import Random

from tests.studies.exposure.random_sites import loudest_ready, random_site, where_the_public_stands

# The last three have what is rare: an excess only farther out, and antennas that need no measure.
SEEDS = [*range(45), 81, 133, 329]


def findings(seeds):
    for seed in seeds:
        if site := loudest_ready(random_site(Random(seed))):
            yield from ((seed, where, percent) for where, percent in where_the_public_stands(site))


def test_a_plain_grid_finds_no_spot_over_the_limit_on_a_ready_site():
    found = list(findings(SEEDS))
    assert [(seed, where, percent) for seed, where, percent in found if percent > 101] == []
    # The sites come close enough to the limit, in every kind of spot, for a missing sum to show.
    close = Counter(where for _, where, percent in found if percent > 80)
    assert len(close) == 6, close
