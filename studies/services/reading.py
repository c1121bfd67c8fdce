"""Any file that a user brings: a study file, a station sheet or a catalog sheet. No database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import PurePath

from antennas.bands import MOST_BANDS, Band
from antennas.incoming import Incoming
from antennas.sheet import CATALOG_COLUMNS, physical_columns, read_catalog_sheet
from antennas.sheet_columns import STORED_CATALOG_COLUMNS
from antennas.sheet_rows import in_context
from antennas.spec import AntennaSpec
from intake.faults import Fault, Refusal, quoted, refuse_any
from intake.records import MOST_FAULTS, Data
from intake.sheets.books.every_sheet import open_book
from intake.sheets.columns import Column
from intake.sheets.grid import Row
from intake.sheets.heading import sentence
from intake.sheets.layouts.finding import score_head
from intake.sheets.notes import RowNotes
from intake.sheets.reading import MOST_ROWS, not_empty
from intake.sheets.table import Corrections, Scope, Table, read_table, table_of
from intake.text import is_json
from intake.values import Choice
from studies.exposure.study import StudySpec
from studies.services.sheets._named_antennas import Known
from studies.services.sheets._worksheet_choice import chosen_table
from studies.services.sheets.columns import STORED_COLUMNS
from studies.services.sheets.context import reviewed
from studies.services.sheets.filing import call_signs as call_signs
from studies.services.sheets.filing import tables_by_call_sign
from studies.services.station_sheet import STATION_COLUMNS, has_stations, read_station_sheet
from studies.services.study_file import read_study


class Holds(Choice):
    STATIONS = "stations", "Stations"
    ANTENNAS = "antennas", "Antennas for the catalog"

    @property
    def columns(self) -> list[Column]:
        return STATION_COLUMNS if self is Holds.STATIONS else CATALOG_COLUMNS

    @property
    def stored_columns(self) -> list[Column]:
        """Those that Radhaz itself writes."""
        return STORED_COLUMNS if self is Holds.STATIONS else STORED_CATALOG_COLUMNS


@dataclass(frozen=True)
class Delivery:
    """What a file holds. `links` gives, for each station, its position in `antennas`."""

    antennas: list[Incoming]
    notes: list[str]
    study: StudySpec | None = None
    links: tuple[int, ...] = ()
    from_sheet: bool = False


def read_delivery(
    content: bytes, name: str, known: Known | None = None, worksheet: str = ""
) -> Delivery:
    if is_json(content):
        return from_study(*read_study(content))
    table, holds = read_sheet(content, scope=Scope(worksheet))
    with _with_notes(table):
        return from_table(table, holds, name, known=known)


def read_by_call_sign(
    content: bytes, name: str, known: Known | None = None, worksheet: str = ""
) -> list[Delivery]:
    """A station sheet as one study for each call sign."""
    table, _ = read_sheet(content, Holds.STATIONS, scope=Scope(worksheet))
    with _with_notes(table):
        return by_call_sign(table, name, known)


def read_any_study(content: bytes, name: str, worksheet: str = "") -> tuple[StudySpec, list[str]]:
    """A study file or a station sheet, and notes on how it was read."""
    if is_json(content) or (name.lower().endswith(".json") and b"{" in content[:2000]):
        return read_study(content)
    table, _ = read_sheet(content, Holds.STATIONS, scope=Scope(worksheet))
    with _with_notes(table):
        sheet = read_station_sheet(table, _title(name))
    return sheet.study, table.notes + sheet.notes


@contextmanager
def _with_notes(table: Table) -> Iterator[None]:
    """A column that was left out, or a unit that was assumed, is often a refusal's cause."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal([*refusal.faults, *(Fault((), note) for note in table.notes)]) from None


def read_sheet(
    content: bytes,
    holds: Holds | None = None,
    corrections: Corrections | None = None,
    scope: Scope | None = None,
) -> tuple[Table, Holds]:
    table = _table_in(content, holds, corrections or {}, scope or Scope())
    if holds is Holds.STATIONS or (holds is None and has_stations(table)):
        return reviewed(table), Holds.STATIONS
    table = table if holds else table.reread(CATALOG_COLUMNS)
    headings = in_context(table.headings, table.rows)
    return table.with_headings(headings, CATALOG_COLUMNS), Holds.ANTENNAS


def worksheets_in(content: bytes) -> list[str]:
    """The names of those that are visible and not empty; none, if the file cannot be opened."""
    with suppress(Refusal):
        if book := open_book(content, MOST_ROWS):
            return [name for name, head in book.heads.items() if head or name in book.unreadable]
    return []


def _table_in(content: bytes, holds: Holds | None, corrections: Corrections, scope: Scope) -> Table:
    columns = (holds or Holds.STATIONS).columns
    if (book := open_book(content, MOST_ROWS)) is None:
        return read_table(content, columns, corrections, scope)

    def score(head: Sequence[Row]) -> int:
        return score_head(head, columns)

    def read(name: str) -> Table:
        return table_of(not_empty(book.grid(name)), columns, corrections, scope)

    if scope.worksheet and scope.worksheet not in book.heads:
        listed = ", ".join(book.heads)
        raise Refusal(
            f"No visible worksheet is named {quoted(scope.worksheet)}. Choose from: {listed}."
        )
    if scope.worksheet or holds is Holds.ANTENNAS:
        return read(book.best(score, scope.worksheet))
    return chosen_table(book, score, read)


def from_study(study: StudySpec, notes: list[str]) -> Delivery:
    antennas = [station.antenna for station in study.stations]
    distinct = {antenna: antennas.index(antenna) for antenna in antennas}
    incoming = [Incoming.of(a, ("stations", index, "antenna")) for a, index in distinct.items()]
    return Delivery(incoming, notes, study, tuple(map(list(distinct).index, antennas)))


def from_table(
    table: Table,
    holds: Holds,
    name: str,
    coordinates: Data | None = None,
    known: Known | None = None,
) -> Delivery:
    """`coordinates` are those of a study that the stations will join; `known` is the catalog."""
    if holds is Holds.ANTENNAS:
        listed, notes = read_catalog_sheet(table)
        return Delivery(listed, table.notes + notes)
    return _from_stations(table, _title(name), coordinates, known)


def by_call_sign(table: Table, name: str, known: Known | None = None) -> list[Delivery]:
    """One study for each call sign. The first one's notes are those of the whole sheet."""
    parts, deliveries = tables_by_call_sign(table), []
    by_sign = RowNotes(len(parts))
    faults: list[Fault] = []
    for call_sign, part in parts.items():
        try:
            title = _site_named(part) or f"{_title(name)[:150]}, {call_sign}"
            deliveries.append(_from_stations(replace(part, notes=[]), title, None, known))
            for note in deliveries[-1].notes:
                by_sign.add(note.removesuffix("."), call_sign)
        except Refusal as refusal:
            faults += refusal.faults
    refuse_any(list(dict.fromkeys(faults))[:MOST_FAULTS])
    notes = [*table.notes, *by_sign.lines()]
    return [replace(d, notes=[] if index else notes) for index, d in enumerate(deliveries)]


def _site_named(table: Table) -> str:
    """The name that all of its rows have, if they have one."""
    names = {table.value_for(row, "name") for row in table.rows}
    return str(names.pop() or "")[:150] if len(names) == 1 else ""


def _from_stations(
    table: Table, title: str, coordinates: Data | None, known: Known | None
) -> Delivery:
    sheet = read_station_sheet(table, title, coordinates, known)
    study, notes = sheet.study, table.notes + sheet.notes
    delivery = from_study(study, notes)
    antennas = []
    for position, found in enumerate(delivery.antennas):
        spec, first = found.spec, delivery.links.index(position)
        where = (sentence(sheet.places[first]),)
        incoming = Incoming.of(spec, where, physical_columns(table, bool(spec.bands)))
        incoming = replace(incoming, spec=_with_known_gains(spec, study), some_bands=True)
        antennas.append(incoming.as_stand_in() if first in sheet.stand_ins else incoming)
    return Delivery(antennas, notes, study, delivery.links, from_sheet=True)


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
