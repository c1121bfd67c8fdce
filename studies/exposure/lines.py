"""The worst spot along a line, such as a fence, and how near the line comes to an antenna."""

from collections.abc import Callable, Sequence

import numpy as np

from studies.exposure.arrays import Floats, divided
from studies.exposure.positions import Point

# From each spot's east, north and radius: a value that nothing within that radius exceeds.
Bound = Callable[[Floats, Floats, Floats], Floats]

SLACK = 0.005  # how far above the line's greatest value its bound may stay
_SHORTEST_M = 0.0005
_PIECES_A_ROUND = 96


def worst_spot(
    points: Sequence[Point], bound: Bound, antennas: Sequence[Point] = ()
) -> tuple[Point, float]:
    """The worst spot found, and a value that no spot on the line exceeds.

    Clear of the beams a whole fence can have one value. The spot nearest an antenna then wins.
    """
    corners = np.array(points, dtype=float)
    along_m = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(corners, axis=0).T))])

    def spots(at_m: Floats) -> tuple[Floats, Floats]:
        return np.interp(at_m, along_m, corners[:, 0]), np.interp(at_m, along_m, corners[:, 1])

    starts, ends = along_m[:1], along_m[-1:]
    apart_m, nearest_at_m = _nearest(points, antennas)
    nearest_first = np.lexsort((nearest_at_m, apart_m))[:_PIECES_A_ROUND]
    tried_m = np.concatenate([nearest_at_m[nearest_first], along_m])
    best, best_at_m, most = -1.0, 0.0, 0.0
    while len(starts):
        cuts = divided(starts, ends, max(_PIECES_A_ROUND // len(starts), 4))
        starts, ends = cuts[:, :-1].ravel(), cuts[:, 1:].ravel()
        middles, radii = (starts + ends) / 2, (ends - starts) / 2
        tried_m = np.concatenate([tried_m, middles])
        values = bound(
            *spots(np.concatenate([tried_m, middles])),
            np.concatenate([np.zeros(len(tried_m)), radii]),
        )
        at_spots, in_pieces = values[: len(tried_m)], values[len(tried_m) :]
        if at_spots.max() > best:
            best, best_at_m = float(at_spots.max()), float(tried_m[at_spots.argmax()])
        could_win = (in_pieces > (1 + SLACK) * best) & (radii > _SHORTEST_M)
        most = max(most, float(in_pieces[~could_win].max(initial=0)))
        starts, ends, tried_m = starts[could_win], ends[could_win], tried_m[:0]
    east, north = spots(np.array([best_at_m]))
    return (float(east[0]), float(north[0])), max(most, best)


def least_distance_m(points: Sequence[Point], position: Point) -> float:
    return float(least_distances_m(points, [position])[0])


def least_distances_m(points: Sequence[Point], positions: Sequence[Point]) -> Floats:
    return _nearest(points, positions)[0]


def _nearest(points: Sequence[Point], positions: Sequence[Point]) -> tuple[Floats, Floats]:
    """How near the line comes to each position, and how far along the line that is."""
    corners = np.array([*points, points[-1]], dtype=float)
    steps = np.diff(corners, axis=0)
    lengths_m = np.hypot(*steps.T)
    starts = corners[:-1] - np.array(positions, dtype=float).reshape(-1, 1, 2)
    parts = np.clip(-(starts * steps).sum(axis=2) / np.maximum(lengths_m**2, 1e-18), 0, 1)
    distances_m = np.linalg.norm(starts + parts[..., None] * steps, axis=2)
    rows, side = np.arange(len(positions)), distances_m.argmin(axis=1)
    before_m = (np.cumsum(lengths_m) - lengths_m)[side]
    return distances_m[rows, side], before_m + parts[rows, side] * lengths_m[side]
