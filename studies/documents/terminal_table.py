"""Under a blanket license: the figures that every installation of each model must keep."""

from collections.abc import Sequence
from typing import NamedTuple

from drawing.rounding import degrees, paced
from studies.documents.judged_source import JudgedSource
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult

_NO_FIGURE = "–"


class TerminalRow(NamedTuple):
    model: str
    elevation: str
    height: str
    public_distance: str
    beam: str


def terminal_rows(sources: Sequence[JudgedSource]) -> list[TerminalRow]:
    return [_row(source) for source in sources if source.is_blanket]


def least_center_m(result: StationResult) -> float | None:
    """A stated height is undertaken too, since the other figures rest on it."""
    heights_m = (result.least_center_height_m, result.surroundings.centre_height_m)
    return max(filter(None, heights_m), default=None)


def _row(source: JudgedSource) -> TerminalRow:
    elevations = [result.surroundings.elevation_deg for result in source.stations]
    lowest_deg = max((angle for angle in elevations if angle is not None), default=None)
    height_m = max(filter(None, map(least_center_m, source.stations)), default=None)
    beam_m = source.keep_out_m[Tier.GENERAL]
    return TerminalRow(
        source.name,
        _NO_FIGURE if lowest_deg is None else degrees(lowest_deg),
        paced(height_m) if height_m else _NO_FIGURE,
        _public_distance(source),
        paced(beam_m) + " all around" * source.radiates_all_around,
    )


def _public_distance(source: JudgedSource) -> str:
    if (far_m := source.public_distance_m) is None:
        return _NO_FIGURE
    is_raised = source.first.surroundings.centre_height_m is not None
    return "None at that height" if is_raised and not far_m else paced(far_m)
