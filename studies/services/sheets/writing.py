"""A study's stations as a sheet that imports again with the same results."""

from collections.abc import Iterator

from intake.changes import value_at
from intake.sheets.columns import Column
from intake.sheets.writing import Value
from intake.values import squash
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec
from studies.services.sheets._shared_antennas import Sharing, stem
from studies.services.sheets.columns import STORED_COLUMNS
from studies.services.sheets.lists import write_positions, write_reasons


def station_rows(study: StudySpec) -> Iterator[list[Value]]:
    yield [column.name for column in STORED_COLUMNS]
    filing = study.filing_data() | {
        "license_type": study.licence_type,
        "wavelength_rule": study.wavelength,
    }
    shared = {"shared_antenna": Sharing.SEPARATE.value} if _has_lookalikes(study) else {}
    for station in study.stations:
        is_linked = station.alternative_to or station.transmits_with
        row = _fields(station) | {"study": filing, "shared": {} if is_linked else shared}
        yield [_cell(value_at(row, column.key), column) for column in STORED_COLUMNS]


def _has_lookalikes(study: StudySpec) -> bool:
    """Whether two stations could be taken for one antenna, by their names or their IDs."""
    names = [stem(station.name) for station in study.stations]
    ids = [squash(station.antenna_ids) for station in study.stations if station.antenna_ids]
    return len(set(names)) < len(names) or len(set(ids)) < len(ids)


def _fields(station: StationSpec) -> dict[str, object]:
    """Of the antenna's bands, a row has the one that the station uses, or else the first."""
    antenna = station.antenna
    band = antenna.band_at(station.transmitter.frequency_mhz)
    if band is None and station.gain_dbi is not None:
        band = next(iter(antenna.bands), None)
    attachments = {"antenna": {"photo", "patterns", "plots"}}
    fields = station.model_dump(mode="json", exclude=attachments)
    return fields | {
        "gain_dbi": band.gain_dbi if band else station.gain_dbi,
        "own_gain_dbi": station.gain_dbi if band else None,
        "band": band.data() if band else {},
        "site": fields["site"] | {"positions": write_positions(station.site.positions)},
        "measures": " ".join(key for key in station.measures if key in STANDARD_MEASURES),
        "accepted_warnings": write_reasons(station.accepted_warnings),
    }


def _cell(value: object, column: Column) -> Value:
    if value is None:
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    if column.info.number and isinstance(value, int | float):
        return value
    return column.info.typed(value)
