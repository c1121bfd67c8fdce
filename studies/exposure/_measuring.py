"""When a meter's reading settles a place, and when it contradicts the estimate."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from drawing.rounding import against, plain
from studies.exposure import equations
from studies.exposure.limits import Finding, Tier
from studies.exposure.meter_readings import Reading, SurveySpec
from studies.exposure.places import estimate_places
from studies.exposure.remarks import Remark, ruled
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.study import PlaceSpec
from studies.exposure.survey_results import Measured, ReadingResult, SurveyResult

_GREATEST_SCALE = 10
_CALIBRATION_YEARS = 2

_Stations = Mapping[str, StationResult | None]


@dataclass(frozen=True)
class _Figure:
    """A survey's highest reading at a place, and the estimate for the stations that it left out."""

    of: SurveyResult
    read: ReadingResult
    tier: Tier
    unlisted_percent: float

    @property
    def percent(self) -> float:
        return self.read.percent[self.tier] + self.unlisted_percent

    @property
    def percent_with_uncertainty(self) -> float:
        return self.read.percent_with_uncertainty[self.tier] + self.unlisted_percent

    @property
    def least_percent(self) -> float:
        """Unscaled, or scaled down where the survey was made at a higher power."""
        unscaled = self.read.percent[self.tier] / self.of.scale
        return unscaled * min(self.of.power_ratio, 1) + self.unlisted_percent


def survey_results(surveys: Sequence[SurveySpec], stations: _Stations) -> list[SurveyResult]:
    """A survey none of whose stations has results is left out."""
    found = (_survey_result(survey, surveys, stations) for survey in surveys)
    return [result for result in found if result]


def with_readings(
    places: Sequence[PlaceResult], surveys: Sequence[SurveyResult], stations: _Stations
) -> list[PlaceResult]:
    highest = [(survey, _highest_by_place(survey)) for survey in surveys]
    taken = [
        (result.place, survey, readings[result.place.name])
        for result in places
        for survey, readings in highest
        if result.place.name in readings
    ]
    unlisted = estimate_places([_without(place, of.survey) for place, of, _ in taken], stations)
    figures: dict[str, list[_Figure]] = {}
    for (place, survey, read), rest in zip(taken, unlisted, strict=True):
        figure = _Figure(survey, read, place.tier, rest.result.percent_of_limit)
        figures.setdefault(place.name, []).append(figure)
    return [
        _judged(result, figures[result.place.name]) if result.place.name in figures else result
        for result in places
    ]


def _survey_result(
    survey: SurveySpec, surveys: Sequence[SurveySpec], stations: _Stations
) -> SurveyResult | None:
    listed = {name: result for name in survey.power_w if (result := stations.get(name))}
    if not listed:
        return None
    ratio = max(r.source.average_power_w / survey.power_w[name] for name, r in listed.items())
    limits = {tier: min(result.limits[tier] for result in listed.values()) for tier in Tier}
    read_again = {
        reading.place
        for later in surveys
        if later.worst_case
        and later.date > survey.date
        and later.power_w.keys() >= survey.power_w.keys()
        for reading in later.readings
        if reading.place
    }

    def scaled(reading: Reading) -> ReadingResult:
        percent = {tier: 100 * (reading.mw_cm2 * max(ratio, 1) / limits[tier]) for tier in Tier}
        raised = {tier: percent[tier] * equations.ratio(survey.uncertainty_db) for tier in Tier}
        return ReadingResult(reading, percent, raised, reading.place in read_again)

    return SurveyResult(survey, ratio, tuple(map(scaled, survey.readings)))


def _highest_by_place(survey: SurveyResult) -> dict[str, ReadingResult]:
    counted = (read for read in survey.readings if read.reading.place and not read.superseded)
    return {read.reading.place: read for read in sorted(counted, key=lambda r: r.reading.mw_cm2)}


def _without(place: PlaceSpec, survey: SurveySpec) -> PlaceSpec:
    return place.model_copy(update={"distance_m": place.distance_m | dict.fromkeys(survey.power_w)})


def _judged(result: PlaceResult, figures: Sequence[_Figure]) -> PlaceResult:
    # Of two equal figures the one that lacks less counts, whatever the order of the surveys.
    counts = max(figures, key=lambda f: (f.percent_with_uncertainty, -len(_lacking(result, f))))
    lacking, exceeds = _lacking(result, counts), result.estimate is Finding.EXCEEDS
    measured = Measured(
        counts.percent_with_uncertainty,
        exceeds and not lacking,
        lacking,
        counts.of.survey,
        counts.read.reading,
        counts.of.scale,
    )
    result = replace(result, measured=measured)
    if not exceeds:
        return _contradicted(result, [figure for figure in figures if figure.percent > 100])
    if lacking:
        message = f"The reading of {measured.survey.date} does not settle it: {'; '.join(lacking)}."
        return replace(result, advice=(ruled("reading_does_not_settle", "surveys", message),))
    return result


def _lacking(result: PlaceResult, figure: _Figure) -> tuple[str, ...]:
    survey = figure.of.survey
    percent = against(figure.percent_with_uncertainty, [100])
    unlisted = " and the stations that it does not list" * bool(figure.unlisted_percent)
    conditions = {
        f"with its uncertainty{unlisted} it gives {percent}% of the limit": (
            figure.percent_with_uncertainty <= 100
        ),
        "the survey is not stated to be the worst case": survey.worst_case,
        f"the study's power is {against(figure.of.scale, [_GREATEST_SCALE])} times the survey's, "
        f"and the most is {_GREATEST_SCALE}": round(figure.of.scale, 9) <= _GREATEST_SCALE,
        "the meter was not calibrated in the two years up to the survey": _is_calibrated(survey),
        f"the place has no distance from {', '.join(result.missing)}": not result.missing,
    }
    return tuple(failure for failure, holds in conditions.items() if not holds)


def _is_calibrated(survey: SurveySpec) -> bool:
    """Dates are compared by their parts, since February 29 has no day two years later."""
    year, month, day = survey.calibrated.timetuple()[:3]
    due = (year + _CALIBRATION_YEARS, month, day)
    return survey.calibrated <= survey.date and survey.date.timetuple()[:3] <= due


def _contradicted(result: PlaceResult, over: Sequence[_Figure]) -> PlaceResult:
    """A reason may answer an excess that only the scaling makes, and no other."""
    if plain_excesses := [figure for figure in over if figure.least_percent > 100]:
        advice = "Lower the power or keep people farther away, and survey the place again."
        [remark] = _reading_exceeds(result, plain_excesses, advice)
        return replace(result, conflicts=(*result.conflicts, replace(remark, reason_key="")))
    advice = "Survey the place again at the power that the study states."
    return replace(result, doubts=(*result.doubts, *_reading_exceeds(result, over, advice)))


def _reading_exceeds(result: PlaceResult, over: Sequence[_Figure], advice: str) -> Iterator[Remark]:
    if not over:
        return
    worst = max(over, key=lambda figure: figure.percent)
    scaled = f", scaled by {plain(worst.of.scale, 3)}," * (worst.of.scale > 1)
    yield ruled(
        "reading_exceeds",
        "surveys",
        f"The reading of {worst.of.survey.date}{scaled} gives {against(worst.percent, [100])}% of "
        f"the limit, where the estimate is {against(result.percent_of_limit, [100])}%. {advice}",
    )
