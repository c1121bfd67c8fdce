"""The fields that can be typed beside the plan, for each kind of thing on it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from intake.fields import FieldInfo, describe
from studies.exposure.positions import SiteDrawing
from studies.exposure.study import Filing
from studies.plan.antenna_grid import AntennaGrid
from studies.services import places, stations
from studies.services.typed_points import EXAMPLE
from studies.views.cells import ARC, SECTOR, STUDY_KEYS

Fields = dict[str, FieldInfo]

POSITION = ["site.east_m", "site.north_m"]
POSITIONS = "site.positions"

# Each row's keys, and the hint under it.
_ROWS = {
    "station": [
        (POSITION, ""),
        ([POSITIONS], "East, north of each like antenna, in meters."),
        (ARC, "As on Form 312, such as 139 W to 60 W."),
        (SECTOR, "Instead of an arc: clockwise from true north."),
        (["site.min_elevation_deg", "site.base_m"], "The base is the height of its roof, if any."),
        (["site.lower_edge_height_m", "site.center_height_m"], "State either, above the base."),
    ],
    "place": [
        (["name", "tier"], ""),
        (["points"], f"East, north in meters: {EXAMPLE}. To close a fence, end where it began."),
        (["height_m", "floor_m"], "The height of a person's head above the floor."),
    ],
    "origin": [
        (STUDY_KEYS, "Of the spot where east and north are 0, like 39 16 34 N and 104.8075 W."),
    ],
    "drawing": [
        (["width_m", "rotation_deg"], "Turn it clockwise until its north is up."),
        (["east_m", "north_m"], "Of the picture's center."),
    ],
}
# The rows that only some stations show, by their first key.
_SHOWN_FOR = {POSITION[0]: "one", POSITIONS: "several", ARC[0]: "pointing", SECTOR[0]: "pointing"}
_DESCRIBERS: dict[str, Callable[[str], FieldInfo]] = {
    "station": stations.cell_field,
    "place": places.cell_field,
    "origin": partial(describe, Filing),
    "drawing": partial(describe, SiteDrawing),
}


@dataclass(frozen=True)
class FormRow:
    fields: Fields
    hint: str
    limits_pointing: bool  # so it is shown only for an antenna that can
    shown_for: str = ""  # the key in an item's `shows` that decides whether it is shown


@cache
def fields() -> dict[str, Fields]:
    return {
        kind: {key: _DESCRIBERS[kind](key) for keys, _ in rows for key in keys}
        for kind, rows in _ROWS.items()
    }


def form_rows() -> dict[str, list[FormRow]]:
    """The rows of each kind's form."""
    return {
        kind: [_form_row(kind, keys, hint) for keys, hint in rows] for kind, rows in _ROWS.items()
    }


def grid_fields() -> Fields:
    return {key: describe(AntennaGrid, key) for key in AntennaGrid.model_fields}


def _form_row(kind: str, keys: list[str], hint: str) -> FormRow:
    shown_for = _SHOWN_FOR.get(keys[0], "")
    own = {key: fields()[kind][key] for key in keys}
    return FormRow(own, hint, shown_for == "pointing", shown_for)
