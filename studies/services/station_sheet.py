"""A station spreadsheet, read as a study. Needs no database."""

from collections.abc import Iterator
from dataclasses import dataclass

from antennas.bands import MOST_BANDS
from antennas.sheet_rows import antenna_fields, completed
from antennas.spec import AntennaSpec
from intake.faults import Fault, Refusal, refuse_any
from intake.records import MOST_FAULTS, Data
from intake.sheets.notes import RowNotes
from intake.sheets.table import Table
from intake.values import REQUIRED
from studies.exposure.study import FORMAT, MOST_STATIONS, StudySpec
from studies.services.sheets import columns
from studies.services.sheets._joining import Entry, distinction, linked, with_carriers_added
from studies.services.sheets._named_antennas import Known, with_antenna_named
from studies.services.sheets._spans import with_spans
from studies.services.sheets.columns import STATION_COLUMNS as STATION_COLUMNS
from studies.services.sheets.context import DENSITY_KEYS, POWER_KEYS, WATT_KEYS
from studies.services.sheets.filing import filing_fields
from studies.services.sheets.frequency import with_frequency
from studies.services.sheets.lists import read_measures, read_positions, read_reasons
from studies.services.sheets.power import with_power

# A field at fault may have come from any of these columns.
_SOURCES = {
    columns.POWER: POWER_KEYS,
    columns.EIRP: (columns.EIRP, columns.EIRP_PER_CARRIER, columns.EIRP_DENSITY, columns.ERP),
    "declared_eirp_dbw": ("declared_eirp_dbw", columns.EIRP),
    columns.FREQUENCY: (columns.FREQUENCY, "band.range", "band.low_mhz", "band.gain_at_mhz"),
    "band.low_mhz": ("band.low_mhz", "band.range", columns.FREQUENCY),
    "band.high_mhz": ("band.high_mhz", "band.range", columns.FREQUENCY),
    "band.gain_at_mhz": ("band.gain_at_mhz", "gain_dbi"),
    "band.gain_dbi": ("gain_dbi",),
    "study.wavelength": ("study.wavelength_rule",),
    "antenna.diameter_m": ("antenna.diameter_m", "antenna.radius_m"),
    "antenna.width_m": ("antenna.width_m", "antenna.diameter_m"),
    "antenna.height_m": ("antenna.height_m", "antenna.diameter_m"),
}
_LACKING = {
    columns.POWER: "No power was found. Add Power (W), Flange power (W) or EIRP (dBW)",
    columns.FREQUENCY: "No frequency was found. Add Frequency (MHz)",
    "gain_dbi": "No gain was found. Add Gain (dBi) or Efficiency",
    "antenna.diameter_m": "No size was found. Add Diameter (m), or Width and Height, or a Type "
    "such as Yagi",
}


@dataclass(frozen=True)
class StationSheet:
    study: StudySpec
    notes: list[str]  # on what was taken for granted
    places: list[str]  # where each station stands in the sheet
    stand_ins: set[int]  # the stations whose antenna has no model


def has_stations(table: Table) -> bool:
    """A catalog may list an EIRP or an ID, but neither a power nor a station's name."""
    used = table.used
    if len(used) < 2 or {*WATT_KEYS, *DENSITY_KEYS} & set(used):
        return True
    if "name" in used and not used["name"].vague:
        return True
    has_eirp = any(heading.words & {"eirp", "erp"} for heading in table.headings)
    return has_eirp and bool({"name", "antenna_ids"} & set(used) or "antenna.model" not in used)


def read_stations(table: Table, title: str) -> StudySpec:
    return read_station_sheet(table, title).study


def read_station_sheet(
    table: Table, title: str, coordinates: Data | None = None, known: Known | None = None
) -> StationSheet:
    """`coordinates` are those of a study that the stations will join; `known` is the catalog."""
    if len(table.rows) > MOST_STATIONS:
        count = f"The sheet has {len(table.rows):,} stations"
        raise Refusal(f"{count}; a study holds at most {MOST_STATIONS}. Split the sheet.")
    filing = {"title": title} | (coordinates or {})
    return table.build(lambda rows: _sheet(table, rows, filing, known))


def _sheet(
    table: Table, rows: list[tuple[int, Data]], filing: Data, known: Known | None
) -> StationSheet:
    if not rows:
        raise Refusal("No row holds a station. Add one under the header.")
    notes, others = RowNotes(len(rows)), list[str]()
    data = filing | filing_fields(table, rows, others) | {"format": FORMAT}
    entries = _entries(table, rows, data.get("latitude_deg") is not None, known, notes)
    entries = with_carriers_added(entries, notes)
    _pool_bands([entry.station for entry in entries])
    stations = linked(entries, list(_names(table, entries, notes)))
    try:
        study = StudySpec.read(data | {"stations": stations})
    except Refusal as refusal:
        kept = [(entry.number, entry.row) for entry in entries]
        raise Refusal(dict.fromkeys(_locate(table, kept, f) for f in refusal.faults)) from None
    stand_ins = {i for i, entry in enumerate(entries) if "model" not in entry.row["antenna"]}
    return StationSheet(study, [*notes.lines(), *others], [e.place for e in entries], stand_ins)


def _entries(
    table: Table,
    rows: list[tuple[int, Data]],
    has_coordinates: bool,
    known: Known | None,
    notes: RowNotes,
) -> list[Entry]:
    entries = []
    faults: list[Fault] = []
    for number, stated in rows:
        place = table.place(number)
        row = with_spans(stated, has_coordinates, place, notes)
        row = with_antenna_named(row, known, place, notes)
        try:
            entries.append(Entry(number, place, row, _station(row, place, notes)))
        except Refusal as refusal:
            faults += [table.locate(number, f.key, f.message) for f in refusal.faults]
    refuse_any(faults[:MOST_FAULTS])
    return entries


def _station(row: Data, place: str, notes: RowNotes) -> Data:
    station = {key: value for key, value in row.items() if key not in ("study", "span", "shared")}
    station |= {
        "antenna": completed(antenna_fields(row), place, notes),
        "measures": read_measures(row.get("measures", "")),
        "accepted_warnings": read_reasons(row.get("accepted_warnings", "")),
    }
    if positions := row.get("site", {}).get("positions"):
        station["site"] = row["site"] | {"positions": read_positions(positions)}
    return with_frequency(with_power(station, place, notes), place, notes)


def _pool_bands(stations: list[Data]) -> None:
    """Rows that give one antenna in different bands make one antenna with all of them."""
    pools: dict[str, list[Data]] = {}
    for antenna in (station["antenna"] for station in stations):
        for band in antenna.get("bands", ()):
            pool = pools.setdefault(repr(sorted((antenna | {"bands": 0}).items())), [])
            if band in pool or (len(pool) < MOST_BANDS and all(_apart(band, b) for b in pool)):
                pool += [band] * (band not in pool)
                antenna["bands"] = pool


def _apart(band: Data, other: Data) -> bool:
    low = max(band.get("low_mhz", 0), other.get("low_mhz", 0))
    return bool(low > min(band.get("high_mhz", low), other.get("high_mhz", low)))


def _names(table: Table, entries: list[Entry], notes: RowNotes) -> Iterator[str]:
    """A name or an ID that stands in several rows is told apart, unless a row refers to it."""
    own = [e.station.get("name") or e.station.get("antenna_ids", "") for e in entries]
    links = ("alternative_to", "transmits_with")
    referred_to = {e.station.get(key, "").casefold() for e in entries for key in links}
    for entry, name in zip(entries, own, strict=True):
        namesakes = [
            e for e, its in zip(entries, own, strict=True) if its.casefold() == name.casefold()
        ]
        if name and (len(namesakes) == 1 or name.casefold() in referred_to):
            yield name
            continue
        if not name:
            notes.add("No station name is stated, so the antenna's model stands in", entry.place)
        name = (name or _printed_model(entry.station["antenna"]))[:70]
        is_alone = table.down and len(entries) == 1
        yield name if is_alone else f"{name}, {distinction(entry, namesakes)}"


def _printed_model(antenna: Data) -> str:
    """The antenna has not been checked yet, so only its names are used."""
    maker, model = antenna["manufacturer"], str(antenna["model"])
    return AntennaSpec.model_construct(manufacturer=maker, model=model).printed_model


def _locate(table: Table, rows: list[tuple[int, Data]], fault: Fault) -> Fault:
    match fault.path:
        case ("stations", int(index), "antenna", "bands", _, name):
            key = f"band.{name}"
        case ("stations", int(index), "accepted_warnings", *_):
            key = "accepted_warnings"
        case ("stations", int(index), "gain_dbi") if "own_gain_dbi" in rows[index][1]:
            key = "own_gain_dbi"
        case ("stations", int(index), *path):
            key = ".".join(step for step in path if isinstance(step, str))
        case (str(name),):
            index, key = 0, f"study.{name.replace('licence', 'license')}"
        case _:
            return fault
    source = next((other for other in _SOURCES.get(key, (key,)) if other in table.used), None)
    if source is None and key in _LACKING:
        where = "row" if table.down else "column"
        message = f"{_LACKING[key]}, or say in the import's preview which {where} holds it."
        return Fault((f"{key.rpartition('.')[2]} (the sheet has no such {where})",), message)
    is_empty_gain = key == "gain_dbi" and "gain_dbi" not in rows[index][1]
    return table.locate(rows[index][0], source or key, REQUIRED if is_empty_gain else fault.message)
