"""The summary table: a column for each station, with its entries in the checklist."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.urls import reverse

from antennas.models import Antenna
from antennas.spec import Kind
from drawing.rounding import decibels
from intake.fields import describe
from studies.documents import summary
from studies.exposure.regions import Region
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing
from studies.models import Study
from studies.services import checklist
from studies.services.drafts import StationState
from studies.views import cells
from studies.views.cells import Cell, StationCells, cell_id

_BY_TIER = {"limit": "Limit", "keep-out": "Keep-out", "highest": "Highest power"}


@dataclass(frozen=True)
class Computed:
    """A cell that is only ever calculated. Its id lets a save replace it."""

    id: str
    text: str = ""
    row: summary.LevelRow | None = None


def regions_of(antenna: Antenna) -> list[Region]:
    """The regions that a station on this antenna can have, whatever is typed into it."""
    if antenna.kind == Kind.OTHER:
        return [Region.NEAREST_APPROACH]
    lacking = {
        Region.FEED: antenna.feed_diameter_cm is None,
        Region.SUBREFLECTOR: antenna.subreflector_diameter_cm is None,
        Region.RADOME: antenna.radome_loss_db is None,
        Region.NEAREST_APPROACH: True,
    }
    return [region for region in Region if not lacking.get(region)]


@dataclass(frozen=True)
class Column:
    """A station in the summary table, and its entries in the checklist."""

    state: StationState
    filing: Filing

    @cached_property
    def cells(self) -> StationCells:
        return StationCells(self.state.row)

    @property
    def name(self) -> Cell:
        return self.cells.cell("name")

    @cached_property
    def computed(self) -> dict[str, Computed]:
        result = self.state.result
        rows = summary.region_rows(result) if result else {}
        texts = {"eirp": f"{decibels(result.source.eirp_dbw)} dBW"} if result else {}
        for row in summary.tier_rows(result) if result else ():
            texts |= {
                f"limit-{row.tier}": row.limit,
                f"keep-out-{row.tier}": row.keep_out,
                f"highest-{row.tier}": row.highest_power,
            }
        tiers = [f"{what}-{tier}" for what in _BY_TIER for tier in self.filing.tiers]
        owner = self.cells.owner
        return {key: Computed(f"{owner}-{key}", texts.get(key, "")) for key in ["eirp", *tiers]} | {
            region: Computed(f"{owner}-level-{region}", row=rows.get(region))
            for region in regions_of(self.state.row.antenna)
        }

    @cached_property
    def items(self) -> list[tuple[checklist.Item, str]]:
        return [(item, self._link(item.field)) for item in checklist.station_items(self.state)]

    def _link(self, field: str) -> str:
        row = self.state.row
        if field.startswith("antenna."):
            edit = reverse("antennas:edit", args=[row.antenna_id])
            return f"{edit}#id_{field.removeprefix('antenna.')}"
        if field in Filing.model_fields:
            return details_link(row.study_id, field)
        first = {
            f"measures.{m.serves}": f"measures.{m.key}" for m in reversed(self.filing.measures)
        }
        return f"?station={row.pk}#{cell_id(self.cells.owner, first.get(field, field))}"


def details_link(study_id: int, field: str) -> str:
    return f"{reverse('studies:details', args=[study_id])}#id_{field}"


def study_items(
    study: Study, filing: Filing, has_stations: bool
) -> list[tuple[checklist.Item, str]]:
    return [
        (item, "#id_q" if item.field == "stations" else details_link(study.pk, item.field))
        for item in checklist.study_items(filing, has_stations)
    ]


def table_rows(columns: Sequence[Column], filing: Filing) -> dict[str, Any]:
    """Each row is its heading and a cell for each station."""

    def computed(key: str, label: str) -> tuple[str, list[Any]]:
        return label, [(column, column.computed.get(key)) for column in columns]

    def by_tier(what: str) -> Iterable[tuple[str, list[Any]]]:
        return (computed(f"{what}-{tier}", f"{_BY_TIER[what]}, {tier}") for tier in filing.tiers)

    present = [region for region in Region if any(region in c.computed for c in columns)]
    levels = [*by_tier("limit"), *(computed(region, region.label) for region in present)]
    along = [*by_tier("keep-out"), *by_tier("highest"), computed("eirp", "EIRP")]
    return {
        "inputs": [
            (describe(StationSpec, key), [column.cells.cell(key) for column in columns])
            for key in cells.TRANSMITTER
        ],
        "results": [("Levels (mW/cm²) and findings", levels), ("Along the beam", along)],
        "measures": [
            (
                serves,
                [(m, [column.cells.measure(m.key, m.name) for column in columns]) for m in group],
            )
            for serves, group in groupby(filing.measures, lambda measure: measure.serves)
        ],
    }
