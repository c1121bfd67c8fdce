"""A place's points as one line of text: "0, 0; 12, 0; 12, 30"."""

import re

from intake.faults import Refusal, quoted
from intake.fields import describe
from intake.numbers import DecimalMark, exact
from intake.values import Reader
from studies.exposure.positions import MOST_POINTS
from studies.exposure.site import Site

EXAMPLE = "0, 0; 12, 0; 12, 30"

_NUMBER = r"[-+−–]?\s*[\d.]+(?:[eE][-+]?\d+)?+"
_PLAIN_NUMBER = re.compile(_NUMBER)
_FIRST_UNIT = re.compile(rf"(?>{_NUMBER})\s*([^\d\s]+)")


class TypedPoints(Reader):
    def read(self, value: object, mark: DecimalMark) -> list[list[float]]:
        written = [part for part in re.split(r"[;\r\n]", str(value)) if part.strip()]
        if len(written) > MOST_POINTS:
            raise Refusal(f"There are {len(written):,} points; the most is {MOST_POINTS}.")
        pairs = [_halves(part) for part in written]
        _refuse_one_last_unit(pairs)
        return [_point(*pair) for pair in pairs]

    def write(self, value: object) -> str:
        if not isinstance(value, list | tuple):
            return str(value)
        return "; ".join(f"{exact(east)}, {exact(north)}" for east, north in value)


def _halves(text: str) -> tuple[str, str]:
    """A comma always parts east from north, so it is never read as part of a number."""
    pair = text.strip().strip("()[]")
    halves = pair.split(",") if "," in pair else pair.split()
    if len(halves) != 2 or any(re.search(r"\d\s+\d", half) for half in halves):
        raise Refusal(
            f"{quoted(text.strip())} is not one point. Type east, north for each, with a decimal "
            f"point and a semicolon between points: {EXAMPLE}."
        )
    return halves[0].strip(), halves[1].strip()


def _point(east: str, north: str) -> list[float]:
    """A unit after a point is that of both its numbers: "40, 30 ft"."""
    if _PLAIN_NUMBER.fullmatch(east):
        east = f"{east} {_unit(north)}".strip()
    return [_meters(east), _meters(north)]


def _refuse_one_last_unit(pairs: list[tuple[str, str]]) -> None:
    """In "0, 0; 40, 0; 40, 30 ft", the unit may be that of one point or of all."""
    if len(pairs) < 2 or not (unit := _unit(pairs[-1][1])) or _meters(f"1 {unit}") == 1:
        return
    for pair in pairs[:-1]:
        if all(map(_PLAIN_NUMBER.fullmatch, pair)) and any(map(_meters, pair)):
            raise Refusal(
                f"The last point is in {unit}, and {quoted(', '.join(pair))} has no unit. "
                f"Type the unit after each point: 40, 0 {unit}; 40, 30 {unit}."
            )


def _unit(length: str) -> str:
    """The first unit of a length: "ft" of "30 ft 6 in". A length that is unreadable is refused."""
    _meters(length)
    found = _FIRST_UNIT.match(length)
    return found[1].strip() if found else ""


def _meters(length: str) -> float:
    offset = describe(Site, "east_m").number
    assert offset is not None
    return offset.read(length, ".")
