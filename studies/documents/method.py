"""The "Limits and method" section: only the limits, equations and rules that this study uses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from antennas.spec import Kind
from drawing.rounding import plain, shown_limit
from studies.documents.figures.regions_diagram import regions_diagram
from studies.documents.statements import basis
from studies.documents.statements.off_axis import rules
from studies.documents.statements.phrases import said_of, which_stations
from studies.documents.station_section import StationSection
from studies.exposure.field import FEED_SPACE_DIAMETERS, Basis
from studies.exposure.limits import Tier
from studies.exposure.off_axis import OffAxis
from studies.exposure.regions import Region
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.source import ApertureSource
from studies.exposure.study import Licence

_HAIR_M = 1e-9


@dataclass(frozen=True)
class Method:
    """`equations` are those that the worked calculation lacks, each with its stations."""

    limits: list[list[str]]
    equations: list[tuple[str, str, str]]
    uses: set[str]
    diagram: str
    rules: list[tuple[str, str]] = field(default_factory=list)

    @property
    def rules_that_apply(self) -> str:
        return basis.rules_that_apply(self.uses)

    @property
    def paragraphs(self) -> list[str]:
        both = basis.on_axis(self.uses), basis.off_axis(self.uses)
        return list(filter(None, both))


def method(result: StudyResult, side_by_side: Sequence[StationSection] = ()) -> Method:
    uses = {use for station in result.stations for use in _uses(station)}
    used = {share.basis for place in result.places for share in place.shares}
    if used & {Basis.BESIDE_FAR, Basis.ENVELOPE} or "occupancy" in uses:
        uses.add("envelope")
    if side_by_side:
        uses.add("side_by_side")
    return Method(
        limits=_limits(result),
        equations=_further_equations(side_by_side),
        uses=uses,
        diagram=regions_diagram("array" not in uses) if "aperture" in uses else "",
        rules=rules(used, uses),
    )


def _uses(result: StationResult) -> Iterator[str]:
    source, credit = result.source, result.surroundings.off_axis
    if isinstance(source, ApertureSource):
        yield from ("aperture", "area" if source.by_area else "disc")
    else:
        yield "point"
    if result.filing.licence_type is not Licence.EXPERIMENTAL:
        yield "part_25"
    if Region.RADOME in result.regions:
        yield "radome"
    if result.station.site.platform.stands and result.regions:
        yield "categories"
    if result.highest_power_w:
        yield "highest_power"
    if result.station.antenna.kind is Kind.ARRAY:
        yield "array"
    if result.together.is_set:
        yield "set"
    if result.surroundings.side_lobes:
        yield "side_lobes"
    if credit:
        yield from _uses_of_a_reflector(result, credit)


def _uses_of_a_reflector(result: StationResult, credit: OffAxis) -> Iterator[str]:
    yield "reflector"
    if not credit.source.aperture.circular:
        yield "oblong_reflector"
    if credit.feed_space_m < FEED_SPACE_DIAMETERS * credit.source.aperture.major_m - _HAIR_M:
        yield "large"
    if credit.allowance_db:
        yield "ka"
    if result.surroundings.elevation_deg is not None:
        yield "occupancy"


def _limits(result: StudyResult) -> list[list[str]]:
    frequencies = defaultdict(set)
    for station in result.stations:
        limits = tuple(station.limits[tier] for tier in Tier)
        frequencies[limits].add(station.station.transmitter.frequency_mhz)
    return [
        [_span(used), *(f"{shown_limit(limit)} mW/cm²" for limit in limits)]
        for limits, used in sorted(frequencies.items(), key=lambda row: min(row[1]))
    ]


def _span(frequencies: set[float]) -> str:
    ends = dict.fromkeys(plain(end, 9) for end in (min(frequencies), max(frequencies)))
    return f"{' to '.join(ends)} MHz"


def _further_equations(stations: Sequence[StationSection]) -> list[tuple[str, str, str]]:
    everyone = [station.name for station in stations]
    shared = said_of((station.name, _equations(station)) for station in stations)
    return [
        (name, equation, which_stations(names, everyone))
        for (name, equation), names in shared.items()
        if everyone[0] not in names
    ]


def _equations(station: StationSection) -> Iterator[tuple[str, str]]:
    for row in station.parameters:
        yield row.name, row.definition
    for step in station.working:
        yield step.name.partition(",")[0], step.formula  # what follows a comma names a limit
