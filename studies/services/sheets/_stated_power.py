"""What a row states of its power, as far as it can be read while questions are open."""

import math
from contextlib import suppress
from dataclasses import dataclass

from antennas.aperture import aperture_gain_dbi, disc_area_m2, wavelength_m
from intake.changes import value_at
from intake.faults import Refusal
from intake.records import Data
from intake.sheets.cells import Pair
from intake.sheets.grid import Row
from intake.sheets.notes import RowNotes
from intake.sheets.table import Table
from studies.exposure.equations import decibels, ratio
from studies.services.sheets import columns
from studies.services.sheets.power import with_power

IN_WATTS = (columns.POWER, columns.TOTAL_POWER, columns.FLANGE_POWER)
_FOR_ALL = (columns.TOTAL_POWER, columns.FLANGE_POWER, columns.EIRP, columns.ERP)


@dataclass(frozen=True)
class StatedPower:
    """Each figure is for all carriers, and None if it needs a gain that is not known."""

    values: Data
    carriers: int
    source_w: float | None  # before any line loss
    feed_w: float | None
    eirp_dbw: float | None

    def has(self, *keys: str) -> bool:
        return any(value_at(self.values, key) is not None for key in keys)

    @property
    def is_total(self) -> bool:
        """Whether the sheet's own figure is for all carriers."""
        return self.has(*_FOR_ALL) and not self.has(columns.POWER)

    @property
    def own_w(self) -> float | None:
        """The power as the sheet gives it, which is what another is compared with."""
        return self.source_w and self.source_w / (1 if self.is_total else self.carriers)


def stated_power(table: Table, row: Row) -> StatedPower | None:
    """Before any answer raises it. None if the row has no power that can be read."""
    values = table.known(row)
    answered = (columns.RAISED_BY, columns.MULTIPLIED_BY)
    own = {k: v for k, v in values.get("power", {}).items() if f"power.{k}" not in answered}
    with suppress(Refusal, ArithmeticError, ValueError):  # the reading itself will say why
        sent = with_power(values | {"power": own}, "", RowNotes(0))["transmitter"]
        carriers = max(int(value_at(values, columns.CARRIERS) or 1), 1)
        gain = _net_gain_db(values)
        if sent.get("power_w", 0) > 0:
            source = sent["power_w"] * carriers
            feed = source * ratio(-sent.get("line_loss_db", 0))
            eirp = None if gain is None else decibels(feed) + gain
            return StatedPower(values, carriers, source, feed, eirp)
        if "eirp_dbw" in sent:
            derived = None if gain is None else ratio(sent["eirp_dbw"] - gain)
            return StatedPower(values, carriers, derived, derived, sent["eirp_dbw"])
    return None


def _net_gain_db(values: Data) -> float | None:
    gain = values.get("own_gain_dbi", values.get("gain_dbi"))
    size, frequency = value_at(values, "antenna.diameter_m"), value_at(values, columns.FREQUENCY)
    if gain is None and size and frequency and "efficiency" in values:
        sides = size if isinstance(size, Pair) else (size, size)
        wavelength = wavelength_m(sum(frequency) / 2 if isinstance(frequency, Pair) else frequency)
        area = disc_area_m2(math.sqrt(math.prod(sides)))
        gain = aperture_gain_dbi(area, wavelength, values["efficiency"])
    if gain is None:
        return None
    listed = gain.first if isinstance(gain, Pair) else gain
    return float(listed - (value_at(values, "antenna.radome_loss_db") or 0))


def raising(table: Table, ratios: dict[int, float]) -> Table:
    """With each of these rows' power raised by its ratio, unless an answer raises it more."""
    earlier = {n: value_at(table.additions.get(n), columns.RAISED_BY) or 1 for n in ratios}
    return table.adding(columns.RAISED_BY, {n: max(ratios[n], earlier[n]) for n in ratios})


def is_said_to_be_highest(table: Table) -> bool:
    """Whether a power's heading says that the amplifier can give no more."""
    highest = {"maximum", "rated", "rating", "size", "saturated", "psat", "peak", "upc", "rain"}
    powers = (h for h in table.used.values() if h.key in (columns.POWER, *_FOR_ALL))
    return any(heading.words & highest for heading in powers)
