"""Measured readings: each beside the estimate, under the facts of its survey."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from drawing.rounding import against, plain
from studies.documents.statements.phrases import calendar_day, listed
from studies.documents.summary import place_percent
from studies.exposure.limits import Finding, Tier
from studies.exposure.results import PlaceResult, StudyResult
from studies.exposure.survey_results import ReadingResult, SurveyResult

WORST_CASE = (
    "The applicant states that this was the worst case: every antenna of each listed station was "
    "transmitting, pointed as near to the spot as this exhibit allows, each listed alternative "
    "was tried in its turn, and the probe covers their frequencies."
)


class ReadingRow(NamedTuple):
    where: str
    estimate: str
    reading: str
    scale: str
    share: str
    finding: str
    exceeds: bool = False


@dataclass(frozen=True)
class SurveySection:
    result: SurveyResult
    places: Mapping[str, PlaceResult]

    @property
    def title(self) -> str:
        return f"Survey of {calendar_day(self.result.survey.date)}"

    @property
    def facts(self) -> str:
        survey = self.result.survey
        powers = [f"{plain(watts)}\u00a0W at {name}" for name, watts in survey.power_w.items()]
        case = WORST_CASE if survey.worst_case else "It is not stated to be the worst case."
        return (
            f"Made by {survey.surveyor} with {survey.meter}, calibrated on "
            f"{calendar_day(survey.calibrated)}. The uncertainty is {plain(survey.uncertainty_db)}"
            f"\u00a0dB. The average power at the feed was {listed(powers)}. {case}"
        )

    @property
    def rows(self) -> list[ReadingRow]:
        return [
            self._at_place(read) if read.reading.place else self._at_spot(read)
            for read in self.result.readings
        ]

    def _figures(self, read: ReadingResult) -> tuple[str, str]:
        return plain(read.reading.mw_cm2, 4), plain(self.result.scale, 4)

    def _at_spot(self, read: ReadingResult) -> ReadingRow:
        findings = [
            f"{found} the {tier.label.lower()} limit" for tier, found in read.findings.items()
        ]
        return ReadingRow(
            f"Spot: {read.reading.spot}",
            "–",
            *self._figures(read),
            _percent(read.percent_with_uncertainty[Tier.GENERAL]),
            "; ".join(findings).capitalize(),
            read.findings[Tier.GENERAL] is Finding.EXCEEDS,
        )

    def _at_place(self, read: ReadingResult) -> ReadingRow:
        place = self.places[read.reading.place]
        cells = (place.place.name, place_percent(place), *self._figures(read))
        measured = place.measured
        if measured and measured.reading is read.reading and measured.survey is self.result.survey:
            exceeds = place.finding is not Finding.MEETS
            return ReadingRow(*cells, _percent(measured.percent_of_limit), _finding(place), exceeds)
        why = "Replaced by a later survey" if read.superseded else "A higher reading counts"
        return ReadingRow(*cells, _percent(read.percent_with_uncertainty[place.place.tier]), why)


def survey_sections(result: StudyResult) -> list[SurveySection]:
    places = {place.place.name: place for place in result.places}
    return [SurveySection(survey, places) for survey in result.surveys]


def measured_findings(result: StudyResult) -> Iterator[str]:
    """For the summary: each finding that a reading decides."""
    decided = [place for place in result.places if place.finding is not place.estimate]
    for place in decided:
        yield f"The finding at {place.place.name} rests on a measurement: {by_measurement(place)}."
    if decided:
        yield "All distances and zones remain estimates."


def by_measurement(place: PlaceResult) -> str:
    assert place.measured is not None
    return (
        f"the survey of {calendar_day(place.measured.survey.date)} gives "
        f"{_percent(place.measured.percent_of_limit)} of the limit, where the estimate is "
        f"{place_percent(place)}"
    )


def _finding(place: PlaceResult) -> str:
    assert place.measured is not None
    if place.finding is not place.estimate:
        return f"{place.finding.label}, by measurement"
    if place.estimate is Finding.EXCEEDS:
        return f"{place.finding.label}. Not settled: {'; '.join(place.measured.lacking)}"
    return f"{place.finding.label}, by the estimate"


def _percent(percent: float) -> str:
    return f"{against(percent, [100])}%"
