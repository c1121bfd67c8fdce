"""The table of places: a row for each, with a distance from each station."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from studies.documents import summary
from studies.documents.exhibit import PlaceSection
from studies.models import Station
from studies.services import checklist
from studies.services.drafts import PlaceState
from studies.views import cells
from studies.views.cells import Cell, PlaceCells


@dataclass(frozen=True)
class PlaceRow:
    state: PlaceState
    stations: Sequence[Station]

    @cached_property
    def cells(self) -> PlaceCells:
        return PlaceCells(self.state.row)

    @property
    def inputs(self) -> list[Cell]:
        return list(map(self.cells.cell, cells.PLACE_KEYS))

    @property
    def section(self) -> PlaceSection:
        return PlaceSection(self.state.result)

    @property
    def distances(self) -> list[tuple[Cell, str]]:
        return list(map(self.distance, self.stations))

    def distance(self, station: Station) -> tuple[Cell, str]:
        """The input for one station, and that station's share in words."""
        share = next((s for s in self.state.result.shares if s.station == station.name), None)
        words = f"{summary.share_percent(share.percent)}. {share.basis.value}." if share else ""
        return self.cells.distance(station), words

    @property
    def items(self) -> list[tuple[checklist.Item, str]]:
        result = self.state.result
        largest = max(result.shares, key=lambda share: share.percent, default=None)
        name = next(iter(result.missing), largest.station if largest else "")
        at = next((self.cells.distance(s).id for s in self.stations if s.name == name), "places")
        return [(item, f"#{at}") for item in checklist.place_items(self.state)]
