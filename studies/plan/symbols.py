"""The plan's symbols, in points on the paper. Each differs by more than its color."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drawing.canvas import (
    BLUE,
    DARK_ZONE,
    DASHED,
    DOTTED,
    INK,
    MUTED,
    PALE_ZONE,
    RED,
    Canvas,
    Point,
)
from studies.exposure.limits import Finding, Tier
from studies.exposure.look_angles import eastward_span_deg
from studies.plan.zones import rings

LEAST_ANTENNA_RADIUS = 2.5
MARK_RADIUS = 4.0
MEASURED_RADIUS = 8.0

_DOT = 0.7
_DOT_GAP = 5
_HATCH_GAP = 3.5
_ARC_STEP_DEG = 5


def zone(canvas: Canvas, shape: BaseGeometry, tier: Tier) -> None:
    """The general population's zone is dotted, with a dashed edge. The other is hatched."""
    if shape.is_empty:
        return
    outlines = [ring.tolist() for ring in rings(shape)]
    is_general = tier is Tier.GENERAL
    canvas.area(outlines, PALE_ZONE if is_general else DARK_ZONE, 0.7 if is_general else 1)
    canvas.lines(*outlines, width=0.6, dash=DASHED if is_general else "")
    if is_general:
        canvas.lines(*_dots(shape), colour=MUTED, width=_DOT)
    else:
        canvas.lines(*_hatching(shape), width=0.3)


def antenna(canvas: Canvas, at: Point, radius: float) -> None:
    canvas.dot(at, radius, "white", INK)
    canvas.dot(at, 1.2)


def pointing(
    at: Point, reach: float, sectors_deg: Sequence[tuple[float, float]]
) -> list[list[Point]]:
    """The lines of a fan for each sector, of an arrow for one azimuth, or of a ring for any."""
    if not sectors_deg:
        return [_arc(at, reach, 0, 360)]
    runs = []
    for first, last in sectors_deg:
        span = eastward_span_deg(first, last)
        runs.append([at, *_arc(at, reach, first, span), at])
        if span < _ARC_STEP_DEG:
            tip = toward(at, reach, first + span / 2)
            runs.append([toward(tip, 4, first + 155), tip, toward(tip, 4, first - 155)])
    return runs


def draw_pointing(canvas: Canvas, runs: list[list[Point]], is_limited: bool) -> None:
    canvas.lines(*runs, colour=BLUE, width=0.9, dash="" if is_limited else DOTTED)


def line(canvas: Canvas, points: Iterable[Point], finding: Finding) -> None:
    corners = list(points)
    canvas.lines(corners, colour="white", width=3)
    canvas.lines(corners, colour=color_of(finding), width=1.6)


def spot(canvas: Canvas, at: Point, finding: Finding) -> None:
    x, y = at
    canvas.box((x - 3, y - 3), (x + 3, y + 3), color_of(finding), "white")


def worst_spot(canvas: Canvas, at: Point, finding: Finding) -> None:
    canvas.dot(at, MARK_RADIUS, "white", color_of(finding))
    strokes = (
        [toward(at, MARK_RADIUS, turn), toward(at, -MARK_RADIUS, turn)] for turn in (45, 135)
    )
    canvas.lines(*strokes, colour=color_of(finding), width=1.1)


def measured(canvas: Canvas, at: Point, radius: float = MEASURED_RADIUS) -> None:
    """A diamond, around the mark of a place that has a meter reading."""
    canvas.lines([toward(at, radius, turn) for turn in range(0, 361, 90)], colour=BLUE, width=1.1)


def color_of(finding: Finding) -> str:
    return INK if finding is Finding.MEETS else RED


def toward(start: Point, length: float, azimuth_deg: float) -> Point:
    azimuth = math.radians(azimuth_deg)
    return start[0] + length * math.sin(azimuth), start[1] - length * math.cos(azimuth)


def _arc(center: Point, radius: float, first_deg: float, span_deg: float) -> list[Point]:
    steps = max(math.ceil(span_deg / _ARC_STEP_DEG), 1)
    return [toward(center, radius, first_deg + span_deg * n / steps) for n in range(steps + 1)]


def _dots(shape: BaseGeometry) -> list[list[Point]]:
    left, top, right, bottom = shape.bounds
    xs, ys = np.mgrid[left + 1.5 : right : _DOT_GAP, top + 1.5 : bottom : _DOT_GAP]
    inside = shapely.contains_xy(shape, xs, ys)
    return [[(x, y), (x + _DOT, y)] for x, y in zip(xs[inside], ys[inside], strict=True)]


def _hatching(shape: BaseGeometry) -> list[list[Point]]:
    left, top, right, bottom = shape.bounds
    height = bottom - top
    starts = (
        left - height + n * _HATCH_GAP for n in range(int((right - left + height) / _HATCH_GAP) + 1)
    )
    strokes = shapely.MultiLineString([[(x, bottom), (x + height, top)] for x in starts])
    inside = shapely.get_parts(strokes.intersection(shapely.make_valid(shape)))
    return [shapely.get_coordinates(part).tolist() for part in inside]
