"""The places that a station reaches, as its side view shows them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from studies.exposure.places import evaluate_place
from studies.exposure.results import PlaceResult, Share, StationResult
from studies.exposure.study import PlaceSpec

_NEARLY = 0.98  # the search along a line errs by up to 1%


@dataclass(frozen=True)
class Post:
    """The column that was judged. Its heights are above the station's ground."""

    number: int
    name: str
    distance_m: float
    bottom_m: float
    top_m: float
    worst_m: float
    out_of_sector: bool  # the zones, which are drawn for every azimuth, would misjudge it


def posts(result: StationResult, places: Sequence[PlaceSpec | PlaceResult]) -> Iterator[Post]:
    name, around = result.station.name, result.surroundings
    for number, given in enumerate(places, 1):
        judged = given if isinstance(given, PlaceResult) else evaluate_place(given, {name: result})
        place = judged.place
        on_line = len(place.points) > 1 and name not in place.distance_m
        label = f"{place.name} at its worst spot" if on_line else place.name
        if judged.finding is not judged.estimate:
            label += " (judged by measurement, not by the shading)"
        for share in judged.shares:
            if share.station == name and share.worst:
                columns = around.columns(place.height_m, place.floor_m)
                yield Post(
                    number,
                    label,
                    share.distance_m,
                    around.center_m + columns.bottom_m,
                    around.center_m + columns.top_m,
                    share.worst.height_m - around.base_m,
                    _is_out_of_sector(result, place, share),
                )


def _is_out_of_sector(result: StationResult, place: PlaceSpec, share: Share) -> bool:
    around = result.surroundings
    if around.limited_pointing is None:
        return False
    facing = around.peak(around.columns(place.height_m, place.floor_m), share.distance_m)
    if result.together.is_set:  # the zones are those of the sum, which a lesser share may decide
        return share.mw_cm2 < _NEARLY * facing.mw_cm2
    return any(share.mw_cm2 <= limit < facing.mw_cm2 for limit in result.limits.values())
