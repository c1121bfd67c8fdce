"""The review of an old exhibit."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Literal

from intake.records import Data
from intake.text import read_path
from review.exhibit import Exhibit
from review.result_file import review_data
from review.study import study_of
from review.worker import read_exhibit
from studies.exposure.study import StudySpec


@dataclass(frozen=True)
class Review:
    """What `radhaz review --json` prints, under the same names."""

    verdict: Literal["errors", "no_errors", "unsettled"]
    stations: list[Data]
    unplaced: list[Data]
    notes: list[str]
    _exhibit: Exhibit = field(repr=False)
    _file_name: str = field(repr=False)

    def study(self) -> StudySpec:
        """A study of the exhibit's antennas. It is refused if an input was not found."""
        return study_of(self._exhibit, self._file_name)


def review_exhibit(path: str | PathLike[str]) -> Review:
    """Check a PDF, Word, spreadsheet or text file against the bulletin."""
    file = Path(path)
    # In this process, since a worker would run the caller's own script again as it started.
    exhibit = read_exhibit(read_path(file))
    data = review_data(exhibit)
    return Review(
        data["verdict"], data["stations"], data["unplaced"], data["notes"], exhibit, file.name
    )
