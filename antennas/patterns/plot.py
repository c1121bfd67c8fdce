"""Plots of a cut against its envelope, close in and wide."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from antennas.patterns.cut import Component, Cut, Points
from antennas.patterns.envelope import Envelope, Margin, envelope_for, worst_margin
from drawing.canvas import BLUE, DASHED, INK, RED, Point
from drawing.chart import Axis, Chart
from drawing.rounding import against, plain

CLOSE_IN_DEG = 10
COLUMNS = 450  # about one for each point of the plot's width
DEEPEST_DBI = -40


@dataclass(frozen=True)
class CutPlots:
    """A cut as the antenna's page and the appendix show it."""

    title: str
    margin: str
    views: list[tuple[str, str]]  # the span in words, and the SVG


def plot_cut(cut: Cut) -> CutPlots:
    title, worst = f"{cut.setting}, {cut.component.label.lower()}", worst_margin(cut)
    reach = max(abs(cut.points[0][0]), abs(cut.points[-1][0]))
    spans = [CLOSE_IN_DEG] if sum(abs(a) <= CLOSE_IN_DEG for a, _ in cut.points) > 1 else []
    if reach > CLOSE_IN_DEG or not spans:
        spans.append(30 * math.ceil(reach / 30))
    views = [(f"±{span}°", _chart(cut, span, worst, f"{title}, ±{span}°")) for span in spans]
    if envelope_for(cut).segments:
        return CutPlots(title, margin_in_words(worst), views)
    if cut.receive:
        return CutPlots(title, "No envelope applies: this is a receive cut.", views)
    return CutPlots(title, "Radhaz draws no envelope at this frequency.", views)


def margin_in_words(worst: Margin | None) -> str:
    if worst is None:
        return "No point lies at an angle where the envelope applies."
    side = "above" if worst.margin_db < 0 else "below"
    size = against(abs(worst.margin_db), [0])
    return f"Worst margin: {size} dB {side} the envelope, at {plain(worst.angle_deg)}°."


def thinned(points: Points, columns: int = COLUMNS) -> list[Point]:
    """The highest and the lowest point of each narrow column, so that no peak is lost."""
    if len(points) <= 2 * columns:
        return list(points)
    start, step = points[0][0], (points[-1][0] - points[0][0]) / columns
    kept = {points[0], points[-1]}
    for _, group in groupby(points, lambda point: (point[0] - start) // step):
        column = sorted(group, key=lambda point: point[1])
        kept |= {column[0], column[-1]}
    return sorted(kept)


def _chart(cut: Cut, span: float, worst: Margin | None, description: str) -> str:
    runs = [thinned(tuple(p for p in run if abs(p[0]) <= span)) for run in cut.runs()]
    outline = list(_outline(envelope_for(cut), span))
    chart = Chart(
        468,
        185,
        description,
        Axis("Angle from the beam's axis (degrees)", -span, span),
        _gain_axis([gain for run in [*runs, outline] for _, gain in run]),
    )
    for run in runs:
        chart.curve(run, BLUE, 0.6)
    for side in (-1, 1) if outline else ():
        chart.curve([(side * angle, gain) for angle, gain in outline], RED, 1.1, DASHED)
    name = "Co-polar gain" if cut.component is Component.CO else "Cross-polar gain"
    envelope = [("25.209 envelope", RED, DASHED)] if outline else []
    chart.legend((chart.left, 12), [(name, BLUE, ""), *envelope])
    if worst and abs(worst.angle_deg) <= span:
        chart.dot(chart.at(worst.angle_deg, worst.gain_dbi), 4, "none", INK)
        chart.dot((chart.right - 62, 9), 4, "none", INK)
        chart.text((chart.right - 54, 12), "Worst margin")
    return chart.svg()


def _gain_axis(gains: Sequence[float]) -> Axis:
    high = 10 * math.floor(max(gains) / 10) + 10
    low = max(10 * math.floor(min(gains) / 10), DEEPEST_DBI)
    return Axis("Gain (dBi)", min(low, high - 20), high)


def _outline(envelope: Envelope, span: float) -> Iterator[Point]:
    start = envelope.start_deg
    for segment in envelope.segments:
        end = min(segment.end_deg, span)
        if start < end:
            for step in range(17):
                angle = start * (end / start) ** (step / 16)
                yield angle, segment.gain_dbi(angle)
        start = segment.end_deg
