"""What the radiation hazard exhibit's template is given."""

from typing import Any, NamedTuple

from studies.documents import network, wording
from studies.documents.change_table import change_table
from studies.documents.first_page import FirstPage
from studies.documents.judged_source import JudgedSource, judged_sources
from studies.documents.method import method
from studies.documents.place_section import PlaceSection as PlaceSection
from studies.documents.set_section import SetSection
from studies.documents.site_plan import site_plan_context
from studies.documents.statements.duty_cycles import duty_cycle_statements
from studies.documents.statements.means import means
from studies.documents.station_section import StationSection as StationSection
from studies.documents.survey_section import survey_sections
from studies.documents.terminal_table import terminal_rows
from studies.exposure.limits import Tier
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, StudyResult
from studies.exposure.study import Layout, StudySpec

FIRST_STATION_SECTION = 3
STATIONS_WITHOUT_CONTENTS = 3
FEWEST_SIDE_BY_SIDE = 3

_ROOM_FOR_MEANS = 1700  # characters on page one; longer means come after the findings


def is_side_by_side(study: StudySpec) -> bool:
    if study.layout is Layout.AUTO:
        has_a_set = any(station.transmits_with for station in study.stations)
        return has_a_set or len(study.stations) >= FEWEST_SIDE_BY_SIDE
    return study.layout is Layout.NETWORK


def exhibit_context(result: StudyResult) -> dict[str, Any]:
    study, side_by_side = result.study, is_side_by_side(result.study)
    stations = [
        StationSection(station, study.places, number, result.places)
        for number, station in enumerate(result.stations, FIRST_STATION_SECTION)
    ]
    groups = network.groups(stations, FIRST_STATION_SECTION + 1) if side_by_side else []
    titles = [station.name for station in stations]
    if side_by_side:
        titles = ["Worked calculation", *(group.title for group in groups)]
    titles = ["Summary", "Limits and method", *titles]
    closing = _closing_sections(result)
    numbers = {key: number for number, key in enumerate(closing.titles, len(titles) + 1)}
    side_views = [s for s in _drawn_from_the_side(stations, groups) if s.side_view]
    body = {
        "both_tiers": list(Tier),
        "standard_introduction": wording.STANDARD_INTRODUCTION,
        "contents": list(enumerate([*titles, *closing.titles.values()], 1)),
        "with_contents": not side_by_side and len(stations) > STATIONS_WITHOUT_CONTENTS,
        "method": method(result, stations if side_by_side else ()),
        "stations": stations,
        "groups": groups,
        "with_charts": not (
            len(judged_sources(result)) == 1 and side_views and _is_crowded(result)
        ),
        "side_views": side_views,
        "numbers": numbers,
        "places_number": numbers.get("places"),
        "plan_number": numbers.get("plan"),
        "conclusion_number": numbers["conclusion"],
    }
    return _answers(result, side_by_side) | body | closing.context


def _is_crowded(result: StudyResult) -> bool:
    """A short exhibit has no room for both figures beside any of these."""
    study = result.study
    extras = (study.places, study.licensed, study.signature_block, study.logo, study.preparer_block)
    return any(extras)


def _answers(result: StudyResult, side_by_side: bool) -> dict[str, Any]:
    """The summary and the conclusion."""
    study, sources = result.study, judged_sources(result)
    all_means = means(result.stations, result.places, result.surveys)
    is_short = sum(len(text) for _, text in all_means) <= _ROOM_FOR_MEANS
    one_station = len(result.stations) == 1
    # Station by station, a draft shows in each section what that station has so far.
    in_sections = not (side_by_side or one_station) and (result.draft or not is_short)
    means_follow = one_station or (is_short and not in_sections)
    later_means = means((), (), result.surveys) if in_sections else all_means
    duty_cycles, changes = duty_cycle_statements(result), change_table(result)
    return {
        "draft": result.draft,
        "lacks": wording.lacks(result),
        "first_page": FirstPage(result, sources),
        "answer": wording.answer(result, means_follow),
        "means_follow": means_follow,
        "means": all_means if means_follow else [],
        "means_in_sections": in_sections,
        "later_means": [] if means_follow else later_means,
        "terminals": terminal_rows(sources),
        "findings": wording.headed_findings(result),
        "scope": [*duty_cycles, *wording.scope(result)],
        "changes": changes,
        "conclusion": [wording.claim(result), *duty_cycles],
        "certification": study.certification or wording.STANDARD_CERTIFICATION,
        "signer": ", ".join(filter(None, [study.preparer, study.signer_title])),
    }


class _Sections(NamedTuple):
    titles: dict[str, str]
    context: dict[str, Any]


def _closing_sections(result: StudyResult) -> _Sections:
    """Those that follow the stations, where the study has anything to put in them."""
    plan = site_plan_context(result)
    plan_title = "Site plan" if "drawings" in plan.get("site_plan", ()) else "Satellite arc"
    titles = {
        "sets": "Transmitters that share an antenna" * bool(result.sets),
        "places": "Places" * bool(result.places),
        "surveys": "Measured readings" * bool(result.surveys),
        "plan": plan_title * bool(plan),
        "conclusion": "Conclusion",
    }
    by_name = {station.station.name: station for station in result.stations}
    context = {
        "sets": [SetSection(JudgedSource(antenna.states)) for antenna in result.sets],
        "places": [PlaceSection(place, by_name) for place in result.places],
        "significant_percent": SIGNIFICANT_SHARE_PERCENT,
        "surveys": survey_sections(result),
        "plan_title": plan_title,
    }
    return _Sections({key: title for key, title in titles.items() if title}, plan | context)


def _drawn_from_the_side(
    stations: list[StationSection], groups: list[network.Group]
) -> list[StationSection]:
    """Side by side, a figure for each station is worth its space only at one site with places."""
    leading = [station for station in stations if station.leads_its_set]
    if not groups or len(leading) == 1 < len(stations):
        return leading
    return [station for station in leading if len(groups) == 1 and station.reaches_a_place]
