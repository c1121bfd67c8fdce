"""What a user can do on the site plan that is more than editing a cell."""

import math
from collections.abc import Sequence
from io import BytesIO

from PIL import Image

from intake.changes import merge
from intake.faults import Refusal, within
from intake.fields import describe
from intake.records import Data
from studies.exposure.positions import Point, SiteDrawing
from studies.exposure.study import PlaceSpec
from studies.models import Place, Study
from studies.plan.layout import Layout, listed
from studies.services import places
from studies.services.drafts import StationState, changing, filing_of, station_states
from studies.services.entries import Entry
from studies.services.pictures import drawing_of, set_drawing
from studies.services.stations import edit_station, unused_name

PLACEMENT_KEYS = ["width_m", "east_m", "north_m", "rotation_deg"]

_SAME_PLACE_KEYS = ("points", "floor_m", "height_m", "tier")
_SAME_SHAPE = 0.002  # a stored picture is shrunk to whole pixels


def layout_of(states: Sequence[StationState]) -> Layout:
    return Layout([state.result for state in states if state.result])


def stored_layout(study: Study) -> Layout:
    """The stations alone, which are all that the zones depend on."""
    return layout_of(station_states(study, filing_of(study)))


def add_drawn_place(study_id: int, name: str, points: Sequence[Point], floor_m: float) -> Place:
    """A name that is in use gets a number. Drawing the very same place again adds nothing."""
    with changing(study_id) as study:
        present = list(study.live_places())
        name = unused_name(name, (row.name for row in present))
        drawn = PlaceSpec.read({"name": name, "points": points, "floor_m": floor_m}).data()
        for row in present:
            if row.points and all(getattr(row, key) == drawn[key] for key in _SAME_PLACE_KEYS):
                return row
        return places.add_place(study_id, drawn)


def place_antennas(study_id: int, station_id: int, seen: Data, positions: Sequence[Point]) -> None:
    """Their number becomes the station's count. It is refused if someone has moved it."""
    edited = {
        "site.positions": [list(position) for position in positions],
        "site.east_m": None,
        "site.north_m": None,
        "identical_at_site": None,
    }
    edit_station(study_id, station_id, seen, edited, typed=True)


def replace_drawing(study_id: int, drawing: SiteDrawing) -> bool:
    """A picture of the same shape is taken for a revision, and lies where the last one did.

    Returns whether it does.
    """
    with changing(study_id) as study:
        old = drawing_of(study)
        is_revision = old is not None and _have_one_shape(old.image, drawing.image)
        placement = study.drawing_placement if is_revision else {}
        set_drawing(study_id, drawing.model_copy(update=placement))
        return is_revision


def _have_one_shape(one: bytes, other: bytes) -> bool:
    (wide, tall), (other_wide, other_tall) = (Image.open(BytesIO(p)).size for p in (one, other))
    return math.isclose(wide / tall, other_wide / other_tall, rel_tol=_SAME_SHAPE)


def check_fence_can_pass(study: Study) -> None:
    """Refuse to suggest a fence that would raise a blocker wherever it stood."""
    states = station_states(study, filing_of(study))
    layout = layout_of(states)
    layout.check_drawable()
    if study.occupational_only:
        raise Refusal(
            "This study says that the public has no access, so it has no fence for them. To "
            "check one, show both limits in the filing details."
        )
    obstacles = {
        "Mend the inputs of {} first": [s.row.name for s in states if s.result is None],
        "Put {} on the plan first": layout.unplaced,
        "Place each antenna of {} first": layout.heaped,
    }
    for cure, names in obstacles.items():
        if names:
            raise Refusal(f"{cure.format(listed(names))}. A fence is judged by all the antennas.")


def suggested_fence(study: Study, floor_m: float) -> list[Point]:
    from studies.plan.fence import suggest_fence  # loads Shapely and contourpy

    return suggest_fence(stored_layout(study), floor_m)


def edit_drawing(study_id: int, entries: Sequence[Entry]) -> None:
    """Store the picture's typed width, position or rotation."""
    edited = {entry.key: _read_placement(entry.key, entry.text) for entry in entries}
    _place_drawing(study_id, {entry.key: entry.seen for entry in entries}, edited)


def scale_drawing(study_id: int, seen: Data, ends: Sequence[Point], distance: str) -> None:
    """Size the picture so that two spots on it are this far apart. The first stays where it is."""
    if len(ends) != 2 or ends[0] == ends[1]:
        raise Refusal("Pick two different points on the picture, far apart.")
    placement = {key: _read_placement(key, str(seen.get(key, ""))) for key in PLACEMENT_KEYS}
    factor = _read_placement("width_m", distance) / math.dist(*ends)
    east, north = ends[0]
    scaled = {
        "width_m": placement["width_m"] * factor,
        "east_m": east + (placement["east_m"] - east) * factor,
        "north_m": north + (placement["north_m"] - north) * factor,
    }
    edited = {key: _read_placement(key, f"{value:.2f}") for key, value in scaled.items()}
    _place_drawing(study_id, placement, placement | edited)


def _read_placement(key: str, text: str) -> float:
    with within(key):
        return float(describe(SiteDrawing, key).read(text))


def _place_drawing(study_id: int, seen: Data, edited: Data) -> None:
    with changing(study_id) as study:
        if (drawing := drawing_of(study)) is None:
            raise Refusal("Someone has removed the picture. Add it again.")
        placement = merge(SiteDrawing, study.drawing_placement, seen, edited, typed=True)
        set_drawing(study_id, drawing.model_copy(update=placement))
