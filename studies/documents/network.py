"""Stations side by side. Every cell is one that a station's own section would print."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from drawing.rounding import figure, meters_to_keep, paced
from studies.documents.figures.level_chart import group_chart
from studies.documents.judged_source import JudgedSource
from studies.documents.parameters import STATED
from studies.documents.statements.notes import identity, notes
from studies.documents.statements.phrases import counted, listed, said_of, spelled
from studies.documents.station_section import StationSection
from studies.documents.summary import (
    LevelRow,
    clearance_m,
    higher_within_m,
    highest_power_label,
    off_axis_rows,
)
from studies.exposure.beams import ApertureBeam
from studies.exposure.limits import Tier
from studies.exposure.site import Platform

MOST_TO_A_TABLE = 6
FEWEST_TO_SPAN = 3


class Cell(NamedTuple):
    """One that `may_span` is printed once for a row in which every station has the same."""

    text: str
    style: str = ""
    may_span: bool = False


class Row(NamedTuple):
    """A row with an `under` is indented beneath the row of that name."""

    label: str
    under: str
    cells: list[Cell]

    @property
    def spanning(self) -> Cell | None:
        """What differs then stands out, and a long exhibit has far fewer cells to lay out."""
        first, count = self.cells[0], len(self.cells)
        if count < FEWEST_TO_SPAN or not first.may_span or set(self.cells) != {first}:
            return None
        return Cell(f"{first.text} (all {spelled(count)})", first.style)


_NOT_APPLICABLE = Cell("–", "absent")
# What one station states, another may derive. Each part of the table then points to the other.
_ELSEWHERE = {True: Cell("Derived", "absent"), False: Cell(STATED, "absent")}
_FIXED = Cell(Platform.FIXED.label, may_span=True)
_NOT_WORTH_A_ROW = {_NOT_APPLICABLE, _FIXED, *_ELSEWHERE.values()}

_Entry = tuple[tuple[str, str], Cell]  # a row's label and `under`, and one station's cell


@dataclass(frozen=True)
class Group:
    stations: Sequence[StationSection]
    number: int
    title: str

    @property
    def inputs(self) -> list[tuple[str, list[Row]]]:
        return self._parts({"Inputs": _stated, "Derived figures": _derived})

    @property
    def results(self) -> list[tuple[str, list[Row]]]:
        return self._parts(
            {
                "Power density (mW/cm²) and findings": _densities,
                "Distances and power": _distances,
            }
        )

    @property
    def chart(self) -> str:
        return group_chart([station.result for station in self.stations])

    @property
    def notes(self) -> list[tuple[str, str]]:
        """Each note once, with the stations that it is about."""
        paragraphs = defaultdict(list)
        for note, names in said_of((s.name, _notes(s)) for s in self.stations).items():
            all_of_many = len(names) == len(self.stations) > 1
            which = f"these {counted(len(names), 'station')}" if all_of_many else listed(names)
            paragraphs[which].append(note)
        return [(f"For {which}", " ".join(texts)) for which, texts in paragraphs.items()]

    @property
    def longest_keep_outs(self) -> list[str]:
        sources = [JudgedSource((station.result,)) for station in self.stations]
        return [max(sources, key=lambda s: s.keep_out_m[tier]).keep_out_text(tier) for tier in Tier]

    def _parts(
        self, parts: dict[str, Callable[[StationSection], Iterator[_Entry]]]
    ) -> list[tuple[str, list[Row]]]:
        tables = {
            heading: _side_by_side([dict(entries(station)) for station in self.stations])
            for heading, entries in parts.items()
        }
        return [(heading, rows) for heading, rows in tables.items() if rows]


def groups(stations: Sequence[StationSection], first_number: int) -> list[Group]:
    """As few as hold them all, and of like sizes: seven stations make four and three."""
    count = math.ceil(len(stations) / MOST_TO_A_TABLE)
    edges = [math.ceil(index * len(stations) / count) for index in range(count + 1)]
    return [
        Group(
            stations[start:end],
            number,
            f"Stations {start + 1} to {end}" if count > 1 else "Station results",
        )
        for number, (start, end) in enumerate(pairwise(edges), first_number)
    ]


def _side_by_side(columns: Sequence[dict[tuple[str, str], Cell]]) -> list[Row]:
    rows = (
        Row(*key, [column.get(key, _NOT_APPLICABLE) for column in columns])
        for key in _merged(columns)
    )
    return [row for row in rows if not set(row.cells) <= _NOT_WORTH_A_ROW]


def _merged(columns: Iterable[Iterable[tuple[str, str]]]) -> list[tuple[str, str]]:
    """Every key once. One that only some columns have goes before the key that it precedes."""
    order: list[tuple[str, str]] = []
    for column in columns:
        position = len(order)
        for key in reversed(list(column)):
            if key in order:
                position = order.index(key)
            else:
                order.insert(position, key)
    return order


def _entry(label: str, text: str, may_span: bool = False) -> _Entry:
    return (label, ""), Cell(text, may_span=may_span)


def _parameters(station: StationSection, stated: bool) -> Iterator[_Entry]:
    for row in station.parameters:
        label = f"{row.name} ({row.unit})" if row.unit else row.name
        here = (row.formula == STATED) == stated
        yield (label, ""), Cell(row.value) if here else _ELSEWHERE[stated]


def _stated(station: StationSection) -> Iterator[_Entry]:
    yield from (_entry(label, value, may_span=True) for label, value in identity(station.result))
    yield from _parameters(station, stated=True)


def _derived(station: StationSection) -> Iterator[_Entry]:
    yield from _parameters(station, stated=False)
    if isinstance(beam := station.result.source.beam, ApertureBeam):
        yield _entry("End of near field (m)", figure(beam.near_extent_m))
        yield _entry("Start of far field (m)", figure(beam.far_start_m))


def _densities(station: StationSection) -> Iterator[_Entry]:
    for row in station.tiers:
        yield _entry(f"MPE limit, {row.tier.label.lower()}", row.limit, may_span=True)
    result = station.result
    for level in [*(row for row, _ in station.regions), *off_axis_rows(result, far_field=False)]:
        yield from _density(level)
    if station.categorized and result.regions:
        yield _entry(
            "Highest mitigation category", str(result.categories[-1].number), may_span=True
        )


def _density(row: LevelRow) -> Iterator[_Entry]:
    yield _entry(row.label, row.level)
    for tier, words, style in row.printed_findings:
        yield (tier.label, row.label), Cell(words.removesuffix(" limit"), style, may_span=True)


def _distances(station: StationSection) -> Iterator[_Entry]:
    result = station.result
    for row in station.tiers:
        yield _entry(f"Keep-out, {row.tier.label.lower()}", row.keep_out, may_span=True)
    if result.together.is_set:
        for tier in Tier:
            words = JudgedSource((result,)).keep_out_text(tier)
            yield _entry(f"Keep-out together, {tier.label.lower()}", words, may_span=True)
    if credit := result.surroundings.off_axis:
        if not credit.source.aperture.circular:  # otherwise it is the diameter
            yield _entry("Off-axis clearance (m)", meters_to_keep(clearance_m(credit)))
        yield _entry("Off-axis figure holds beyond (m)", meters_to_keep(higher_within_m(credit)))
    if (public_m := result.public_distance_to_keep_m) is not None and not result.enclosed:
        yield _entry("Distance to keep the public", paced(public_m), may_span=True)
    if station.occupancy:
        yield _entry("Height to clear", station.object_height, may_span=True)
        for tier, distance in zip(result.filing.tiers, station.occupancy[0][1:], strict=True):
            yield _entry(f"Safe occupancy, {tier.label.lower()}", distance, may_span=True)
    for row in station.tiers:
        if row.highest_power:
            yield _entry(highest_power_label(result, row.tier), row.highest_power)


def _notes(station: StationSection) -> list[str]:
    of_regions = (f"{row.label}: {row.note}" for row, _ in station.regions if row.note)
    return [*notes(station.result), *station.site_notes, *of_regions]
