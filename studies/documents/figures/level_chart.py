"""The on-axis level against distance, with the limits."""

import math

from drawing.canvas import BLUE, DASHED, DOTTED, INK, MUTED, RED, text_width
from drawing.chart import Axis, Chart
from drawing.rounding import plain
from studies.exposure.beams import ApertureBeam
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult

LIMIT_LINES = {Tier.GENERAL: (INK, DASHED), Tier.OCCUPATIONAL: (RED, DOTTED)}


def level_chart(result: StationResult) -> str:
    beam, tiers = result.source.beam, result.filing.tiers
    keep_outs = {tier: result.keep_out_m[tier] for tier in tiers if result.keep_out_m[tier]}
    borders = [beam.near_extent_m, beam.far_start_m] if isinstance(beam, ApertureBeam) else []
    marks = [*borders, *keep_outs.values()]
    x = Axis.decades("Distance along the beam's axis (m)", min(marks) / 3, max(marks) * 2)

    steps = [x.low * (x.high / x.low) ** (step / 90) for step in range(91)]
    distances = sorted([*steps, *marks, *(border * (1 - 1e-9) for border in borders)])
    curve = [(distance, beam.level(distance)) for distance in distances]
    levels = [*(level for _, level in curve), *(result.limits[tier] for tier in tiers)]
    y = Axis.decades("Level (mW/cm²)", min(levels), max(levels) * 1.5)

    chart = Chart(468, 185, f"Level against distance for {result.station.name}", x, y)
    _name_regions(chart, borders)
    legend: list[tuple[str, str, str | None]] = [("On-axis level", BLUE, "")]
    for tier in tiers:
        colour, dash = LIMIT_LINES[tier]
        limit = result.limits[tier]
        chart.curve([(x.low, limit), (x.high, limit)], colour, 1.1, dash)
        legend.append((f"{tier.label} limit, {plain(limit)}", colour, dash))
    chart.curve(curve, BLUE, 1.6)
    for tier, distance in keep_outs.items():
        chart.dot(chart.at(distance, result.limits[tier]), 2.6, "white", INK)
    chart.legend((chart.left, 12), legend)
    return chart.svg()


def _name_regions(chart: Chart, borders: list[float]) -> None:
    if not borders:
        return
    near, far = (chart.at(border, math.inf)[0] for border in borders)
    chart.lines(
        *([(x, chart.top), (x, chart.bottom)] for x in (near, far)), colour=MUTED, width=0.6
    )
    for start, end, name in (
        (chart.left, near, "Near field"),
        (near, far, "Transition"),
        (far, chart.right, "Far field"),
    ):
        if end - start > 0.85 * text_width(name, 8):
            chart.text(((start + end) / 2, chart.bottom - 4), name, "middle", MUTED, 8)
