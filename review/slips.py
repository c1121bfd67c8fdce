"""The mistakes that exhibits make, each as what it does to the bulletin's figures."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import pi, sqrt
from typing import Any

from antennas.aperture import disc_area_m2
from drawing.rounding import plain
from review.bulletin import Terms
from review.exhibit import Clues, Figure
from studies.exposure.equations import W_M2_PER_MW_CM2, decibels, ratio

_SURFACES = (Figure.SURFACE, Figure.FEED, Figure.SUBREFLECTOR, Figure.RADOME)
_BEAM = (Figure.NEAR_FIELD, Figure.TRANSITION)
_DENSITIES = tuple(figure for figure in Figure if not figure.is_distance)


@dataclass(frozen=True)
class Cause:
    words: str
    is_method: bool = False  # a choice that can be defended
    is_common: bool = False  # seen so often that it is tried in pairs, and vouches for a reading
    is_another_power: bool = False  # which may as well be the true power, and ours misread
    is_left_over: bool = False  # which a misplaced label would explain as well


@dataclass(frozen=True)
class Slip:
    """Other terms in the equations, or a factor on some of their results."""

    cause: Cause
    terms: dict[str, Any] = field(default_factory=dict)
    factor: float = 1
    figures: tuple[Figure, ...] = tuple(Figure)


_TEN_TIMES = Cause("The wavelength is ten times too long.", is_common=True)
_TWO_FOR_FOUR = Cause("2P/A was used where the bulletin has 4P/A.", is_common=True)
_SHORT_BY_PI = Cause("The near-field extent is short by a factor of π.", is_common=True)
_LONG_AXIS = Cause("A different method: the long axis was used as a diameter.", is_method=True)
_EQUAL_AREA = Cause(
    "A different method: the aperture was taken as a circle of the same area.", is_method=True
)
_RAYLEIGH = Cause("A different method: the far field is taken to start at 2D²/λ.", is_method=True)

_OF_FORMULAS = (
    Slip(_TWO_FOR_FOUR, factor=1 / 2, figures=_SURFACES),
    Slip(_SHORT_BY_PI, factor=1 / pi, figures=(Figure.NEAR_FIELD_EXTENT,)),
    Slip(Cause("P/A was used where the bulletin has 4P/A."), factor=1 / 4, figures=_SURFACES),
    Slip(Cause("A figure in W/m² is given as mW/cm²."), factor=W_M2_PER_MW_CM2, figures=_DENSITIES),
    Slip(Cause("The decimal point is one place too far left."), factor=0.1, figures=_DENSITIES),
    Slip(Cause("A figure in W/cm² is given as mW/cm²."), factor=1e-3, figures=_DENSITIES),
    Slip(_RAYLEIGH, factor=2 / 0.6, figures=(Figure.FAR_FIELD_START,)),
    Slip(_RAYLEIGH, factor=(0.6 / 2) ** 2, figures=(Figure.FAR_FIELD,)),
)


def slips_of(terms: Terms, clues: Clues) -> Iterator[Slip]:
    """The likelier come first."""
    yield from _of_wavelength(terms.wavelength_m, clues)
    yield from _of_power(terms.power_w, clues)
    yield from _of_gain(terms, clues)
    yield from _of_size(terms, clues)
    yield from _OF_FORMULAS
    yield from _of_efficiency(terms)


def _of_wavelength(wavelength: float | None, clues: Clues) -> Iterator[Slip]:
    if not wavelength:
        return
    yield Slip(_TEN_TIMES, {"wavelength_m": 10 * wavelength})
    yield Slip(Cause("The wavelength is ten times too short."), {"wavelength_m": wavelength / 10})
    for stated in (clue for clue in clues.wavelengths_m if clue > 0):
        words = f"The wavelength used is {plain(stated)} m, not {plain(wavelength, 4)} m."
        is_ten_times = 9.7 < stated / wavelength < 10.3
        yield Slip(Cause(_TEN_TIMES.words if is_ten_times else words), {"wavelength_m": stated})


def _of_power(power: float | None, clues: Clues) -> Iterator[Slip]:
    as_watts = "A figure in dB was used as watts"
    for stated in (clue for clue in clues.powers_w if clue < 0):
        yield Slip(Cause(f"{as_watts}: {plain(stated)} W.", is_common=True), {"power_w": stated})
    if not power:
        return
    for unit, level in (("dBW", decibels(power)), ("dBm", decibels(power) + 30)):
        words = f"{as_watts}: {plain(level, 4)} {unit} as {plain(level, 4)} W."
        yield Slip(Cause(words, is_common=unit == "dBW"), {"power_w": level}, figures=_DENSITIES)
    for stated in (clue for clue in clues.powers_w if clue > 0):
        words = f"It was worked with {plain(stated, 4)} W, not the {plain(power, 4)} W at the feed."
        yield Slip(Cause(words, is_another_power=True), {"power_w": stated})
    for loss in clues.losses_db:
        words = f"The {plain(loss)} dB loss was taken off twice."
        yield Slip(Cause(words, is_another_power=True), {"power_w": power * ratio(-loss)})


def _of_gain(terms: Terms, clues: Clues) -> Iterator[Slip]:
    if not terms.gain:
        return
    yield Slip(Cause("The gain in dBi was used as a ratio."), {"gain": decibels(terms.gain)})
    for stated in clues.gain_ratios:
        words = f"It was worked with a gain ratio of {plain(stated)}, not {plain(terms.gain, 4)}."
        yield Slip(Cause(words), {"gain": stated})


def _of_size(terms: Terms, clues: Clues) -> Iterator[Slip]:
    if terms.span_m and not terms.circular:
        disc: dict[str, Any] = {"area_m2": disc_area_m2(terms.span_m), "circular": True}
        yield Slip(_LONG_AXIS, disc)
        yield Slip(_LONG_AXIS, disc | {"efficiency": replace(terms, **disc).implied_efficiency})
        if terms.area_m2:
            yield Slip(_EQUAL_AREA, {"span_m": 2 * sqrt(terms.area_m2 / pi), "circular": True})
    for stated in (clue for clue in clues.areas_m2 if clue > 0):
        yield Slip(Cause(f"It was worked with an area of {plain(stated)} m²."), {"area_m2": stated})
    for stated in (clue for clue in clues.diameters_m if clue > 0):
        words = f"It was worked with a diameter of {plain(stated)} m."
        yield Slip(Cause(words), {"span_m": stated, "area_m2": disc_area_m2(stated)})


def _of_efficiency(terms: Terms) -> Iterator[Slip]:
    yield Slip(Cause("The efficiency was left out."), {"efficiency": 1}, figures=_BEAM)
    if implied := terms.implied_efficiency:
        words = f"A different method: the efficiency is the gain's, {plain(implied, 3)}."
        yield Slip(Cause(words, is_method=True), {"efficiency": implied}, figures=_BEAM)
