"""The summary table: a column for each station, with its entries in the checklist."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any

from django.urls import reverse

from antennas.models import Antenna
from antennas.spec import Kind
from drawing.rounding import decibels, paced, plain
from intake.fields import FieldInfo, describe
from studies.documents import summary, wording
from studies.exposure.measures import STANDARD_MEASURES, Measure, Serves
from studies.exposure.regions import Region
from studies.exposure.results import StationResult
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing
from studies.forms.stations import ARRAY_POWER
from studies.models import Study
from studies.services import checklist
from studies.services.drafts import PlaceState, StationState, StudyState
from studies.services.questions import DUTY_CYCLE
from studies.views import cells
from studies.views.cells import Cell, StationCells, cell_id
from studies.views.checklist import Line, lines_of
from studies.views.place_rows import PlaceRow
from studies.views.sums import SetSum, Summed

_BY_TIER = {"limit": "MPE limit", "keep-out": "Keep-out", "highest": "Highest power"}
# An item that asks for any measure of a kind leads to the first of them.
_FIRST_TICKS = {
    f"measures.{measure.serves}": f"measures.{key}"
    for key, measure in reversed(STANDARD_MEASURES.items())
}

POWER = "transmitter.power_w"
EIRP = "transmitter.eirp_dbw"
BASIS = "transmitter.duty_cycle_basis"


@dataclass(frozen=True)
class Computed:
    """A cell that is only ever calculated. Its id lets a save replace it."""

    id: str
    text: str = ""
    row: summary.LevelRow | None = None
    presumed: bool = False
    summed: Summed | None = None  # the same row's cell in the sum that follows this station


def regions_of(antenna: Antenna) -> list[Region]:
    """The regions that a station on this antenna can have, whatever is typed into it."""
    if antenna.kind == Kind.OTHER:
        return [Region.NEAREST_APPROACH]
    lacking = {
        Region.FEED: antenna.kind != Kind.REFLECTOR,
        Region.SUBREFLECTOR: antenna.subreflector_diameter_cm is None,
        Region.RADOME: antenna.radome_loss_db is None,
        Region.NEAREST_APPROACH: True,
    }
    return [region for region in Region if not lacking.get(region)]


@dataclass(frozen=True)
class Column:
    """A station in the summary table, and its entries in the checklist.

    `stations` are all of the study's, by name.
    """

    state: StationState
    filing: Filing
    places: Sequence[PlaceState] = ()
    stations: Mapping[str, StationState] | None = None

    @cached_property
    def sum(self) -> SetSum | None:
        """A set's sum follows the last of its stations."""
        if (result := self.state.result) is None or not result.antenna.is_set or not self.stations:
            return None
        rows = (self.stations[state.station.name].row for state in result.antenna.states)
        is_last = all(row.position <= self.state.row.position for row in rows)
        return SetSum(self.cells.owner, result) if is_last else None

    @cached_property
    def cells(self) -> StationCells:
        return StationCells(self.state.row)

    @property
    def name(self) -> Cell:
        return self.cells.cell("name")

    @property
    def barrier(self) -> Cell:
        return self.cells.cell(cells.BARRIER)

    @property
    def blanket(self) -> Cell:
        return self.cells.cell("blanket")

    @property
    def means(self) -> list[tuple[Serves, list[tuple[Measure, Cell, Computed]]]]:
        """Its ticks, by whom they serve, each with what the exhibit would say."""
        return [
            (
                serves,
                [(m, self.cells.measure(m.key, m.name), self.undertakings[m.key]) for m in group],
            )
            for serves, group in groupby(self.filing.measures, lambda measure: measure.serves)
        ]

    @cached_property
    def beside_ticks(self) -> dict[str, Computed]:
        """The figure that a ticked measure commits the applicant to, by the key of its cell."""
        result = self.state.result
        far, high = (_public_distance(result), _least_height(result)) if result else ("", "")
        texts = {"restricted_access": far, "monitored": far, "out_of_reach": high}
        return {
            f"measures.{key}": Computed(f"{self.cells.owner}-beside-{key}", text)
            for key, text in texts.items()
        }

    @property
    def antenna_name(self) -> str:
        return str(self.state.row.antenna)

    @property
    def size_and_gain(self) -> str:
        if (result := self.state.result) is None:
            return ""
        aperture = result.station.antenna.aperture
        gain = f"{plain(result.source.gain_dbi, 4)}\u00a0dBi"
        return f"{aperture.size} · {gain}" if aperture else gain

    @cached_property
    def undertakings(self) -> dict[str, Computed]:
        """What the exhibit would say of this station under each measure."""
        result, places = self.state.result, [place.result for place in self.places]
        return {
            measure.key: Computed(
                f"{self.cells.owner}-undertaking-{measure.key}",
                wording.undertaking(result, measure, places) if result else measure.text,
            )
            for measure in self.filing.measures
        }

    @cached_property
    def rows(self) -> dict[Region, summary.LevelRow]:
        return summary.region_rows(self.state.result) if self.state.result else {}

    @cached_property
    def computed(self) -> dict[str, Computed]:
        result, rows = self.state.result, self.rows
        texts = {"eirp": f"{decibels(result.source.eirp_dbw)} dBW"} if result else {}
        for row in summary.tier_rows(result) if result else ():
            texts |= {
                f"limit-{row.tier}": row.limit,
                f"keep-out-{row.tier}": row.keep_out,
                f"highest-{row.tier}": row.highest_power,
            }
        tiers = [f"{what}-{tier}" for what in _BY_TIER for tier in self.filing.tiers]
        owner = self.cells.owner
        own = {key: Computed(f"{owner}-{key}", texts.get(key, "")) for key in ["eirp", *tiers]} | {
            region: Computed(
                f"{owner}-level-{region}",
                row=rows.get(region),
                presumed=region is Region.FEED and result is not None and result.feed_unknown,
            )
            for region in regions_of(self.state.row.antenna)
        }
        # Another band's antenna may have a region, such as a radome, that this one's lacks.
        for key, summed in self.sum.cells.items() if self.sum else ():
            own[key] = replace(own.get(key, Computed(f"{owner}-level-{key}")), summed=summed)
        return own

    @cached_property
    def items(self) -> list[tuple[checklist.Item, str]]:
        items = checklist.station_items(self.state, self.places, self.stations)
        return [(item, self._link(item.field)) for item in items]

    @cached_property
    def _address(self) -> str:
        row = self.state.row
        return f"{_address_of('studies:editor', row.study_id)}?station={row.pk}"

    def _link(self, field: str) -> str:
        row = self.state.row
        if field == "antenna.patterns":
            return f"{row.antenna.get_absolute_url()}#patterns"
        if field.startswith("antenna."):
            edit = _address_of("antennas:edit", row.antenna_id)
            return f"{edit}?study={row.study_id}#id_{field.removeprefix('antenna.')}"
        if field in Filing.model_fields:
            return details_link(row.study_id, field)
        if field.partition(".")[0] in ("places", "distance_m"):
            return "#places"
        return f"{self._address}#{cell_id(self.cells.owner, _FIRST_TICKS.get(field, field))}"


def _public_distance(result: StationResult) -> str:
    if not {"restricted_access", "monitored"} & set(result.station.measures):
        return ""
    if result.enclosed:
        return "It stands inside a fence, which is checked as a place."
    if (far_m := result.public_distance_to_keep_m) is None:
        return "State its minimum elevation to see how far to keep the public."
    if not far_m:
        return "The ground meets the public's limit at every distance."
    return f"Keep the public at least {paced(far_m)} away."


def _least_height(result: StationResult) -> str:
    high_m = result.least_height_m
    return f"Mount its lower edge at least {paced(high_m)} up." if high_m else ""


def columns_of(state: StudyState) -> list[Column]:
    return [Column(each, state.filing, state.places, state.by_name) for each in state.stations]


@lru_cache(maxsize=1024)
def _address_of(route: str, pk: int) -> str:
    """Every save links every station's items, and reversing a route is slow."""
    return reverse(route, args=[pk])


def details_link(study_id: int, field: str) -> str:
    return f"{_address_of('studies:details', study_id)}#id_{field}"


def study_items(
    study: Study, filing: Filing, has_stations: bool
) -> list[tuple[checklist.Item, str]]:
    return [
        (item, "#id_q" if item.field == "stations" else details_link(study.pk, item.field))
        for item in checklist.study_items(filing, has_stations)
    ]


def study_lines(study: Study, state: StudyState, parts: Iterable[Column | PlaceRow]) -> list[Line]:
    """The whole checklist."""
    lines = lines_of(None, study_items(study, state.filing, bool(state.stations)))
    for survey in state.surveys:
        address = reverse("studies:survey", args=[study.pk, survey.stored["id"]])
        lines += lines_of(None, ((item, address) for item in checklist.survey_items(survey)))
    return lines + [line for part in parts for line in lines_of(part.state.row, part.items)]


def table_rows(columns: Sequence[Column], filing: Filing) -> dict[str, Any]:
    """Each row is its heading and a cell for each station."""

    def computed(key: str, label: str) -> tuple[str, list[Any]]:
        return label, [(column, column.computed.get(key)) for column in columns]

    def by_tier(what: str) -> Iterable[tuple[str, list[Any]]]:
        for tier in filing.tiers:
            whom = tier.formal_name if what == "limit" else tier.label
            yield computed(f"{what}-{tier}", f"{_BY_TIER[what]}, {whom.lower()}")

    present = [region for region in Region if any(region in c.computed for c in columns)]
    levels = [*by_tier("limit"), *(computed(region, region.label) for region in present)]
    along = [*by_tier("keep-out"), *by_tier("highest"), computed("eirp", "EIRP")]
    return {
        "inputs": [
            (_input_field(key, columns), [column.cells.cell(key) for column in columns])
            for key in cells.TRANSMITTER
        ],
        "before_sums": {column.cells.owner for column in columns if column.sum},
        "folded": _folded(columns),
        "width": 1 + len(columns) + sum(1 for column in columns if column.sum),
        "results": [("Power density (mW/cm²) and findings", levels), ("Along the beam", along)],
        "measures": [
            (
                serves,
                [(m, [(c, c.cells.measure(m.key, m.name)) for c in columns]) for m in group],
            )
            for serves, group in groupby(filing.measures, lambda measure: measure.serves)
        ],
    }


def _input_field(key: str, columns: Sequence[Column]) -> FieldInfo:
    info = describe(StationSpec, key)
    if key == POWER and any(column.state.row.antenna.kind == Kind.ARRAY for column in columns):
        return replace(info, help=f"{info.help} {ARRAY_POWER}")
    return info


def _folded(columns: Sequence[Column]) -> list[str]:
    """The inputs that stay out of the way until a station needs them."""

    def stated(*keys: str) -> bool:
        return any(column.cells.cell(key).is_stated for column in columns for key in keys)

    needed = {EIRP: stated(EIRP), BASIS: stated(BASIS, DUTY_CYCLE)}
    return [key for key in needed if not needed[key]]
