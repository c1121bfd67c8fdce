"""The power at the feed that an exhibit's own figures imply."""

from dataclasses import dataclass, replace
from math import isclose

from antennas.aperture import disc_area_m2
from review.bulletin import RELATIVE_TOLERANCE, Terms, agrees, fair_terms, terms_of
from review.exhibit import Certainty, Figure, Input, Printed, Station, Values

# Figures that come from one formula share its slips, so they count once.
_FORMULA_OF = {
    Figure.TRANSITION: Figure.NEAR_FIELD,
    **dict.fromkeys((Figure.FEED, Figure.SUBREFLECTOR, Figure.RADOME), Figure.SURFACE),
}
_FEWEST_FORMULAS = 2


@dataclass(frozen=True)
class RivalPower:
    factor: float  # times the power that was read
    formulas: int  # how many formulas give figures that fit it


def defensible_terms(values: Values) -> list[Terms]:
    """The fair ways to work the figures, and with a long axis as a diameter, which is no slip."""
    fair = fair_terms(values)
    return fair + [
        replace(terms, area_m2=disc_area_m2(terms.span_m), circular=True)
        for terms in fair
        if terms.span_m and not terms.circular
    ]


def density_shares(station: Station) -> list[tuple[Printed, float]]:
    """Each labeled power density that fits no fair working, and its ratio to the bulletin's."""
    ways = [terms.figures() for terms in defensible_terms(station.values)]
    return [
        (printed, printed.value / ways[0][printed.figure])
        for printed in _densities(station)
        if ways[0].get(printed.figure)
        and printed.certainty > Certainty.GUESS
        and not any(agrees(printed.value, printed.step, ours[printed.figure]) for ours in ways)
    ]


def rival_powers(station: Station) -> list[RivalPower]:
    """Other powers that the figures of several formulas fit."""
    shares = density_shares(station)
    rivals = (RivalPower(share, _formulas_at(share, shares)) for _, share in shares)
    return [rival for rival in rivals if rival.formulas >= _FEWEST_FORMULAS]


def rival_power(station: Station) -> RivalPower | None:
    return max(rival_powers(station), key=lambda rival: rival.formulas, default=None)


def agreeing_formulas(station: Station) -> int:
    ways = [terms.figures() for terms in defensible_terms(station.values)]
    fitting = (
        printed.figure
        for printed in _densities(station)
        for ours in ways
        if printed.figure in ours and agrees(printed.value, printed.step, ours[printed.figure])
    )
    return len({formula_of(figure) for figure in fitting})


def formula_of(figure: Figure) -> Figure:
    return _FORMULA_OF.get(figure, figure)


def is_worked_without(key: Input, station: Station) -> bool:
    """Whether some figure agrees only if a duty cycle or a radome's loss is left out."""
    without = {other: value for other, value in station.values.items() if other is not key}
    full, low = terms_of(without).figures(), terms_of(station.values).figures()
    return any(
        agrees(printed.value, printed.step, full[printed.figure])
        and not agrees(printed.value, printed.step, low[printed.figure])
        for printed in _densities(station)
        if printed.figure in full
    )


def _densities(station: Station) -> list[Printed]:
    return [p for p in station.printed if not p.figure.is_distance and p.value > 0]


def _formulas_at(factor: float, shares: list[tuple[Printed, float]]) -> int:
    alike = (p for p, share in shares if isclose(share, factor, rel_tol=RELATIVE_TOLERANCE))
    return len({formula_of(printed.figure) for printed in alike})
