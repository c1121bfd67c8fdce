"""The values that each input may have, and how far the words alone support each."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from math import pi, sqrt

from antennas.aperture import aperture_gain_dbi, disc_area_m2, wavelength_m
from drawing.rounding import plain
from review.exhibit import Certainty, Input, Spot, Stated
from review.reading._weights import Weight
from review.reading.mentions import Mention
from review.reading.topics import Topic
from review.reading.units import NO_UNIT
from studies.exposure.equations import decibels
from vocabulary.labels import Quantity

WEIGHTS = {
    Certainty.GUESS: Weight.GUESS,
    Certainty.SENTENCE: Weight.SENTENCE,
    Certainty.ROW: Weight.ROW,
    Certainty.PLAIN_ROW: Weight.PLAIN_ROW,
}
UNCONFIRMED = Weight.UNCONFIRMED

_PLAUSIBLE = {
    Input.DIAMETER: (0.05, 40),
    Input.WIDTH: (0.03, 40),
    Input.HEIGHT: (0.03, 40),
    Input.FREQUENCY: (100, 100_000),
    Input.GAIN: (-10, 80),
    Input.EFFICIENCY: (0.05, 1),
    Input.FEED_POWER: (1e-4, 20_000),
    Input.FEED_DIAMETER: (0.3, 200),
    Input.SUBREFLECTOR_DIAMETER: (1, 500),
    Input.AREA: (0.001, 1500),
    Input.DUTY_CYCLE: (0.01, 100),
    Input.RADOME_LOSS: (0, 10),
}
# The quantities that state an input outright, and the factor to the input's unit.
_DIRECT = {
    Input.DIAMETER: (Quantity.DIAMETER, 1),
    Input.WIDTH: (Quantity.WIDTH, 1),
    Input.HEIGHT: (Quantity.HEIGHT, 1),
    Input.GAIN: (Quantity.GAIN, 1),
    Input.FEED_DIAMETER: (Quantity.FEED_DIAMETER, 100),
    Input.SUBREFLECTOR_DIAMETER: (Quantity.SUBREFLECTOR_DIAMETER, 100),
    Input.AREA: (Quantity.AREA, 1),
    Input.RADOME_LOSS: (Quantity.RADOME_LOSS, 1),
}
_FROM_AREA = {
    Input.DIAMETER: (Quantity.AREA, 1),
    Input.FEED_DIAMETER: (Quantity.FEED_AREA, 100),
    Input.SUBREFLECTOR_DIAMETER: (Quantity.SUBREFLECTOR_AREA, 100),
}
_NAMES_A_RATIO = re.compile(r"ratio|factor|linear|numeric|absolute", re.I)
_IN_DBD = "A gain in dBd is 2.15 dB more in dBi."
_WIDEST_BAND = 1.3  # as the ratio of its edges; a wider range is a row of the limits' table
_MOST_CANDIDATES = 8

ByTopic = dict[Topic, list[Mention]]


@dataclass(frozen=True, slots=True)
class Candidate:
    value: float
    weight: float
    source: str
    note: str = ""
    rests_on: Topic | None = None  # which then cannot confirm it
    spot: Spot | None = None

    @property
    def stated(self) -> Stated:
        return Stated(float(f"{self.value:.7g}"), self.source, self.note, self.spot)


def by_topic(mentions: list[Mention]) -> ByTopic:
    found: ByTopic = defaultdict(list)
    for mention in mentions:
        found[mention.topic].append(mention)
    return found


def candidates_of(found: ByTopic, scanned: bool) -> dict[Input, list[Candidate]]:
    """For every input but the power, which depends on the others."""
    options: dict[Input, list[Candidate]] = defaultdict(list)
    for key, candidate in chain(_as_stated(found, scanned), _from_areas(found), _both_sides(found)):
        options[key].append(candidate)
    _part_length_from_width(options)
    for mention in (m for m in found[Quantity.GAIN_RATIO] if m.value > 0):
        options[Input.GAIN] += _gains_without_a_unit(mention)
    options[Input.FREQUENCY] += _frequencies(found)
    options[Input.EFFICIENCY] += (c for m in found[Quantity.EFFICIENCY] for c in _efficiencies(m))
    options[Input.DUTY_CYCLE] += map(_duty_cycle, found[Quantity.DUTY_CYCLE])
    return {key: shortlist(key, candidates) for key, candidates in options.items()}


def _from(mention: Mention, value: float, weight: float, note: str = "") -> Candidate:
    return Candidate(value, weight, mention.source, note, spot=mention.spot)


def _as_stated(found: ByTopic, scanned: bool) -> Iterator[tuple[Input, Candidate]]:
    for key, (quantity, factor) in _DIRECT.items():
        for mention in found[quantity]:
            if not mention.number.by and not mention.number.range_from:
                value = mention.value * factor
                yield from ((key, one) for one in readings(mention, value, key, scanned))


def _from_areas(found: ByTopic) -> Iterator[tuple[Input, Candidate]]:
    for key, (quantity, factor) in _FROM_AREA.items():
        for mention in (m for m in found[quantity] if m.value > 0):
            diameter = 2 * sqrt(mention.value / pi) * factor
            yield key, _derived(mention, diameter, "Worked out from the area.")


def _both_sides(found: ByTopic) -> Iterator[tuple[Input, Candidate]]:
    for mention in (*found[Quantity.DIAMETER], *found[Quantity.WIDTH], *found[Quantity.HEIGHT]):
        if mention.number.by:
            weight = max(WEIGHTS[mention.certainty], Weight.TWO_SIDES)
            yield Input.WIDTH, _from(mention, mention.number.by, weight)
            yield Input.HEIGHT, _from(mention, mention.value, weight)


def _part_length_from_width(options: dict[Input, list[Candidate]]) -> None:
    """Both words name the long side, until an aperture has both."""
    sides = shortlist(Input.WIDTH, [c for c in options[Input.WIDTH] if c.weight > 0 and not c.note])
    if len(sides) == 2 and not options[Input.HEIGHT]:
        shorter, longer = sorted(sides, key=lambda side: side.value)
        options[Input.WIDTH], options[Input.HEIGHT] = [longer], [shorter]


def shortlist(key: Input, candidates: list[Candidate]) -> list[Candidate]:
    """The plausible ones, each value once, the best supported first."""
    least, most = _PLAUSIBLE[key]
    kept: list[Candidate] = []
    for candidate in sorted(candidates, key=lambda candidate: -candidate.weight):
        within = _same_within(key, candidate.value)
        same = next((c for c in kept if abs(candidate.value - c.value) <= within), None)
        if same and same.rests_on and not candidate.note:
            # What was only worked out, as 2.39897 m from an area, is also stated.
            kept[kept.index(same)] = replace(candidate, weight=same.weight)
        elif not same and least <= candidate.value <= most:
            kept.append(candidate)
    return kept[:_MOST_CANDIDATES]


def _same_within(key: Input, value: float) -> float:
    return {Input.GAIN: 0.03, Input.FREQUENCY: 0.5}.get(key, 0.004 * value)


def readings(mention: Mention, value: float, key: Input, scanned: bool) -> Iterator[Candidate]:
    """The value as written, and as it would be with a decimal mark that was lost or misread."""
    number, weight = mention.number, WEIGHTS[mention.certainty]
    yield _from(mention, value, weight, _IN_DBD if number.unit.name == "dbd" else "")
    least, most = _PLAUSIBLE[key]
    is_plausible = least <= value <= most
    lesser = weight + Weight.OTHER_DECIMAL_MARK if is_plausible else UNCONFIRMED
    if number.other_value and number.value and not number.unit.name.startswith("dB"):
        yield _from(mention, value * number.other_value / number.value, lesser)
    if scanned or not is_plausible or key is Input.DIAMETER:
        yield from _with_its_point_restored(mention, value, lesser)


def _with_its_point_restored(mention: Mention, value: float, weight: float) -> Iterator[Candidate]:
    digits = mention.number.digits
    if len(digits) > 1 and digits.isdigit() and mention.number.unit.name != "dBW":
        note = "The decimal point is missing. The exhibit's other figures show where it belongs."
        yield from (_from(mention, value / 10**n, weight, note) for n in range(1, len(digits) + 1))


def _derived(mention: Mention, value: float, note: str) -> Candidate:
    weight = Weight.DERIVED if mention.certainty >= Certainty.ROW else UNCONFIRMED
    return replace(_from(mention, value, weight, note), rests_on=mention.topic)


def _gains_without_a_unit(mention: Mention) -> Iterator[Candidate]:
    as_a_ratio = _derived(mention, decibels(mention.value), "Worked out from the gain as a ratio.")
    if mention.number.unit is not NO_UNIT or mention.value > _PLAUSIBLE[Input.GAIN][1]:
        yield as_a_ratio
        return
    # A number this small is as likely to be in dBi, and the size shows which.
    weight = as_a_ratio.weight if _NAMES_A_RATIO.search(mention.label) else Weight.GUESS
    yield replace(as_a_ratio, weight=weight)
    yield replace(as_a_ratio, value=mention.value, weight=Weight.GUESS, note="Taken as dBi.")


def _frequencies(found: ByTopic) -> Iterator[Candidate]:
    single = [m for m in found[Quantity.FREQUENCY] if not m.number.range_from]
    is_the_only = len({mention.value for mention in single}) == 1
    for mention in single:
        yield from _one_frequency(mention, is_the_only)
    for mention in found[Quantity.FREQUENCY]:
        yield from _in_a_band(mention)
    if not any(mention.value > _PLAUSIBLE[Input.FREQUENCY][0] for mention in single):
        yield from (_from_a_wavelength(m, found) for m in found[Quantity.WAVELENGTH] if m.value > 0)


def _one_frequency(mention: Mention, is_the_only: bool) -> Iterator[Candidate]:
    weight = WEIGHTS[mention.certainty]
    if mention.number.unit is not NO_UNIT:
        weight = max(
            weight, Weight.ONLY_FREQUENCY if is_the_only else Weight.ONE_OF_THE_FREQUENCIES
        )
    yield _from(mention, mention.value, weight)
    least, most = _PLAUSIBLE[Input.FREQUENCY]
    if not least <= mention.value <= most:
        factor, unit = (1000, "GHz") if mention.value < least else (0.001, "MHz")
        yield _from(mention, mention.value * factor, Weight.GUESS, f"Taken as {unit}.")


def _from_a_wavelength(mention: Mention, found: ByTopic) -> Candidate:
    """One that is ten times too long shows itself, since the dish could not have its gain."""
    wavelength, note = mention.value, "Worked out from the wavelength."
    size, gain = (
        max(found[q], key=lambda m: m.certainty, default=None)
        for q in (Quantity.DIAMETER, Quantity.GAIN)
    )
    if size and gain and size.value > 0:
        excess_db = gain.value - aperture_gain_dbi(disc_area_m2(size.value), wavelength)
        if 14 < excess_db < 20:
            wavelength, note = (
                wavelength / 10,
                "Worked out from a tenth of the wavelength, as the gain requires.",
            )
    weight = Weight.FROM_THE_WAVELENGTH if mention.certainty > Certainty.GUESS else UNCONFIRMED
    frequency = round(wavelength_m(1) / wavelength)
    return replace(_from(mention, frequency, weight, note), rests_on=mention.topic)


def _in_a_band(mention: Mention) -> Iterator[Candidate]:
    number = mention.number
    low, high = number.range_from and number.unit.standard(number.range_from), mention.value
    if low and low < high < _WIDEST_BAND * low:
        band = f"of the band from {plain(low)} to {plain(high)} MHz."
        yield _from(mention, (low + high) / 2, Weight.BAND_MIDDLE, f"The middle {band}")
        yield _from(mention, high, Weight.BAND_TOP, f"The top {band}")
        yield _from(mention, low, Weight.BAND_BOTTOM, f"The bottom {band}")


def _efficiencies(mention: Mention) -> Iterator[Candidate]:
    weight, value = WEIGHTS[mention.certainty], mention.value
    if mention.number.range_from:
        return
    if value > 1:
        yield _from(mention, value / 100, weight)
    else:
        note = "Printed as a percentage, but it is a fraction." if mention.number.unit.name else ""
        yield _from(mention, value, weight, note)


def _duty_cycle(mention: Mention) -> Candidate:
    """A duty cycle lowers every figure, so a study takes one only if the figures show it."""
    is_fraction = mention.value <= 1 and mention.number.unit is NO_UNIT
    return _from(mention, mention.value * (100 if is_fraction else 1), UNCONFIRMED)
