"""The table of places: a row for each, with a distance from each station."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import against, meters
from studies.documents import summary
from studies.documents.exhibit import PlaceSection
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, Share
from studies.models import Station
from studies.services import checklist
from studies.services.drafts import PlaceState
from studies.views import cells
from studies.views.cells import Cell, PlaceCells

# A browser slows down over many more inputs than this, so a larger table is shown in parts.
_MOST_DISTANCES = 1200
_STATIONS_IN_A_PART = 10


def station_parts(stations: Sequence[Station], places: int) -> list[Sequence[Station]]:
    """The stations whose distances are shown together."""
    if len(stations) * places <= _MOST_DISTANCES:
        return [stations]
    starts = range(0, len(stations), _STATIONS_IN_A_PART)
    return [stations[start : start + _STATIONS_IN_A_PART] for start in starts]


def part_with(parts: Sequence[Sequence[Station]], station_id: int | None) -> Sequence[Station]:
    return next((part for part in parts if any(row.pk == station_id for row in part)), parts[0])


@dataclass(frozen=True)
class PlaceRow:
    """`shown` are the stations whose distances are on the page, if that is not all of them."""

    state: PlaceState
    stations: Sequence[Station]
    shown: Sequence[Station] | None = None

    @cached_property
    def cells(self) -> PlaceCells:
        return PlaceCells(self.state.row)

    @property
    def inputs(self) -> list[Cell]:
        return list(map(self.cells.cell, cells.PLACE_COLUMNS))

    @property
    def percent(self) -> str:
        return summary.place_percent(self.state.result)

    @property
    def measured_percent(self) -> str:
        measured = self.state.result.measured
        return f"{against(measured.percent_of_limit, [100])}%" if measured else ""

    @property
    def significant_percent(self) -> int:
        return SIGNIFICANT_SHARE_PERCENT

    @property
    def section(self) -> PlaceSection:
        return PlaceSection(self.state.result)

    @property
    def distances(self) -> list[tuple[Cell, str]]:
        return list(map(self.distance, self.stations if self.shown is None else self.shown))

    @property
    def reasons(self) -> list[Cell]:
        return list(map(self.cells.reason, self.state.row.accepted_warnings))

    def distance(self, station: Station) -> tuple[Cell, str]:
        """The input for one station, and that station's share in words."""
        cell, share = self.cells.distance(station), self._shares.get(station.name)
        return cell, _in_words(share, typed=cell.value is not None) if share else ""

    @property
    def worst_spot(self) -> str:
        spot = self.state.result.worst_spot
        if spot is None or len(self.state.row.points) < 2:
            return ""
        east, north = spot
        return (
            f"{meters(abs(east))} {'west' if east < 0 else 'east'}, "
            f"{meters(abs(north))} {'south' if north < 0 else 'north'}"
        )

    @cached_property
    def _shares(self) -> dict[str, Share]:
        return {share.station: share for share in self.state.result.shares}

    @property
    def items(self) -> list[tuple[checklist.Item, str]]:
        return [(item, self._item_link(item)) for item in checklist.place_items(self.state)]

    def _item_link(self, item: checklist.Item) -> str:
        """Advice may be about a field of the station that it names."""
        if item.field in cells.FIELDS and item.field not in cells.PLACE_COLUMNS:
            for row in (row for row in self.stations if row.name == item.other):
                return f"{row.get_absolute_url()}#{cells.StationCells(row).cell(item.field).id}"
        return self._link(item.field)

    def _link(self, field: str) -> str:
        if field in cells.PLACE_COLUMNS:
            return f"#{cells.cell_id(self.cells.owner, field)}"
        return "#surveys" if field.startswith("surveys") else self._distance_link

    @cached_property
    def _distance_link(self) -> str:
        """To the first distance that is missing, or else to that which gives the most."""
        result = self.state.result
        largest = max(result.shares, key=lambda share: share.percent, default=None)
        name = next(iter(result.missing), largest.station if largest else "")
        if result.place.points and not result.missing and result.place.distance_m.get(name) is None:
            return self._link("points")
        if (station := next((row for row in self.stations if row.name == name), None)) is None:
            return "#places"
        in_parts = self.shown is not None and len(self.shown) < len(self.stations)
        return f"{f'?station={station.pk}' if in_parts else ''}#{self.cells.distance(station).id}"


def _in_words(share: Share, typed: bool) -> str:
    """A station's share, the rule that gave it and the point at which it is worst."""
    each = f" for {share.count:,} antennas" if share.count > 1 else ""
    words = [f"{summary.share_percent(share.percent)}{each}.", f"{share.basis.value}."]
    if share.worst:
        away = "" if typed else f", {meters(share.distance_m)} away"
        words.append(f"Worst at a height of {meters(share.worst.height_m)}{away}.")
    if share.presumed:
        words.append("Feed size not stated.")
    if not share.counted:
        words.append("Not counted: its alternative gives as much or more.")
    return " ".join(words)
