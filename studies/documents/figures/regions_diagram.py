"""A schematic of the regions: blank for the method, shaded for a terminal's label."""

from drawing.canvas import DARK_ZONE, DOTTED, INK, MUTED, PALE_ZONE, Canvas, Point
from drawing.rounding import paced
from studies.exposure.beams import ApertureBeam
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult

ZONES = {Tier.GENERAL: PALE_ZONE, Tier.OCCUPATIONAL: DARK_ZONE}
ZONE_LEGEND: dict[Tier, tuple[str, str, str | None]] = {
    tier: (f"Over the {tier.label.lower()} limit", colour, None) for tier, colour in ZONES.items()
}

_AXIS, _HALF = 56, 24
_START, _NEAR, _FAR, _END = 70, 220, 320, 462


def regions_diagram(reflector: bool) -> str:
    canvas = Canvas(468, 128, "The regions in front of an aperture antenna, not to scale")
    top = [(_START, _AXIS - _HALF), (_NEAR, _AXIS - _HALF), (_FAR, _AXIS - 30), (_END, _AXIS - 46)]
    canvas.shape(_mirrored(top, _AXIS), "#eeeeee", MUTED)
    canvas.lines(*([(x, y), (x, 94)] for x, y in top[1:3]), colour=MUTED)
    canvas.lines([(_START, _AXIS), (_END, _AXIS)], colour=MUTED, dash=DOTTED)
    _antenna(canvas, (_START, _AXIS), _HALF, reflector)
    canvas.lines([(10, 114), (_END, 114)], [(_START - 12, _AXIS), (52, _AXIS), (52, 114)])
    canvas.text((_START - 4, _AXIS - _HALF - 7), "Antenna surface", "middle")
    if reflector:
        canvas.text((_START + 28, _AXIS + 14), "Feed or subreflector")
    for x, name in ((160, "Near field"), (270, "Transition"), (391, "Far field")):
        canvas.text((x, _AXIS - 7), name, "middle", size=10)
    canvas.text((_NEAR, 103), "End of near field", "middle")
    canvas.text((_FAR, 103), "Start of far field", "middle")
    canvas.text((58, 103), "Between antenna and ground")
    canvas.text((10, 125), "Ground", colour=MUTED)
    return canvas.svg()


def hazard_diagram(result: StationResult) -> str:
    """Where the terminal exceeds each limit. Not to scale; the distances are written on it."""
    canvas = Canvas(468, 180, f"Regions over the limits around {result.station.name}")
    centre, directed = (80.0, 66.0), isinstance(result.source.beam, ApertureBeam)
    for tier, end_x, size, rule_y in (
        (Tier.GENERAL, 440, 44, 152),
        (Tier.OCCUPATIONAL, 290, 34, 128),
    ):
        keep_out_m = result.keep_out_m[tier]
        if result.regions_over(tier) or not directed:
            canvas.dot(centre, size, ZONES[tier])
        if keep_out_m:
            half = size * (0.5 if directed else 1)
            outline = [(centre[0], centre[1] - half), (end_x, centre[1] - size * 0.8)]
            canvas.shape(_mirrored(outline, centre[1]), ZONES[tier])
            ends = [[(x, rule_y - 4), (x, rule_y + 4)] for x in (centre[0], end_x)]
            canvas.lines([(centre[0], rule_y), (end_x, rule_y)], *ends)
            canvas.lines([(end_x, centre[1]), (end_x, rule_y)], colour=MUTED, dash=DOTTED)
            words = f"{tier.label}: {paced(keep_out_m)}"
            canvas.text(((centre[0] + end_x) / 2, rule_y - 4), words, "middle", size=11)
    _antenna(canvas, centre, 22, result.surroundings.off_axis is not None)
    canvas.text((centre[0], 14), "Antenna", "middle", size=11)
    canvas.text((440, 14), "Not to scale", "end", MUTED)
    canvas.legend((80, 174), ZONE_LEGEND.values())
    return canvas.svg()


def _mirrored(top: list[Point] | list[tuple[int, int]], axis_y: float) -> list[Point]:
    return [*top, *((x, 2 * axis_y - y) for x, y in reversed(top))]


def _antenna(canvas: Canvas, centre: Point, half: float, reflector: bool) -> None:
    x, y = centre
    if not reflector:
        canvas.box((x - 12, y - half), (x, y + half), INK)
        return
    dish = [(x - 12 * (1 - (step / 8) ** 2), y + half * step / 8) for step in range(-8, 9)]
    canvas.lines(dish, width=2.2)
    canvas.lines([dish[0], (x + 20, y), dish[-1]], width=0.6)
    canvas.box((x + 18, y - 3), (x + 25, y + 3), INK)
