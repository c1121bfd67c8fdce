"""The maker's facts that a technical appendix prints. All are optional."""

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from antennas.bands import MOST_BANDS, Band, Frequency
from intake import units
from intake.faults import Fault
from intake.records import Record, at_most
from intake.values import Number, Text

Prose = Annotated[str, Text(10_000, multiline=True)]
Eirp = Annotated[float, Number(units.DBW, -100, 200)]
SmallAngle = Annotated[float, Number(units.DEGREES, 0.0001, 90)]

SCAN_STEP_DEG = 15


class Datasheet(Record):
    description: Prose = Field("", description="Opens the antenna's chapter in the appendix.")
    receive_aperture: Annotated[str, Text()] = Field(
        "", description="Where it differs from the transmit aperture, such as 17 × 24 in."
    )
    receive_bands: Annotated[tuple[Band, ...], at_most(MOST_BANDS, "bands")] = ()
    eirp_dbw: Eirp | None = Field(
        None, title="EIRP", description="The terminal's highest. A study above it gets a warning."
    )
    g_over_t_db_k: Annotated[float, Number(units.DB_PER_KELVIN, -60, 80)] | None = Field(
        None, title="G/T", description="The receive figure of merit."
    )
    frequency_tolerance_khz: Annotated[float, Number(units.KILOHERTZ, 1e-6, 1e6)] | None = Field(
        None, title="Frequency tolerance", description="Plus or minus, about the carrier."
    )
    polarization: Annotated[str, Text()] = Field("", description="Such as linear or circular.")
    steering: Annotated[str, Text()] = Field("", description="Such as mechanical or electronic.")
    pointing_error_deg: SmallAngle | None = Field(
        None, title="Pointing error", description="The most that it errs while tracking."
    )
    mute_threshold_deg: SmallAngle | None = Field(
        None, title="Mute threshold", description="The mispointing at which transmission stops."
    )
    mute_time_ms: Annotated[float, Number(units.MILLISECONDS, 0.001, 1e6)] | None = Field(
        None, title="Mute time", description="How soon it stops."
    )
    scan_range_deg: Annotated[float, Number(units.DEGREES, 1, 89)] | None = Field(
        None,
        title="Scan range",
        description="A phased array's greatest angle from broadside. Adds a scan-loss table.",
    )
    control_and_pointing: Prose = Field(
        "",
        title="Antenna control and pointing",
        description="How the terminal finds the satellite, holds it and stops transmitting.",
    )
    nominal_low_mhz: Frequency | None = Field(
        None,
        title="Nominal lower edge",
        description="For an antenna whose stations state an efficiency. They must lie in it.",
    )
    nominal_high_mhz: Frequency | None = Field(None, title="Nominal upper edge")

    def faults(self) -> Iterator[Fault]:
        low, high = self.nominal_low_mhz, self.nominal_high_mhz
        if (low is None) != (high is None):
            lacking = "nominal_low_mhz" if low is None else "nominal_high_mhz"
            yield Fault((lacking,), "A band needs both edges. Fill this in, or clear the other.")
        elif low and high and high < low:
            yield Fault(("nominal_high_mhz",), "The band ends below its start. Swap the two edges.")

    @property
    def band_edges_mhz(self) -> tuple[float, float] | None:
        low, high = self.nominal_low_mhz, self.nominal_high_mhz
        return (low, high) if low and high else None

    def scan_losses_db(self) -> dict[float, float]:
        """Loss by scan angle: the projected aperture, and so the gain, falls with the cosine."""
        if self.scan_range_deg is None:
            return {}
        angles = [*range(0, math.ceil(self.scan_range_deg), SCAN_STEP_DEG), self.scan_range_deg]
        return {angle: -10 * math.log10(math.cos(math.radians(angle))) for angle in angles}
