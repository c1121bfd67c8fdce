"""A survey of a site with a meter, as the study states it."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from intake import units
from intake.faults import Fault, Refusal, quoted
from intake.records import Record, at_most, suggest
from intake.values import Day, Number, Text
from studies.exposure.equations import W_M2_PER_MW_CM2
from studies.exposure.site import YesNo
from studies.exposure.station import Power

MOST_SURVEYS = 10
MOST_READINGS = 200

_MOST_LISTED_STATIONS = 200
_V2_M2_PER_MW_CM2 = 3770  # ten times the impedance of free space


def _from_field_strength(volts_per_meter: float) -> float:
    if volts_per_meter < 0:
        raise ValueError  # squaring would hide the sign
    return volts_per_meter**2 / _V2_M2_PER_MW_CM2


class _PowerDensity(units.Measure):
    def convert(self, value: float, unit: str) -> float:
        if "%" in unit or unit.strip().lower().startswith(("percent", "pct")):
            raise Refusal(
                f"{value:g}% of which limit? Meters differ in the limit that they show. "
                f"Type the power density itself: {self.examples}."
            )
        return super().convert(value, unit)


_MW_CM2 = _PowerDensity(
    "mW/cm²",
    "0.012 mW/cm², 12 µW/cm², 0.12 W/m² or 6.7 V/m",
    {
        "mw/cm2": lambda value: value,
        "w/m2": lambda value: value / W_M2_PER_MW_CM2,
        "v/m": _from_field_strength,
    }
    # The micro sign, the Greek letter and the plain "u" all occur.
    | dict.fromkeys(("µw/cm2", "μw/cm2", "uw/cm2"), lambda value: value / 1000),
)


def _ask_for_the_least(mw_cm2: float) -> str:
    return "If the meter showed nothing, type the least that it can show." if mw_cm2 <= 0 else ""


class Reading(Record):
    place: Annotated[str, Text(100)] = Field(
        "", description="The place of the study along which it was taken."
    )
    spot: Annotated[str, Text(200)] = Field(
        "", description="Instead of a place: where it was taken, in words. It settles nothing."
    )
    mw_cm2: Annotated[float, Number(_MW_CM2, 1e-12, 1e6, _ask_for_the_least)] = Field(
        title="Highest reading",
        description="Anywhere along the place, from floor to top. Also W/m², µW/cm² or V/m.",
    )

    def faults(self) -> Iterator[Fault]:
        if self.place and self.spot:
            yield Fault(("spot",), "Name a place or describe a spot, not both. Clear one.")
        elif not self.place and not self.spot:
            yield Fault(("place",), "Say where it was taken: name a place or describe a spot.")


class SurveySpec(Record):
    date: Annotated[datetime.date, Day()] = Field(title="Date of the survey")
    surveyor: Annotated[str, Text(required=True)]
    meter: Annotated[str, Text(required=True)] = Field(
        title="Meter and probe", description="Make and model of each, and the probe's frequencies."
    )
    calibrated: Annotated[datetime.date, Day()] = Field(
        title="Last calibrated", description="A reading settles a place only within two years."
    )
    power_w: Annotated[
        dict[Annotated[str, Text(100)], Power], at_most(_MOST_LISTED_STATIONS, "stations")
    ] = Field(
        title="Power at the feed",
        description="For each station that was transmitting, its average during the readings.",
    )
    readings: Annotated[tuple[Reading, ...], at_most(MOST_READINGS, "readings")]
    worst_case: YesNo = Field(
        False,
        title="This was the worst case",
        description="Every antenna of each listed station was transmitting, pointed as near to "
        "the spot as the study allows. Each listed alternative was tried in its turn, and the "
        "probe covers their frequencies.",
    )
    uncertainty_db: Annotated[float, Number(units.DECIBELS, 1, 10)] = Field(
        3.0, title="Uncertainty", description="Of the meter and the method. Readings rise by it."
    )

    def faults(self) -> Iterator[Fault]:
        if not self.power_w:
            message = "List each station that was transmitting, with its power at the feed."
            yield Fault(("power_w",), message)

    def name_faults(self, stations: Sequence[str], places: Sequence[str]) -> Iterator[Fault]:
        """The names that the study does not have."""
        for name in [name for name in self.power_w if name not in stations][:3]:
            message = f"No station is named {quoted(name)}. {suggest(name, stations)}"
            yield Fault(("power_w", name), message)
        named = [(index, reading.place) for index, reading in enumerate(self.readings)]
        for index, name in [(i, name) for i, name in named if name and name not in places][:3]:
            advice = suggest(name, places) if places else "Add the place, or describe a spot."
            yield Fault(("readings", index, "place"), f"No place is named {quoted(name)}. {advice}")
