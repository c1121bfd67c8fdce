"""The site from above, to scale, with the zones of one floor."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drawing.canvas import INK, MUTED, Canvas, Point
from studies.exposure.positions import SiteDrawing
from studies.exposure.results import PlaceResult
from studies.plan import symbols
from studies.plan.key import draw_key, draw_scale
from studies.plan.labels import Label, PlacedLabel, place_labels, shortened
from studies.plan.layout import Antenna, Layout, finding_of, unlike_the_zones
from studies.plan.underlay import draw_underlay
from studies.plan.windows import Frame, Window, windows_for
from studies.plan.zones import Zones, rings, zones_of

WIDTH = 466

_TALLEST = 330
_TALLEST_OVERVIEW = 200
_WIDEST_NAME = 130
_MOST_NAMED = 16  # with more marks than this, each gets a tag in place of its name
_POINTING_REACH = 22  # beyond the antenna's rim


@dataclass(frozen=True)
class Figure:
    layout: Layout
    floor_m: float
    drawing: SiteDrawing | None = None

    @cached_property
    def zones(self) -> Zones:
        return zones_of(self.layout, self.floor_m)

    @cached_property
    def _windows(self) -> tuple[Window, Window | None]:
        corners = [p for zone in self.zones.values() for ring in rings(zone) for p in ring.tolist()]
        return windows_for(self.layout, corners)

    @property
    def has_overview(self) -> bool:
        return self._windows[1] is not None

    @cached_property
    def tags(self) -> list[str]:
        """A1, A2… and P1, P2… for the antennas and the places, where names would not fit.

        The places keep their names, and have "" for a tag, if numbering the antennas makes room.
        """
        antennas, places = self.layout.antennas, self.layout.places
        is_few = len(antennas) + len(places) <= _MOST_NAMED
        if is_few and len(antennas) == len(self.layout.rows) and self._all_fit([]):
            return []
        numbers = [f"A{number}" for number in range(1, len(antennas) + 1)]
        if is_few and self._all_fit(numbers + [""] * len(places)):
            return numbers + [""] * len(places)
        return numbers + [f"P{number}" for number in range(1, len(places) + 1)]

    def _all_fit(self, tags: list[str]) -> bool:
        frame = self._site_frame((0, 0))
        labels = list(self._labels(frame, tags))
        return len(self._placed(frame, labels)) == len(labels)

    def draw_site(self, canvas: Canvas, corner: Point) -> float:
        """Returns the bottom of what it drew."""
        frame = self._site_frame(corner)
        self._draw(canvas, frame, list(self._labels(frame, self.tags)), is_overview=False)
        return draw_key(canvas, frame, draw_scale(canvas, frame), self.layout, self.zones)

    def draw_overview(self, canvas: Canvas, corner: Point) -> float:
        """Everything, with a box around the part that the site's own drawing shows."""
        whole, site = self._windows[1], self._site_frame(corner).window
        assert whole is not None
        frame = Frame.fitted(whole, corner, WIDTH, _TALLEST_OVERVIEW)
        box = Window.around(map(frame.at, site.corners))
        radius = math.hypot(box.width_m, box.height_m) / 2
        outside = [label for label in self._labels(frame, self.tags) if not box.holds(label.at)]
        labels = [Label(box.center, radius, ("The site",)), *outside]
        self._draw(canvas, frame, labels, is_overview=True)
        canvas.box(*box.corners, outline=INK)
        return draw_scale(canvas, frame)

    def _site_frame(self, corner: Point) -> Frame:
        return Frame.fitted(self._windows[0], corner, WIDTH, _TALLEST)

    def _draw(self, canvas: Canvas, frame: Frame, labels: list[Label], is_overview: bool) -> None:
        corners = (frame.left, frame.top), (frame.right, frame.bottom)
        placed = self._placed(frame, labels)
        with canvas.clipped(*corners):
            if self.drawing and not is_overview:
                draw_underlay(canvas, frame, self.drawing)
            for tier, zone in self.zones.items():
                symbols.zone(canvas, _on_paper(zone, frame), tier)
            for antenna in [] if is_overview else self.layout.antennas:
                symbols.draw_pointing(
                    canvas, self._pointing(antenna, frame), bool(antenna.sectors_deg)
                )
            for label in placed:
                label.draw_leader(canvas)
            for result in self.layout.places:
                _draw_place(canvas, frame, result)
            for antenna in self.layout.antennas:
                symbols.antenna(canvas, frame.at(antenna.position), _radius(antenna, frame))
        for label in placed:
            label.draw(canvas)
        canvas.box(*corners, outline=MUTED)

    def _pointing(self, antenna: Antenna, frame: Frame) -> list[list[Point]]:
        is_crowded = len(self.layout.antennas) > _MOST_NAMED or antenna.number
        is_short = is_crowded or not antenna.sectors_deg
        reach = _radius(antenna, frame) + _POINTING_REACH / (3 if is_short else 1)
        return symbols.pointing(frame.at(antenna.position), reach, antenna.sectors_deg)

    def _placed(self, frame: Frame, labels: list[Label]) -> list[PlacedLabel]:
        runs = [run for antenna in self.layout.antennas for run in self._pointing(antenna, frame)]
        runs += [list(map(frame.at, result.place.points)) for result in self.layout.places]
        lines = [shapely.LineString(run) for run in runs if len(run) > 1]
        return place_labels(
            labels, frame, lines, [_on_paper(z, frame) for z in self.zones.values()]
        )

    def _labels(self, frame: Frame, tags: list[str]) -> Iterator[Label]:
        """For the marks that the frame shows. The places come first, to get the best room."""
        antennas = self.layout.antennas
        for index, result in enumerate(self.layout.places, len(antennas)):
            if at := _label_spot(result, frame.window):
                lines = (
                    [f"{tags[index]} {result.finding.capitalize()}"]
                    if tags and tags[index]
                    else [
                        shortened(result.place.name, _WIDEST_NAME),
                        finding_of(result),
                        unlike_the_zones(result.place, self.floor_m),
                    ]
                )
                color = symbols.color_of(result.finding)
                radius = symbols.MEASURED_RADIUS if result.measured else symbols.MARK_RADIUS
                yield Label(frame.at(at), radius, tuple(filter(None, lines)), color)
        for index, antenna in enumerate(antennas):
            count = 1 if antenna.number else antenna.physical.count
            name = tags[index] if tags else shortened(antenna.name, _WIDEST_NAME)
            words = f"{name} (×{count})" if count > 1 else name
            yield Label(frame.at(antenna.position), _radius(antenna, frame), (words,))


def _radius(antenna: Antenna, frame: Frame) -> float:
    return max(antenna.diameter_m * frame.scale / 2, symbols.LEAST_ANTENNA_RADIUS)


def _label_spot(result: PlaceResult, window: Window) -> Point | None:
    """Its worst spot, or else a point of it that the window shows."""
    spots = [result.worst_spot] if result.worst_spot else []
    return next(filter(window.holds, [*spots, *result.place.points]), None)


def _draw_place(canvas: Canvas, frame: Frame, result: PlaceResult) -> None:
    first, *others = map(frame.at, result.place.points)
    if result.measured and (at := _label_spot(result, frame.window)):
        symbols.measured(canvas, frame.at(at))
    if not others:
        symbols.spot(canvas, first, result.finding)
        return
    symbols.line(canvas, [first, *others], result.finding)
    if result.worst_spot:
        symbols.worst_spot(canvas, frame.at(result.worst_spot), result.finding)


def _on_paper(zone: shapely.MultiPolygon, frame: Frame) -> BaseGeometry:
    """The part that the frame shows. It is cut just outside, so that no cut looks like an edge."""
    shown = frame.window.padded(0.02)
    part = zone.intersection(shapely.box(shown.west, shown.south, shown.east, shown.north))
    return shapely.transform(part, lambda points: np.column_stack(frame.at(points.T)))
