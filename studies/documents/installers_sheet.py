"""The page that goes to whoever installs terminals under a blanket license."""

from typing import Any

from studies.documents.figures.mounting_diagram import mounting_diagram
from studies.documents.judged_source import judged_sources
from studies.documents.statements.means import means
from studies.documents.terminal_table import terminal_rows
from studies.exposure.results import StudyResult


def installers_sheet(result: StudyResult) -> dict[str, Any]:
    """Empty unless some station is installed at many sites."""
    terminals = [station for station in result.stations if station.station.blanket]
    if not terminals:
        return {}
    return {
        "terminals": terminal_rows(judged_sources(result)),
        "mounting_diagram": mounting_diagram(),
        "undertakings": means(terminals, ()),
        "sheet_is_draft": any(station.blockers for station in terminals),
    }
