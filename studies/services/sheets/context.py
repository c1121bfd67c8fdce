"""What a station sheet's headings mean beside one another."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from antennas.sheet_rows import in_context
from intake.sheets.column_units import own_unit
from intake.sheets.grid import Cell, Row, as_text, is_nothing
from intake.sheets.heading import Heading, Question
from intake.sheets.labels import less_its_unit
from intake.sheets.layouts.layout import Skipped
from intake.sheets.table import Table
from intake.units import DBW_PER_4_KHZ, MEGAHERTZ, Measure
from intake.values import squash
from studies.exposure.study import MOST_STATIONS
from studies.services.sheets import columns
from studies.services.sheets._continued import with_gaps_filled
from studies.services.sheets._higher_powers import with_higher_powers_asked
from studies.services.sheets._losses import with_losses_placed
from studies.services.sheets._misnomers import as_meant
from studies.services.sheets._outlines import with_shapes_asked
from studies.services.sheets._rivals import with_rivals_asked
from studies.services.sheets._shared_antennas import with_shared_antennas_asked
from studies.services.sheets._spans import with_sides_from_heading
from studies.services.sheets._telltales import with_telltales_asked
from studies.services.sheets.columns import BY_KEY, STATION_COLUMNS
from studies.services.sheets.doubts import doubted, notes_on_quantity
from vocabulary.words import words

AMPLIFIER_KEYS = (columns.POWER, columns.TOTAL_POWER)
WATT_KEYS = (*AMPLIFIER_KEYS, columns.FLANGE_POWER, columns.FLANGE_POWER_PER_CARRIER)
DENSITY_KEYS = (columns.INPUT_DENSITY, columns.EIRP_DENSITY)
_ERP_KEYS = (columns.ERP, columns.ERP_PER_CARRIER)
POWER_KEYS = (*WATT_KEYS, columns.EIRP, columns.EIRP_PER_CARRIER, *DENSITY_KEYS, *_ERP_KEYS)

_RECEIVES_ONLY = {"r", "rx", "ro", "receive", "receiveonly", "rxonly", "tvro"}
_SAYS_TOTAL = {"total", "all", "aggregate", "composite"}


def reviewed(table: Table) -> Table:
    """The table with its headings read beside one another, and with every question that it raises.

    Nothing lowers the power on a guess, and nothing that could raise it is left out unasked.
    """
    if len(table.rows) > MOST_STATIONS and columns.CALL_SIGN not in table.used:
        return table  # it will be refused, and should be so quickly
    table = with_losses_placed(_with_plain_meanings(table))
    table = with_sides_from_heading(table)
    table = _without_receivers(with_gaps_filled(table))
    table = with_shapes_asked(with_rivals_asked(with_shared_antennas_asked(table)))
    understood, rows = table.headings, table.rows
    table = replace(table, headings=[_beside_the_others(h, understood, rows) for h in understood])
    table = replace(table, headings=[doubted(heading, table) for heading in table.headings])
    table = with_telltales_asked(with_higher_powers_asked(table, understood))
    return table.with_headings(table.headings, STATION_COLUMNS).noting(*notes_on_quantity(table))


def _with_plain_meanings(table: Table) -> Table:
    rows = table.rows
    headings = [_as_density(heading, rows) for heading in in_context(table.headings, rows)]
    if not {columns.FREQUENCY, "band.range"} & {heading.key for heading in headings}:
        headings = [_as_frequency(heading, rows) for heading in headings]
    table = replace(table, headings=headings)
    return replace(table, headings=[as_meant(heading, table) for heading in headings])


def _without_receivers(table: Table) -> Table:
    telling = [h.index for h in table.headings if h.key in (columns.DIRECTION, *POWER_KEYS)]
    rows, skipped = [], list(table.skipped)
    for row in table.rows:
        if any(squash(as_text(row[index])) in _RECEIVES_ONLY for index in telling):
            skipped.append(Skipped(table.place(row.number), row.text, "receive only"))
        else:
            rows.append(row)
    return replace(table, rows=rows, skipped=skipped) if rows else table


def _is_in(measure: Measure, heading: Heading, rows: Sequence[Row]) -> bool:
    filled = (row for row in rows if not is_nothing(row[heading.index]))
    found = {own_unit(row, heading) or heading.unit for row in filled}
    return bool(found) and all(map(measure.knows, found))


def _as_frequency(heading: Heading, rows: Sequence[Row]) -> Heading:
    """Only its unit says what "Uplink" or "Tx" is."""
    is_only_uplink = words(less_its_unit(heading.text)[0]) == words("uplink")
    if (
        heading.column
        or heading.chosen
        or not is_only_uplink
        or not _is_in(MEGAHERTZ, heading, rows)
    ):
        return heading
    return replace(heading, column=BY_KEY[columns.FREQUENCY])


def _as_density(heading: Heading, rows: Sequence[Row]) -> Heading:
    """A power or an EIRP in dBW/4 kHz is a density, whatever its heading calls it."""
    if heading.key not in POWER_KEYS or heading.key in DENSITY_KEYS or heading.chosen:
        return heading
    if not _is_in(DBW_PER_4_KHZ, heading, rows):
        return heading
    key = columns.INPUT_DENSITY if heading.key in WATT_KEYS else columns.EIRP_DENSITY
    return replace(heading, column=BY_KEY[key])


@dataclass(frozen=True)
class _Neighbors:
    """The other headings, in the rows where one heading has a value."""

    headings: list[Heading]
    rows: list[Row]

    def cells(self, row: Row, keys: Collection[str]) -> list[Cell]:
        found = (row[heading.index] for heading in self.headings if heading.key in keys)
        return [cell for cell in found if not is_nothing(cell)]

    def always(self, *keys: str) -> bool:
        """Whether each row has a value for one of these fields."""
        return all(self.cells(row, keys) for row in self.rows)

    def ever(self, *keys: str) -> bool:
        return any(self.cells(row, keys) for row in self.rows)


def _beside_the_others(heading: Heading, headings: list[Heading], rows: Sequence[Row]) -> Heading:
    key = heading.key
    if heading.chosen or key not in (*POWER_KEYS, columns.BANDWIDTH):
        return heading
    mine = [row for row in rows if not is_nothing(row[heading.index])]
    others = _Neighbors([other for other in headings if other.column], mine)
    if not mine:
        return heading
    if key in (columns.EIRP, columns.ERP) and others.always(*WATT_KEYS):
        return _as_declared(heading, others)
    if _is_spare(key, others):
        return heading.without("is not needed to find the power")
    can_be_checked = others.always(*AMPLIFIER_KEYS) and others.always(columns.LINE_LOSS)
    if key in (columns.EIRP, columns.ERP) or (key == columns.FLANGE_POWER and not can_be_checked):
        return _for_one_carrier_or_all(heading, others)
    return heading


def _as_declared(heading: Heading, others: _Neighbors) -> Heading:
    if others.ever("declared_eirp_dbw"):
        return heading.without("gives way to the declared EIRP")
    if heading.key == columns.ERP:  # which becomes the declared EIRP with the rest of its row
        return heading.without("gives way to the EIRP") if others.ever(columns.EIRP) else heading
    return replace(heading, column=BY_KEY["declared_eirp_dbw"])


def _is_spare(key: str, others: _Neighbors) -> bool:
    """Whether the rows state their power more directly, as Form 312's do."""
    if key == columns.BANDWIDTH:
        return others.always(*WATT_KEYS) or not others.ever(*DENSITY_KEYS)
    if key == columns.INPUT_DENSITY and others.ever(columns.BANDWIDTH):
        return others.always(*WATT_KEYS)
    is_indirect = key in (*DENSITY_KEYS, columns.EIRP_PER_CARRIER, columns.ERP_PER_CARRIER)
    return is_indirect and others.always(*WATT_KEYS, columns.EIRP)


def _for_one_carrier_or_all(heading: Heading, others: _Neighbors) -> Heading:
    counts = {
        as_text(cell) for row in others.rows for cell in others.cells(row, [columns.CARRIERS])
    }
    if counts <= {"1"} or heading.words & _SAYS_TOTAL or heading.text == "eirp_dbw":
        return heading
    question = Question(
        "There are several carriers. Is this for each of them, or the total?",
        "choose which it is",
        'add "per carrier" or "total" to its heading',
    )
    return replace(heading, column=None, question=question)
