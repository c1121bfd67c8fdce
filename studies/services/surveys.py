"""Adding, changing and removing a study's surveys."""

from collections.abc import Sequence

from intake.changes import Stale, fingerprint
from intake.faults import Refusal, refuse_any
from intake.records import Data
from studies.exposure.meter_readings import MOST_READINGS, MOST_SURVEYS, SurveySpec
from studies.models import Study
from studies.services.drafts import changing, surveyed_site
from studies.services.stored_surveys import SurveyedSite, SurveyState

_MOVED_ON = (
    "The survey, a station or a place has changed since you opened this page. Check the study, "
    "then save again."
)


def version_of(study: Study, survey_id: int | None) -> str:
    """Changes with the survey, and with anything that a statement of the worst case is about."""
    site = surveyed_site(study)
    everything = {
        "power_w": [str(row.pk) for row in site.stations],
        "readings": [{"place": str(row.pk)} for row in site.places],
    }
    return fingerprint([_stored(study, survey_id), site.digests(everything)])[:16]


def save_survey(study_id: int, survey_id: int | None, data: Data, seen: str | None = None) -> int:
    """Store a survey as a study file states it. `seen` is the version that the user saw."""
    with changing(study_id) as study:
        if seen is not None and seen != version_of(study, survey_id):
            raise Stale(_MOVED_ON)
        site, survey = surveyed_site(study), SurveySpec.read(data)
        names = [row.name for row in site.stations], [row.name for row in site.places]
        refuse_any(survey.name_faults(*names))
        if old := _stored(study, survey_id):
            new = site.to_store(survey, old["id"])
            new["readings"] += _of_removed_places(old, site)
            if len(new["readings"]) > MOST_READINGS:
                raise Refusal(
                    f"With those of removed places, this is over {MOST_READINGS} readings. "
                    "Put some in another survey."
                )
            surveys = [new if each is old else each for each in study.surveys]
        elif len(study.surveys) < MOST_SURVEYS:
            new = site.to_store(survey, _next_id(study))
            surveys = [*study.surveys, new]
        else:
            raise Refusal(f"A study holds at most {MOST_SURVEYS} surveys. Remove one first.")
        _keep(study, surveys)
        return int(new["id"])


def remove_survey(study_id: int, survey_id: int) -> None:
    with changing(study_id) as study:
        _keep(study, [each for each in study.surveys if each["id"] != survey_id])


def write_surveys(
    study: Study, surveys: Sequence[SurveySpec], before: Sequence[SurveyState]
) -> None:
    """Give a held study the surveys of a file whose stations and places it has just taken.

    `before` are its surveys as they were until then. A file that merely repeats one's worst case
    does not state it anew for stations or places that the same file has changed.
    """
    if not surveys and not study.surveys:
        return
    site, written = surveyed_site(study), []
    for number, survey in enumerate(surveys, 1):
        new = site.to_store(survey, number)
        if survey.worst_case and (old := _repeated(new, before)):
            new["covers"] = _still_covered(old.stored["covers"], new["covers"])
        written.append(new)
    _keep(study, written)


def copy_surveys(original: Study, copy: Study) -> None:
    """A worst case that was withdrawn is not stated in the copy."""
    if original.surveys:
        states = map(surveyed_site(original).state_of, original.surveys)
        write_surveys(copy, [SurveySpec.read(s.data) for s in states if s.counts], ())


def _repeated(new: Data, before: Sequence[SurveyState]) -> SurveyState | None:
    """The standing worst case that this is: one of the same day, or with the same readings."""

    def values(survey: Data) -> list[float]:
        return [reading["mw_cm2"] for reading in survey["readings"]]

    standing = [old for old in before if old.data["worst_case"]]
    alike = [o for o in standing if o.data["date"] == new["date"] or values(o.data) == values(new)]
    same_parts = (old for old in alike if old.stored["covers"].keys() == new["covers"].keys())
    return next(same_parts, alike[0] if alike else None)


def _still_covered(then: dict[str, str], now: dict[str, str]) -> dict[str, str]:
    """A place that is read for the first time is covered as it is. A new station is not."""
    return {key: digest for key, digest in now.items() if key.startswith("place-")} | then


def _of_removed_places(stored: Data, site: SurveyedSite) -> list[Data]:
    """No form shows these readings, and they return when their place is restored."""
    shown = {"", *(str(row.pk) for row in site.places)}
    return [reading for reading in stored["readings"] if reading["place"] not in shown]


def _stored(study: Study, survey_id: int | None) -> Data | None:
    return next((each for each in study.surveys if each["id"] == survey_id), None)


def _next_id(study: Study) -> int:
    return 1 + max((int(each["id"]) for each in study.surveys), default=0)


def _keep(study: Study, surveys: list[Data]) -> None:
    if surveys != study.surveys:
        study.surveys = surveys
        study.save()
