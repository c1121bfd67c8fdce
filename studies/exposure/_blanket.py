"""The least height at which a terminal under a blanket license may be mounted."""

import math

from studies.exposure._objections import REACH_OF_A_PERSON_M
from studies.exposure._sums import Term
from studies.exposure.columns import Columns
from studies.exposure.limits import Tier
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M, Platform

_HIGHEST_M = 100
_DEEPEST_M = 1e6
_PRECISION = 1.001


def takes_least_height(result: StationResult) -> bool:
    station = result.station
    unstated = not station.site.states_height and station.site.platform is not Platform.AIRCRAFT
    return station.blanket and unstated and "out_of_reach" in station.measures


def least_height_m(antenna: PhysicalAntenna[StationResult]) -> float | None:
    """The lower edge at and above which the ground meets the public's limit, if under 100 m."""
    # An antenna that aims below the horizon reaches lower as it passes through level.
    arounds = [state.surroundings for state in antenna.states]
    low_m = REACH_OF_A_PERSON_M + max(around.swept_m - around.upright_m for around in arounds) / 2
    if _protects(antenna, low_m):
        return low_m
    high_m: float = _HIGHEST_M
    if not _protects(antenna, high_m):
        return None
    while high_m > low_m * _PRECISION:
        middle_m = math.sqrt(low_m * high_m)
        low_m, high_m = (low_m, middle_m) if _protects(antenna, middle_m) else (middle_m, high_m)
    return high_m if high_m < _HIGHEST_M else None


def _protects(antenna: PhysicalAntenna[StationResult], lower_edge_m: float) -> bool:
    """A column with no bottom holds the person under every higher mounting too."""

    def term(state: StationResult) -> Term:
        around = state.surroundings
        top_m = PERSON_M - (lower_edge_m + around.upright_m / 2)
        limit = state.limits[Tier.GENERAL] / antenna.count
        return Term(Columns(around.field, -_DEEPEST_M, top_m), around.pointing, limit)

    return not last_summed_excess_m(tuple(tuple(map(term, states)) for states in antenna.members))
