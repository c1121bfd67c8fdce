"""The exhibit's answer, on page one and in the conclusion. It follows from the results alone."""

from collections.abc import Iterator

from studies.documents.judged_source import judged_sources
from studies.documents.statements.duty_cycles import duty_cycle_statements
from studies.documents.statements.means import means_in_brief, spots_to_keep_clear
from studies.documents.statements.means import undertaking as undertaking
from studies.documents.statements.notes import introduction, notes
from studies.documents.statements.phrases import counted as counted
from studies.documents.statements.phrases import every_station, said_of, which_stations
from studies.documents.statements.phrases import listed as listed
from studies.documents.statements.whereabouts import whereabouts
from studies.documents.survey_section import measured_findings
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.results import StationResult, StudyResult

STANDARD_INTRODUCTION = (
    "This exhibit estimates the radio-frequency (RF) power density around each transmitting "
    "antenna in the application, and compares it with the Commission's limits for human exposure."
)
STANDARD_CERTIFICATION = (
    "I certify that I am responsible for the technical content of this exhibit, and that it is "
    "complete and accurate to the best of my knowledge and belief."
)


def result_paragraph(result: StudyResult) -> str:
    """The answer and the findings as one text."""
    return " ".join([answer(result, means_follow=False), *findings(result), *scope(result)])


def answer(result: StudyResult, means_follow: bool) -> str:
    """The opening sentence. Where the means follow it in full, it leads into them."""
    brief = _means_in_brief(result)
    if result.draft:
        if not brief:
            return "No means of compliance is stated yet."
        return f"The means of compliance stated so far are{':' if means_follow else f' {brief}.'}"
    complies = (
        f"Operation of {every_station(len(result.stations))} complies with {CITATIONS['limits']}, "
        "the Commission's limits on maximum permissible exposure (MPE)"
    )
    if not relies_on_means(result):
        also = " The applicant also undertakes the following:" if brief and means_follow else ""
        return f"{complies}. No region exceeds a limit, so no measure is needed.{also}"
    if means_follow:
        return f"{complies}, by these means:"
    return f"{complies}, by the means stated for each station: {brief}."


def findings(result: StudyResult) -> list[str]:
    """Where people may stand and where a limit is exceeded; then the places."""
    return [f"{heading}. {text}" for heading, text in headed_findings(result)]


def headed_findings(result: StudyResult) -> list[tuple[str, str]]:
    found = whereabouts(result, judged_sources(result))
    if result.places:
        found.append(("Places", " ".join([_places(result), *measured_findings(result)])))
    return found


def scope(result: StudyResult) -> list[str]:
    """What the findings leave out."""
    sentences = list(_occupational_only(result)) if result.study.occupational_only else []
    each = "antenna" if result.sets else "station"
    if len(judged_sources(result)) > 1 and result.places:
        sentences.append(f"Each distance is for that {each} alone; only the places add the others.")
    elif len(judged_sources(result)) > 1:
        sentences.append(f"Each {each} was evaluated alone: their power densities are not added.")
    if any(station.count > 1 for station in result.stations):
        sentences.append("Where identical antennas stand together, a keep-out is for one of them.")
    return sentences


def _occupational_only(result: StudyResult) -> Iterator[str]:
    if all("restricted_access" in station.station.measures for station in result.stations):
        yield "The public has no access, as the applicant states."
    yield (
        "Each region is judged against the occupational/controlled limit only. The distances for "
        "the general population show how far the public must be kept."
    )


def conclusion(result: StudyResult) -> list[str]:
    return [claim(result), *duty_cycle_statements(result)]


def claim(result: StudyResult) -> str:
    """The conclusion's first paragraph. It repeats no finding of the summary."""
    if result.draft:
        (which, message), *others = lacks(result) or [("", "Add a station.")]
        first = f"{which}: {message}" if which else message
        more = f" The first page lists {counted(len(others), 'more item')}." if others else ""
        return f"This draft is incomplete, and makes no claim of compliance. {first}{more}"
    by = f", by these means: {_means_in_brief(result)}" if relies_on_means(result) else ""
    return (
        f"Operation complies with the MPE limits of {CITATIONS['limits']}{by}. The applicant so "
        f"states under {CITATIONS['statement']}. RF exposure therefore calls for no Environmental "
        "Assessment."
    )


def lacks(result: StudyResult) -> list[tuple[str, str]]:
    """Each thing that keeps the exhibit a draft, once, with the stations or the place at fault."""
    everyone = [station.station.name for station in result.stations]
    shared = said_of((s.station.name, (b.message for b in s.blockers)) for s in result.stations)
    items = []
    for message, names in shared.items():
        which = which_stations(names, everyone)
        if len(everyone) > 1:
            which = which or every_station(len(everyone))
        items.append((f"For {which}" if which else "", message))
    of_places = said_of((p.place.name, (b.message for b in p.blockers)) for p in result.places)
    return items + [(listed(names), message) for message, names in of_places.items()]


def station_paragraph(result: StationResult) -> str:
    return " ".join([introduction(result), *notes(result)])


def relies_on_means(result: StudyResult) -> bool:
    """Whether compliance rests on measures, and not on the power densities alone."""
    if result.study.occupational_only or spots_to_keep_clear(result.surveys):
        return True
    return any(station.needs or _has_keep_out(station) for station in result.stations)


def _has_keep_out(result: StationResult) -> bool:
    return any(result.together.keep_out_m[tier] for tier in Tier)


def _means_in_brief(result: StudyResult) -> str:
    brief = means_in_brief(result.stations)
    if spots_to_keep_clear(result.surveys):
        return ", as well as ".join(filter(None, [brief, "keeping the public from measured spots"]))
    return brief


def _places(result: StudyResult) -> str:
    failing = [place.place.name for place in result.places if place.finding is not Finding.MEETS]
    if failing:
        fail = "is not shown to meet its" if len(failing) == 1 else "are not shown to meet their"
        return f"Of the places evaluated, {listed(failing)} {fail} limit."
    if len(result.places) == 1:
        return f"The place evaluated, {result.places[0].place.name}, meets its limit."
    return f"Each of the {counted(len(result.places), 'place')} evaluated meets its limit."
