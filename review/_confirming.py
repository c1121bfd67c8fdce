"""Which inputs the rest of the exhibit bears out.

A number bears out an input if it follows from the inputs with no slip, and would not follow if
that input were a tenth more or a tenth less.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose, pi

from review._power import agreeing_formulas, defensible_terms, rival_power
from review.bulletin import RELATIVE_TOLERANCE, Terms, agrees, terms_of
from review.causes import reproduces
from review.exhibit import Certainty, Figure, Input, Printed, Station, Values
from studies.exposure.equations import decibels
from vocabulary.labels import Quantity

BY_THE_REVIEWER = "the reviewer"
FROM_THE_EIRP = "The EIRP less the gain."  # the note on such a power

_NUDGE = 1.1
_IN_DECIBELS = (Input.GAIN, Input.RADOME_LOSS)
_OF_NO_EFFECT = {Input.DUTY_CYCLE: 100, Input.RADOME_LOSS: 0}  # an exhibit may leave these out
_SIDES = (Input.WIDTH, Input.HEIGHT)
_NAMES = {
    Quantity.AREA: "area",
    Quantity.FEED_AREA: "feed's area",
    Quantity.SUBREFLECTOR_AREA: "subreflector's area",
    Quantity.WAVELENGTH: "wavelength",
    Quantity.GAIN_RATIO: "gain ratio",
    Quantity.EFFICIENCY: "efficiency",
    Quantity.EIRP: "EIRP",
}

_Topic = Figure | Quantity
_Results = dict[_Topic, list[float]]  # by every fair way of working


@dataclass(frozen=True)
class _Testimony:
    topic: _Topic
    number: Printed

    @property
    def name(self) -> str:
        if isinstance(self.topic, Figure):
            return f"the figure for “{self.topic.label}”"
        return f"the {_NAMES[self.topic]}"

    def fits(self, results: _Results, closely: bool = False) -> bool:
        number, values = self.number, results.get(self.topic, ())
        if closely:
            return any(reproduces(number, value) for value in values)
        return any(agrees(number.value, number.step, value) for value in values)


class Confirmation:
    def __init__(self, station: Station) -> None:
        self._station, self._values = station, station.values
        self._results = _results(self._values)
        self._fitting = [one for one in _testimonies(station) if one.fits(self._results)]

    @cached_property
    def borne_out_by(self) -> dict[Input, str]:
        """For each confirmed input, what confirms it."""
        found = {key: name for key in self._values if (name := self._witness_to(key))}
        found = dict(self._of_the_outline(found)) | found
        if self._is_power_outvoted():
            found.pop(Input.FEED_POWER, None)
        vouched = (key for key, stated in self._station.inputs.items() if stated.vouched)
        return found | dict.fromkeys(vouched, BY_THE_REVIEWER)

    def under(self, figure: Figure) -> list[Input]:
        """The inputs that a figure rests on."""
        ours = terms_of(self._values).figures().get(figure, 0)
        nudged = {key: terms_of(_nudged(self._values, key, _NUDGE)) for key in self._values}
        return [key for key in nudged if not isclose(nudged[key].figures().get(figure, 0), ours)]

    def _witness_to(self, key: Input) -> str:
        if key is Input.EFFICIENCY and self._efficiency_fits_the_gain():
            return "the gain"
        # Across a band the figures differ by under 2%, as they may between two workings.
        closely = key is Input.FREQUENCY or bool(self._station.inputs[key].note)
        close = [one for one in self._fitting if one.fits(self._results, closely)]
        names = [_refuting(close, _results(values)) for values in self._alternatives(key)]
        return next(iter(names), "the figures") if all(names) else ""

    def _alternatives(self, key: Input) -> Iterator[Values]:
        """The inputs as they would be if this one were misread."""
        values = self._values
        if key in _OF_NO_EFFECT:
            without = {other: value for other, value in values.items() if other is not key}
            yield from [without] * (values[key] != _OF_NO_EFFECT[key])
            return
        for factor in (_NUDGE, 1 / _NUDGE):
            yield _nudged(values, key, factor)
            if key in (Input.GAIN, Input.FEED_POWER) and self._is_power_from_the_eirp():
                # A misread gain would give a power that makes up for it.
                yield _nudged(_nudged(values, Input.GAIN, factor), Input.FEED_POWER, 1 / factor)

    def _is_power_from_the_eirp(self) -> bool:
        power = self._station.inputs.get(Input.FEED_POWER)
        return power is not None and power.note == FROM_THE_EIRP and Input.GAIN in self._values

    def _efficiency_fits_the_gain(self) -> bool:
        return any(one.topic is Quantity.EFFICIENCY for one in self._fitting)

    def _of_the_outline(self, found: dict[Input, str]) -> Iterator[tuple[Input, str]]:
        """With an area among the inputs, no figure rests on the shorter side."""
        if not {*_SIDES, Input.AREA} <= self._values.keys():
            return
        share = self._values[Input.AREA] / self._values[Input.WIDTH] / self._values[Input.HEIGHT]
        fits = any(isclose(share, whole, rel_tol=RELATIVE_TOLERANCE) for whole in (1, pi / 4))
        is_stated = not self._station.inputs[Input.AREA].note
        if fits and (is_stated or Input.AREA in found):
            yield from ((side, "the area") for side in _SIDES)
            yield Input.AREA, "the width and height"

    def _is_power_outvoted(self) -> bool:
        """A halved power would agree with a 2P/A by chance, while the rest fit the true one."""
        rival = rival_power(self._station)
        by_the_eirp = any(one.topic is Quantity.EIRP for one in self._fitting)
        votes = agreeing_formulas(self._station) if rival else 0
        return rival is not None and votes > 0 and votes + by_the_eirp < rival.formulas


def _refuting(testimonies: list[_Testimony], results: _Results) -> str:
    return next((one.name for one in testimonies if not one.fits(results)), "")


def _testimonies(station: Station) -> Iterator[_Testimony]:
    def number(value: float, step: float) -> Printed:
        # These are seldom cut short, so they are taken as rounded.
        return Printed(Figure.SURFACE, value, 0.6 * step, "", Certainty.ROW)

    for witness in station.witnesses:
        if witness.quantity in _NAMES and _may_testify(witness.quantity, station):
            yield _Testimony(witness.quantity, number(witness.value, witness.step))
    for printed in station.printed:
        if printed.may_be is None or printed.certainty > Certainty.GUESS:
            yield from (_Testimony(printed.figure, reading) for reading in printed.readings)


def _may_testify(quantity: Quantity, station: Station) -> bool:
    """An efficiency says nothing of a gain that was worked out from it."""
    return quantity is not Quantity.EFFICIENCY or Input.GAIN in station.inputs


def _results(values: Values) -> _Results:
    results: _Results = {}
    for terms in defensible_terms(values):
        for topic, value in _consequences(terms):
            results.setdefault(topic, []).append(value)
    return results


def _consequences(terms: Terms) -> Iterator[tuple[_Topic, float]]:
    yield from terms.figures().items()
    yield from terms.workings().items()
    if terms.radome_share < 1 and terms.power_w:
        outside = replace(terms, power_w=terms.power_w * terms.radome_share).workings()
        yield from outside.items()


def _nudged(values: Values, key: Input, factor: float) -> Values:
    value = values[key]
    return values | {key: value + decibels(factor) if key in _IN_DECIBELS else value * factor}
