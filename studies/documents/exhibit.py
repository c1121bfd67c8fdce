"""What the radiation hazard exhibit's template is given."""

from typing import Any

from studies.documents import network, wording
from studies.documents.method import method
from studies.documents.place_section import PlaceSection as PlaceSection
from studies.documents.site_plan import site_plan_context
from studies.documents.statements.means import means
from studies.documents.station_section import StationSection as StationSection
from studies.exposure.limits import Tier
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, StudyResult
from studies.exposure.study import Layout, StudySpec

FIRST_STATION_SECTION = 3
STATIONS_WITHOUT_CONTENTS = 3
FEWEST_SIDE_BY_SIDE = 3


def is_side_by_side(study: StudySpec) -> bool:
    if study.layout is Layout.AUTO:
        return len(study.stations) >= FEWEST_SIDE_BY_SIDE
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
    plan = site_plan_context(result)
    plan_title = "Site plan" if "drawings" in plan.get("site_plan", ()) else "Satellite arc"
    closing = ["Places"] * bool(result.places) + [plan_title] * bool(plan) + ["Conclusion"]
    numbers = {title: number for number, title in enumerate(closing, len(titles) + 1)}

    # Station by station, each section states its own means.
    means_follow = side_by_side or len(stations) == 1
    by_name = {station.name: station.result for station in stations}
    side_views = [s for s in _drawn_from_the_side(stations, groups) if s.side_view]
    return plan | {
        "draft": result.draft,
        "both_tiers": list(Tier),
        "lacks": wording.lacks(result),
        "answer": wording.answer(result, means_follow),
        "means_follow": means_follow,
        "means": means(result.stations, result.places) if means_follow else [],
        "protected": wording.relies_on_means(result) and not result.draft,
        "findings": wording.findings(result),
        "scope": wording.scope(result),
        "standard_introduction": wording.STANDARD_INTRODUCTION,
        "contents": list(enumerate([*titles, *closing], 1)),
        "with_contents": not side_by_side and len(stations) > STATIONS_WITHOUT_CONTENTS,
        "method": method(result, stations if side_by_side else ()),
        "stations": stations,
        "groups": groups,
        # One station keeps to three pages, which have no room for both figures and its places.
        "with_charts": not (len(stations) == 1 and side_views and result.places),
        "side_views": side_views,
        "places": [PlaceSection(place, by_name) for place in result.places],
        "significant_percent": SIGNIFICANT_SHARE_PERCENT,
        "places_number": numbers.get("Places"),
        "plan_number": numbers.get(plan_title),
        "plan_title": plan_title,
        "conclusion_number": numbers["Conclusion"],
        "conclusion": wording.conclusion(result),
        "certification": study.certification or wording.STANDARD_CERTIFICATION,
        "signer": ", ".join(filter(None, [study.preparer, study.signer_title])),
    }


def _drawn_from_the_side(
    stations: list[StationSection], groups: list[network.Group]
) -> list[StationSection]:
    """Side by side, a figure for each station is worth its space only at one site with places."""
    if not groups:
        return stations
    return [station for station in stations if station.reaches_a_place and len(groups) == 1]
