"""The technical appendix: a chapter for each antenna, then the exhibit as Attachment 1."""

from dataclasses import dataclass
from typing import Any

from antennas.patterns.plot import CutPlots, plot_cut
from antennas.spec import AntennaSpec
from antennas.specification import scan_table, specification
from studies.documents.embedding import data_url
from studies.documents.exhibit import exhibit_context
from studies.exposure.results import StudyResult


@dataclass(frozen=True)
class Chapter:
    number: int
    antenna: AntennaSpec
    specification: list[tuple[str, str]]
    scan: list[list[str]]
    photo: str
    cuts: list[CutPlots]
    plots: list[tuple[str, str]]


def appendix_context(result: StudyResult) -> dict[str, Any]:
    antennas = dict.fromkeys(station.antenna for station in result.study.stations)
    chapters = [
        Chapter(
            number,
            antenna,
            specification(antenna),
            scan_table(antenna),
            data_url(antenna.photo) if antenna.photo else "",
            [plot_cut(cut) for cut in antenna.patterns],
            [(plot.caption, data_url(plot.image)) for plot in antenna.plots],
        )
        for number, antenna in enumerate(antennas, 1)
    ]
    own = {
        "chapters": chapters,
        "own_section_title": result.study.appendix_title or "Further information",
        "with_contents": False,
    }
    return exhibit_context(result) | own
