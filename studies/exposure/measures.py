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


# Worded for a fixed station. The exhibit rewords each for other platforms.
STANDARD_MEASURES = dict(
    [
        _measure(
            "restricted_access",
            Serves.GENERAL,
            "Access is restricted",
            "Access is restricted so that the public cannot approach the antenna.",
        ),
        _measure(
            "out_of_reach",
            Serves.GENERAL,
            "Mounted out of reach",
            "The antenna is mounted out of the public's reach.",
        ),
        _measure(
            "monitored",
            Serves.GENERAL,
            "Area is watched",
            "Staff watch the area around the antenna whenever it transmits.",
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
            "During tests, the main beam is aimed into terrain and ends there.",
        ),
        _measure(
            "off_for_maintenance",
            Serves.OCCUPATIONAL,
            "Off for maintenance",
            "The transmitter is turned off before anyone works in a region that would exceed the "
            "MPE limit.",
        ),
        _measure(
            "no_access_while_transmitting",
            Serves.OCCUPATIONAL,
            "No access on air",
            "While the station transmits, staff have no access to any region over the MPE limit.",
        ),
        _measure(
            "signs",
            Serves.SUPPORTS,
            "Signs are posted",
            "RF warning signs are posted at the antenna.",
        ),
        _measure(
            "auto_shutoff",
            Serves.SUPPORTS,
            "Automatic shut-off",
            "The station stops transmitting automatically if it loses the receive signal or is "
            "mispointed.",
        ),
        _measure(
            "trained_staff",
            Serves.SUPPORTS,
            "Staff are trained",
            "Those who install and operate the station are trained in RF safety.",
        ),
        _measure(
            "professional_installation",
            Serves.SUPPORTS,
            "Professionally installed",
            "The antenna is installed by a professional who is trained in RF safety.",
        ),
        _measure(
            "user_warnings",
            Serves.SUPPORTS,
            "Users are warned",
            "The user's instructions warn of RF exposure and give the distances to keep.",
        ),
    ]
)
