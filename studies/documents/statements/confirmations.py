"""What the applicant's word alone supports, gathered for the client to confirm."""

from collections.abc import Iterator

from studies.documents.statements.notes import applicants_word
from studies.documents.statements.phrases import listed, said_of, which_stations, with_reason
from studies.documents.survey_section import survey_sections
from studies.exposure.results import PlaceResult, StudyResult


def reasons_to_confirm(result: StudyResult) -> list[tuple[str, str]]:
    """Each reason or statement once, after the stations or the place that it is about."""
    everyone = [station.station.name for station in result.stations]
    shared = said_of((s.station.name, applicants_word(s)) for s in result.stations)
    of_stations = [(listed(names), statement) for statement, names in shared.items()]
    of_places = [
        (place.place.name, statement)
        for place in result.places
        for statement in said_of_place(place, everyone)
    ]
    of_surveys = [(survey.title, survey.facts) for survey in survey_sections(result)]
    return [*of_stations, *of_places, *of_surveys]


def said_of_place(result: PlaceResult, everyone: list[str]) -> Iterator[str]:
    """The applicant's statements and reasons about one place."""
    if names := sorted(name for name, far in result.place.distance_m.items() if far is None):
        verb = "does" if len(names) == 1 else "do"
        which = which_stations(names, everyone) or listed(names)
        yield f"The applicant states that {which} {verb} not reach this place."
    yield from (with_reason(doubt, reason) for doubt, reason in result.accepted)
