"""When a station's exhibit may say "complies": the measures it needs, and what blocks it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from drawing.rounding import paced, plain
from studies.exposure.limits import Tier
from studies.exposure.measures import Serves
from studies.exposure.occupancy import last_excess_m
from studies.exposure.remarks import Cure, Remark
from studies.exposure.site import PERSON_M as PERSON_M

if TYPE_CHECKING:
    from studies.exposure.results import StationResult

REACH_OF_A_PERSON_M = 2.5
DOUBTFUL_DUTY_PERCENT = 1

_ASKS = {
    Serves.GENERAL: "Choose how the public is kept away",
    Serves.BEAM: "Choose how the beam is kept clear",
    Serves.OCCUPATIONAL: "Choose how staff are protected",
}
_SERVES = {Tier.GENERAL: Serves.GENERAL, Tier.OCCUPATIONAL: Serves.OCCUPATIONAL}
_OTHER_MEASURE = "or tick another measure that keeps the public away"


def needs(result: "StationResult") -> dict[Serves, str]:
    """Whom a measure must serve, and why."""
    found = {}
    if result.filing.occupational_only:
        found[Serves.GENERAL] = "the exhibit says that the public has no access"
    for tier, serves in _SERVES.items():
        limit = f"the {tier.label.lower()} limit"
        if result.station.antenna.aperture is None:
            if not _kept_out(result, tier):
                found[serves] = f"{limit} is exceeded near the antenna"
        elif result.regions_over(tier):
            found[serves] = f"a region exceeds {limit}"
    if result.station.antenna.aperture and result.keep_out_m[Tier.GENERAL] > 0:
        found[Serves.BEAM] = "it exceeds the general population limit, and no fence stops it"
    return {serves: found[serves] for serves in _ASKS if serves in found}


def blockers(result: "StationResult") -> Iterator[Remark]:
    served = {measure.serves for measure in result.measures}
    for serves, why in needs(result).items():
        if serves not in served:
            yield Remark("measure_missing", f"measures.{serves}", f"{_ASKS[serves]}: {why}.")
    if result.relies_on_height_alone:
        yield from _height(result)
    yield from _nearest_approach(result)
    yield from _duty_cycle(result)
    for warning in result.warnings:
        if warning.reason_key and not result.station.accepted_warnings.get(warning.code):
            ask = "If the inputs are right, give the reason."
            yield replace(warning, message=f"{warning.message} {ask}")


def _kept_out(result: "StationResult", tier: Tier) -> bool:
    nearest_m = result.station.nearest_approach_m
    return nearest_m is not None and not result.regions_over(tier)


def _height(result: "StationResult") -> Iterator[Remark]:
    station, around = result.station, result.surroundings
    by_center = station.site.center_height_m is not None
    field = "site.center_height_m" if by_center else "site.lower_edge_height_m"
    if station.site.states_height and around.lower_edge_m < REACH_OF_A_PERSON_M:
        yield Remark(
            "within_reach",
            field,
            f"The antenna's lower edge is {plain(max(around.lower_edge_m, 0), 4)} m up, and a "
            f"person reaches {REACH_OF_A_PERSON_M} m. Mount it higher, {_OTHER_MEASURE}.",
        )
    elif result.height_is_calculated:
        limit = result.limits[Tier.GENERAL] / station.count_at_site
        if farthest_m := last_excess_m(around.columns(PERSON_M), around.lowest_deg, limit):
            raises = "the antenna or its minimum elevation" if around.off_axis else "the antenna"
            cure = f"Raise {raises}" if station.site.states_height else "State the antenna's height"
            yield Remark(
                "height_does_not_protect",
                field,
                f"A person on the ground is over the general population limit as far as "
                f"{paced(farthest_m)} from the antenna. {cure}, {_OTHER_MEASURE}.",
            )


def _nearest_approach(result: "StationResult") -> Iterator[Remark]:
    nearest_m = result.station.nearest_approach_m
    if nearest_m is not None and nearest_m < result.least_distance_m:
        yield Remark(
            "too_near_to_estimate",
            "nearest_approach_m",
            f"The formula does not hold as near as {plain(nearest_m)} m. Keep people at least "
            f"{paced(result.least_distance_m)} away, and state that as the nearest approach.",
        )


def _duty_cycle(result: "StationResult") -> Iterator[Remark]:
    transmitter = result.station.transmitter
    percent, key = transmitter.duty_cycle_percent, "transmitter.duty_cycle_percent"
    if percent <= DOUBTFUL_DUTY_PERCENT and not transmitter.duty_cycle_basis:
        meant = round(100 * percent, 9)
        yield Remark(
            "duty_cycle_doubtful",
            key,
            f"A duty cycle of {plain(percent)}% is very low. Did you mean {plain(meant)}%? If it "
            "is right, state its basis: what in the equipment enforces it.",
            Cure(f"Use {plain(meant)}%", {key: meant}),
            "transmitter.duty_cycle_basis",
        )
