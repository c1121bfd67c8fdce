"""Means of compliance: what the applicant undertakes, and whom it protects."""

from typing import Annotated

from pydantic import Field

from intake.records import Record
from intake.values import Choice, Text

Undertaking = Annotated[str, Text(1000, required=True)]


class Serves(Choice):
    GENERAL = "general", "General population"
    BEAM = "beam", "Main beam"
    OCCUPATIONAL = "occupational", "Occupational"
    SUPPORTS = "supports", "Supporting"


class Measure(Record):
    key: Annotated[str, Text(40, required=True)]
    serves: Serves = Field(description="A supporting measure does not by itself cure an excess.")
    text: Undertaking = Field(title="The applicant undertakes that")
    label: Annotated[str, Text(40)] = Field("", title="Short name")

    @property
    def name(self) -> str:
        return self.label or (self.text if len(self.text) <= 40 else f"{self.text[:39]}…")


def _measure(key: str, serves: Serves, label: str, text: str) -> tuple[str, Measure]:
    return key, Measure(key=key, serves=serves, label=label, text=text)


STANDARD_MEASURES = dict(
    [
        _measure(
            "restricted_access",
            Serves.GENERAL,
            "Access is restricted",
            "The antenna stands behind a fence, on a locked roof or on controlled property, "
            "where the public cannot approach it.",
        ),
        _measure(
            "out_of_reach",
            Serves.GENERAL,
            "Mounted out of reach",
            "The antenna is mounted where the public cannot reach it.",
        ),
        _measure(
            "monitored",
            Serves.GENERAL,
            "Area is watched",
            "Staff keep watch over the area whenever the station transmits.",
        ),
        _measure(
            "clear_beam",
            Serves.BEAM,
            "Beam is clear",
            "The antenna is sited and pointed so that its main beam passes clear of every "
            "building and occupied place.",
        ),
        _measure(
            "beam_into_terrain",
            Serves.BEAM,
            "Beam ends in terrain",
            "During tests the main beam is aimed at a ground target or a hillside, and ends there.",
        ),
        _measure(
            "off_for_maintenance",
            Serves.OCCUPATIONAL,
            "Off for maintenance",
            "The transmitter is switched off before work begins in any region where the level "
            "would exceed the limit.",
        ),
        _measure(
            "no_access_while_transmitting",
            Serves.OCCUPATIONAL,
            "No access on air",
            "While the station transmits, staff have no access to the regions over the limit.",
        ),
        _measure(
            "signs",
            Serves.SUPPORTS,
            "Signs are posted",
            "Signs that warn of radio-frequency energy are posted at the antenna.",
        ),
        _measure(
            "auto_shutoff",
            Serves.SUPPORTS,
            "Automatic shut-off",
            "The station stops transmitting by itself if it loses the receive signal or is "
            "mispointed.",
        ),
        _measure(
            "trained_staff",
            Serves.SUPPORTS,
            "Staff are trained",
            "Those who install and operate the station are trained in radio-frequency safety.",
        ),
    ]
)
