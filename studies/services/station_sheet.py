"""A station spreadsheet, a row for each station, read as a study. Needs no database."""

import re

from antennas.sheet import ANTENNA_COLUMNS, BAND_COLUMNS, antenna_fields
from intake.changes import with_value
from intake.faults import Fault, Refusal
from intake.fields import describe
from intake.records import Data
from intake.sheets.columns import Column
from intake.sheets.table import Table
from intake.values import squash
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.station import StationSpec
from studies.exposure.study import FORMAT, MOST_STATIONS, StudySpec

_SYNONYMS = {
    "name": "station, station name, site name, terminal, terminal name",
    "gain_dbi": "gain, peak gain",
    "transmitter.frequency_mhz": "frequency, freq, uplink frequency, uplink freq, center frequency",
    "transmitter.power_w": "power, pwr, hpa, hpa power, hpa output, hpa size, amplifier, buc, "
    "buc power, amplifier power, power per carrier, output power",
    "transmitter.carriers": "number of carriers, no of carriers, carrier count",
    "transmitter.line_loss_db": "line loss, loss, losses, waveguide loss, cable loss, feed loss",
    "transmitter.duty_cycle_percent": "duty cycle, duty, duty factor",
    "efficiency": "aperture efficiency",
    "area_m2": "area, aperture area",
    "near_field_method": "method",
    "ground_reflection": "",
    "nearest_approach_m": "nearest approach",
    "antenna_ids": "antenna id",
    "terminals": "number of terminals, quantity, qty",
    "declared_flange_power_w": "declared flange power",
    "declared_eirp_dbw": "declared eirp, declared total eirp",
    "site.platform": "",
    "site.lower_edge_height_m": "lower edge height, lower edge",
    "site.min_elevation_deg": "min elevation, minimum elevation, minimum elevation angle",
    "site.object_height_m": "object height",
    "site.structure_height_m": "structure height",
    "site.top_height_m": "top height",
    "site.ground_elevation_m": "ground elevation",
    "site.asr_number": "asr",
    "measures": "means of compliance",
}
_MEASURES = {squash(word): key for key, m in STANDARD_MEASURES.items() for word in (key, m.label)}

STATION_COLUMNS = [
    *(Column(key, describe(StationSpec, key), synonyms) for key, synonyms in _SYNONYMS.items()),
    *ANTENNA_COLUMNS,
    *(column for column in BAND_COLUMNS if column.name != "gain_dbi"),
]
STATION_COLUMNS.sort(
    key=lambda column: (column.key != "name", not column.key.startswith("antenna."))
)


def has_stations(table: Table) -> bool:
    return "transmitter.power_w" in table.used or "name" in table.used


def read_stations(table: Table, title: str) -> StudySpec:
    if len(table.rows) > MOST_STATIONS:
        count = f"The sheet has {len(table.rows):,} stations"
        raise Refusal(f"{count}; a study holds at most {MOST_STATIONS}. Split the sheet.")

    def build(rows: list[tuple[int, Data]]) -> StudySpec:
        stations = [_station(row, None if "name" in table.used else number) for number, row in rows]
        try:
            return StudySpec.read({"format": FORMAT, "title": title, "stations": stations})
        except Refusal as refusal:
            raise Refusal(_locate(table, rows, fault) for fault in refusal.faults) from None

    return table.build(build)


def _station(row: Data, unnamed_row: int | None) -> Data:
    station: Data = {"transmitter": {}} | row | {"antenna": antenna_fields(row)}
    if unnamed_row:
        station["name"] = f"{str(station['antenna'].get('model', ''))[:80]}, row {unnamed_row}"
    # With band edges the gain is the antenna's; without, it is all that is known of this station.
    band = station.pop("band", {})
    if {"low_mhz", "high_mhz"} & set(band):
        bands = [band | {"gain_dbi": station.pop("gain_dbi", None)}]
        station = with_value(station, "antenna.bands", bands)
    station["measures"] = [
        key
        for part in re.split(r"[,;|\n]", station.get("measures", ""))
        for word in ([part] if squash(part) in _MEASURES else part.split())
        for key in [_MEASURES.get(squash(word), word)]
    ]
    return station


def _locate(table: Table, rows: list[tuple[int, Data]], fault: Fault) -> Fault:
    match fault.path:
        case ("stations", int(index), "antenna", "bands", _, name):
            key = "gain_dbi" if name == "gain_dbi" else f"band.{name}"
        case ("stations", int(index), *path):
            key = ".".join(step for step in path if isinstance(step, str))
        case _:
            return fault
    return table.locate(rows[index][0], key, fault.message)
