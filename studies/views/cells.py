"""The editor's inputs. Each is one field of a station, a place or the study, saved when left."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from html import escape
from typing import Any

from django.utils.safestring import mark_safe

from intake.changes import value_at
from intake.fields import FieldInfo, describe
from intake.records import Data
from intake.values import Flag
from studies.exposure.coordinates import Coordinate
from studies.exposure.readiness import DOUBTFUL_DUTY_PERCENT
from studies.exposure.regions import Region
from studies.exposure.remarks import PLACE_WARNING_CODES, WARNING_CODES
from studies.exposure.site import PAIRS, SITE_TRAITS, Barrier, Platform
from studies.exposure.site_traits import SiteGroup
from studies.exposure.station import StationSpec, Transmitter
from studies.exposure.study import Filing
from studies.models import Place, Station, Study
from studies.services import places, stations
from studies.services.questions import DUTY_CYCLE


def _site(*names: str) -> list[str]:
    return [f"site.{name}" for name in names]


def _site_group(group: SiteGroup) -> list[str]:
    return _site(*(name for name, traits in SITE_TRAITS.items() if traits.group is group))


TRANSMITTER = [f"transmitter.{name}" for name in Transmitter.model_fields]
NOTES = [f"notes.{region}" for region in Region]
REASONS = [f"accepted_warnings.{code}" for code in WARNING_CODES]
BARRIER = "site.barrier"
SITE = _site_group(SiteGroup.MOUNTING)
POSITION = _site_group(SiteGroup.POSITION)
SECTOR = _site("azimuth_from_deg", "azimuth_to_deg")
ARC = _site("arc_west_deg", "arc_east_deg")
NEIGHBORS = ["identical_at_site", "transmits_with", "alternative_to"]
FAA = [key for key in _site_group(SiteGroup.FAA) if key != "site.airports"]  # those have a page
SIDE_LOBES = ["side_lobe_db", "side_lobe_from_deg"]
_STATEMENTS = ["meets_25_209", *SIDE_LOBES, "blanket", "replaces"]
FORM_312 = ["antenna_ids", "terminals", "declared_flange_power_w", "declared_eirp_dbw"]
MODEL = [
    "gain_dbi",
    "efficiency",
    "area_m2",
    "near_field_method",
    "nearest_approach_m",
    "ground_reflection",
]

FIELDS = [
    *("name", *TRANSMITTER, *SITE, BARRIER, *POSITION, *SECTOR, *ARC),
    *(*NEIGHBORS, *FAA, *FORM_312, *MODEL, *_STATEMENTS),
]
STATION_KEYS = FIELDS + NOTES + REASONS
PLACE_COLUMNS = ["name", "tier", "height_m", "floor_m", "points"]
PLACE_KEYS = PLACE_COLUMNS + [f"accepted_warnings.{code}" for code in PLACE_WARNING_CODES]
STUDY_KEYS = ["latitude_deg", "longitude_deg"]

# Neither of two such cells is valid without the other, so they are saved together.
PARTNERS = {
    key: other
    for first, second in (*(_site(*pair) for pair in PAIRS), STUDY_KEYS, SIDE_LOBES)
    for key, other in ((first, second), (second, first))
}


@dataclass(frozen=True)
class Option:
    """One choice of a cell. `name_of` is the station whose name it follows."""

    value: str
    label: str
    offered: bool = True
    name_of: str = ""


@dataclass(frozen=True)
class Cell:
    """`copy` tells apart the ids of two inputs that show one value."""

    owner: str
    key: str
    info: FieldInfo
    value: Any
    label: str
    own_options: tuple[Option, ...] = ()
    copy: str = ""

    @property
    def id(self) -> str:
        return cell_id(self.owner, self.key) + self.copy

    @property
    def text(self) -> str:
        text = self.info.typed(self.value)
        doubtful = self.key == DUTY_CYCLE and text and self.value <= DOUBTFUL_DUTY_PERCENT
        return f"{text}%" if doubtful else text

    @property
    def seen(self) -> str:
        """The stored value, which the next save sends back to show what it started from."""
        return "null" if self.value is None else json.dumps(self.value)  # most cells are empty

    @property
    def attributes(self) -> str:
        """What the scripts need to know. A template would take too long over a thousand cells."""
        return _written(
            {
                "id": self.id,
                "aria-label": self.label,
                "autocomplete": "off",
                "inputmode": "decimal" if self.info.number else None,
                "data-owner": self.owner,
                "data-key": self.key,
                "data-seen": self.seen,
                "data-partner": PARTNERS.get(self.key),
                # Once it is saved, a coordinate is written out with its N, S, E or W.
                "data-rewritten": isinstance(self.info.reader, Coordinate),
            }
        )

    @property
    def options(self) -> tuple[Option, ...]:
        return self.own_options or tuple(Option(c.value, c.label) for c in self.info.choices)

    @property
    def is_stated(self) -> bool:
        return self.value not in (None, self.info.default)

    def understanding(self, typed: str) -> str:
        """How a quantity was read, where that is not plain from what was typed."""
        if self.key in ("points", "site.positions") and self.value:
            return f"Read as {'a spot' if len(self.value) == 1 else f'{len(self.value)} points'}"
        if self.info.number is None or self.text == typed.strip():
            return ""
        if isinstance(self.value, int | float):
            return f"Read as {self.info.number.measure.show(self.value, 7)}"
        return f"Read as {self.text or 'empty'}"


def _written(attributes: dict[str, str | bool | None]) -> str:
    """As Django's `flatatt` writes them, in a tenth of its time."""
    written = (
        f" {name}" if value is True else f' {name}="{escape(value)}"'
        for name, value in sorted(attributes.items())
        if value is not None and value is not False
    )
    return mark_safe("".join(written))


def cell_id(owner: str, key: str) -> str:
    return f"{owner}-{key.replace('.', '-')}"


@cache
def _reason_field(code: str) -> FieldInfo:
    return replace(
        describe(StationSpec, f"accepted_warnings.{code}"),
        label=f"Reason for accepting “{code.replace('_', ' ')}”",
        help="The exhibit prints it. Clear it to withdraw it.",
    )


@dataclass(frozen=True)
class StationCells:
    row: Station

    @cached_property
    def owner(self) -> str:
        return f"station-{self.row.pk}"

    @cached_property
    def _data(self) -> Data:
        return self.row.data()

    def cell(self, key: str) -> Cell:
        info = stations.cell_field(key)
        return self._cell(key, info, info.heading)

    def _cell(self, key: str, info: FieldInfo, label: str) -> Cell:
        options = self._barriers() if key == BARRIER else ()
        value = value_at(self._data, key)
        return Cell(self.owner, key, info, value, f"{label}, {self.row.name}", options)

    def alternative(self, stations: Iterable[Station]) -> Cell:
        return self.link("alternative_to", stations)

    def replacement(self, licensed: Iterable[str]) -> Cell:
        """The choice among the licensed stations."""
        options = (Option("", "That of its own name, if any"), *(Option(n, n) for n in licensed))
        return replace(self.cell("replaces"), own_options=options)

    def link(self, key: str, stations: Iterable[Station]) -> Cell:
        """The choice among the study's other stations."""
        others = (
            Option(row.name, row.name, name_of=StationCells(row).owner)
            for row in stations
            if row != self.row
        )
        options = (Option("", "No other station"), *others)
        return replace(self.cell(key), own_options=options)

    def note(self, region: Region) -> Cell:
        key = f"notes.{region}"
        return self._cell(key, describe(StationSpec, key), f"Note on {region.label}")

    def reason(self, code: str) -> Cell:
        info = _reason_field(code)
        return self._cell(f"accepted_warnings.{code}", info, info.label)

    def measure(self, key: str, label: str) -> Cell:
        info = FieldInfo(label, reader=Flag())
        return Cell(
            self.owner,
            f"measures.{key}",
            info,
            key in self.row.measures,
            f"{label}, {self.row.name}",
        )

    def all(self, filing: Filing) -> list[Cell]:
        ticks = [self.measure(measure.key, measure.name) for measure in filing.measures]
        texts = [*map(self.note, Region), *map(self.reason, WARNING_CODES)]
        return [*map(self.cell, FIELDS), *texts, *ticks]

    def _barriers(self) -> tuple[Option, ...]:
        platform = Platform(self.row.site.get("platform") or Platform.FIXED)
        barriers = (Option(b.value, b.label, b.suits(platform)) for b in Barrier)
        return (Option("", "Say by what (optional)"), *barriers)


@dataclass(frozen=True)
class PlaceCells:
    row: Place

    @property
    def owner(self) -> str:
        return f"place-{self.row.pk}"

    def cell(self, key: str) -> Cell:
        info = places.cell_field(key)
        value = value_at(self.row.data(), key)
        return Cell(self.owner, key, info, value, f"{info.heading}, {self.row.name}")

    def reason(self, code: str) -> Cell:
        info, reason = _reason_field(code), self.row.accepted_warnings.get(code)
        key = f"accepted_warnings.{code}"
        return Cell(self.owner, key, info, reason, f"{info.label}, {self.row.name}")

    def distance(self, station: Station) -> Cell:
        key, stored = f"distances.{station.pk}", self.row.distances.get(str(station.pk))
        label = f"Distance (m) from {station.name} to {self.row.name}"
        return Cell(self.owner, key, places.distance_field(), stored, label)

    def all(self, stations: list[Station]) -> list[Cell]:
        reasons = map(self.reason, PLACE_WARNING_CODES)
        return [*map(self.cell, PLACE_COLUMNS), *reasons, *map(self.distance, stations)]


def study_cells(study: Study) -> list[Cell]:
    """The site's coordinates, which stand beside the satellite arc that needs them."""
    fields = {key: describe(Filing, key) for key in STUDY_KEYS}
    named = {key: replace(info, label=f"{info.label} of the site") for key, info in fields.items()}
    return [
        Cell(f"study-{study.pk}", key, info, getattr(study, key), info.label)
        for key, info in named.items()
    ]
