"""A cut as a file gives it, before its scale is settled."""

from dataclasses import dataclass

from antennas.patterns.cut import Points
from intake.records import Data
from intake.values import Choice

MOST_COLUMNS_OF_GAIN = 24


class Scale(Choice):
    DBI = "dbi", "dBi"
    RELATIVE = "relative", "dB relative to the peak"
    ATTENUATION = "attenuation", "dB below the peak (attenuation)"
    VOLTAGE = "voltage", "A ratio of voltages or fields"
    POWER = "power", "A ratio of powers"


@dataclass(frozen=True)
class Trace:
    """One gain column. `hints` holds what its header says of the cut, and of its scale."""

    name: str
    points: Points
    hints: Data
