"""The FAA statement: each structure's heights, the outcome, and the rule that it rests on."""

from typing import Any

from drawing.rounding import plain, with_feet
from studies.documents.wording import listed
from studies.exposure import faa
from studies.exposure.citations import CITATIONS
from studies.exposure.faa import Reason
from studies.exposure.results import StudyResult
from studies.exposure.site import Site

_NO_NOTICE = "Notice to the FAA is not required"
_NOTICE = "Notice to the FAA is required"
_OPEN = "Whether the FAA must be notified is undetermined"

_PARAGRAPHS = {
    Reason.REGISTERED: "The structure is registered with the Commission under ASR number {asr}, "
    "as {structures} asks the application to state.",
    Reason.SHORT: f"{_NO_NOTICE}, under {{faa_short}}: the antenna structure is 6.10 m (20 ft) "
    "high or less, and does not increase the height of another antenna structure.",
    Reason.SHIELDED: f"{_NO_NOTICE}, under {{faa_shielded}}: the applicant states that the "
    "structure is in a congested area and is shielded by taller structures or terrain.",
    Reason.TALL: f"{_NOTICE}, under {{faa_height}}: the top is more than 60.96 m (200 ft) above "
    "the ground.",
    Reason.ON_AIRPORT: f"{_NOTICE}, under {{faa}}: the structure stands on an airport or heliport.",
    Reason.REQUESTED: f"{_NOTICE}, under {{faa}}: the FAA has asked for it.",
    Reason.PIERCES: f"{_NOTICE}, under {{faa_slopes}}: the top rises above the slope that extends "
    "from {pierced}.",
    Reason.CLEAR: f"{_NO_NOTICE}, under {{faa}}: the top is no more than 60.96 m (200 ft) above "
    "the ground, and {clear}.",
    Reason.NO_HEIGHT: f"{_OPEN}: the height of the structure's top is not stated.",
    Reason.NO_AIRPORTS: f"{_OPEN}: it is not stated which airports and heliports, if any, lie "
    "within 6.10 km.",
    Reason.NO_GROUND: f"{_OPEN}: the airport slopes need the ground elevation, which is not "
    "stated.",
}


def faa_paragraph(site: Site) -> str:
    reason = faa.reason_for(site)
    paragraph = _PARAGRAPHS[reason].format(
        asr=site.asr_number,
        pierced=listed([slope.airport.name for slope in faa.slopes(site) if slope.pierced]),
        clear="no airport or heliport lies within 6.10 km"
        if site.no_airport_nearby
        else "it pierces no slope of the airports stated",
        **CITATIONS,
    )
    if reason is Reason.SHORT and (site.top_height_m or 0) > faa.SHORT_STRUCTURE_M:
        paragraph += (
            " Its top is more than 6.10 m above the ground only because it stands on a building "
            "or other support that is not an antenna structure."
        )
    return paragraph


def faa_context(result: StudyResult) -> dict[str, Any]:
    rows, slopes = [], []
    paragraphs: dict[str, list[str]] = {}
    for station in result.stations:
        name, site = station.station.name, station.station.site
        heights = (site.structure_height_m, site.top_height_m, site.ground_elevation_m)
        stated = ["Not stated" if height is None else with_feet(height) for height in heights]
        rows.append([name, *stated, station.faa_reason.outcome.label])
        paragraphs.setdefault(faa_paragraph(site), []).append(name)
        slopes += [
            [
                name,
                slope.airport.name,
                f"{plain(slope.airport.distance_m)} m at {slope.ratio}:1",
                f"{plain(slope.surface_m)} m",
                f"{plain(slope.top_m)} m",
                "Pierces" if slope.pierced else "Clear",
            ]
            for slope in faa.slopes(site)
        ]
    return {
        "rows": rows,
        "slopes": slopes,
        "paragraphs": [(listed(names), paragraph) for paragraph, names in paragraphs.items()],
    }
