"""A row's power, however it is stated, as a transmitter's: never with a loss or count twice."""

import math

from drawing.rounding import plain
from intake import units
from intake.faults import Refusal
from intake.records import Data
from intake.sheets.notes import RowNotes
from studies.services.sheets import columns

REFERENCE_KHZ = 4  # of a stored density
# Worksheets round, and often leave a small loss unstated.
AGREEMENT_DB = 0.2
# A figure that is more times than this under the amplifier's may be its drive.
MOST_UNSTATED_LOSS = 20

DIPOLE_DBI = 2.15  # by which an EIRP exceeds the ERP

_WHICH = "Leave one of them out, or correct it."


def with_power(row: Data, place: str, notes: RowNotes) -> Data:
    """The row with its transmitter's power or EIRP. Beside a power, an EIRP is the declared one."""
    station, sent = dict(row), dict(row.get("transmitter", {}))
    stated = {f"power.{key}": value for key, value in station.pop("power", {}).items()}
    count = max(sent.get("carriers", 1), 1)
    _add_eirp_from_erp(sent, stated)
    if columns.TOTAL_POWER in stated:
        total = _total(sent.get("power_w"), stated, columns.TOTAL_POWER, sent)
        sent["power_w"] = total / count
    flange = _flange_w(stated, sent, place, notes)
    if flange is not None and not _is_explained(flange, sent, stated):
        if "power_w" in sent:
            notes.add("The flange power was used, not the amplifier's", place)
        elif sent.get("line_loss_db"):
            notes.add("The power is at the flange, so the line loss was not taken off again", place)
        sent |= {"power_w": flange / count, "line_loss_db": 0}
    if "power_w" not in sent:
        sent = _from_eirp(sent, stated, place, notes)
    elif "eirp_dbw" in sent and "declared_eirp_dbw" not in station:
        station["declared_eirp_dbw"] = sent.pop("eirp_dbw")
    return station | {"transmitter": _as_answered(sent, stated, place, notes)}


def _add_eirp_from_erp(sent: Data, stated: Data) -> None:
    if columns.ERP in stated:
        sent.setdefault("eirp_dbw", round(stated[columns.ERP] + DIPOLE_DBI, 9))
    if columns.ERP_PER_CARRIER in stated:
        stated.setdefault(columns.EIRP_PER_CARRIER, stated[columns.ERP_PER_CARRIER] + DIPOLE_DBI)


def _as_answered(sent: Data, stated: Data, place: str, notes: RowNotes) -> Data:
    """With the higher power, or the further amplifiers, that the user said there are."""
    factor = stated.get(columns.RAISED_BY, 1) * stated.get(columns.MULTIPLIED_BY, 1)
    if factor == 1:
        return sent
    notes.add(f"As you answered, the power is {plain(factor, 4)} times the one first read", place)
    if "power_w" in sent:
        return sent | {"power_w": float(f"{sent['power_w'] * factor:.12g}")}
    return sent | {"eirp_dbw": sent["eirp_dbw"] + 10 * math.log10(factor)}


def _agree(watts: float, other: float) -> bool:
    return min(watts, other) > 0 and abs(10 * math.log10(watts / other)) <= AGREEMENT_DB


def _total(each: float | None, stated: Data, key: str, sent: Data) -> float:
    """The total in `key`. With a count of carriers, the power of each must bear it out."""
    total: float = stated[key]
    if each is None or ("carriers" not in sent and each <= total):
        return total
    if not _agree(summed := each * sent.get("carriers", 1), total):
        doubt = f"Is the total {plain(total)} W, as here, or {plain(summed)} W from each carrier's?"
        raise Refusal.at(key, message=f"{doubt} {_WHICH}")
    return total


def _flange_w(stated: Data, sent: Data, place: str, notes: RowNotes) -> float | None:
    """The total at the flange, if the row gives it or the density that leads to it."""
    each, count = stated.get(columns.FLANGE_POWER_PER_CARRIER), max(sent.get("carriers", 1), 1)
    if columns.FLANGE_POWER in stated:
        return _total(each, stated, columns.FLANGE_POWER, sent)
    has_eirp_instead = "eirp_dbw" in sent and columns.BANDWIDTH not in stated
    if (
        each is None
        and "power_w" not in sent
        and columns.INPUT_DENSITY in stated
        and not has_eirp_instead
    ):
        each = units.WATTS.convert(_over_the_carrier(stated, columns.INPUT_DENSITY), "dBW")
        notes.add("The power is the density times the bandwidth of each carrier", place)
    if each is None:
        return None
    _note_one_carrier(sent, place, notes)
    return float(each * count)


def _is_explained(flange_w: float, sent: Data, stated: Data) -> bool:
    """Whether the amplifier's power, less the line loss, is what the flange is said to get."""
    if "power_w" not in sent:
        return False
    loss_db = sent.get("line_loss_db")
    each = sent["power_w"] * 10 ** (-min(max(loss_db or 0, 0), 100) / 10)
    total = each * sent.get("carriers", 1)
    if _agree(total, flange_w) or (loss_db is not None and _agree(each, flange_w)):
        return True
    if loss_db is None and total / MOST_UNSTATED_LOSS < flange_w < total:
        return False
    key = (
        columns.FLANGE_POWER if columns.FLANGE_POWER in stated else columns.FLANGE_POWER_PER_CARRIER
    )
    message = (
        f"Does the flange get {plain(flange_w)} W, as here, or {plain(total)} W, as the "
        f"amplifier's power and the line loss give? {_WHICH}"
    )
    raise Refusal.at(key, message=message)


def _from_eirp(sent: Data, stated: Data, place: str, notes: RowNotes) -> Data:
    if "eirp_dbw" not in sent:
        each = stated.get(columns.EIRP_PER_CARRIER)
        if each is None and columns.EIRP_DENSITY in stated:
            each = _over_the_carrier(stated, columns.EIRP_DENSITY)
            notes.add("The EIRP is the density times the bandwidth of each carrier", place)
        if each is None:
            return sent
        _note_one_carrier(sent, place, notes)
        sent = sent | {"eirp_dbw": each + 10 * math.log10(max(sent.get("carriers", 1), 1))}
    elif sent.get("carriers", 1) > 1:
        notes.add("The EIRP is the total, so it was not multiplied by the carriers", place)
    if sent.get("line_loss_db"):
        notes.add("The EIRP already allows for the line loss, so that was not taken off", place)
    return sent | {"line_loss_db": 0, "carriers": min(sent.get("carriers", 1), 1)}


def _over_the_carrier(stated: Data, key: str) -> float:
    """In dBW. A carrier narrower than 4 kHz has all its power within that."""
    if stated.get(columns.BANDWIDTH, 0) <= 0:
        message = "This is a density, not the total. Add the carrier's bandwidth, or its power."
        raise Refusal.at(key, message=message)
    return float(stated[key] + 10 * math.log10(max(stated[columns.BANDWIDTH] / REFERENCE_KHZ, 1)))


def _note_one_carrier(sent: Data, place: str, notes: RowNotes) -> None:
    if "carriers" not in sent:
        notes.add(
            "The figure is for each carrier and no count is stated, so one was assumed", place
        )
