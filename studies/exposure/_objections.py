"""What blocks a station by its own inputs and its set's, whatever else the study holds."""

from collections.abc import Iterator
from typing import Any, Protocol

from drawing.rounding import paced, plain
from studies.exposure.limits import Tier
from studies.exposure.measures import Measure, Serves
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.remarks import Cure, Remark, ruled
from studies.exposure.site import Platform
from studies.exposure.station import StationSpec
from studies.exposure.surroundings import Surroundings

REACH_OF_A_PERSON_M = 2.5
DOUBTFUL_DUTY_PERCENT = 1

_ASKS = {
    Serves.GENERAL: "Choose how the public is kept away",
    Serves.BEAM: "Choose how the beam is kept clear",
    Serves.OCCUPATIONAL: "Choose how staff are protected",
}


class _Station(Protocol):
    """What these rules read of a station's result, which in turn asks them for its blockers."""

    @property
    def station(self) -> StationSpec: ...
    @property
    def surroundings(self) -> Surroundings: ...
    @property
    def together(self) -> PhysicalAntenna[Any]: ...
    @property
    def measures(self) -> list[Measure]: ...
    @property
    def why_needed(self) -> dict[Serves, str]: ...
    @property
    def relies_on_height_alone(self) -> bool: ...
    @property
    def height_is_calculated(self) -> bool: ...
    @property
    def least_height_m(self) -> float | None: ...
    @property
    def least_distance_m(self) -> float: ...


def own_objections(result: _Station) -> Iterator[Remark]:
    """Those that no accepted warning clears."""
    served = {measure.serves for measure in result.measures}
    for serves, why in result.why_needed.items():
        if serves not in served:
            yield ruled("measure_missing", f"measures.{serves}", f"{_ASKS[serves]}: {why}.")
    yield from list(_within_reach(result)) or _height(result)
    yield from _plan(result)
    yield from _blanket(result)
    yield from _nearest_approach(result)
    yield from _duty_cycle(result)


def height_fails(result: _Station, finding: str) -> Remark:
    """The blocker for a person on the ground who is over the limit."""
    around = result.surroundings
    gains_by_aim = around.off_axis or around.side_lobes
    raises = "the antenna or its minimum elevation" if gains_by_aim else "the antenna"
    cure = f"Raise {raises}" if result.station.site.states_height else "State the antenna's height"
    message = f"{finding}. {cure}, {_instead(result)}."
    return ruled("height_does_not_protect", _height_field(result), message)


def _instead(result: _Station) -> str:
    if result.relies_on_height_alone and not result.station.blanket:
        return "or tick another measure that keeps the public away"
    return "or untick “Mounted out of reach”"


def _height_field(result: _Station) -> str:
    by_center = result.station.site.center_height_m is not None
    return "site.center_height_m" if by_center else "site.lower_edge_height_m"


def _within_reach(result: _Station) -> Iterator[Remark]:
    station, edge_m = result.station, result.surroundings.lower_edge_m
    claimed = "out_of_reach" in station.measures and station.site.states_height
    if claimed and edge_m < REACH_OF_A_PERSON_M:
        others = [key for key in station.measures if key != "out_of_reach"]
        yield ruled(
            "within_reach",
            _height_field(result),
            f"The antenna's lower edge is {plain(max(edge_m, 0), 4)} m up, and a person reaches "
            f"{REACH_OF_A_PERSON_M} m. Mount it higher, or rely on another measure.",
            Cure("Untick “Mounted out of reach”", {"measures": others}),
        )


def _height(result: _Station) -> Iterator[Remark]:
    """For the antennas on one spot. Those at other positions are added by the study's pass."""
    if not (result.relies_on_height_alone and result.height_is_calculated):
        return
    terms = result.together.terms(Tier.GENERAL, count=result.together.count_at_position)
    if farthest_m := last_summed_excess_m(terms):
        yield height_fails(
            result,
            f"A person on the ground is over the general population limit as far as "
            f"{paced(farthest_m)} from the antenna",
        )


def _plan(result: _Station) -> Iterator[Remark]:
    station = result.station
    drawn = station.site.all_positions and result.surroundings.elevation_deg is None
    if drawn and "clear_beam" in station.measures and Serves.BEAM in result.why_needed:
        yield ruled(
            "plan_needs_elevation",
            "site.min_elevation_deg",
            "The beam is said to pass clear, but with no minimum elevation the site plan shades "
            f"the ground for {paced(result.together.keep_out_m[Tier.GENERAL])} around the antenna. "
            "State the minimum elevation.",
        )


def _blanket(result: _Station) -> Iterator[Remark]:
    station = result.station
    flies = station.site.platform is Platform.AIRCRAFT
    if not station.blanket or flies or Serves.GENERAL not in result.why_needed:
        return
    undertaken = any(m.serves in (Serves.GENERAL, Serves.BEAM) for m in result.measures)
    if undertaken and station.antenna.aperture and result.surroundings.elevation_deg is None:
        yield ruled(
            "blanket_needs_clearance",
            "site.min_elevation_deg",
            "Installers need a height or a distance to keep, and neither can be worked out "
            "without the lowest angle at which a terminal transmits. State the minimum elevation.",
        )
    elif "out_of_reach" in station.measures and result.least_height_m is None:
        yield ruled(
            "blanket_needs_clearance",
            "measures.general",
            "No mounting height under 100 m keeps a person on the ground within the general "
            "population limit. Lower the power, or untick “Mounted out of reach”.",
        )


def _nearest_approach(result: _Station) -> Iterator[Remark]:
    nearest_m = result.station.nearest_approach_m
    if nearest_m is not None and nearest_m < result.least_distance_m:
        yield Remark(
            "too_near_to_estimate",
            "nearest_approach_m",
            f"The formula does not hold as near as {plain(nearest_m)} m. Keep people at least "
            f"{paced(result.least_distance_m)} away, and state that as the nearest approach.",
        )


def _duty_cycle(result: _Station) -> Iterator[Remark]:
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
