"""What a duty cycle decides: the findings that would differ if its station were always on."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from antennas.spec import Kind
from drawing.rounding import plain
from studies.exposure._judging import judge_antenna
from studies.exposure._objections import DOUBTFUL_DUTY_PERCENT
from studies.exposure._study_pass import Stations, Verdict
from studies.exposure.limits import Finding, Tier
from studies.exposure.regions import Region
from studies.exposure.remarks import Cure, Remark, ruled
from studies.exposure.results import StationResult
from studies.exposure.station import StationSpec

_CHECKS_OF_HEIGHT = {"height_does_not_protect", "exceeds_below_roof"}


@dataclass(frozen=True)
class DutyEffect:
    """What meets its limit at the stated duty cycle, and would exceed it at 100%."""

    regions: dict[Tier, list[Region]]  # its own or its set's
    places: list[str]
    height: bool  # a person on the ground, under the antenna or below its roof
    least_height: bool  # the least mounting height would be greater

    def __bool__(self) -> bool:
        return any([*self.regions.values(), self.places, self.height, self.least_height])


def lacks_basis(station: StationSpec) -> bool:
    transmitter = station.transmitter
    averaged = DOUBTFUL_DUTY_PERCENT < transmitter.duty_cycle_percent < 100
    return averaged and not transmitter.duty_cycle_basis


def always_on(stations: Stations, names: Collection[str]) -> Stations:
    """They change together, since two duty cycles may decide what neither does alone."""
    return {name: _always_on(r) if r and name in names else r for name, r in stations.items()}


def _always_on(result: StationResult) -> StationResult:
    def work() -> StationResult:
        transmitter = result.station.transmitter.model_copy(update={"duty_cycle_percent": 100.0})
        station = result.station.model_copy(update={"transmitter": transmitter})
        return judge_antenna([station], result.filing)[0]

    return result.memo.get("always on", work)


def effect_on(name: str, stated: Verdict, full: Verdict) -> DutyEffect:
    before, after = stated.stations[name], full.stations[name]
    assert before is not None  # only a station with results has a duty cycle
    assert after is not None
    places = [
        now.place.name
        for now, then in zip(stated.places, full.places, strict=True)
        if then.finding is Finding.EXCEEDS and now.finding is not Finding.EXCEEDS
        if any(share.station == name for share in then.shares)
    ]
    return DutyEffect(
        {tier: _newly_over(before, after, tier) for tier in Tier},
        places,
        height=_fails_a_height(name, stated, full),
        least_height=before.least_height_m != after.least_height_m,
    )


def _newly_over(before: StationResult, after: StationResult, tier: Tier) -> list[Region]:
    newly = [then - now for now, then in zip(_over(before, tier), _over(after, tier), strict=True)]
    return [region for region in Region if any(region in regions for regions in newly)]


def _over(result: StationResult, tier: Tier) -> list[set[Region]]:
    """The regions that exceed by its own figures, as judged, and by its set's."""
    own = {r for r, level in result.regions.items() if level.findings[tier] is Finding.EXCEEDS}
    summed = {r for r, percent in result.together.percent_of_limit.items() if percent[tier] > 100}
    return [own, set(result.regions_over(tier)), summed]


def _failed_heights(result: StationResult | None) -> set[str]:
    remarks = (*result.blockers, *result.warnings) if result else ()
    return {remark.code for remark in remarks} & _CHECKS_OF_HEIGHT


def _fails_a_height(name: str, stated: Verdict, full: Verdict) -> bool:
    """Whether a check of height that adds this station would fail, on it or on another."""
    result = full.stations[name]
    return any(
        _adds(code, after, result)
        for other, after in full.stations.items()
        if after and result
        for code in _failed_heights(after) - _failed_heights(stated.stations[other])
    )


def _adds(code: str, checked: StationResult, other: StationResult) -> bool:
    """Whether that check of height on one station has the other in its sum."""
    if any(state.station.name == other.station.name for state in checked.together.states):
        return True
    if code == "height_does_not_protect":
        return any(s.station.name in checked.height_neighbors for s in other.antenna.states)
    both_placed = checked.station.site.all_positions and other.station.site.all_positions
    return bool(both_placed) and other.station.antenna.kind is not Kind.REFLECTOR


def unexplained(result: StationResult, effect: DutyEffect | None) -> Iterator[Remark]:
    """An antenna with no aperture has no region to go by, so its duty cycle always matters."""
    if result.station.antenna.aperture is None:
        decides = "shortens the distances to keep"
    elif effect:
        decides = f"decides {_decided(effect)}"
    else:
        return
    key = "transmitter.duty_cycle_percent"
    yield ruled(
        "duty_cycle_unexplained",
        "transmitter.duty_cycle_basis",
        f"The duty cycle of {plain(result.station.transmitter.duty_cycle_percent)}% {decides}. "
        "State its basis: what in the equipment enforces it.",
        Cure("Use 100%", {key: 100}),
    )


def _decided(effect: DutyEffect) -> str:
    if regions := [region for found in effect.regions.values() for region in found]:
        return f"the finding for “{regions[0].label}”"
    if effect.places:
        return f"the finding at {effect.places[0]}"
    return "whether the ground meets the limit" if effect.height else "the least mounting height"
