"""A station from the side, to scale: the beam at its lowest, the zones, a person, the places."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drawing.canvas import DASHED, DOTTED, INK, MUTED, Canvas, Point
from drawing.chart import Axis
from drawing.rounding import plain, rounded_up, with_feet
from studies.documents.figures.regions_diagram import ZONE_LEGEND, ZONES
from studies.documents.figures.zones import turned, zones
from studies.exposure.results import StationResult
from studies.exposure.study import PlaceSpec

WIDTH, LEFT, RIGHT, TOP = 468, 40, 458, 34
TALLEST_PLOT, LOWEST_PLOT = 210, 90
PERSON_M = 2
BADGE = 6.5
MOST_PLACES_DRAWN = 20


@dataclass(frozen=True)
class SideView:
    svg: str
    caption: str


@dataclass(frozen=True)
class _Frame:
    """The part of the ground that is drawn, in metres, and its scale in points a metre."""

    behind_m: float
    top_m: float
    scale: float

    @property
    def ahead_m(self) -> float:
        return (RIGHT - LEFT) / self.scale - self.behind_m

    @property
    def ground_y(self) -> float:
        return TOP + self.top_m * self.scale

    def at(self, x_m: float, height_m: float) -> Point:
        return LEFT + (x_m + self.behind_m) * self.scale, self.ground_y - height_m * self.scale

    def clipped(self, corners: list[Point]) -> list[Point]:
        """A polygon in metres, cut to the frame, in points."""
        edges = ((0, -self.behind_m, 1), (0, self.ahead_m, -1), (1, 0, 1), (1, self.top_m, -1))
        for axis, bound, inward in edges:
            kept = []
            for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
                depth_a, depth_b = inward * (a[axis] - bound), inward * (b[axis] - bound)
                if depth_a >= 0:
                    kept.append(a)
                if depth_a * depth_b < 0:
                    part = depth_a / (depth_a - depth_b)
                    kept.append((a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1])))
            corners = kept
        return [self.at(*corner) for corner in corners]


def side_view(result: StationResult, places: Sequence[PlaceSpec]) -> SideView | None:
    """Nothing until the antenna's height is stated."""
    centre_m = result.surroundings.centre_height_m
    if centre_m is None:
        return None
    tier = result.filing.tiers[0]
    safe_m = result.safe_occupancy[0].distance_m[tier] if result.safe_occupancy else None
    clear_m = max(safe_m if safe_m is not None else result.keep_out_m[tier], _size_m(result))
    spots = [
        (number, place, distance_m)
        for number, place in enumerate(places, 1)
        if (distance_m := place.distance_m.get(result.station.name))
    ]
    # A far place would shrink the antenna and the person to nothing.
    furthest_m = max(1.5 * clear_m, 14 * _size_m(result), 50)
    drawn = [spot for spot in spots if spot[2] <= furthest_m][:MOST_PLACES_DRAWN]
    frame = _frame(result, centre_m, clear_m, [(d, place.height_m) for _, place, d in drawn])

    canvas = Canvas(WIDTH, frame.ground_y + 30, f"Side view of {result.station.name}, to scale")
    for shown in result.filing.tiers:
        for zone in zones(result, shown):
            canvas.shape(frame.clipped([(x, centre_m + z) for x, z in zone]), ZONES[shown])
    _axes(canvas, frame)
    _antenna(canvas, frame, result, centre_m)
    _person(canvas, frame.at(clear_m, 0), PERSON_M * frame.scale)
    _places(canvas, frame, drawn)
    legend = [ZONE_LEGEND[shown] for shown in result.filing.tiers]
    if (elevation := result.surroundings.elevation_deg) is not None:
        legend.append((f"Beam axis at {plain(elevation)}°", INK, DASHED))
    canvas.legend((LEFT - 20, 10), legend)

    caption = [
        f"Side view, to scale. The person is {PERSON_M} m tall and stands "
        f"{rounded_up(clear_m)} m from the antenna."
    ]
    caption += [
        f"Place {number}: {place.name}, {with_feet(distance_m)} away"
        + ("." if (number, place, distance_m) in drawn else ", not drawn.")
        for number, place, distance_m in spots
    ]
    return SideView(canvas.svg(), " ".join(caption))


def _size_m(result: StationResult) -> float:
    aperture = result.station.antenna.aperture
    return aperture.major_m if aperture else 1


def _frame(result: StationResult, centre_m: float, clear_m: float, spots: list[Point]) -> _Frame:
    size_m = _size_m(result)
    ahead_m = 1.15 * max(clear_m + 1, 2.5 * size_m, *(x for x, _ in spots))
    behind_m = max(1.2 * size_m, ahead_m / 25)
    top_m = 1.1 * max(centre_m + 1.3 * size_m, PERSON_M, *(min(z, ahead_m) for _, z in spots))
    scale = min((RIGHT - LEFT) / (ahead_m + behind_m), TALLEST_PLOT / top_m)
    steep = math.sin(math.radians(result.surroundings.elevation_deg or 0))
    least_m = (LOWEST_PLOT + steep * (TALLEST_PLOT - LOWEST_PLOT)) / scale
    return _Frame(behind_m, max(top_m, least_m), scale)


def _axes(canvas: Canvas, frame: _Frame) -> None:
    ground = frame.ground_y
    canvas.lines(
        [(LEFT, ground), (LEFT, TOP), (RIGHT, TOP), (RIGHT, ground)], colour=MUTED, width=0.5
    )
    canvas.lines([(LEFT, ground), (RIGHT, ground)], width=1.6)
    distances = Axis("", 0, frame.ahead_m).ticks()
    step = distances[1]
    for distance in distances:
        x, _ = frame.at(distance, 0)
        canvas.lines([(x, ground), (x, ground + 3)])
        canvas.text((x, ground + 13), plain(distance), "middle")
    for count in range(int(frame.top_m / step) + 1):
        _, y = frame.at(0, count * step)
        canvas.lines([(LEFT - 3, y), (LEFT, y)])
        canvas.text((LEFT - 5, y + 3), plain(count * step), "end")
    canvas.text(((LEFT + RIGHT) / 2, ground + 26), "Distance along the ground (m)", "middle")
    canvas.text((8, (TOP + ground) / 2), "Height (m)", "middle", upright=True)


def _antenna(canvas: Canvas, frame: _Frame, result: StationResult, centre_m: float) -> None:
    aperture, elevation = result.station.antenna.aperture, result.surroundings.elevation_deg

    def placed(along_m: float, across_m: float) -> Point:
        x, z = turned((along_m, across_m), elevation or 0)
        return frame.at(x, centre_m + z)

    half = aperture.height_m / 2 if aperture else 0
    depth = half / 3 if result.surroundings.off_axis else 0
    back = placed(-depth, 0)
    canvas.lines([back, (back[0], frame.ground_y)], width=1.2)
    if aperture:
        face = [placed(-depth * (1 - (step / 6) ** 2), half * step / 6) for step in range(-6, 7)]
        canvas.lines(face, width=2)
    else:
        canvas.dot(back, 2.5)
    if elevation is not None:
        across, up = turned((1, 0), elevation)
        length_m = min(frame.ahead_m / max(across, 1e-9), (frame.top_m - centre_m) / up)
        canvas.lines([placed(0, 0), placed(length_m, 0)], dash=DASHED)


def _person(canvas: Canvas, feet: Point, tall: float) -> None:
    def limb(*joints: Point) -> list[Point]:
        return [(feet[0] + x * tall, feet[1] - y * tall) for x, y in joints]

    canvas.lines(
        limb((-0.09, 0), (0, 0.46), (0.09, 0)),
        limb((0, 0.46), (0, 0.86)),
        limb((-0.13, 0.48), (0, 0.8), (0.13, 0.48)),
        width=max(0.6, tall / 28),
    )
    canvas.dot(limb((0, 0.92))[0], 0.08 * tall)


def _places(canvas: Canvas, frame: _Frame, spots: list[tuple[int, PlaceSpec, float]]) -> None:
    """A post for each place, tied to a numbered badge in a row above the frame."""
    spots = sorted(spots, key=lambda spot: spot[2])
    pitch, row_y, badge_x = 2 * BADGE + 3, TOP - BADGE - 3, -math.inf
    for position, (number, place, distance_m) in enumerate(spots):
        x, y = frame.at(distance_m, min(place.height_m, frame.top_m))
        badge_x = min(max(x, badge_x + pitch), RIGHT - pitch * (len(spots) - 1 - position))
        canvas.lines([(x, frame.ground_y), (x, y)], width=2.2)
        canvas.lines([(x, y), (x, TOP + 6), (badge_x, row_y)], colour=MUTED, width=0.6, dash=DOTTED)
        canvas.dot((badge_x, row_y), BADGE, "white", INK)
        canvas.text((badge_x, row_y + 2.8), str(number), "middle", size=8)
