"""Adding, changing, ordering and removing a study's stations."""

from collections.abc import Iterable
from itertools import count
from typing import Any

from django.db.models import F, Max

from antennas.models import Antenna
from drawing.rounding import plain
from intake.changes import merge, with_value
from intake.faults import Refusal, refuse_any, within
from intake.fields import describe
from intake.records import Data
from studies.exposure.station import StationSpec
from studies.exposure.study import MOST_STATIONS, name_taken
from studies.models import Station, Study
from studies.services.drafts import changing, filing_of, own_fields, read_station, station_state


def add_station(study_id: int, antenna: Antenna, transmitter: Data) -> Station:
    """With no frequency stated, the station takes the one at which the gain is listed."""
    spec = antenna.spec()
    if transmitter.get("frequency_mhz") is None:
        if not spec.bands:
            raise Refusal.at("antenna", message="It lists no band. Add one to it in the catalog.")
        transmitter = transmitter | {"frequency_mhz": spec.bands[0].usual_mhz}
    with changing(study_id) as study:
        data = {"name": unused_name(spec.name, _names(study)), "transmitter": transmitter}
        return append(study, antenna, data)


def append(study: Study, antenna: Antenna, data: Data) -> Station:
    """Validate a station and put it last. The caller holds the study."""
    _check_room(study)
    last = study.stations.aggregate(last=Max("position"))["last"] or 0
    return _save(Station(study=study, antenna=antenna, position=last + 1), data)


def edit_station(study_id: int, station_id: int, seen: Data, edited: Data) -> Station:
    """Change some fields, by dotted key, unless someone else has changed one of them since."""
    with changing(study_id) as study:
        row = _live(study, station_id)
        data = merge(StationSpec, row.data(), seen, edited)
        data["notes"] = {region: note for region, note in data["notes"].items() if note}
        if data["name"] != row.name and data["name"].casefold() in _names(study, but=row):
            raise Refusal.at("name", message=name_taken("station"))
        if data == row.data():
            return row
        try:
            return _save(row, data)
        except Refusal as refusal:
            # A station that a catalog edit broke may take several edits to mend.
            known = station_state(row, filing_of(study)).faults
            refuse_any(f for f in refusal.faults if f not in known or f.key in edited)
        row.fill(data)
        row.save()
        return row


def read_cell(key: str, text: str) -> Any:
    with within(*key.split(".")):
        return describe(StationSpec, key).read(text)


def set_measure(study_id: int, station_id: int, key: str, chosen: bool) -> Station:
    with changing(study_id) as study:
        others = [other for other in _live(study, station_id).measures if other != key]
        return edit_station(study_id, station_id, {}, {"measures": others + [key] * chosen})


def share_measures(study_id: int, station_id: int) -> None:
    """Give every station the means of compliance of this one."""
    with changing(study_id) as study:
        measures = _live(study, station_id).measures
        for row in study.live_stations():
            edit_station(study_id, row.pk, {}, {"measures": measures})


def change_antenna(study_id: int, station_id: int, antenna: Antenna, transmitter: Data) -> Station:
    """What described the old antenna, such as the station's own gain, is cleared."""
    with changing(study_id) as study:
        row = _live(study, station_id)
        data = row.data()
        if antenna != row.antenna:
            data |= dict.fromkeys(("gain_dbi", "efficiency", "area_m2", "nearest_approach_m"))
            if row.name == str(row.antenna):
                data["name"] = unused_name(str(antenna), _names(study, but=row))
        row.antenna = antenna
        stated = {key: value for key, value in transmitter.items() if value is not None}
        return _save(row, data | {"transmitter": data["transmitter"] | stated})


def copy_station(study_id: int, station_id: int) -> Station:
    with changing(study_id) as study:
        row = _live(study, station_id)
        name = unused_name(row.name, _names(study))
        return _insert_after(study, row, row.data() | {"name": name})


def split_at_band_edges(study_id: int, station_id: int) -> Station:
    """Move the station to its band's lower edge, and add its twin at the upper one."""
    with changing(study_id) as study:
        row = _live(study, station_id)
        band = row.antenna.spec().band_at(row.transmitter["frequency_mhz"])
        if band is None or band.low_mhz == band.high_mhz:
            raise Refusal("The catalog has no band edges for this frequency. Add the band there.")

        def at(frequency_mhz: float) -> Data:
            name = unused_name(f"{row.name[:80]} at {plain(frequency_mhz, 9)} MHz", _names(study))
            named = row.data() | {"name": name}
            return with_value(named, "transmitter.frequency_mhz", frequency_mhz)

        _insert_after(study, row, at(band.high_mhz))
        return _save(row, at(band.low_mhz))


def move_station(study_id: int, station_id: int, steps: int) -> Station:
    with changing(study_id) as study:
        rows, row = list(study.live_stations()), _live(study, station_id)
        target = rows.index(row) + steps
        if 0 <= target < len(rows):
            other = rows[target]
            row.position, other.position = other.position, row.position
            Station.objects.bulk_update([row, other], ["position"])
        return row


def remove_station(study_id: int, station_id: int) -> Station:
    with changing(study_id) as study:
        row = _live(study, station_id)
        row.removed = True
        row.save()
        return row


def restore_station(study_id: int, station_id: int) -> Station:
    """It returns to its old position, and its distances to places count again."""
    with changing(study_id) as study:
        row = study.stations.get(pk=station_id)
        if row.removed:
            _check_room(study)
            offered = {measure.key for measure in filing_of(study).measures}
            row.measures = [key for key in row.measures if key in offered]
            row.name, row.removed = unused_name(row.name, _names(study)), False
            row.save()
        return row


def unused_name(name: str, taken: Iterable[str]) -> str:
    used = {other.casefold() for other in taken}
    if len(name) <= 100 and name.casefold() not in used:
        return name
    numbered = (f"{name[:93].strip()} ({number})" for number in count(2))
    return next(candidate for candidate in numbered if candidate.casefold() not in used)


def _names(study: Study, but: Station | None = None) -> set[str]:
    others = study.live_stations().exclude(pk=but.pk if but else 0)
    return {name.casefold() for name in others.values_list("name", flat=True)}


def _live(study: Study, station_id: int) -> Station:
    row = study.stations.select_related("antenna").get(pk=station_id)
    if row.removed:
        raise Refusal("Someone has removed this station. Reload the page to restore it.")
    return row


def _check_room(study: Study) -> None:
    if study.live_stations().count() >= MOST_STATIONS:
        raise Refusal(f"A study holds at most {MOST_STATIONS} stations. Start another study.")


def _save(row: Station, data: Data) -> Station:
    station = read_station(data | {"antenna": row.antenna.data()}, filing_of(row.study))
    row.fill(own_fields(station))
    row.save()
    return row


def _insert_after(study: Study, row: Station, data: Data) -> Station:
    _check_room(study)
    study.stations.filter(position__gt=row.position).update(position=F("position") + 1)
    return _save(Station(study=study, antenna=row.antenna, position=row.position + 1), data)
