"""The rows of one antenna as its stations: carriers added, and bands as a set or alternatives."""

from collections import Counter
from dataclasses import dataclass, replace

from drawing.rounding import plain
from intake.records import Data
from intake.sheets.notes import RowNotes
from studies.exposure.equations import decibels, ratio
from studies.services.sheets._continued import in_one_band
from studies.services.sheets._shared_antennas import Sharing

_ADDED = (Sharing.TOGETHER, Sharing.REPEATED)
_OF_A_CARRIER = ("name", "transmitter", "gain_dbi", "declared_eirp_dbw", "declared_flange_power_w")
_SAME_GAIN_DB = 0.5


@dataclass(frozen=True)
class Entry:
    """A row of the sheet, and the station that it gives."""

    number: int
    place: str
    row: Data
    station: Data

    @property
    def group(self) -> int | None:
        """The first row of its antenna, if that has several."""
        first: int | None = self.row.get("shared", {}).get("first_row")
        return None if self.sharing is Sharing.SEPARATE else first

    @property
    def sharing(self) -> Sharing | None:
        return Sharing.named(self.row.get("shared", {}).get("shared_antenna", ""))

    @property
    def sent(self) -> Data:
        sent: Data = self.station["transmitter"]
        return sent

    @property
    def gain_dbi(self) -> float:
        """0 for a station that has only an efficiency."""
        bands = self.station["antenna"].get("bands") or [{}]
        return float(self.station.get("gain_dbi") or bands[0].get("gain_dbi") or 0)


def with_carriers_added(entries: list[Entry], notes: RowNotes) -> list[Entry]:
    """Carriers that differ in more than power and frequency stay apart, and become a set."""
    joined: list[Entry] = []
    for entry in entries:
        rivals = range(len(joined)) if entry.sharing in _ADDED and entry.group else ()
        position = next((n for n in rivals if _can_be_added(joined[n], entry)), None)
        if position is None:
            joined.append(entry)
            continue
        if entry.sharing is Sharing.TOGETHER or _total(entry.sent) != _total(joined[position].sent):
            note = "Added to an earlier carrier, at the lowest frequency, which is the worst case"
        else:
            note = "Repeats the total of an earlier row, so it was not added"
        notes.add(note, entry.place)
        joined[position] = _added(joined[position], entry)
    return joined


def _can_be_added(first: Entry, second: Entry) -> bool:
    if first.group != second.group or _besides_the_carrier(first) != _besides_the_carrier(second):
        return False
    powers = [_total(entry.sent) for entry in (first, second)]
    is_near = _has_a_worst_case(first, second)
    # An EIRP gives less power through a higher gain, so those must have the very same.
    slack_db = 0 if "eirp_dbw" in first.sent else _SAME_GAIN_DB
    return is_near and min(powers) > 0 and abs(first.gain_dbi - second.gain_dbi) <= slack_db


def _has_a_worst_case(first: Entry, second: Entry) -> bool:
    """A gain that holds at both frequencies is worst at the lower. With an efficiency or a band's
    gain, some figures are worst at each, so the carriers stay apart."""
    frequencies = first.sent["frequency_mhz"], second.sent["frequency_mhz"]
    stations = first.station, second.station
    if any(s.get("efficiency") or s["antenna"].get("bands") for s in stations):
        return frequencies[0] is not None and frequencies[0] == frequencies[1]
    return in_one_band(*frequencies)


def _besides_the_carrier(entry: Entry) -> tuple[object, ...]:
    station = {key: value for key, value in entry.station.items() if key not in _OF_A_CARRIER}
    own = ("frequency_mhz", "power_w", "eirp_dbw", "carriers")
    sent = {key: value for key, value in entry.sent.items() if key not in own and value}
    station.pop("antenna_ids", None)
    return station | {"antenna": station["antenna"] | {"bands": ()}}, sent, "eirp_dbw" in entry.sent


def _total(sent: Data) -> float:
    """In watts, of power or of EIRP."""
    if "eirp_dbw" in sent:
        return ratio(min(sent["eirp_dbw"], 300))
    return float(sent.get("power_w", 0) * sent.get("carriers", 1))


def _added(first: Entry, second: Entry) -> Entry:
    """With the higher gain at the lower frequency, neither carrier is understated."""
    base = max(first, second, key=lambda entry: entry.gain_dbi)
    lowest = min(first.sent["frequency_mhz"], second.sent["frequency_mhz"])
    sent = base.sent | {"frequency_mhz": lowest}
    totals = [_total(first.sent), _total(second.sent)]
    station = base.station | {key: first.station[key] for key in ("name",) if key in first.station}
    if second.sharing is Sharing.TOGETHER or totals[0] != totals[1]:
        sent |= _sum(first.sent, second.sent, sum(totals))
        station |= _declared(first.station, second.station)
    return replace(first, station=station | {"transmitter": sent})


def _sum(first: Data, second: Data, total: float) -> Data:
    if "eirp_dbw" in first:
        return {"eirp_dbw": decibels(total)}
    if first["power_w"] == second["power_w"]:
        return {"carriers": first.get("carriers", 1) + second.get("carriers", 1)}
    return {"power_w": total, "carriers": 1}


def _declared(first: Data, second: Data) -> Data:
    """What each row declares for its own carrier adds up too."""
    eirps = [station.get("declared_eirp_dbw") for station in (first, second)]
    watts = [station.get("declared_flange_power_w") for station in (first, second)]
    total = sum(ratio(max(min(eirp, 300), -300)) for eirp in eirps if eirp is not None)
    return {
        "declared_eirp_dbw": None if None in eirps else round(decibels(total), 2),
        "declared_flange_power_w": None if None in watts else sum(filter(None, watts)),
    }


def distinction(entry: Entry, namesakes: list[Entry]) -> str:
    """What tells a station from the others of its name: its frequency, or else its row."""
    frequencies = Counter(other.sent["frequency_mhz"] for other in namesakes)
    on_one_antenna = entry.group and all(other.group == entry.group for other in namesakes)
    if on_one_antenna and None not in frequencies and max(frequencies.values()) == 1:
        return f"{plain(entry.sent['frequency_mhz'], 9)} MHz"
    return entry.place


def linked(entries: list[Entry], names: list[str]) -> list[Data]:
    """The stations by their names, each after an antenna's first tied to that one."""
    first_names: dict[int, str] = {}
    stations = []
    for entry, name in zip(entries, names, strict=True):
        station = entry.station | {"name": name}
        if entry.group and first_names.setdefault(entry.group, name) != name:
            key = "transmits_with" if entry.sharing in _ADDED else "alternative_to"
            station[key] = first_names[entry.group]
        stations.append(station)
    return stations
