"""Choosing between readings: the inputs that the labels and the physics together support best."""

from dataclasses import replace
from statistics import geometric_mean

from antennas.aperture import disc_area_m2
from review.bulletin import RELATIVE_TOLERANCE
from review.exhibit import Input, Stated
from review.reading._weights import Weight
from review.reading.candidates import ByTopic, Candidate, candidates_of
from review.reading.evidence import Choices, Evidence, values_of
from review.reading.power import from_eirp, power_candidates

Options = dict[Input, list[Candidate]]

_OUTLINE = (Input.WIDTH, Input.HEIGHT)
_ROUNDS = 3
_GAINS_TRIED_FIRST = 3


def inputs_of(found: ByTopic, scanned: bool, power_may_differ: bool) -> dict[Input, Stated]:
    evidence = Evidence(found)
    options = {Input.FEED_POWER: power_candidates(found, scanned)} | candidates_of(found, scanned)
    choices = _best_for_either_outline(found, evidence, options)
    doubted = set(evidence.contradicts(choices, power_may_differ))
    return {key: choices[key].stated for key in Input if key in choices and key not in doubted}


def _best_for_either_outline(found: ByTopic, evidence: Evidence, options: Options) -> Choices:
    circular = _Search(found, evidence, _without(options, *_OUTLINE, Input.AREA)).best()
    if all(options.get(key) for key in _OUTLINE):
        oblong = _Search(found, evidence, _as_oblong(options)).best()
        if oblong.keys() >= set(_OUTLINE) and _is_oblong(oblong, circular, evidence):
            return _round_if_equal(oblong)
    elif options.get(Input.WIDTH) and Input.DIAMETER not in circular:
        return circular | {Input.WIDTH: options[Input.WIDTH][0]}
    return circular


class _Search:
    """Starts from the labels, and changes one input at a time for as long as that helps."""

    def __init__(self, found: ByTopic, evidence: Evidence, options: Options) -> None:
        self._found, self._evidence, self._options = found, evidence, options

    def best(self) -> Choices:
        first = {
            key: all_[0]
            for key, all_ in self._options.items()
            if all_ and all_[0].weight > Weight.FIRST_TRIED
        }
        # The gain and the size vouch for each other, so a wrong gain could shut both out.
        gains = self._options.get(Input.GAIN, [])[1:_GAINS_TRIED_FIRST]
        starts = [first, *(first | {Input.GAIN: gain} for gain in gains)]
        choices = max(map(self._improved, starts), key=self._support)
        return {key: choice for key, choice in choices.items() if self._is_clear(key, choices)}

    def _support(self, choices: Choices) -> float:
        return sum(choice.weight for choice in choices.values()) + self._evidence.score(choices)

    def _improved(self, choices: Choices) -> Choices:
        for _ in range(_ROUNDS):
            before = choices
            for key in self._options:
                choices = max(self._trials(key, choices), key=self._support)
            if choices == before:
                break
        return choices

    def _trials(self, key: Input, choices: Choices) -> list[Choices]:
        rest = {other: choice for other, choice in choices.items() if other is not key}
        candidates = self._options[key]
        if key is Input.FEED_POWER:
            candidates = [*candidates, *from_eirp(self._found, values_of(rest))]
        return [rest, *(rest | {key: candidate} for candidate in candidates)]

    def _is_clear(self, key: Input, choices: Choices) -> bool:
        """Between two values that nothing tells apart, it is better to ask."""
        chosen, support = choices[key].value, self._support(choices)
        alike = 0.1 if key is Input.GAIN else RELATIVE_TOLERANCE * chosen
        trials = (trial for trial in self._trials(key, choices) if key in trial)
        rivals = (trial for trial in trials if abs(trial[key].value - chosen) > alike)
        return all(self._support(rival) <= support - Weight.TIE for rival in rivals)


def _as_oblong(options: Options) -> Options:
    width, height = (options[key][0] for key in _OUTLINE)
    note = "The figures are those of a rectangle."
    rectangle = replace(width, value=width.value * height.value, weight=Weight.RECTANGLE, note=note)
    return _without(options, Input.DIAMETER) | {
        Input.AREA: [*options.get(Input.AREA, []), rectangle]
    }


def _is_oblong(oblong: Choices, circular: Choices, evidence: Evidence) -> bool:
    """Two stated sides describe the aperture, even if its figures were worked as for a circle."""
    diameter = circular.get(Input.DIAMETER)
    if diameter is None:
        return True
    are_stated = min(oblong[key].weight for key in _OUTLINE) > 0
    long_axis = max(oblong[key].value for key in _OUTLINE)
    is_the_long_axis = abs(diameter.value / long_axis - 1) < RELATIVE_TOLERANCE
    mean_axis = geometric_mean(oblong[key].value for key in _OUTLINE)
    is_the_equivalent = abs(diameter.value / mean_axis - 1) < RELATIVE_TOLERANCE
    if are_stated and (is_the_long_axis or is_the_equivalent or diameter.rests_on):
        return True
    return evidence.score(oblong) > evidence.score(circular)


def _round_if_equal(choices: Choices) -> Choices:
    width, height = (choices[key] for key in _OUTLINE)
    area = choices.get(Input.AREA)
    is_square = area and area.value > 1.05 * disc_area_m2(width.value)
    if width.value != height.value or is_square:
        return choices
    kept = {key: choice for key, choice in choices.items() if key not in (*_OUTLINE, Input.AREA)}
    return kept | {Input.DIAMETER: width}


def _without(options: Options, *keys: Input) -> Options:
    return {key: candidates for key, candidates in options.items() if key not in keys}
