"""The catalog as a spreadsheet: a row for each band of each antenna."""

from collections.abc import Iterable, Iterator

from antennas.incoming import Incoming
from antennas.sheet_columns import ANTENNA_COLUMNS as ANTENNA_COLUMNS
from antennas.sheet_columns import BAND_COLUMNS as BAND_COLUMNS
from antennas.sheet_columns import CATALOG_COLUMNS as CATALOG_COLUMNS
from antennas.sheet_columns import STORED_CATALOG_COLUMNS
from antennas.sheet_rows import antenna_fields as antenna_fields
from antennas.sheet_rows import band_fields, completed
from antennas.spec import GEOMETRY, PHYSICAL, AntennaSpec
from intake.changes import flatten, value_at, with_value
from intake.faults import Fault, Refusal, refuse_any
from intake.records import MOST_FAULTS, Data
from intake.sheets.heading import sentence
from intake.sheets.notes import RowNotes
from intake.sheets.table import Table
from intake.sheets.writing import Value
from intake.values import one_line, squash

_DIRECTIONS = dict.fromkeys(("transmit", "tx", "t"), "bands") | dict.fromkeys(
    ("receive", "rx", "r"), "datasheet.receive_bands"
)


def physical_columns(table: Table, with_bands: bool) -> list[str]:
    """The physical fields that this sheet speaks about, if only by an empty cell."""
    outline = GEOMETRY[:4]
    stated = [name for name in PHYSICAL if f"antenna.{name}" in table.used]
    has_size = set(stated) & set(outline) or "antenna.radius_m" in table.used
    return [*stated, *(outline if has_size else ()), *["bands"] * with_bands]


def read_antennas(table: Table) -> list[Incoming]:
    return read_catalog_sheet(table)[0]


def read_catalog_sheet(table: Table) -> tuple[list[Incoming], list[str]]:
    """The antennas, and notes on what was taken for granted."""
    return table.build(lambda rows: _antennas(table, rows))


def _antennas(table: Table, rows: list[tuple[int, Data]]) -> tuple[list[Incoming], list[str]]:
    groups: dict[tuple[str, ...], list[tuple[int, Data]]] = {}
    for index, (number, row) in enumerate(rows):
        names = (
            value_at(row, "antenna.manufacturer") or "",
            value_at(row, "antenna.model") or f"\0{index}",
        )
        groups.setdefault(tuple(one_line(name).casefold() for name in names), []).append(
            (number, row)
        )
    notes = RowNotes(len(groups))
    physical = physical_columns(table, any(key.startswith("band.") for key in table.used))
    antennas = []
    faults: list[Fault] = []
    for group in groups.values():
        try:
            number, first = group[0]
            where = (sentence(table.place(number)),)
            incoming = Incoming.of(_antenna(table, group, notes), where, physical)
            antennas.append(
                incoming if value_at(first, "antenna.model") else incoming.as_stand_in()
            )
        except Refusal as refusal:
            faults += refusal.faults
            if len(faults) >= MOST_FAULTS:
                break
    refuse_any(faults)
    return antennas, notes.lines()


def _antenna(table: Table, rows: list[tuple[int, Data]], notes: RowNotes) -> AntennaSpec:
    data: Data = {}
    band_rows: dict[str, int] = {}
    first = table.place(rows[0][0])
    for number, row in rows:
        for key, value in flatten(antenna_fields(row)):
            earlier = value_at(data, key)
            if earlier is None:
                data = with_value(data, key, value)
            elif one_line(str(earlier)).casefold() != one_line(str(value)).casefold():
                message = f"{sentence(first)} has the same antenna with another value here."
                raise Refusal(
                    [table.locate(number, f"antenna.{key}", f"{message} Make them agree.")]
                )
        band = band_fields(row)
        if (key := _DIRECTIONS.get(squash(band.pop("direction", "transmit")), "")) == "":
            raise Refusal([table.locate(number, "band.direction", "Write transmit or receive.")])
        if "gain_at_mhz" in band and not {"low_mhz", "high_mhz"} & set(band):
            band |= dict.fromkeys(("low_mhz", "high_mhz"), band["gain_at_mhz"])
        if band and band not in (bands := value_at(data, key) or []):
            band_rows[f"{key}.{len(bands)}"] = number
            data = with_value(data, key, [*bands, band])
    try:
        spec = AntennaSpec.read(completed(data, first, notes))
        refuse_any(spec.receive_gain_faults())
        return spec
    except Refusal as refusal:
        raise Refusal(_locate(table, f, rows[0][0], band_rows) for f in refusal.faults) from None


def _locate(table: Table, fault: Fault, first_row: int, band_rows: dict[str, int]) -> Fault:
    band, _, name = fault.key.rpartition(".")
    if band in band_rows:
        sources = [key for key in (f"band.{name}", "band.range") if key in table.used]
        return table.locate(band_rows[band], (*sources, f"band.{name}")[0], fault.message)
    return table.locate(first_row, f"antenna.{fault.key}", fault.message)


def catalog_rows(antennas: Iterable[Data]) -> Iterator[list[Value]]:
    yield [column.name for column in STORED_CATALOG_COLUMNS]
    for antenna in antennas:
        bands = [
            band | {"direction": direction}
            for direction in ("transmit", "receive")
            for band in value_at(antenna, _DIRECTIONS[direction]) or []
        ]
        for position, band in enumerate(bands or [{}]):
            row = {"antenna": antenna | ({"datasheet": {}} if position else {}), "band": band}
            yield [value_at(row, column.key) for column in STORED_CATALOG_COLUMNS]
