"""The three distances of the installers' sheet, on a terminal that is seen from the side."""

from drawing.canvas import DASHED, DOTTED, INK, MUTED, PALE_ZONE, Canvas, Point
from studies.documents.figures.side_shapes import draw_person
from studies.documents.figures.zones import turned

_WIDTH, _HEIGHT, _GROUND_Y = 468, 170, 146
_CENTER = (78.0, 92.0)
_ELEVATION_DEG, _BEAM_LENGTH, _DISH_RADIUS = 11, 340, 17
_FENCE_X = 300


def mounting_diagram() -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "The height, the distance and the length of beam to keep")
    _terminal(canvas)
    canvas.lines([(10, _GROUND_Y), (_WIDTH - 10, _GROUND_Y)], width=1.6)
    canvas.lines([(_FENCE_X, _GROUND_Y), (_FENCE_X, _GROUND_Y - 30)], width=1.6, dash="3 1.5")
    draw_person(canvas, (_FENCE_X + 16, _GROUND_Y), 34)
    canvas.lines([(30, _CENTER[1]), _CENTER], colour=MUTED, dash=DOTTED)
    _dimension(canvas, (36, _CENTER[1]), (36, _GROUND_Y), "A")
    _dimension(canvas, (_CENTER[0], _GROUND_Y + 13), (_FENCE_X, _GROUND_Y + 13), "B")
    _dimension(canvas, _on_the_beam(0, 0), _on_the_beam(_BEAM_LENGTH, 0), "C")
    _lowest_elevation(canvas)
    canvas.text((_WIDTH - 10, _HEIGHT - 6), "Not to scale", "end", MUTED)
    return canvas.svg()


def _on_the_beam(along: float, across: float) -> Point:
    x, up = turned((along, across), _ELEVATION_DEG)
    return _CENTER[0] + x, _CENTER[1] - up


def _terminal(canvas: Canvas) -> None:
    corners = ((0, -1), (0, 1), (_BEAM_LENGTH, 1.2), (_BEAM_LENGTH, -1.2))
    canvas.shape([_on_the_beam(along, _DISH_RADIUS * side) for along, side in corners], PALE_ZONE)
    steps = [step / 6 for step in range(-6, 7)]
    canvas.lines([_on_the_beam(-8 * (1 - s**2), _DISH_RADIUS * s) for s in steps], width=2.2)
    back = _on_the_beam(-8, 0)
    canvas.lines([back, (back[0], _GROUND_Y)], width=2)


def _lowest_elevation(canvas: Canvas) -> None:
    x, y = _CENTER[0] + 190, _CENTER[1]
    canvas.lines([_CENTER, (x, y)], colour=MUTED, width=0.6, dash=DASHED)
    canvas.lines([(x - 10, y), _on_the_beam(180, 0)], colour=MUTED, width=0.6)
    canvas.text((x - 4, y - 5), "Lowest elevation", colour=MUTED)


def _dimension(canvas: Canvas, start: Point, end: Point, letter: str) -> None:
    middle = (0.4 * start[0] + 0.6 * end[0], 0.4 * start[1] + 0.6 * end[1])
    canvas.lines([start, end])
    for tip in (start, end):
        canvas.dot(tip, 1.6)
    canvas.dot(middle, 8, "white", INK)
    canvas.text((middle[0], middle[1] + 3.8), letter, "middle", size=11)
