"""A study's results, arranged as the editor's templates show them."""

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
from studies.documents.exhibit import PlaceSection, StationSection
from studies.documents.faa_statement import faa_paragraph
from studies.documents.signs import needs_label, signal_word
from studies.exposure.regions import Region
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing
from studies.models import Station, Study
from studies.services import checklist
from studies.services.drafts import PlaceState, StationState
from studies.services.form_312 import schedule_b
from studies.views import cells
from studies.views.cells import Cell, PlaceCells, StationCells, cell_id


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
                f"keep-out-{row.tier}": row.keep_out,
                f"highest-{row.tier}": row.highest_power,
            }
        tiers = [f"{what}-{tier}" for what in ("keep-out", "highest") for tier in self.filing.tiers]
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

    def by_tier(what: str, label: str) -> Iterable[tuple[str, list[Any]]]:
        return (computed(f"{what}-{tier}", f"{label}, {tier}") for tier in filing.tiers)

    present = [region for region in Region if any(region in c.computed for c in columns)]
    return {
        "inputs": [
            (describe(StationSpec, key), [column.cells.cell(key) for column in columns])
            for key in cells.TRANSMITTER
        ],
        "results": [
            (
                "Levels (mW/cm²) and findings",
                [computed(region, region.label) for region in present],
            ),
            (
                "Along the beam",
                [
                    *by_tier("keep-out", "Keep-out"),
                    *by_tier("highest", "Highest power"),
                    computed("eirp", "EIRP"),
                ],
            ),
        ],
        "measures": [
            (
                serves,
                [(m, [column.cells.measure(m.key, m.name) for column in columns]) for m in group],
            )
            for serves, group in groupby(filing.measures, lambda measure: measure.serves)
        ],
    }


@dataclass(frozen=True)
class Panel:
    """All about one station: its chart, notes, site, FAA outcome and Form 312 figures."""

    column: Column
    places: Sequence[PlaceState]

    @property
    def row(self) -> Station:
        return self.column.state.row

    @cached_property
    def section(self) -> StationSection | None:
        result = self.column.state.result
        specs = tuple(place.result.place for place in self.places)
        return StationSection(result, specs) if result else None

    @cached_property
    def rows(self) -> dict[Region, summary.LevelRow]:
        result = self.column.state.result
        return summary.region_rows(result) if result else {}

    @property
    def notes(self) -> list[tuple[Region, Cell]]:
        return [(region, self.column.cells.note(region)) for region in regions_of(self.row.antenna)]

    @cached_property
    def groups(self) -> dict[str, list[Cell]]:
        antenna = self.row.antenna
        apt = {"gain_dbi", "efficiency", "area_m2"}
        if antenna.kind == Kind.OTHER:
            apt = {"gain_dbi", "nearest_approach_m", "ground_reflection"}
        elif antenna.diameter_m is None:
            apt.add("near_field_method")
        groups = {
            "site": cells.SITE,
            "faa": cells.FAA,
            "form_312": cells.FORM_312,
            "model": cells.MODEL,
        }
        found = {name: list(map(self.column.cells.cell, keys)) for name, keys in groups.items()}
        found["model"] = [c for c in found["model"] if c.key in apt or c.value != c.info.default]
        return found

    @property
    def stated(self) -> set[str]:
        """The groups that hold anything, which therefore start open."""
        return {
            n for n, group in self.groups.items() if any(c.value != c.info.default for c in group)
        }

    @cached_property
    def results(self) -> dict[str, Any]:
        if (result := self.column.state.result) is None:
            return {}
        signs = [(signal_word(result, category), category) for category in result.categories]
        return {
            "signs": signs if result.station.site.platform.stands else [],
            "label": needs_label(result),
            "faa": result.faa_reason.outcome.label,
            "faa_paragraph": faa_paragraph(result.station.site),
            "schedule_b": schedule_b(result),
        }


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
        shares = {share.station: share for share in self.state.result.shares}
        return [
            (
                self.cells.distance(station),
                f"{summary.share_percent(share.percent)}. {share.basis.value}."
                if (share := shares.get(station.name))
                else "",
            )
            for station in self.stations
        ]

    @property
    def items(self) -> list[tuple[checklist.Item, str]]:
        result = self.state.result
        largest = max(result.shares, key=lambda share: share.percent, default=None)
        name = next(iter(result.missing), largest.station if largest else "")
        at = next((self.cells.distance(s).id for s in self.stations if s.name == name), "places")
        return [(item, f"#{at}") for item in checklist.place_items(self.state)]
