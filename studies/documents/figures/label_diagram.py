"""The picture on a terminal's label: where to keep out, with the distances written on it."""

from antennas.spec import Kind
from drawing.canvas import DARK_ZONE, DOTTED, INK, MUTED, PALE_ZONE, Canvas, Point
from drawing.rounding import paced
from studies.documents.hazard import Hazard
from studies.exposure.limits import Tier

_WIDTH, _HEIGHT, _TEXT_SIZE = 468, 176, 11
_FONT = "Radhaz Sans, Radhaz Symbols"
_AXIS_Y = 62

# Who keeps out, the color, the radius of the circle, the end of the beam, and the rule's height.
_ZONES = {
    Tier.GENERAL: ("Public", PALE_ZONE, 58, 460, 168),
    Tier.OCCUPATIONAL: ("Workers", DARK_ZONE, 38, 410, 144),
}


def label_diagram(hazard: Hazard) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, f"Where to keep out around {hazard.worst.station.name}")
    has_beam = any(map(hazard.beam_m, Tier))
    center = (70.0 if has_beam else _WIDTH / 3, _AXIS_Y)
    rules = []
    for tier, (who, color, radius, beam_x, rule_y) in _ZONES.items():
        around_m, beam_m = hazard.around_m(tier), hazard.beam_m(tier)
        if around_m:
            canvas.dot(center, radius, color)
        if beam_m:
            top = [(center[0], _AXIS_Y - 0.6 * radius), (beam_x, _AXIS_Y - 0.8 * radius)]
            canvas.shape([*top, *((x, 2 * _AXIS_Y - y) for x, y in reversed(top))], color)
        if beam_m or around_m:
            end = (beam_x if beam_m else center[0] + radius, rule_y)
            where = f"{paced(around_m)} all around"
            if beam_m:
                where += f", {paced(beam_m)} along the beam"
            rules.append((end, f"{who}: {where}"))
    for end, words in rules:
        _rule(canvas, center[0], end, words)
    _antenna(canvas, center, hazard.kind)
    _words(canvas, (_WIDTH - 4, 10), "Not to scale", "end", 9)
    return canvas.svg()


def _rule(canvas: Canvas, start_x: float, end: Point, words: str) -> None:
    end_x, y = end
    canvas.lines([(start_x, y), end], *([(x, y - 4), (x, y + 4)] for x in (start_x, end_x)))
    canvas.lines([(end_x, _AXIS_Y), end], colour=MUTED, dash=DOTTED)
    fits = end_x - start_x > _WIDTH / 2
    _words(canvas, (start_x + 6, y - 5) if fits else (start_x + 70, y + 4), words)


def _words(
    canvas: Canvas, at: Point, words: str, anchor: str = "start", size: float = _TEXT_SIZE
) -> None:
    placed = canvas.add(
        "text", x=at[0], y=at[1], text_anchor=anchor, font_size=size, font_family=_FONT
    )
    placed.text = words


def _antenna(canvas: Canvas, center: Point, kind: Kind) -> None:
    x, y = center
    if kind is Kind.REFLECTOR:
        dish = [(x - 12 * (1 - (step / 8) ** 2), y + 22 * step / 8) for step in range(-8, 9)]
        canvas.lines(dish, width=2.2)
        canvas.lines([dish[0], (x + 20, y), dish[-1]], width=0.6)
        canvas.box((x + 18, y - 3), (x + 25, y + 3), INK)
    elif kind is Kind.ARRAY:
        canvas.box((x - 22, y - 4), (x + 22, y + 4), INK)
    else:
        canvas.lines([(x, y + 22), (x, y - 20)], [(x - 10, y - 20), (x, y - 6), (x + 10, y - 20)])
