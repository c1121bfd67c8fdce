"""The parts of the study page that one saved cell can change.

The whole study is judged again, from cached physics, since an edit can raise a blocker on any
neighbor. Only the figures that it reached are drawn again.
"""

from collections.abc import Sequence
from functools import cached_property

from django.template.loader import render_to_string

from intake.ids import read_id
from intake.records import Data
from studies.exposure.results import StationResult
from studies.models import Place, Station, Study
from studies.services.alternatives import LINKS
from studies.services.drafts import PlaceState, StationState, study_state
from studies.services.snapshots import Row
from studies.views.cells import Cell, PlaceCells, StationCells, study_cells
from studies.views.checklist import grouped
from studies.views.panel import Panel
from studies.views.place_rows import PlaceRow, part_with, station_parts
from studies.views.table import Column, columns_of, study_lines


def _is_placed(result: StationResult) -> bool:
    return bool(result.station.site.all_positions)


class Refresh:
    """`changes` are those of the edit's step, and `shown` is the id of the station in the panel.

    `saved` is the edited station as it was just stored.
    """

    def __init__(
        self, edited: Row, key: str, changes: Sequence[Data], shown: str, saved: Station | None
    ) -> None:
        self.saved, edited = saved, saved or edited
        self.study = Study.objects.get(pk=edited.pk) if isinstance(edited, Study) else edited.study
        self.edited, self.key, self.shown_id = edited, key, read_id(shown)
        self.changed_ids = {change["id"] for change in changes if change["model"] == "station"}
        if isinstance(edited, Station):
            self.changed_ids.add(edited.pk)
        self._state = study_state(self.study, search_areas=False)
        self.filing = self._state.filing
        self.spots = [place.row for place in self._state.places]

    def cells(self) -> list[Cell]:
        """The inputs of the edited row come first."""
        if isinstance(self.edited, Study):
            return study_cells(self.study)
        if isinstance(self.edited, Place):
            place = self.study.places.get(pk=self.edited.pk)
            return PlaceCells(place).all([state.row for state in self.states])
        changed = [state.row for state in self.states if state.row.pk in self.changed_ids]
        rows = sorted(changed, key=lambda row: row != self.edited)
        return [cell for row in rows for cell in StationCells(row).all(self.filing)]

    def html(self) -> str:
        rows = [state.row for state in self.states]
        on_page = part_with(station_parts(rows, len(self.spots)), self.shown_id)
        places = [PlaceRow(place, rows, on_page) for place in self.places]
        is_a_place = isinstance(self.edited, Place)
        redrawn = [place for place in places if not is_a_place or place.state.row == self.edited]
        context = {
            "study": self.study,
            "editable": not (self.study.removed or self.study.archived),
            "tiers": self.filing.tiers,
            "columns": self.columns,
            "summed": [column for column in self._every_column if column.sum],
            "with_undertakings": len(self.states) == 1,
            "panel": self._panel(),
            "places": [(place, self._distances(place, on_page)) for place in redrawn],
            "surveys": self._state.surveys,
            "pending": self._state.pending,
            "groups": grouped(study_lines(self.study, self._state, [*self._every_column, *places])),
        }
        return render_to_string("studies/editor/saved.html", context)

    @cached_property
    def states(self) -> list[StationState]:
        return list(self._state.stations)

    @cached_property
    def places(self) -> list[PlaceState]:
        return list(self._state.places)

    @cached_property
    def columns(self) -> list[Column]:
        """The stations whose figures or wording may have changed."""
        every = self._every_column
        if isinstance(self.edited, Study) or len(every) == 1 or self.key in LINKS:
            return every
        if isinstance(self.edited, Place):  # a fence decides what stands beside a tick
            is_outline = not self.key.startswith("distances.")
            return [
                c for c in every if is_outline and c.state.result and _is_placed(c.state.result)
            ]
        return [column for column in every if column.state.row.pk in self._reached_ids]

    @cached_property
    def _every_column(self) -> list[Column]:
        return columns_of(self._state)

    @cached_property
    def _reached_ids(self) -> set[int]:
        """The changed stations, and the others on their antennas."""
        named = {s.row.name: s.row.alternative_to or s.row.transmits_with for s in self.states}

        def antenna_of(row: Station) -> str:
            member = named[row.name] or row.name
            return named.get(member) or member

        reached = {antenna_of(s.row) for s in self.states if s.row.pk in self.changed_ids}
        return {s.row.pk for s in self.states if antenna_of(s.row) in reached}

    def _panel(self) -> Panel | None:
        """Its side view has the places in it."""
        columns = self._every_column if self.spots else self.columns
        shown = next((c for c in columns if c.state.row.pk == self.shown_id), None)
        return Panel(shown, self.places) if shown else None

    def _distances(self, place: PlaceRow, on_page: Sequence[Station]) -> list[tuple[Cell, str]]:
        """Along a line, one station moves the worst spot and so every share."""
        is_a_line = len(place.state.row.points) > 1
        if not isinstance(self.edited, Station) or is_a_line or self.key in LINKS:
            return place.distances
        return [place.distance(row) for row in on_page if row.pk in self._reached_ids]
