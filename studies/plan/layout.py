"""What stands on a site plan, and what must be said beside it. It loads no geometry library."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, repeat

from drawing.rounding import against, meters, plain
from intake.faults import Refusal, within
from intake.fields import describe
from studies.exposure.limits import Finding, Tier
from studies.exposure.physical_antenna import PhysicalAntenna, antennas_of
from studies.exposure.positions import Point
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.site import PERSON_M as PERSON_M
from studies.exposure.study import PlaceSpec

_MOST_NAMED = 6


@dataclass(frozen=True)
class Antenna:
    """One marker: a physical antenna at one of its positions. `states` are all its stations.

    `number` counts a station's positions from 1, and is 0 where it has only one.
    """

    states: tuple[StationResult, ...]
    position: Point
    number: int = 0

    @cached_property
    def physical(self) -> PhysicalAntenna[StationResult]:
        return antennas_of(self.states)[0]

    @property
    def title(self) -> str:
        """The stations that transmit from it together."""
        return " + ".join(self.physical.names)

    @property
    def name(self) -> str:
        return f"{self.title} #{self.number}" if self.number else self.title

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
        if not all(map(_earns_by_elevation, self.states)):
            return f"{azimuths}, any elevation"
        return f"{azimuths}, elevation ≥\u00a0{plain(round(lowest, 1))}°".replace("-", "−")


def _earns_by_elevation(state: StationResult) -> bool:
    """Without it, the whole beam is taken to reach every direction."""
    around = state.surroundings
    return around.elevation_deg is not None and bool(around.off_axis or around.side_lobes)


@dataclass(frozen=True)
class Layout:
    stations: Sequence[StationResult]
    all_places: Sequence[PlaceResult] = ()

    @cached_property
    def rows(self) -> list[list[Antenna]]:
        """For each physical antenna that is on the plan, its markers."""
        return [
            [
                Antenna(antenna.states, position, number if len(antenna.positions) > 1 else 0)
                for number, position in enumerate(antenna.positions, 1)
            ]
            for antenna in antennas_of(self.stations)
            if antenna.positions
        ]

    @cached_property
    def antennas(self) -> list[Antenna]:
        return [antenna for row in self.rows for antenna in row]

    @property
    def unplaced(self) -> list[str]:
        return [s.station.name for s in self.stations if not s.station.site.all_positions]

    @property
    def heaped(self) -> list[str]:
        """The stations whose several antennas all stand on one marker."""
        return [first.title for first, *_ in self.rows if first.physical.count_at_position > 1]

    @cached_property
    def places(self) -> list[PlaceResult]:
        return [result for result in self.all_places if result.place.points]

    @property
    def floors_m(self) -> list[float]:
        """The floors on which a place lies or an antenna stands, lowest first."""
        bases = self._bases_m
        return sorted({*bases, *(result.place.floor_m for result in self.places)})

    @property
    def first_floor_m(self) -> float:
        """The floor on which the plan opens: the ground, unless every antenna stands elsewhere."""
        return min(self._bases_m, key=abs, default=0.0)

    @property
    def _bases_m(self) -> list[float]:
        return [row[0].states[0].surroundings.base_m for row in self.rows]

    def check_drawable(self) -> None:
        if not self.antennas:
            raise Refusal(
                "No station has a position, so there is no site plan. Put an antenna on the plan, "
                "or state its east_m and north_m."
            )

    @property
    def omissions(self) -> list[str]:
        """What a reader would miss, or misread, in the drawing."""
        unplaced = self.unplaced
        measured = [result.place.name for result in self.places if result.measured]
        undrawn = [result.place.name for result in self.all_places if not result.place.points]
        typed = [result.place.name for result in self.places if self._overrides(result.place)]
        sentences = {
            "Not in the zones, for lack of a position: {}. The true zones may be larger.": unplaced,
            "Judged by stated distances, and not drawn: {}.": undrawn,
            "A stated distance, or “does not reach”, overrides the plan for: {}.": typed,
            "Measured: {}. The zones remain estimates.": measured,
        }
        return [sentence.format(listed(names)) for sentence, names in sentences.items() if names]

    def _overrides(self, place: PlaceSpec) -> bool:
        placed = (state.station.name for row in self.rows for state in row[0].states)
        return not place.distance_m.keys().isdisjoint(placed)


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
    """Such as "Meets: 42.10% of the limit". The figure is the one that the finding rests on."""
    if result.finding is Finding.INCOMPLETE:
        return "Incomplete"
    limit = "the limit" if result.place.tier is Tier.GENERAL else "the occupational limit"
    verdict, percent = result.finding.capitalize(), result.percent_of_limit
    if result.measured and result.finding is not result.estimate:
        verdict, percent = f"{verdict}, as measured", result.measured.percent_of_limit
    return f"{verdict}: {against(percent, [100])}% of {limit}"


def unlike_the_zones(place: PlaceSpec, floor_m: float) -> str:
    """Why a place's finding may differ from the zone that it lies in; else nothing."""
    floor = [f"floor at {meters(place.floor_m)}"] * (place.floor_m != floor_m)
    return ", ".join(floor + [f"{meters(place.height_m)} high"] * (place.height_m != PERSON_M))


def tag_range(tags: Sequence[str]) -> str:
    """Such as "A1–A8"."""
    return tags[0] if len(tags) == 1 else f"{tags[0]}–{tags[-1]}"


def tags_by_row(layout: Layout, tags: Sequence[str]) -> list[list[str]]:
    """The tags of each row of antennas, then of each place. Where names are used, they are ""."""
    each = chain(tags, repeat(""))
    sizes = [*map(len, layout.rows), *[1] * len(layout.places)]
    return [list(islice(each, size)) for size in sizes]


def legend(layout: Layout, tags: Sequence[str]) -> list[str]:
    """What each tag stands for."""
    names = [row[0].title for row in layout.rows]
    names += [f"{result.place.name}. {finding_of(result)}" for result in layout.places]
    tagged = zip(tags_by_row(layout, tags), names, strict=True)
    return [f"{tag_range(own)}: {name}" for own, name in tagged if own[0]]


def listed(names: Iterable[str]) -> str:
    named = list(names)
    if len(named) > _MOST_NAMED + 1:
        return f"{', '.join(named[:_MOST_NAMED])} and {len(named) - _MOST_NAMED} more"
    return ", ".join(named)
