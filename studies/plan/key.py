"""What stands under a plan: its scale in meters and feet, north, and the key to its symbols."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import shapely

from drawing.canvas import INK, Canvas, Point
from drawing.rounding import METRES_PER_FOOT, plain
from studies.exposure.limits import Finding, Tier
from studies.plan import symbols
from studies.plan.labels import SIZE, width_of
from studies.plan.layout import Layout, zone_name
from studies.plan.windows import Frame
from studies.plan.zones import Zones

_LONGEST_BAR = 150
_ROW = 13
_SYMBOL_WIDTH = 22


def draw_scale(canvas: Canvas, frame: Frame) -> float:
    """A bar with meters above it and feet below, and the north arrow. Returns their bottom."""
    left, y = frame.left + 4, frame.bottom + 19
    for unit, unit_m, side in (("m", 1, -1), ("ft", METRES_PER_FOOT, 1)):
        length = _round_length(_LONGEST_BAR / frame.scale / unit_m)
        canvas.lines([(left, y), (left + length * unit_m * frame.scale, y)])
        for part, words in ((0, "0"), (0.5, plain(length / 2)), (1, f"{plain(length)} {unit}")):
            x = left + part * length * unit_m * frame.scale
            canvas.lines([(x, y), (x, y + 4 * side)])
            canvas.text((x, y + 3 + 9 * side), words, "middle", size=SIZE)
    x = frame.right - 8
    canvas.shape([(x, y - 13), (x + 5, y + 9), (x, y + 4), (x - 5, y + 9)], INK)
    canvas.text((x - 9, y + 3), "True north", "end", size=SIZE)
    return y + 14


def draw_key(canvas: Canvas, frame: Frame, top: float, layout: Layout, zones: Zones) -> float:
    """Only the symbols that the plan uses. Returns the bottom of the key."""
    x, y = frame.left, top + _ROW
    for words, draw in _entries(canvas, layout, zones):
        width = _SYMBOL_WIDTH + width_of(words)
        if x + width > frame.right:
            x, y = frame.left, y + _ROW
        draw((x + 9, y - 3))
        canvas.text((x + _SYMBOL_WIDTH, y), words, size=SIZE)
        x += width + 6
    return y + 5


def _entries(
    canvas: Canvas, layout: Layout, zones: Zones
) -> Iterator[tuple[str, Callable[[Point], None]]]:
    def zone(tier: Tier, at: Point) -> None:
        symbols.zone(canvas, shapely.box(at[0] - 8, at[1] - 4, at[0] + 8, at[1] + 4), tier)

    def fan(at: Point) -> None:
        symbols.draw_pointing(canvas, symbols.pointing((at[0] - 6, at[1]), 13, [(70, 110)]), True)

    def ring(at: Point) -> None:
        symbols.draw_pointing(canvas, symbols.pointing(at, 5, []), False)

    def line(at: Point) -> None:
        symbols.line(canvas, [(at[0] - 9, at[1]), (at[0] + 9, at[1])], Finding.MEETS)
        symbols.worst_spot(canvas, at, Finding.MEETS)

    for tier, shape in zones.items():
        yield zone_name(tier) + (": nowhere" if shape.is_empty else ""), partial(zone, tier)
    yield "Antenna", partial(symbols.antenna, canvas, radius=4)
    if any(antenna.sectors_deg for antenna in layout.antennas):
        yield "Where it may point", fan
    if not all(antenna.sectors_deg for antenna in layout.antennas):
        yield "Any azimuth", ring
    if any(len(result.place.points) > 1 for result in layout.places):
        yield "Fence or line, and its worst spot", line
    if any(len(result.place.points) == 1 for result in layout.places):
        yield "Place", partial(symbols.spot, canvas, finding=Finding.MEETS)
    if any(result.measured for result in layout.places):
        yield "Measured", partial(symbols.measured, canvas, radius=5)


def _round_length(most: float) -> float:
    power = 10.0 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 4, 6) if step * power <= most * (1 + 1e-9))
