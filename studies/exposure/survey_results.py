"""What a survey's readings come to, at the power that the study states."""

from dataclasses import dataclass

from studies.exposure.limits import Finding, Tier, judge
from studies.exposure.meter_readings import Reading, SurveySpec


@dataclass(frozen=True)
class ReadingResult:
    """`percent` is the scaled reading over the lowest limit among the survey's stations."""

    reading: Reading
    percent: dict[Tier, float]
    percent_with_uncertainty: dict[Tier, float]
    superseded: bool = False  # by a later survey of the same place, in the worst case

    @property
    def findings(self) -> dict[Tier, Finding]:
        """Of the reading by itself. A place's finding adds the stations that were not listed."""
        return {
            tier: judge(percent, 100) for tier, percent in self.percent_with_uncertainty.items()
        }


@dataclass(frozen=True)
class SurveyResult:
    survey: SurveySpec
    power_ratio: float  # the greatest, of a station's power to that during the readings
    readings: tuple[ReadingResult, ...]

    @property
    def scale(self) -> float:
        """A reading is scaled up to the study's power, and never down."""
        return max(self.power_ratio, 1)


@dataclass(frozen=True)
class Measured:
    """The reading that counts at a place. `lacking` has each condition for settling that fails."""

    percent_of_limit: float
    settles: bool
    lacking: tuple[str, ...]
    survey: SurveySpec
    reading: Reading
    scale: float
