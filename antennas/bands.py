"""A frequency band of an antenna, with the gain that the maker lists for it."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from drawing.rounding import plain
from intake import units
from intake.faults import Fault
from intake.records import Data, Record
from intake.values import Number

MOST_BANDS = 20


def _outside_the_table(frequency_mhz: float) -> str:
    return "47 CFR 1.1310 sets no limit outside that range. Check the unit."


Frequency = Annotated[float, Number(units.MEGAHERTZ, 0.3, 100_000, _outside_the_table)]
Gain = Annotated[float, Number(units.DBI, -30, 90)]

# Letter bands as the satellite industry uses them, by their upper edge in MHz.
LETTER_BANDS = {
    "VHF": 300,
    "UHF": 1000,
    "L": 2000,
    "S": 3400,
    "C": 7100,
    "X": 10_700,
    "Ku": 18_400,
    "Ka": 40_000,
    "V": 100_000,
}


class Band(Record):
    low_mhz: Frequency = Field(title="From")
    high_mhz: Frequency = Field(title="To")
    gain_dbi: Gain = Field(title="Gain")
    gain_at_mhz: Frequency | None = Field(None, title="Measured at")

    def faults(self) -> Iterator[Fault]:
        if self.high_mhz < self.low_mhz:
            yield Fault(("high_mhz",), "The band ends below its start. Swap the two edges.")
        elif self.gain_at_mhz is not None and not self.holds(self.gain_at_mhz):
            yield Fault(("gain_at_mhz",), f"This must lie in the band, {self.span}.")

    def holds(self, frequency_mhz: float) -> bool:
        return self.low_mhz <= frequency_mhz <= self.high_mhz

    @property
    def usual_mhz(self) -> float:
        return _usual_mhz(vars(self))

    @property
    def letter(self) -> str:
        return letter_of(vars(self))

    @property
    def span(self) -> str:
        edges = dict.fromkeys([plain(self.low_mhz, 9), plain(self.high_mhz, 9)])
        return f"{'–'.join(edges)} MHz"

    @property
    def gain(self) -> str:
        at = f" at {plain(self.gain_at_mhz, 9)} MHz" if self.gain_at_mhz else ""
        return f"{plain(self.gain_dbi)} dBi{at}"


def letter_of(band: Data) -> str:
    """From a band's fields, which spares a large import from making a record of each."""
    usual_mhz = _usual_mhz(band)
    return next(name for name, top in LETTER_BANDS.items() if usual_mhz <= top)


def _usual_mhz(band: Data) -> float:
    return float(band.get("gain_at_mhz") or (band["low_mhz"] + band["high_mhz"]) / 2)
