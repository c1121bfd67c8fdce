"""Rounding for display. Calculations and findings never see these figures."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

FIGURES = 4
METRES_PER_FOOT = 0.3048


def _rounded(value: float, figures: int, mode: str) -> Decimal:
    number = Decimal(repr(value))
    if not number:
        return Decimal(0)
    for _ in range(2):  # again, in case 9.9996 carried over to 10.000
        number = number.quantize(Decimal(1).scaleb(number.adjusted() - figures + 1), mode)
    return number


def _text(number: Decimal) -> str:
    return format(number, ",f").replace("-", "−")


def figure(value: float, figures: int = FIGURES) -> str:
    return _text(_rounded(value, figures, ROUND_HALF_UP))


def plain(value: float, figures: int = 6) -> str:
    """A stated value or a limit, with no trailing zeros."""
    return _text(_rounded(value, figures, ROUND_HALF_UP).normalize())


def rounded_up(value: float, figures: int = FIGURES) -> str:
    return _text(_rounded(value, figures, ROUND_CEILING))


def rounded_down(value: float) -> str:
    return _text(_rounded(value, FIGURES, ROUND_FLOOR))


def against(value: float, limits: Iterable[float]) -> str:
    """The value with as many figures as it takes to stay on its own side of each limit."""
    bounds = list(limits)
    for figures in range(FIGURES, 17):
        shown = _rounded(value, figures, ROUND_HALF_UP)
        if all((float(shown) > limit) == (value > limit) for limit in bounds):
            return _text(shown)
    return _text(Decimal(repr(value)))


def decibels(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".replace("-", "−")


def paced(distance_m: float) -> str:
    """A distance that someone must keep: rounded up, in metres and in feet."""
    if not distance_m:
        return "None"
    return f"{rounded_up(distance_m)}\u00a0m ({rounded_up(distance_m / METRES_PER_FOOT)}\u00a0ft)"


def with_feet(length_m: float) -> str:
    """A stated length, in metres and in feet."""
    return f"{plain(length_m)}\u00a0m ({plain(length_m / METRES_PER_FOOT, FIGURES)}\u00a0ft)"
