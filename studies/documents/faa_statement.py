"""The FAA statement: each structure's heights, the outcome, and the rule that it rests on."""

from collections.abc import Callable, Iterable
from typing import Any

from drawing.rounding import meters, meters_to_keep, plain, with_feet
from studies.documents.wording import listed
from studies.exposure import faa
from studies.exposure.citations import CITATIONS
from studies.exposure.faa import Outcome, Reason
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.site import Platform, Site

_NO_NOTICE = "Notice to the FAA is not required"
_NOTICE = "Notice to the FAA is required"
_OPEN = "Whether the FAA must be notified is undetermined"

_LACKS = {
    Reason.NO_HEIGHT: "the height of the structure's top is not stated",
    Reason.NO_AIRPORTS: "it is not stated which airports and heliports, if any, are within 6.10 km",
    Reason.NO_GROUND: "the ground elevation, which the airport slopes need, is not stated",
    Reason.TOO_SHORT: "a stated height is less than the antenna's size and mounting allow",
}

_PARAGRAPHS = {
    Reason.REGISTERED: "The structure is registered with the Commission. Its Antenna Structure "
    "Registration (ASR) number is {asr}.",
    Reason.SHORT: f"{_NO_NOTICE} under {{faa_short}}: the antenna structure is 6.10 m (20 ft) "
    "high or less, and does not increase the height of another antenna structure.",
    Reason.LOW_TOP: f"{_NO_NOTICE} under {{faa_short}}: the top is 6.10 m (20 ft) or less above "
    "the ground, and the antenna does not increase the height of another antenna structure.",
    Reason.SHIELDED: f"{_NO_NOTICE} under {{faa_shielded}}: the applicant states that the "
    "structure is in a congested area and is shielded by taller structures or terrain.",
    Reason.TALL: f"{_NOTICE} under {{faa_height}}: the top is more than 60.96 m (200 ft) above "
    "the ground.",
    Reason.ON_AIRPORT: f"{_NOTICE} under {{faa}}: the structure stands on an airport or heliport.",
    Reason.REQUESTED: f"{_NOTICE} under {{faa}}: the FAA has asked for it.",
    Reason.PIERCES: f"{_NOTICE} under {{faa_slopes}}: the top rises above the slope that extends "
    "from {pierced}.",
    Reason.CLEAR: f"{_NO_NOTICE} under {{faa}}: the top is no more than 60.96 m (200 ft) above "
    "the ground, and {clear}.",
} | {reason: f"{_OPEN}: {lack}." for reason, lack in _LACKS.items()}

_CARRIERS = {Platform.VESSEL: "a vessel", Platform.AIRCRAFT: "an aircraft"}
_HEIGHTS = {"structure_height_m": "structure", "top_height_m": "top"}


def faa_paragraph(site: Site) -> str:
    """Going by the site alone. `station_faa_paragraph` also checks it against the antenna."""
    return _paragraph(site, faa.reason_for(site))


def _paragraph(site: Site, reason: Reason) -> str:
    if not site.platform.stands:
        carrier = _CARRIERS[site.platform]
        return f"The antenna is aboard {carrier}, so no antenna structure is involved."
    paragraph = _PARAGRAPHS[reason].format(
        asr=site.asr,
        pierced=listed([slope.airport.name for slope in faa.slopes(site) if slope.pierced]),
        clear="no airport or heliport is within 6.10 km"
        if site.no_airport_nearby
        else "it pierces no slope of the airports stated",
        **CITATIONS,
    )
    if reason is Reason.SHORT and site.is_on_building:
        paragraph += " It stands on a building, which is not an antenna structure."
    if site.asr and site.raises_other_structure:
        paragraph += (
            f" The antenna raises a registered structure, ASR number {site.asr}, so that "
            "registration does not decide the matter."
        )
    return paragraph


def station_faa_paragraph(result: StationResult) -> str:
    if _is_undetermined(result):
        return f"{_OPEN}: {_lack(result)}."
    return _paragraph(result.station.site, result.faa_reason)


def faa_lacks(result: StudyResult) -> list[tuple[str, str]]:
    """What keeps the statement a draft: the stations' names, and what is missing for them."""
    undetermined = filter(_is_undetermined, result.stations)
    return _grouped(undetermined, lambda station: f"{_lack(station).capitalize()}.")


def faa_context(result: StudyResult) -> dict[str, Any]:
    standing = [station for station in result.stations if station.station.site.platform.stands]
    headings, rows = _heights(standing)
    lacks = faa_lacks(result)
    return {
        "draft": bool(lacks),
        "lacks": lacks,
        "headings": headings,
        "rows": rows,
        "slopes": [row for station in standing for row in _slopes(station)],
        "paragraphs": _grouped(result.stations, station_faa_paragraph),
    }


def _is_undetermined(result: StationResult) -> bool:
    stands = result.station.site.platform.stands
    return stands and result.faa_reason.outcome is Outcome.UNDETERMINED


def _lack(result: StationResult) -> str:
    if result.faa_reason is not Reason.TOO_SHORT:
        return _LACKS[result.faa_reason]
    site = result.station.site
    shortfalls = result.faa_extent.shortfalls(site)
    return "; ".join(
        f"the {_HEIGHTS[name]} is stated as {meters(getattr(site, name))} high, but the antenna "
        f"makes it at least {meters_to_keep(least_m)}\u00a0m"
        for name, least_m in shortfalls.items()
    )


def _grouped(
    stations: Iterable[StationResult], say: Callable[[StationResult], str]
) -> list[tuple[str, str]]:
    """Each text once, after the names of the stations that share it."""
    names: dict[str, list[str]] = {}
    for station in stations:
        names.setdefault(say(station), []).append(station.station.name)
    return [(listed(sharing), text) for text, sharing in names.items()]


def _heights(stations: list[StationResult]) -> tuple[list[str], list[list[str]]]:
    """The table's headings and rows, without the columns that no station fills."""
    cells = [_height_cells(station) for station in stations]
    headings = [key for key in cells[0] if any(row[key] for row in cells)] if cells else []
    return headings, [[row[key] or "–" for key in headings] for row in cells]


def _height_cells(result: StationResult) -> dict[str, str]:
    site = result.station.site
    heights = {
        "Structure height": site.structure_height_m,
        "Top above ground": site.top_height_m,
        "Ground elevation": site.ground_elevation_m,
    }
    return {
        "Station": result.station.name,
        **{key: "" if height is None else with_feet(height) for key, height in heights.items()},
        "On a building": "Yes" * site.is_on_building,
        "ASR number": site.asr,
        "Outcome": result.faa_reason.outcome.label,
    }


def _slopes(result: StationResult) -> list[list[str]]:
    """An exempt or registered structure needs no slope, and one that it pierced would mislead."""
    exempt = (Reason.REGISTERED, Reason.SHORT, Reason.LOW_TOP, Reason.SHIELDED, Reason.TOO_SHORT)
    if result.faa_reason in exempt:
        return []
    return [
        [
            result.station.name,
            f"{slope.airport.name} ({slope.airport.kind.label.lower()})",
            f"{plain(slope.airport.distance_m)}\u00a0m at {slope.ratio}:1",
            meters(slope.airport.elevation_m),
            meters(slope.surface_m),
            meters(slope.top_m),
            "Pierces" if slope.pierced else "Clear",
        ]
        for slope in faa.slopes(result.station.site)
    ]
