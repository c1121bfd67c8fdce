"""An antenna's measured cuts, cut down to what a draft's results need and kept between edits."""

from functools import lru_cache

from antennas.models import measured_cuts
from antennas.patterns.cut import Cut, Points

_WIDE_GAP_DEG = 90


@lru_cache(maxsize=64)
def deciding_cuts(antenna_id: int, stamp: str) -> tuple[Cut, ...]:
    """`stamp` changes whenever the antenna's cuts do, so that nothing stale is kept."""
    cuts = map(Cut.read, measured_cuts(antenna_id))
    return tuple(cut.model_copy(update={"points": _deciding_points(cut.points)}) for cut in cuts)


def _deciding_points(points: Points) -> Points:
    """The points that are higher than every point farther off the axis.

    The envelope never rises with the angle, so no other point can exceed it by more. Those on
    either side of the axis stay too, since they tell whether the cut spans the beam.
    """
    before = max((point for point in points if point[0] <= 0), default=points[0])
    after = min((point for point in points if point[0] >= 0), default=points[-1])
    if after[0] - before[0] >= _WIDE_GAP_DEG:  # whether that is a gap depends on all the points
        return points
    outermost_first = sorted(points, key=lambda point: abs(point[0]), reverse=True)
    kept = outermost_first[:2]  # a cut has at least two
    highest = max(gain for _, gain in kept)
    for angle, gain in outermost_first[2:]:
        if gain > highest:
            kept.append((angle, gain))
            highest = gain
    return tuple(sorted({*kept, before, after}))
