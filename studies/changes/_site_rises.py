"""Whether where a station stands or points could bring more of its power to anyone."""

from collections.abc import Iterator, Sequence

from studies.exposure.look_angles import eastward_span_deg
from studies.exposure.pointing import Arc, Sector
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M
from studies.exposure.study import PlaceSpec
from studies.exposure.surroundings import Surroundings

_HAIR = 1e-9


def site_reasons(
    old: StationResult, new: StationResult, places: Sequence[PlaceSpec]
) -> Iterator[str]:
    before, after = old.station.site, new.station.site
    floors_m = [place.floor_m - after.base_m for place in places]
    if _is_lower(old, new, floors_m):
        yield "a lower antenna"
    if new.surroundings.center_m > old.surroundings.center_m + _HAIR:
        yield from _reasons_when_higher(old.surroundings, floors_m)
    if _has_moved(old, new):
        yield "a new position"
    if _points_wider(old.surroundings, new.surroundings):
        yield "wider pointing"
    if after.object_height_m > before.object_height_m:
        yield "a greater height to clear"


def _is_lower(old: StationResult, new: StationResult, floors_m: Sequence[float]) -> bool:
    before, after = old.surroundings, new.surroundings
    if before.centre_height_m is not None and after.centre_height_m is None:
        return True
    if after.center_m >= before.center_m - _HAIR:
        return False
    # A dish that tilts up on the same lower edge has a lower center. That brings it no nearer to
    # a person who was already as tall as the center.
    has_only_tilted = (
        old.station.antenna.aperture == new.station.antenna.aperture
        and abs(after.lower_edge_m - before.lower_edge_m) < _HAIR
    )
    return not (has_only_tilted and before.center_m <= PERSON_M and not any(floors_m))


def _reasons_when_higher(before: Surroundings, floors_m: Sequence[float]) -> Iterator[str]:
    """A higher antenna gives less to everyone whose feet were below it, unless it aims down."""
    if any(floor_m > before.center_m for floor_m in floors_m):
        yield "an antenna nearer to an upper floor"
    elif before.limited_pointing and before.lowest_deg < 0:
        yield "a downward beam from another height"


def _has_moved(old: StationResult, new: StationResult) -> bool:
    before, after = old.station.site, new.station.site
    if (after.platform, after.base_m) != (before.platform, before.base_m):
        return True
    if new.station.blanket and not old.station.blanket:
        return True
    if before.all_positions and not after.all_positions:  # it might now stand anywhere
        return True
    return not set(after.all_positions) <= set(before.all_positions)


def _points_wider(before: Surroundings, after: Surroundings) -> bool:
    if before.elevation_deg is None:
        return False
    if after.elevation_deg is None or after.elevation_deg < before.elevation_deg - _HAIR:
        return True
    old, new = before.pointing, after.pointing
    if isinstance(old, Arc):
        return not (isinstance(new, Arc) and _arc_holds(old, new))
    if isinstance(old, Sector):
        return not (new.sectors_deg and all(_sector_holds(old, *ends) for ends in new.sectors_deg))
    return False


def _arc_holds(old: Arc, new: Arc) -> bool:
    return all(
        any(start - _HAIR <= west and east <= end + _HAIR for start, end in old.stretches)
        for west, east in new.stretches
    )


def _sector_holds(old: Sector, from_deg: float, to_deg: float) -> bool:
    start_deg = (from_deg - old.from_deg) % 360
    end_deg = start_deg + eastward_span_deg(from_deg, to_deg)
    return end_deg <= eastward_span_deg(old.from_deg, old.to_deg) + _HAIR
