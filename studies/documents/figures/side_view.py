"""A station from the side, to scale: the zones, the beam at its lowest, a person, the places."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from drawing.canvas import DASHED, DOTTED, INK, MUTED, Canvas, Point
from drawing.chart import round_step
from drawing.rounding import meters, paced, plain
from studies.documents.figures.regions_diagram import ZONE_LEGEND, ZONES
from studies.documents.figures.side_places import Post, posts
from studies.documents.figures.side_shapes import draw_antenna, draw_person
from studies.documents.figures.zones import turned, zones
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.site import PERSON_M as PERSON_M
from studies.exposure.study import PlaceSpec

WIDTH, LEFT, RIGHT, TOP = 468, 40, 458, 34
TALLEST_PLOT, LOWEST_PLOT = 140, 80
BADGE = 6.5
MOST_PLACES_DRAWN = 20

_TICK_GAP = 26  # the least, in points


@dataclass(frozen=True)
class SideView:
    svg: str
    caption: str


@dataclass(frozen=True)
class _Frame:
    """The part of the site that is drawn, in meters, and its scale in points a meter."""

    behind_m: float
    bottom_m: float
    top_m: float
    scale: float

    @property
    def ahead_m(self) -> float:
        return (RIGHT - LEFT) / self.scale - self.behind_m

    @property
    def bottom_y(self) -> float:
        return self.at(0, self.bottom_m)[1]

    def at(self, x_m: float, height_m: float) -> Point:
        return LEFT + (x_m + self.behind_m) * self.scale, TOP + (self.top_m - height_m) * self.scale

    def clipped(self, corners: list[Point]) -> list[Point]:
        """A polygon in meters, cut to the frame, in points."""
        sides = ((0, -self.behind_m, 1), (0, self.ahead_m, -1))
        for axis, bound, inward in (*sides, (1, self.bottom_m, 1), (1, self.top_m, -1)):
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


def side_view(result: StationResult, places: Sequence[PlaceSpec | PlaceResult]) -> SideView | None:
    """Nothing until the antenna's height is stated."""
    around, tiers = result.surroundings, result.filing.tiers
    if around.centre_height_m is None:
        return None
    size_m, center_m, clear_m = _size_m(result), around.center_m, _clear_m(result)
    reached = list(posts(result, places))
    # A far place would shrink the antenna and the person to nothing.
    farthest_m = max(1.5 * clear_m, 14 * size_m, 50)
    near = (post for post in reached if post.distance_m <= farthest_m and not post.out_of_sector)
    drawn = list(near)[:MOST_PLACES_DRAWN]
    frame = _frame(center_m, size_m, clear_m, drawn)

    canvas = Canvas(WIDTH, frame.bottom_y + 30, f"Side view of {result.station.name}, to scale")
    legend: list[tuple[str, str, str | None]] = []
    within_m = math.hypot(frame.ahead_m, max(frame.top_m - center_m, center_m - frame.bottom_m))
    for tier in tiers:
        for zone in zones(result, tier, within_m):
            canvas.shape(frame.clipped([(x, center_m + z) for x, z in zone]), ZONES[tier])
            label, color, dash = ZONE_LEGEND[tier]
            # The darker zone hides the paler one, in which it lies.
            legend.append(("Over both limits" if legend else label, color, dash))
    caption = " ".join(_caption(result, bool(legend), clear_m, reached, drawn))
    _axes(canvas, frame)
    draw_antenna(canvas, frame.at, result)
    if (around.off_axis or around.side_lobes) and around.elevation_deg is not None:
        _beam_axis(canvas, frame, center_m, around.elevation_deg)
        legend.append((f"Beam axis at {plain(around.elevation_deg, 3)}°", INK, DASHED))
    draw_person(canvas, frame.at(max(clear_m, size_m), 0), PERSON_M * frame.scale)
    _places(canvas, frame, drawn)
    canvas.legend((LEFT - 20, 10), legend)
    return SideView(canvas.svg(), caption)


def _caption(
    result: StationResult, shaded: bool, clear_m: float, reached: list[Post], drawn: list[Post]
) -> Iterator[str]:
    each = "one antenna" if result.count > 1 else "this antenna"
    yield f"Side view, to scale, for {each} alone{', with all its bands' * result.together.is_set}."
    around = result.surroundings
    if shaded and (result.station.antenna.aperture or around.side_lobes):
        steep = around.elevation_deg is not None
        elevations = ", from the minimum elevation up" if steep else " and any elevation"
        yield f"The shading covers any azimuth{elevations}."
    elif shaded:
        yield "The shading takes its full gain in every direction."
    limit = f"the {result.filing.tiers[0].label.lower()} limit"
    where = f"beyond {paced(clear_m)}" if clear_m else "at any distance"
    yield f"A person {plain(PERSON_M)}\u00a0m tall is within {limit} {where}."
    if drawn:
        yield f"Places, each with a ring at its worst point: {_named(drawn)}."
    if aside := [post for post in reached if post.out_of_sector]:
        yield f"Not drawn, since the beam does not face them: {_named(aside)}."
    if others := [post for post in reached if post not in drawn and not post.out_of_sector]:
        yield f"Not drawn: {_named(others)}."


def _named(listed: list[Post]) -> str:
    if len(listed) > MOST_PLACES_DRAWN:
        return f"{len(listed)} places"
    return "; ".join(f"({p.number})\u00a0{p.name}, {meters(p.distance_m)}" for p in listed)


def _clear_m(result: StationResult) -> float:
    """The distance beyond which the person meets the limit; 0 if they do everywhere."""
    tier = result.filing.tiers[0]
    if result.station.site.object_height_m == PERSON_M and result.safe_occupancy:
        return result.safe_occupancy[0].distance_m[tier]
    last_m = last_summed_excess_m(result.together.terms(tier))
    return last_m and max(last_m, result.least_distance_m)


def _size_m(result: StationResult) -> float:
    aperture = result.station.antenna.aperture
    return aperture.major_m if aperture else 1


def _frame(center_m: float, size_m: float, clear_m: float, drawn: list[Post]) -> _Frame:
    ahead_m = 1.15 * max(clear_m + 1, 2.5 * size_m, *(post.distance_m for post in drawn))
    behind_m = max(1.2 * size_m, ahead_m / 25)
    # A very tall column is cut off, but never its worst point.
    tops_m = (max(min(post.top_m, ahead_m), post.worst_m) for post in drawn)
    top_m = 1.1 * max(center_m + 1.3 * size_m, PERSON_M, *tops_m)
    bottom_m = 1.1 * min([0, *(min(max(p.bottom_m, -ahead_m), p.worst_m) for p in drawn)])
    scale = min((RIGHT - LEFT) / (ahead_m + behind_m), TALLEST_PLOT / (top_m - bottom_m))
    return _Frame(behind_m, bottom_m, max(top_m, bottom_m + LOWEST_PLOT / scale), scale)


def _axes(canvas: Canvas, frame: _Frame) -> None:
    bottom, (_, ground) = frame.bottom_y, frame.at(0, 0)
    corners = [(LEFT, bottom), (LEFT, TOP), (RIGHT, TOP), (RIGHT, bottom), (LEFT, bottom)]
    canvas.lines(corners, colour=MUTED, width=0.5)
    canvas.lines([(LEFT, ground), (RIGHT, ground)], width=1.6)
    step_m, ticks = round_step(_TICK_GAP / frame.scale), []
    for count in range(int(frame.ahead_m / step_m) + 1):
        x, _ = frame.at(count * step_m, 0)
        ticks.append([(x, bottom), (x, bottom + 3)])
        canvas.text((x, bottom + 13), plain(count * step_m), "middle")
    for count in range(int(frame.bottom_m / step_m), int(frame.top_m / step_m) + 1):
        _, y = frame.at(0, count * step_m)
        ticks.append([(LEFT - 3, y), (LEFT, y)])
        canvas.text((LEFT - 5, y + 3), plain(count * step_m), "end")
    canvas.lines(*ticks)
    canvas.text(((LEFT + RIGHT) / 2, bottom + 26), "Horizontal distance (m)", "middle")
    canvas.text((8, (TOP + bottom) / 2), "Height (m)", "middle", upright=True)


def _beam_axis(canvas: Canvas, frame: _Frame, center_m: float, elevation_deg: float) -> None:
    across, up = turned((1, 0), elevation_deg)
    room_m = frame.top_m - center_m if up > 0 else center_m - frame.bottom_m
    length_m = min(frame.ahead_m / max(across, 1e-9), room_m / max(abs(up), 1e-9))
    end = frame.at(across * length_m, center_m + up * length_m)
    canvas.lines([frame.at(0, center_m), end], dash=DASHED)


def _places(canvas: Canvas, frame: _Frame, drawn: list[Post]) -> None:
    """A post on its floor for each place, tied to a numbered badge in a row above the frame."""
    pitch, row_y, badge_x = 2 * BADGE + 3, TOP - BADGE - 3, -math.inf
    for position, post in enumerate(sorted(drawn, key=lambda post: post.distance_m)):
        x, head_y = frame.at(post.distance_m, min(post.top_m, frame.top_m))
        _, foot_y = frame.at(post.distance_m, max(post.bottom_m, frame.bottom_m))
        badge_x = min(max(x, badge_x + pitch), RIGHT - pitch * (len(drawn) - 1 - position))
        leader = [(x, head_y), (x, min(head_y, TOP + 6)), (badge_x, row_y)]
        canvas.lines(leader, colour=MUTED, width=0.6, dash=DOTTED)
        canvas.lines([(x, foot_y), (x, head_y)], [(x - 5, foot_y), (x + 5, foot_y)], width=1.8)
        canvas.dot(frame.at(post.distance_m, post.worst_m), 2.2, "white", INK)
        canvas.dot((badge_x, row_y), BADGE, "white", INK)
        canvas.text((badge_x, row_y + 2.8), str(post.number), "middle", size=8)
