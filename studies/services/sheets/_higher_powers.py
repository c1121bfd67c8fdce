"""Columns that give, or imply, more power than the one that is read. Each is asked about."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from drawing.rounding import plain
from intake import units
from intake.sheets.column_units import own_unit
from intake.sheets.grid import Row, as_text, is_nothing
from intake.sheets.heading import Heading, sentence
from intake.sheets.labels import bare_unit
from intake.sheets.statements import subject_of
from intake.sheets.table import Table
from studies.exposure.equations import decibels, ratio
from studies.services.sheets import columns
from studies.services.sheets._stated_power import (
    IN_WATTS,
    StatedPower,
    is_said_to_be_highest,
    raising,
    stated_power,
)
from studies.services.sheets.columns import BY_KEY
from studies.services.sheets.power import AGREEMENT_DB, DIPOLE_DBI, REFERENCE_KHZ

POWER_CONTROL = re.compile(
    r"\b(?:a?upc|ulpc|aulpc|boost|headroom|power control"
    r"|(?:rain|fade|power) (?:compensation|increase))",
    re.I,
)
# A gain varies across its band, so what is compared through one agrees less closely.
_AGREEMENT_BY_GAIN_DB = 0.5
_MOST_DB = 100
# A power with one of these words is the same amplifier's at another time. Any other may add.
_AT_ANOTHER_TIME = subject_of(
    "clear sky rain fade upc aupc minimum maximum peak nominal typical operating normal linear "
    "plin p1db psat average avg mean drive input spare standby backup idle required previous old "
    "existing former measured eirp erp density psd flange feed radiated radome effective net"
)
_OF_ALL = {"total", "radiated", "average", "avg", "mean", "net", "effective", "radome"}
_PER_CARRIER = (columns.EIRP_PER_CARRIER, columns.ERP_PER_CARRIER)
_DENSITIES = (columns.INPUT_DENSITY, columns.EIRP_DENSITY)


@dataclass(frozen=True)
class _Excess:
    """By how much a column's figure is over the row's power, and the two in words."""

    db: float
    words: str
    slack_db: float = AGREEMENT_DB


def with_higher_powers_asked(table: Table, understood: Sequence[Heading]) -> Table:
    """`understood` are the headings from before those that give no power were left out."""
    chosen_away = {h.index for h in table.headings if h.chosen and h.column is None}
    widths = [heading for heading in understood if heading.key == columns.BANDWIDTH]
    for heading in (h for h in understood if h.index not in chosen_away):
        if heading.key in (*_DENSITIES, *_PER_CARRIER, columns.EIRP, columns.ERP):
            table = _check_indirect(table, heading, widths)
        elif heading.column is None and not heading.left_out:
            table = _check_unknown(table, heading, widths)
    return table


def _check_indirect(table: Table, heading: Heading, widths: Sequence[Heading]) -> Table:
    def excess(row: Row, stated: StatedPower) -> _Excess | None:
        return _implied(table, row, stated, heading, widths)

    found = _excesses(table, heading, excess)
    lower = [number for number, one in found.items() if one.db < -one.slack_db]
    if lower and heading.key in _DENSITIES and widths:
        table = table.noting(
            f"{sentence(heading.place)} implies less than the power that was read: "
            f"{found[lower[0]].words} in {table.place(lower[0])}. The FCC dismisses applications "
            "whose density and power disagree, so check them."
        )
    what = "This density, over the bandwidth," if heading.key in _DENSITIES else "This"
    return _asked(table, heading, found, f"{what} implies more power", "make them agree")


def _implied(
    table: Table, row: Row, stated: StatedPower, heading: Heading, widths: Sequence[Heading]
) -> _Excess | None:
    value = table.value(row, heading)
    is_total = heading.key in (columns.EIRP, columns.ERP)
    if not isinstance(value, float) or (is_total and stated.has(*IN_WATTS)):
        return None  # beside watts, a total is the declared EIRP, which the study checks
    if heading.key in _DENSITIES:
        width = next((w for h in widths if isinstance(w := table.value(row, h), float)), None)
        value += decibels(max((width or 0) / REFERENCE_KHZ, 1))  # the least, with no bandwidth
    value += DIPOLE_DBI if heading.key in (columns.ERP, columns.ERP_PER_CARRIER) else 0
    value += 0 if is_total else decibels(stated.carriers)
    if heading.key != columns.INPUT_DENSITY:
        return _over_eirp(value, stated)
    return _over_watts(ratio(min(value, 3 * _MOST_DB)), stated.feed_w)


def _over_eirp(dbw: float, stated: StatedPower) -> _Excess | None:
    if stated.eirp_dbw is None:
        return None
    words = f"{plain(dbw, 4)} dBW against {plain(stated.eirp_dbw, 4)} dBW of EIRP"
    slack = _AGREEMENT_BY_GAIN_DB if stated.has(*IN_WATTS) else AGREEMENT_DB
    return _Excess(dbw - stated.eirp_dbw, words, slack)


def _over_watts(watts: float, own_w: float | None) -> _Excess | None:
    if not own_w or watts <= 0:
        return None
    return _Excess(
        decibels(watts) - decibels(own_w), f"{plain(watts, 4)} W against {plain(own_w, 4)} W"
    )


def _check_unknown(table: Table, heading: Heading, widths: Sequence[Heading]) -> Table:
    if heading.text.casefold().startswith(("note", "ignore")):
        return table
    found_units = {_unit(row, heading) for row in table.rows if not is_nothing(row[heading.index])}
    if POWER_CONTROL.search(heading.text) and found_units <= {"dB", ""}:
        return _check_power_control(table, heading)
    if not heading.question or not found_units:
        return table
    if all(map(units.DBW_PER_4_KHZ.knows, found_units)):
        key = columns.EIRP_DENSITY if "eirp" in heading.words else columns.INPUT_DENSITY
        checked = _check_indirect(table, _read_as(heading, key), widths)
        return _without_question(checked, heading) if stated_power(table, table.rows[0]) else table
    return (
        _check_second_power(table, heading) if all(map(units.WATTS.knows, found_units)) else table
    )


def _unit(row: Row, heading: Heading) -> str:
    typed = bare_unit(as_text(row[heading.index]).lstrip("+-−0123456789., "))
    return typed or own_unit(row, heading) or heading.unit


def _read_as(heading: Heading, key: str) -> Heading:
    return replace(heading, column=BY_KEY[key], question=None)


def _check_second_power(table: Table, heading: Heading) -> Table:
    def excess(row: Row, stated: StatedPower) -> _Excess | None:
        watts = table.value(row, _read_as(heading, columns.POWER))
        if not isinstance(watts, float) or watts <= 0:
            return None
        if heading.words & {"eirp", "erp"}:
            return _over_eirp(decibels(watts) + DIPOLE_DBI * ("erp" in heading.words), stated)
        return _over_watts(watts, stated.source_w if heading.words & _OF_ALL else stated.own_w)

    found = _excesses(table, heading, excess)
    filled = sum(not is_nothing(row[heading.index]) for row in table.rows)
    if len(found) < filled or not subject_of(heading.text) & _AT_ANOTHER_TIME:
        return table  # its heading's own question stands
    table = _without_question(table, heading)
    in_file = 'state the highest as the power, and start this heading with "Note"'
    return _asked(table, heading, found, "This is a higher power than the one read", in_file)


def _check_power_control(table: Table, heading: Heading) -> Table:
    def excess(row: Row, stated: StatedPower) -> _Excess | None:
        added = table.value(row, _read_as(heading, columns.LINE_LOSS))  # any field in dB would do
        return (
            _Excess(abs(added), f"{plain(abs(added))} dB", 0) if isinstance(added, float) else None
        )

    if is_said_to_be_highest(table):
        return _without_question(
            table, heading, "cannot add to a power that is stated as the highest"
        )
    found = _excesses(table, heading, excess)
    in_file = 'allow for it in the power, and start this heading with "Note"'
    table = _without_question(table, heading) if found else table
    return _asked(table, heading, found, "Uplink power control can add to the power", in_file)


def _excesses(
    table: Table, heading: Heading, excess: Callable[[Row, StatedPower], _Excess | None]
) -> dict[int, _Excess]:
    found = {}
    for row in (row for row in table.rows if not is_nothing(row[heading.index])):
        if (stated := stated_power(table, row)) and (one := excess(row, stated)):
            found[row.number] = one
    return found


def _without_question(
    table: Table, heading: Heading, why: str = "serves to check the power"
) -> Table:
    cleared = heading.without(why)
    return replace(table, headings=[cleared if h == heading else h for h in table.headings])


def _asked(
    table: Table, heading: Heading, found: dict[int, _Excess], claim: str, in_file: str
) -> Table:
    over = {number: one for number, one in found.items() if one.db > one.slack_db}
    if not over:
        return table
    first = next(iter(over))
    more = f", and in {len(over) - 1} more" if len(over) > 1 else ""
    where = f"{over[first].words} in {table.place(first)}{more}"
    doubt = f"{claim}: {where}. Which is the most that can be transmitted?"
    options = {"higher": "The higher power", "stated": "The power as it was read"}
    table, answer = table.ask("higher", heading.place, doubt, options, in_file)
    if answer != "higher":
        return table
    return raising(table, {number: ratio(min(one.db, _MOST_DB)) for number, one in over.items()})
