"""The editor's inputs. Each is one field of a station or a place, saved when it is left."""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from intake.changes import value_at
from intake.fields import FieldInfo, describe
from intake.records import Data
from intake.values import Flag
from studies.exposure.regions import Region
from studies.exposure.site import Site
from studies.exposure.station import StationSpec, Transmitter
from studies.exposure.study import Filing, PlaceSpec
from studies.models import Place, Station
from studies.services import places

TRANSMITTER = [f"transmitter.{name}" for name in Transmitter.model_fields]
NOTES = [f"notes.{region}" for region in Region]
SITE = [
    f"site.{name}"
    for name in (
        "platform",
        "lower_edge_height_m",
        "min_elevation_deg",
        "object_height_m",
        "contact_injures",
    )
]
FAA = [key for name in Site.model_fields if (key := f"site.{name}") not in [*SITE, "site.airports"]]
FORM_312 = ["antenna_ids", "terminals", "declared_flange_power_w", "declared_eirp_dbw"]
MODEL = [
    "gain_dbi",
    "efficiency",
    "area_m2",
    "near_field_method",
    "nearest_approach_m",
    "ground_reflection",
]

FIELDS = ["name", *TRANSMITTER, *SITE, *FAA, *FORM_312, *MODEL]
STATION_KEYS = FIELDS + NOTES
PLACE_KEYS = ["name", "tier", "height_m"]


@dataclass(frozen=True)
class Cell:
    owner: str
    key: str
    info: FieldInfo
    value: Any
    label: str

    @property
    def id(self) -> str:
        return cell_id(self.owner, self.key)

    @property
    def text(self) -> str:
        return self.info.typed(self.value)

    @property
    def seen(self) -> str:
        """The stored value, which the next save sends back to show what it started from."""
        return json.dumps(self.value)

    def understanding(self, typed: str) -> str:
        """How a quantity was read, where that is not plain from what was typed."""
        if self.info.number is None or self.text == typed.strip():
            return ""
        if isinstance(self.value, int | float):
            return f"Read as {self.info.number.measure.show(self.value, 7)}"
        return f"Read as {self.text or 'empty'}"


def cell_id(owner: str, key: str) -> str:
    return f"{owner}-{key.replace('.', '-')}"


@dataclass(frozen=True)
class StationCells:
    row: Station

    @property
    def owner(self) -> str:
        return f"station-{self.row.pk}"

    @cached_property
    def _data(self) -> Data:
        return self.row.data()

    def cell(self, key: str) -> Cell:
        info = describe(StationSpec, key)
        return Cell(
            self.owner, key, info, value_at(self._data, key), f"{info.heading}, {self.row.name}"
        )

    def note(self, region: Region) -> Cell:
        return replace(
            self.cell(f"notes.{region}"), label=f"Note on {region.label}, {self.row.name}"
        )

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
        return [*map(self.cell, FIELDS), *map(self.note, Region), *ticks]


@dataclass(frozen=True)
class PlaceCells:
    row: Place

    @property
    def owner(self) -> str:
        return f"place-{self.row.pk}"

    def cell(self, key: str) -> Cell:
        info = describe(PlaceSpec, key)
        return Cell(
            self.owner, key, info, getattr(self.row, key), f"{info.heading}, {self.row.name}"
        )

    def distance(self, station: Station) -> Cell:
        key, stored = f"distances.{station.pk}", self.row.distances.get(str(station.pk))
        label = f"Distance (m) from {station.name} to {self.row.name}"
        return Cell(self.owner, key, places.distance_field(), stored, label)

    def all(self, stations: list[Station]) -> list[Cell]:
        return [*map(self.cell, PLACE_KEYS), *map(self.distance, stations)]
