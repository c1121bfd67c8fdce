"""The links between stations on one antenna: at the same time, or never at the same time."""

from collections.abc import Callable, Iterator, Sequence

from intake.faults import Fault, quoted
from intake.records import suggest
from studies.exposure.station import StationSpec

_MUST_AGREE: dict[str, Callable[[StationSpec], object]] = {
    "kind": lambda station: station.antenna.kind,
    "aperture": lambda station: station.antenna.aperture,
    "height": lambda station: (station.site.lower_edge_height_m, station.site.center_height_m),
    "base": lambda station: station.site.base_m,
    "position": lambda station: station.site.all_positions,
}
_MEMBERS_MUST_AGREE: dict[str, Callable[[StationSpec], object]] = {
    "kind": _MUST_AGREE["kind"],
    "shape or size": _MUST_AGREE["aperture"],
    "platform": lambda station: station.site.platform,
    "height": _MUST_AGREE["height"],
    "base": _MUST_AGREE["base"],
    "position": _MUST_AGREE["position"],
    "pointing": lambda station: (
        station.site.min_elevation_deg,
        station.site.sector,
        station.site.arc,
    ),
    "the number of identical antennas": lambda station: station.count_at_site,
}


def alternative_faults(stations: Sequence[StationSpec]) -> Iterator[Fault]:
    by_name = {station.name: station for station in stations}
    for index, station in enumerate(stations):
        if station.alternative_to and (message := objection(station, by_name)):
            yield Fault(("stations", index, "alternative_to"), message)
        if station.transmits_with and (message := _set_objection(station, by_name)):
            yield Fault(("stations", index, "transmits_with"), message)


def _set_objection(station: StationSpec, by_name: dict[str, StationSpec]) -> str:
    """Why the station cannot transmit with the one that it names; else nothing."""
    name = station.transmits_with
    if name == station.name:
        return "A station cannot transmit with itself. Name another, or leave this empty."
    if (other := by_name.get(name)) is None:
        return _unknown(name, station, by_name)
    if linked := other.transmits_with or other.alternative_to:
        link = "transmits with" if other.transmits_with else "is an alternative to"
        return (
            f"{quoted(name)} itself {link} {quoted(linked)}. Let all that transmit together name "
            "one station, which names no other."
        )
    if differing := member_differences(station, other):
        stacked = "height" in differing and station.antenna.aperture is None
        advice = " For antennas stacked on a mast, state the lowest height for all." * stacked
        return (
            f"{quoted(station.name)} and {quoted(name)} differ in {' and '.join(differing)}, so "
            f"they are not on one antenna or mast. Make them agree, or count them as two.{advice}"
        )
    return ""


def member_differences(station: StationSpec, other: StationSpec) -> list[str]:
    """What must be made alike before the two can transmit together, in words."""
    return [what for what, of in _MEMBERS_MUST_AGREE.items() if of(station) != of(other)]


def objection(station: StationSpec, by_name: dict[str, StationSpec]) -> str:
    """Why the station cannot be an alternative to the one that it names; else nothing."""
    name = station.alternative_to
    if name == station.name:
        return "A station cannot be an alternative to itself. Name another, or leave this empty."
    if (other := by_name.get(name)) is None:
        return _unknown(name, station, by_name)
    if other.alternative_to:
        return (
            f"{quoted(name)} is itself an alternative to {quoted(other.alternative_to)}. "
            "Let every state of the antenna name the same station."
        )
    if differing := [what for what, of in _MUST_AGREE.items() if of(station) != of(other)]:
        return (
            f"{quoted(station.name)} and {quoted(name)} differ in {' and '.join(differing)}, so "
            "they are not one antenna. Make them agree, or count them as two."
        )
    return ""


def _unknown(name: str, station: StationSpec, by_name: dict[str, StationSpec]) -> str:
    others = [known for known in by_name if known != station.name]
    return f"No station is named {quoted(name)}. {suggest(name, others)}"
