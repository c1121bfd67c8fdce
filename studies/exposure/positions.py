"""Positions on a site, in meters east and north of the study's origin."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from intake import units
from intake.faults import Refusal
from intake.pictures import Picture
from intake.records import Record, at_most
from intake.values import Number

FARTHEST_M = 100_000
MOST_POINTS = 200
MOST_POINTS_IN_A_STUDY = 2000
MOST_POSITIONED_ANTENNAS = 400

Point = tuple[float, float]

Offset = Annotated[
    float,
    Number(
        units.METRES, -FARTHEST_M, FARTHEST_M, lambda meters: "Measure from a spot on the site."
    ),
]


def _check_pair(point: object) -> object:
    if not isinstance(point, list | tuple) or len(point) != 2:
        raise Refusal("Each point must be a pair in meters: [east, north].")
    return point


Points = Annotated[
    tuple[Annotated[tuple[Offset, Offset], BeforeValidator(_check_pair)], ...],
    at_most(MOST_POINTS, "points"),
]


class SiteDrawing(Record):
    """The user's own drawing or aerial picture, which lies under the site plan."""

    image: Picture
    width_m: Annotated[float, Number(units.METRES, 0.1, 2 * FARTHEST_M)] = Field(
        title="Width of the picture"
    )
    east_m: Offset = Field(0.0, title="East", description="Of the picture's center.")
    north_m: Offset = Field(0.0, title="North", description="Of the picture's center.")
    rotation_deg: Annotated[float, Number(units.DEGREES, -360, 360)] = Field(
        0.0, title="Rotation", description="Clockwise. With 0, the picture's top faces true north."
    )
