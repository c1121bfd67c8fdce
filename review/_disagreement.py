"""A number that disagrees may be misread, or be some other figure. In doubt, it is a question."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from antennas.aperture import disc_area_m2
from review._doubt import Doubt
from review._power import rival_powers
from review.bulletin import Figures, agrees
from review.causes import reproduces
from review.comparison import Comparison
from review.exhibit import Aside, Certainty, Figure, Input, Printed, Station
from vocabulary.labels import Quantity

_TRANSITION_FALLS_BY = 2.4  # from the end of the near field to the start of the far field
_OFF_AXIS_FALLS_BY = 100
_WELL_BELOW = 3
_FAR_BELOW = 15
_FAR_OFF = 50
_LIKELY_EFFICIENCY = (0.4, 0.85)
_NO_CIRCLE = 0.9  # of a circle's area
_AT_THE_EDGE = re.compile(r"20 ?dB|/ ?100|edge|\brim\b|taper", re.I)
_LABEL = re.compile(r"[a-z][a-z -]*[a-z]|$")
_ROWS_OF_A_TABLE = 6
_IN_THE_BEAM = (Figure.NEAR_FIELD, Figure.TRANSITION)


@dataclass(frozen=True)
class Disagreement:
    comparison: Comparison
    right: list[Printed]  # the station's figures that agree
    station: Station
    ours: Figures
    scanned: bool

    @property
    def printed(self) -> Printed:
        return self.comparison.printed

    @property
    def share(self) -> float:
        """Of the bulletin's figure."""
        return self.printed.value / self.comparison.ours if self.comparison.ours else 1

    @property
    def rivals(self) -> list[Printed]:
        return [right for right in self.right if right.figure is self.printed.figure]

    def aside(self) -> Aside | None:
        """What else the number is. Its words and its value must both say so."""
        printed = self.printed
        if printed.vouched:
            return None
        if printed.may_be is Aside.LIMIT:
            return Aside.LIMIT
        is_low = self.comparison.ours is None or 0 <= self.share < 1 / _WELL_BELOW
        if (printed.may_be is Aside.OFF_AXIS and is_low) or self._is_ground_off_the_axis():
            return Aside.OFF_AXIS
        return Aside.REPEAT if self._repeats_another_figure() or self._is_averaged() else None

    def doubt(self) -> Doubt | None:
        if self.printed.vouched:
            return None
        return next((doubt for doubt, applies in _RULES.items() if applies(self)), None)

    def _is_ground_off_the_axis(self) -> bool:
        """Many work this figure 20 dB down from another, as the bulletin allows off the axis."""
        bases = (self.ours.get(f, 0) for f in (Figure.GROUND, Figure.NEAR_FIELD, Figure.SURFACE))
        lowered = (base / _OFF_AXIS_FALLS_BY for base in bases if base)
        printed = self.printed
        fits = any(agrees(printed.value, printed.step / 2, value) for value in lowered)
        is_said = _AT_THE_EDGE.search(printed.source) is not None
        return printed.figure is Figure.GROUND and fits and is_said and not self.rivals

    def _is_averaged(self) -> bool:
        """The right figure again, times the stated duty cycle."""
        duties = (w.value for w in self.station.witnesses if w.quantity is Quantity.DUTY_CYCLE)
        averages = (rival.value * duty for duty in duties for rival in self.rivals)
        fits = any(agrees(self.printed.value, self.printed.step, value) for value in averages)
        return fits and self.printed.may_be is Aside.REPEAT

    def _repeats_another_figure(self) -> bool:
        """Under a vague label, beside the right value of the figure that it was taken for."""
        printed = self.printed
        is_vague = printed.is_qualified and printed.figure.is_distance
        if not (self.rivals and (is_vague or printed.certainty is Certainty.GUESS)):
            return False
        if printed.figure.is_distance and printed.value in self.station.clues.diameters_m:
            return True
        alike = (right for right in self.right if right.figure.unit == printed.figure.unit)
        is_equal = (abs(right.value - printed.value) <= printed.step / 2 for right in alike)
        return printed.is_distinctive and any(is_equal)


def _has_a_doubtful_label(case: Disagreement) -> bool:
    """A cause that gives the very figure makes up for a wordy label, but not for a guess."""
    printed = case.printed
    if printed.certainty is Certainty.GUESS:
        return True
    cause = case.comparison.cause
    return printed.is_qualified and not (
        cause and not cause.is_left_over and printed.is_distinctive
    )


def _is_of_a_second_case(case: Disagreement) -> bool:
    """Beside the right figures, a whole set for one other power may be for normal operation."""
    if not case.rivals or case.printed.figure.is_distance:
        return False
    factors = (rival.factor for rival in rival_powers(case.station))
    return any(agrees(case.share, 0, factor) for factor in factors)


def _is_also_printed_rightly(case: Disagreement) -> bool:
    """Then only the plainest of labels will do."""
    if not case.rivals:
        return False
    if case.comparison.cause and case.comparison.cause.is_left_over:
        return True  # it may stand here for that other antenna or row
    if any(_is_another_row(case.printed, rival) for rival in case.rivals):
        return True
    stands_alone = all(rival.certainty < Certainty.ROW for rival in case.rivals)
    is_plain = case.printed.certainty is Certainty.PLAIN_ROW
    return not (is_plain and (case.comparison.is_error or stands_alone))


def _is_another_row(printed: Printed, rival: Printed) -> bool:
    """One table does not list a region twice, so two labels close together name two things."""
    lines = [one.spot.line for one in (printed, rival) if one.spot]
    labels = {_LABEL.findall(one.source.lower())[0] for one in (printed, rival)}
    return len(lines) == len(labels) == 2 and 0 < abs(lines[0] - lines[1]) <= _ROWS_OF_A_TABLE


def _is_a_scanning_slip(case: Disagreement) -> bool:
    """The right digits with their point lost, or with a single one misread."""
    printed, ours = case.printed, case.comparison.ours
    if not case.scanned or ours is None or not printed.step:
        return False
    if printed.step == 1 and any(agrees(printed.value / 10**n, 0, ours) for n in range(1, 5)):
        return True
    seen, right = (str(round(value / printed.step)) for value in (printed.value, ours))
    return len(seen) == len(right) > 2 and sum(map(str.__ne__, seen, right)) == 1


def _equals_a_figure_in_another_unit(case: Disagreement) -> bool:
    others = (v for figure, v in case.ours.items() if figure.unit != case.printed.figure.unit)
    return case.comparison.cause is None and any(reproduces(case.printed, v) for v in others)


def _is_far_off(case: Disagreement) -> bool:
    is_unexplained = case.comparison.cause is None and case.printed.figure.is_distance
    return is_unexplained and not 1 / _FAR_OFF < case.share < _FAR_OFF


def _may_be_off_the_axis(case: Disagreement) -> bool:
    printed, cause = case.printed, case.comparison.cause
    if printed.figure.is_distance or not 0 < case.share < 1 / _FAR_BELOW:
        return False
    if printed.figure is Figure.GROUND:
        return not (cause and cause.is_common)
    return cause is None and bool(case.rivals)


def _may_be_at_another_distance(case: Disagreement) -> bool:
    """The transition region and the far field have a different figure at every distance."""
    printed = case.printed
    if printed.figure is Figure.FAR_FIELD and case.comparison.cause is None:
        return bool(printed.distances_m) and not _is_at_the_printed_start(printed, case.station)
    near = [other.value for other in case.station.printed if other.figure is Figure.NEAR_FIELD]
    is_in_its_range = 1 / _TRANSITION_FALLS_BY / 1.02 < case.share < 1
    return printed.figure is Figure.TRANSITION and is_in_its_range and printed.value not in near


def _is_at_the_printed_start(printed: Printed, station: Station) -> bool:
    starts = [other.value for other in station.printed if other.figure is Figure.FAR_FIELD_START]
    return any(agrees(distance, 0, start) for distance in printed.distances_m for start in starts)


def _may_have_its_own_efficiency(case: Disagreement) -> bool:
    """An exhibit that states none may have assumed one, such as 0.65."""
    is_unstated = Input.EFFICIENCY not in case.station.inputs and case.comparison.cause is None
    if not is_unstated or case.printed.figure not in _IN_THE_BEAM:
        return False
    least, most = (share * case.ours.get(Figure.RADOME, 0) for share in _LIKELY_EFFICIENCY)
    if case.station.clues.names_an_efficiency:
        return least < case.printed.value < most
    round_ones = (step / 20 * case.ours.get(Figure.RADOME, 0) for step in range(10, 17))
    return any(reproduces(case.printed, level) for level in round_ones)


def _may_be_no_circle(case: Disagreement) -> bool:
    """A figure that is higher for a smaller stated area may be that of a panel."""
    diameter, cause = case.station.values.get(Input.DIAMETER), case.comparison.cause
    if not diameter or cause is None or not cause.words.startswith("It was worked with an area"):
        return False
    return any(area < _NO_CIRCLE * disc_area_m2(diameter) for area in case.station.clues.areas_m2)


# The first that applies is the reason given.
_RULES: dict[Doubt, Callable[[Disagreement], bool]] = {
    Doubt.SCAN: _is_a_scanning_slip,
    Doubt.LABEL: _has_a_doubtful_label,
    Doubt.OTHER_UNIT: _equals_a_figure_in_another_unit,
    Doubt.FAR_OFF: _is_far_off,
    Doubt.OFF_AXIS: _may_be_off_the_axis,
    Doubt.ELSEWHERE: _may_be_at_another_distance,
    Doubt.SECOND_CASE: _is_of_a_second_case,
    Doubt.PRINTED_TWICE: _is_also_printed_rightly,
    Doubt.EFFICIENCY: _may_have_its_own_efficiency,
    Doubt.OUTLINE: _may_be_no_circle,
}
