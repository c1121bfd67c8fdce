"""Every appearance of a station's figures beside the bulletin's, with a cause if one fits."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from review._power import formula_of
from review.bulletin import Figures, Terms, agrees, fair_terms
from review.causes import Causes
from review.comparison import Comparison
from review.exhibit import Certainty, Figure, Printed, Station
from review.slips import Cause
from studies.exposure.equations import transition_level

_PARTS = {Figure.FEED: Figure.SUBREFLECTOR, Figure.SUBREFLECTOR: Figure.FEED}
_AT_THE_MIDDLE = re.compile(r"\bmid|half|cent(?:er|re)|mean|average", re.I)
_AT_THE_END = re.compile(r"\bend|\bmin|\bfar\b|\bR ?ff?\b|low|outer|falls", re.I)


class Comparer:
    def __init__(self, station: Station) -> None:
        self.station = station
        self._ways = [(terms, terms.figures()) for terms in fair_terms(station.values)]
        terms, self.ours = self._ways[0]
        self._causes = Causes(terms, station.clues, station.printed)
        self.right = {
            printed.figure: printed
            for printed in sorted(station.printed, key=lambda printed: -printed.step)
            if self._ways_of(printed)
        }

    def comparisons(self, everyone: list["Comparer"]) -> list[Comparison]:
        return [self._compare(self._at_its_part(p), everyone) for p in self.station.printed]

    def is_worked_apart(self, printed: Printed) -> bool:
        """Whether it alone needs a duty cycle, a radome loss or an efficiency taken another way."""
        ways = self._ways_of(printed)
        return bool(ways) and not ways & self._ways_in_use

    @cached_property
    def _ways_in_use(self) -> set[int]:
        """The way that most figures agree by, and any other that several formulas need."""
        fitting = [(p, self._ways_of(p)) for p in self.station.printed]
        numbers = range(len(self._ways))
        main = max(numbers, key=lambda way: len({p.figure for p, ways in fitting if way in ways}))
        apart = [(formula_of(p.figure), ways) for p, ways in fitting if main not in ways]
        needed = (way for way in numbers if len({f for f, ways in apart if way in ways}) > 1)
        return {main, *needed}

    def _ways_of(self, printed: Printed) -> set[int]:
        return {
            way
            for way, (_, ours) in enumerate(self._ways)
            if printed.figure in ours and agrees(printed.value, printed.step, ours[printed.figure])
        }

    def _at_its_part(self, printed: Printed) -> Printed:
        """One row often serves for the feed or the subreflector, whichever the dish has."""
        other = _PARTS.get(printed.figure)
        if other is None or printed.figure in self.ours or other not in self.ours:
            return printed
        moved = replace(printed, figure=other)
        has_its_own_row = any(row.figure is other for row in self.station.printed)
        fits = agrees(printed.value, printed.step, self.ours[other]) or self._causes.single(moved)
        return moved if fits and not has_its_own_row else printed

    def _compare(self, printed: Printed, everyone: list["Comparer"]) -> Comparison:
        for reading in printed.readings:
            for ours in self._fair_values(printed):
                if agrees(reading.value, reading.step, ours):
                    return Comparison(reading, ours, True)
        usual = self.ours.get(printed.figure)
        if usual is None and printed.value >= 0:
            return Comparison(printed, None, None)
        cause = self._causes.single(printed) or self._left_over(printed, everyone)
        return Comparison(printed, usual, False, cause or self._causes.compound(printed))

    def _fair_values(self, printed: Printed) -> Iterator[float]:
        """The bulletin's figure, and then what it gives at any other distance that is named."""
        yield from (ours[printed.figure] for _, ours in self._ways if printed.figure in ours)
        for terms, ours in self._ways:
            if printed.figure is Figure.TRANSITION and Figure.FAR_FIELD_START in ours:
                yield from _in_the_transition(printed, ours)
            elif printed.figure is Figure.FAR_FIELD and not self._is_at_the_start(printed):
                yield from _in_the_far_field(printed, terms, ours)

    def _is_at_the_start(self, printed: Printed) -> bool:
        starts = (row for row in self.station.printed if row.figure is Figure.FAR_FIELD_START)
        return any(s.certainty >= Certainty.ROW and s.value in printed.distances_m for s in starts)

    def _left_over(self, printed: Printed, everyone: list["Comparer"]) -> Cause | None:
        if not printed.is_distinctive:
            return None
        for other in (comparer for comparer in everyone if comparer is not self):
            if _is_a_copy(printed, other.right.get(printed.figure)):
                words = f"It is left over from another antenna: {other.station.name}."
                return Cause(words, is_left_over=True)
        for figure, right in self.right.items():
            if figure is not printed.figure and _is_a_copy(printed, right):
                words = f"It is left over from another row: {figure.label.lower()}."
                return Cause(words, is_left_over=True)
        return None


def _in_the_transition(printed: Printed, ours: Figures) -> Iterator[float]:
    end, start = ours[Figure.NEAR_FIELD_EXTENT], ours[Figure.FAR_FIELD_START]
    if near := ours.get(Figure.NEAR_FIELD):
        distances = _points_named(printed, end, start)
        yield from (transition_level(near, end, distance) for distance in distances)


def _points_named(printed: Printed, end: float, start: float) -> Iterator[float]:
    """The two ends of the region are often stated beside its highest figure, and name neither."""
    beside = printed.distances_m
    at_the_start = [agrees(distance, 0, start) for distance in beside]
    yield end
    yield from (d for d in beside if end < d < start and not agrees(d, 0, start))
    if _AT_THE_MIDDLE.search(printed.source):
        yield (end + start) / 2
    if at_the_start == [True] or (not beside and _AT_THE_END.search(printed.source)):
        yield start


def _in_the_far_field(printed: Printed, terms: Terms, ours: Figures) -> Iterator[float]:
    start = ours.get(Figure.FAR_FIELD_START)
    beyond = (distance for distance in printed.distances_m if start and distance > start)
    yield from filter(None, map(terms.far_field_at, beyond))


def _is_a_copy(printed: Printed, original: Printed | None) -> bool:
    if original is None or original.figure.unit != printed.figure.unit:
        return False
    return abs(original.value - printed.value) <= max(original.step, printed.step) / 2
