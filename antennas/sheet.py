"""The catalog as a spreadsheet: a row for each band of each antenna."""

from collections.abc import Iterable, Iterator

from antennas.bands import Band
from antennas.datasheet import Datasheet
from antennas.incoming import Incoming
from antennas.spec import GEOMETRY, PHYSICAL, AntennaSpec, Design, Kind
from intake.changes import flatten, value_at, with_value
from intake.faults import Fault, Refusal, refuse_any
from intake.fields import FieldInfo, describe
from intake.records import MOST_FAULTS, Data
from intake.sheets.columns import Column
from intake.sheets.table import Table
from intake.sheets.writing import Value
from intake.values import one_line, squash

_SYNONYMS = {
    "manufacturer": "make, maker, mfr, mfg, vendor, brand",
    "model": "model number, model no, model name, part number",
    "kind": "type",
    "design": "optics, reflector type",
    "shape": "aperture shape",
    "diameter_m": "diameter, dia, diam, size, dish size, dish diameter, reflector diameter",
    "width_m": "width, aperture width",
    "height_m": "height, aperture height",
    "feed_diameter_cm": "feed, feed diameter, feed size, feed flange, feed flange diameter, "
    "flange diameter, feed horn, feed horn diameter",
    "subreflector_diameter_cm": "subreflector, subreflector diameter, subreflector size",
    "radome_loss_db": "radome, radome loss",
    "source": "data source, reference",
}
_BAND_SYNONYMS = {
    "low_mhz": "low, from, band low, band start, low frequency, min frequency, frequency low",
    "high_mhz": "high, to, band high, band end, high frequency, max frequency, frequency high",
    "gain_dbi": "gain, peak gain",
    "gain_at_mhz": "gain at, gain frequency, gain measured at, frequency",
}
_DATASHEET = [f"datasheet.{name}" for name in Datasheet.model_fields if name != "receive_bands"]
_DIRECTIONS = {"transmit": "bands", "tx": "bands"} | dict.fromkeys(
    ("receive", "rx"), "datasheet.receive_bands"
)


def _column(key: str, synonyms: str = "") -> Column:
    info = describe(AntennaSpec, key)
    return Column(f"antenna.{key}", info, synonyms or info.label)


ANTENNA_COLUMNS = [_column(key, synonyms) for key, synonyms in _SYNONYMS.items()]
BAND_COLUMNS = [
    Column(f"band.{key}", describe(Band, key), synonyms) for key, synonyms in _BAND_SYNONYMS.items()
]
CATALOG_COLUMNS = [
    *ANTENNA_COLUMNS,
    Column("band.direction", FieldInfo("Direction"), "tx/rx"),
    *BAND_COLUMNS,
    *map(_column, _DATASHEET),
]


def antenna_fields(row: Data) -> Data:
    """A row's antenna. People write "Gregorian" or "Yagi" in a column that they call Type."""
    antenna: Data = row.get("antenna", {})
    kind = antenna.get("kind", "")
    if Kind.named(kind) is None and (
        design := Design.named(squash(kind).removesuffix("reflector"))
    ):
        return {"design": design} | antenna | {"kind": design.kind}
    return antenna


def physical_columns(table: Table, with_bands: bool) -> list[str]:
    """The physical fields that this sheet speaks about, if only by an empty cell."""
    outline = GEOMETRY[:4]
    stated = [name for name in PHYSICAL if f"antenna.{name}" in table.used]
    return [*stated, *(outline if set(stated) & set(outline) else ()), *["bands"] * with_bands]


def read_antennas(table: Table) -> list[Incoming]:
    return table.build(lambda rows: _antennas(table, rows))


def _antennas(table: Table, rows: list[tuple[int, Data]]) -> list[Incoming]:
    groups: dict[tuple[str, ...], list[tuple[int, Data]]] = {}
    for number, row in rows:
        names = (
            value_at(row, f"antenna.{key}") or f"\0{number}" for key in ("manufacturer", "model")
        )
        groups.setdefault(tuple(one_line(name).casefold() for name in names), []).append(
            (number, row)
        )
    physical = physical_columns(table, any(key.startswith("band.") for key in table.used))
    antennas = []
    faults: list[Fault] = []
    for group in groups.values():
        try:
            antennas.append(Incoming.of(_antenna(table, group), (f"Row {group[0][0]}",), physical))
        except Refusal as refusal:
            faults += refusal.faults
            if len(faults) >= MOST_FAULTS:
                break
    refuse_any(faults)
    return antennas


def _antenna(table: Table, rows: list[tuple[int, Data]]) -> AntennaSpec:
    data: Data = {}
    band_rows: dict[str, int] = {}
    for number, row in rows:
        for key, value in flatten(antenna_fields(row)):
            earlier = value_at(data, key)
            if earlier is None:
                data = with_value(data, key, value)
            elif one_line(str(earlier)).casefold() != one_line(str(value)).casefold():
                message = f"Row {rows[0][0]} has the same antenna with another value here."
                raise Refusal(
                    [table.locate(number, f"antenna.{key}", f"{message} Make them agree.")]
                )
        band = dict(row.get("band", {}))
        if (key := _DIRECTIONS.get(squash(band.pop("direction", "transmit")), "")) == "":
            raise Refusal([table.locate(number, "band.direction", "Write transmit or receive.")])
        if "gain_at_mhz" in band and not {"low_mhz", "high_mhz"} & set(band):
            band |= dict.fromkeys(("low_mhz", "high_mhz"), band["gain_at_mhz"])
        if band and band not in (bands := value_at(data, key) or []):
            band_rows[f"{key}.{len(bands)}"] = number
            data = with_value(data, key, [*bands, band])
    try:
        return AntennaSpec.read(data)
    except Refusal as refusal:
        raise Refusal(_locate(table, f, rows[0][0], band_rows) for f in refusal.faults) from None


def _locate(table: Table, fault: Fault, first_row: int, band_rows: dict[str, int]) -> Fault:
    band, _, name = fault.key.rpartition(".")
    if band in band_rows:
        return table.locate(band_rows[band], f"band.{name}", fault.message)
    return table.locate(first_row, f"antenna.{fault.key}", fault.message)


def catalog_rows(antennas: Iterable[Data]) -> Iterator[list[Value]]:
    yield [column.name for column in CATALOG_COLUMNS]
    for antenna in antennas:
        bands = [
            band | {"direction": direction}
            for direction in ("transmit", "receive")
            for band in value_at(antenna, _DIRECTIONS[direction]) or []
        ]
        for position, band in enumerate(bands or [{}]):
            row = {"antenna": antenna | ({"datasheet": {}} if position else {}), "band": band}
            yield [value_at(row, column.key) for column in CATALOG_COLUMNS]
