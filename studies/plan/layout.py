"""What stands on a site plan, and what must be said beside it. It loads no geometry library."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import against, meters, plain
from intake.faults import Refusal, within
from intake.fields import describe
from studies.exposure.limits import Finding, Tier
from studies.exposure.positions import Point
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.study import PlaceSpec

PERSON_M = 2.0  # the height of the person for whom the zones are drawn

_MOST_NAMED = 6


@dataclass(frozen=True)
class Antenna:
    """One antenna with a position. It has several states where stations are its alternatives."""

    states: tuple[StationResult, ...]
    position: Point

    @property
    def name(self) -> str:
        return self.states[0].station.antenna_group

    @property
    def diameter_m(self) -> float:
        aperture = self.states[0].station.antenna.aperture
        return aperture.major_m if aperture else 0

    @property
    def sectors_deg(self) -> list[tuple[float, float]]:
        """Each runs clockwise. Empty if any state may take any azimuth."""
        each = [state.surroundings.pointing.sectors_deg for state in self.states]
        return sorted({sector for sectors in each for sector in sectors}) if all(each) else []

    @property
    def pointing(self) -> str:
        sectors = [
            " to ".join(dict.fromkeys(f"{end:.1f}°" for end in sector))
            for sector in self.sectors_deg
        ]
        azimuths = f"Azimuth {', '.join(sectors)}" if sectors else "Any azimuth"
        lowest = min(state.surroundings.lowest_deg for state in self.states)
        if lowest < 0 or not self.states[0].surroundings.off_axis:
            return f"{azimuths}, any elevation"
        return f"{azimuths}, elevation ≥\u00a0{plain(round(lowest, 1))}°"


@dataclass(frozen=True)
class Layout:
    stations: Sequence[StationResult]
    all_places: Sequence[PlaceResult] = ()

    @cached_property
    def antennas(self) -> list[Antenna]:
        groups: dict[tuple[str, Point], list[StationResult]] = {}
        for result in self.stations:
            if (position := result.surroundings.position) is not None:
                groups.setdefault((result.station.antenna_group, position), []).append(result)
        return [Antenna(tuple(states), position) for (_, position), states in groups.items()]

    @cached_property
    def places(self) -> list[PlaceResult]:
        return [result for result in self.all_places if result.place.points]

    @property
    def floors_m(self) -> list[float]:
        """The floors on which a place lies or an antenna stands, lowest first."""
        bases = (antenna.states[0].surroundings.base_m for antenna in self.antennas)
        return sorted({*bases, *(result.place.floor_m for result in self.places)})

    @property
    def first_floor_m(self) -> float:
        """The floor on which the plan opens: the ground, unless every antenna stands elsewhere."""
        bases = [antenna.states[0].surroundings.base_m for antenna in self.antennas]
        return min(bases, key=abs, default=0.0)

    def check_drawable(self) -> None:
        if not self.antennas:
            raise Refusal(
                "No station has a position, so there is no site plan. Put an antenna on the plan, "
                "or state its east_m and north_m."
            )

    @property
    def omissions(self) -> list[str]:
        """What a reader would miss, or misread, in the drawing."""
        unplaced = [s.station.name for s in self.stations if s.surroundings.position is None]
        undrawn = [result.place.name for result in self.all_places if not result.place.points]
        typed = [result.place.name for result in self.places if self._overrides(result.place)]
        sentences = {
            "Not in the zones, for lack of a position: {}. The true zones may be larger.": unplaced,
            "Judged by stated distances, and not drawn: {}.": undrawn,
            "A stated distance, or “does not reach”, overrides the plan for: {}.": typed,
        }
        return [sentence.format(listed(names)) for sentence, names in sentences.items() if names]

    def _overrides(self, place: PlaceSpec) -> bool:
        return any(s.station.name in place.distance_m for a in self.antennas for s in a.states)


def read_floor(text: str) -> float:
    with within("floor"):
        return float(describe(PlaceSpec, "floor_m").read(text))


def floor_name(floor_m: float) -> str:
    """As it follows "on"."""
    if not floor_m:
        return "the ground"
    return f"a floor {meters(abs(floor_m))} {'above' if floor_m > 0 else 'below'} the ground"


def zones_meaning(floor_m: float) -> str:
    return (
        f"The zones show where a person {meters(PERSON_M)} tall, standing on "
        f"{floor_name(floor_m)}, could be over each MPE limit. They add up the stations that have "
        "positions, each pointing in the worst direction open to it, and their edges err outward."
    )


def zone_name(tier: Tier) -> str:
    return f"Over the {tier.formal_name.lower()} limit"


def finding_of(result: PlaceResult) -> str:
    """Such as "Meets: 42.10% of the limit"."""
    if result.finding is Finding.INCOMPLETE:
        return "Incomplete"
    limit = "the limit" if result.place.tier is Tier.GENERAL else "the occupational limit"
    return f"{result.finding.capitalize()}: {against(result.percent_of_limit, [100])}% of {limit}"


def unlike_the_zones(place: PlaceSpec, floor_m: float) -> str:
    """Why a place's finding may differ from the zone that it lies in; else nothing."""
    floor = [f"floor at {meters(place.floor_m)}"] * (place.floor_m != floor_m)
    return ", ".join(floor + [f"{meters(place.height_m)} high"] * (place.height_m != PERSON_M))


def listed(names: Iterable[str]) -> str:
    named = list(names)
    if len(named) > _MOST_NAMED + 1:
        return f"{', '.join(named[:_MOST_NAMED])} and {len(named) - _MOST_NAMED} more"
    return ", ".join(named)
