"""How well a set of inputs explains the exhibit's other numbers."""

from collections.abc import Iterator

from review.bulletin import Terms, agrees, fair_terms
from review.causes import Causes
from review.exhibit import Certainty, Clues, Figure, Input, Printed, Values
from review.reading._weights import Weight
from review.reading.candidates import ByTopic, Candidate
from review.reading.power import is_a_share
from review.reading.topics import Topic
from vocabulary.labels import Quantity

Choices = dict[Input, Candidate]

_USUAL_EFFICIENCY, _POSSIBLE_EFFICIENCY = (0.3, 0.9), (0.05, 1.5)
_MOST_APPEARANCES = 12


def values_of(choices: Choices) -> Values:
    return {key: choice.value for key, choice in choices.items()}


class Evidence:
    def __init__(self, found: ByTopic) -> None:
        self._found = found
        self._scores: dict[frozenset[tuple[Input, Candidate]], float] = {}
        self._numbers = {
            topic: {
                (m.value, m.step, m.certainty > Certainty.GUESS) for m in all_[:_MOST_APPEARANCES]
            }
            for topic, all_ in found.items()
            if all_
        }

    def score(self, choices: Choices) -> float:
        key = frozenset(choices.items())
        if key not in self._scores:
            checks = self._numbers.keys() - {choice.rests_on for choice in choices.values()}
            ways = fair_terms(values_of(choices))
            self._scores[key] = _plausibility(ways[0]) + max(
                sum(self._confirms(*pair) for pair in _consequences(terms) if pair[0] in checks)
                for terms in ways
            )
        return self._scores[key]

    def _confirms(self, topic: Topic, ours: float) -> float:
        best = 0.0
        for value, step, is_sure in self._numbers[topic]:
            if agrees(value, min(step, 0.1 * ours), ours):
                is_exact = abs(value - ours) <= max(0.55 * step, 0.0015 * ours)
                weight = Weight.AGREES if is_sure else Weight.AGREES_AS_A_GUESS
                best = max(best, weight + Weight.TO_THE_LAST_DIGIT * is_exact)
        return best

    def contradicts(self, choices: Choices, power_may_differ: bool) -> Iterator[Input]:
        """Inputs that were inferred, and that no figure which rests on them bears out."""
        ways, diameter = fair_terms(values_of(choices)), choices.get(Input.DIAMETER)
        if diameter and diameter.rests_on and _all_disagree(self._printed(distances=True), ways):
            yield Input.DIAMETER  # the area of an aperture that is not a circle
        if not self._is_power_stated(power_may_differ) and self._no_density_is_explained(ways):
            yield Input.FEED_POWER  # some loss or count of carriers may have gone unread

    def _is_power_stated(self, power_may_differ: bool) -> bool:
        totals = (m for m in self._found[Quantity.FEED_POWER] if not is_a_share(m))
        is_at_the_feed = any(total.certainty > Certainty.GUESS for total in totals)
        return is_at_the_feed or bool(self._found[Quantity.POWER] and not power_may_differ)

    def _no_density_is_explained(self, ways: list[Terms]) -> bool:
        densities = self._printed(distances=False)
        if not _all_disagree(densities, ways):
            return False
        kinds = (Quantity.POWER, Quantity.AMPLIFIER_POWER, Quantity.FEED_POWER)
        powers = tuple(mention.value for kind in kinds for mention in self._found[kind])
        causes = Causes(ways[0], Clues(powers_w=powers), ())
        # One cause may fit by chance: 3 dB that went unread looks like 2P/A.
        return len({one.figure for one in densities if causes.single(one)}) < 2

    def _printed(self, distances: bool) -> list[Printed]:
        return [
            Printed(figure, value, step, "", Certainty.GUESS)
            for figure in Figure
            for value, step, _ in self._numbers.get(figure, ())
            if figure.is_distance == distances and value > 0
        ]


def _all_disagree(printed: list[Printed], ways: list[Terms]) -> bool:
    worked = [terms.figures() for terms in ways]
    checked = [one for one in printed if one.figure in worked[0]]
    fits = (agrees(one.value, one.step, ours[one.figure]) for one in checked for ours in worked)
    return len({one.figure for one in checked}) > 1 and not any(fits)


def _consequences(terms: Terms) -> Iterator[tuple[Topic, float]]:
    yield from terms.figures().items()
    yield from terms.workings().items()


def _plausibility(terms: Terms) -> float:
    """Size, frequency and gain together imply an efficiency, which no antenna has above 1."""
    efficiency = terms.implied_efficiency
    if efficiency is None or not terms.gain_is_stated:
        return 0
    if _USUAL_EFFICIENCY[0] <= efficiency <= _USUAL_EFFICIENCY[1]:
        return Weight.USUAL_EFFICIENCY
    is_possible = _POSSIBLE_EFFICIENCY[0] < efficiency < _POSSIBLE_EFFICIENCY[1]
    return 0 if is_possible else Weight.IMPOSSIBLE_EFFICIENCY
