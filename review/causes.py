"""Why a printed figure is wrong. A cause is named only if applying it gives that very figure."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from drawing.rounding import plain
from review.bulletin import Figures, Terms, agrees
from review.exhibit import Clues, Figure, Printed
from review.slips import Cause, Slip, slips_of

# Tighter than agreement, since many causes are tried and one could fit by chance.
_REPRODUCES_WITHIN = 0.006
_FEWEST_FOR_A_POWER = 3


def reproduces(printed: Printed, value: float) -> bool:
    within = max(_REPRODUCES_WITHIN * abs(value), min(printed.step, 0.05 * abs(value)))
    return abs(printed.value - value) <= max(within, printed.step / 2) and printed.value != 0


@dataclass
class Causes:
    terms: Terms
    clues: Clues
    printed: tuple[Printed, ...]

    def single(self, printed: Printed) -> Cause | None:
        return _first(self._singles, printed) or self._from_a_wrong_distance(printed)

    def compound(self, printed: Printed) -> Cause | None:
        """Less likely than a figure left over, so these are tried after that."""
        return _first(self._pairs, printed) or self._from_another_power(printed)

    @cached_property
    def _singles(self) -> list[tuple[Cause, Figures]]:
        return [(slip.cause, self._worked(slip)) for slip in slips_of(self.terms, self.clues)]

    @cached_property
    def _pairs(self) -> list[tuple[Cause, Figures]]:
        common = (slip for slip in slips_of(self.terms, self.clues) if slip.cause.is_common)
        return [
            (Cause(f"{first.cause.words} {second.cause.words}"), self._worked(first, second))
            for first, second in combinations(common, 2)
        ]

    def _worked(self, *slips: Slip) -> Figures:
        terms, factor, figures = self.terms, 1.0, set(Figure)
        for slip in slips:
            terms, factor = replace(terms, **slip.terms), factor * slip.factor
            figures.intersection_update(slip.figures)
        return {key: factor * value for key, value in terms.figures().items() if key in figures}

    def _from_a_wrong_distance(self, printed: Printed) -> Cause | None:
        if printed.figure is not Figure.FAR_FIELD:
            return None
        start = self.terms.figures().get(Figure.FAR_FIELD_START, 0)
        for distance in (other for other in self.printed if other.figure.is_distance):
            level = self.terms.far_field_at(distance.value)
            if level and reproduces(printed, level) and not agrees(distance.value, 0, start):
                at = f"{plain(distance.value)} m"
                return Cause(f"It was worked at {at}, which is not where the far field starts.")
        return None

    def _from_another_power(self, printed: Printed) -> Cause | None:
        """Several densities that are wrong by one factor were worked with another power."""
        ours, power = self.terms.figures(), self.terms.power_w
        if printed.figure.is_distance or not power or not ours.get(printed.figure):
            return None
        factor = printed.value / ours[printed.figure]
        others = (p for p in self.printed if p.figure in ours and not p.figure.is_distance)
        alike = {p.figure for p in others if reproduces(p, factor * ours[p.figure])}
        if len(alike - {Figure.TRANSITION}) < _FEWEST_FOR_A_POWER:  # it repeats the near field
            return None
        used = f"{plain(factor * power, 3)} W"
        words = f"It was worked with {used}, not the {plain(power, 4)} W at the feed."
        return Cause(words, is_another_power=True)


def _first(trials: list[tuple[Cause, Figures]], printed: Printed) -> Cause | None:
    for cause, figures in trials:
        if printed.figure in figures and reproduces(printed, figures[printed.figure]):
            return cause
    return None
