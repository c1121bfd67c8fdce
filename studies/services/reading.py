"""Any file that a user brings: a study file, a station sheet or a catalog sheet. No database."""

from dataclasses import dataclass
from pathlib import PurePath

from antennas.bands import MOST_BANDS, Band
from antennas.incoming import Incoming
from antennas.sheet import CATALOG_COLUMNS, physical_columns, read_antennas
from antennas.spec import AntennaSpec
from intake.faults import Refusal
from intake.sheets.columns import Column
from intake.sheets.table import Corrections, Table, read_table
from intake.text import is_json
from intake.values import Choice
from studies.exposure.study import StudySpec
from studies.services.station_sheet import STATION_COLUMNS, has_stations, read_stations
from studies.services.study_file import read_study


class Holds(Choice):
    STATIONS = "stations", "Stations"
    ANTENNAS = "antennas", "Antennas for the catalog"

    @property
    def columns(self) -> list[Column]:
        return STATION_COLUMNS if self is Holds.STATIONS else CATALOG_COLUMNS


@dataclass(frozen=True)
class Delivery:
    """What a file holds. `links` gives, for each station, its position in `antennas`."""

    antennas: list[Incoming]
    notes: list[str]
    study: StudySpec | None = None
    links: tuple[int, ...] = ()
    from_sheet: bool = False


def read_delivery(content: bytes, name: str) -> Delivery:
    if is_json(content):
        return from_study(*read_study(content))
    return from_table(*read_sheet(content), name)


def read_any_study(content: bytes, name: str) -> tuple[StudySpec, list[str]]:
    """A study file or a station sheet, and notes on how it was read."""
    if is_json(content) or (name.lower().endswith(".json") and b"{" in content[:2000]):
        return read_study(content)
    table, _ = read_sheet(content, Holds.STATIONS)
    try:
        return read_stations(table, _title(name)), table.notes
    except Refusal as refusal:  # a column that was left out is often the cause
        raise Refusal(
            [*refusal.faults, *(f for n in table.notes for f in Refusal(n).faults)]
        ) from None


def read_sheet(
    content: bytes, holds: Holds | None = None, corrections: Corrections | None = None
) -> tuple[Table, Holds]:
    table = read_table(content, (holds or Holds.STATIONS).columns, corrections)
    if holds or has_stations(table):
        return table, holds or Holds.STATIONS
    return table.reread(CATALOG_COLUMNS), Holds.ANTENNAS


def from_study(study: StudySpec, notes: list[str]) -> Delivery:
    antennas = [station.antenna for station in study.stations]
    distinct = {antenna: antennas.index(antenna) for antenna in antennas}
    incoming = [Incoming.of(a, ("stations", index, "antenna")) for a, index in distinct.items()]
    return Delivery(incoming, notes, study, tuple(map(list(distinct).index, antennas)))


def from_table(table: Table, holds: Holds, name: str) -> Delivery:
    if holds is Holds.ANTENNAS:
        return Delivery(read_antennas(table), table.notes)
    study = read_stations(table, _title(name))
    delivery = from_study(study, table.notes)
    antennas = []
    for position, incoming in enumerate(delivery.antennas):
        spec, row = incoming.spec, table.rows[delivery.links.index(position)].number
        stated = Incoming.of(spec, (f"Row {row}",), physical_columns(table, bool(spec.bands)))
        antennas.append(Incoming(_with_known_gains(spec, study), stated.stated, stated.where))
    return Delivery(antennas, table.notes, study, delivery.links, from_sheet=True)


def _with_known_gains(antenna: AntennaSpec, study: StudySpec) -> AntennaSpec:
    """An antenna that is new to the catalog keeps each gain, at the one frequency it is known."""
    gains = {
        station.transmitter.frequency_mhz: station.gain_dbi
        for station in study.stations
        if station.antenna == antenna and station.gain_dbi is not None and not station.area_m2
    }
    bands = [
        Band(low_mhz=at, high_mhz=at, gain_dbi=gain, gain_at_mhz=at) for at, gain in gains.items()
    ]
    return antenna.model_copy(update={"bands": antenna.bands or tuple(bands[:MOST_BANDS])})


def _title(name: str) -> str:
    words = "".join(c if c.isprintable() else " " for c in PurePath(name).stem[:200])
    return words.replace("_", " ").strip() or "Imported stations"
