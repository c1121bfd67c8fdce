"""The cells that hold a list: means of compliance, reasons for warnings, and positions."""

import re
from collections.abc import Iterable, Mapping

from intake.faults import Refusal
from intake.numbers import exact
from intake.values import squash
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.remarks import WARNING_CODES

_MEASURES = {squash(word): key for key, m in STANDARD_MEASURES.items() for word in (key, m.label)}
_NEXT_WARNING = re.compile(rf"\n|; ?(?=(?:{'|'.join(WARNING_CODES)}) ?[:=])")


def read_measures(text: str) -> list[str]:
    return [
        _MEASURES.get(squash(word), word)
        for part in re.split(r"[,;|\n]", text)
        for word in ([part] if squash(part) in _MEASURES else part.split())
    ]


def read_reasons(text: str) -> dict[str, str]:
    """A warning's code, a colon and the reason; the next on a new line or after a semicolon."""
    reasons = {}
    for part in filter(str.strip, _NEXT_WARNING.split(text)):
        code, *reason = (piece.strip() for piece in re.split("[:=]", part, maxsplit=1))
        if not any(reason):
            message = 'Write each warning\'s code and its reason: "efficiency_unusual: measured".'
            raise Refusal.at("accepted_warnings", message=message)
        reasons[code] = reason[0]
    return reasons


def write_reasons(reasons: Mapping[str, str]) -> str:
    return "\n".join(f"{code}: {reason}" for code, reason in reasons.items() if reason)


def read_positions(text: str) -> list[list[str]]:
    """East and north with a comma between them, and a semicolon or a line before the next."""
    points = (point.strip("()[] ,") for point in re.split(r"[;\n]|(?<=[)\]]),? ?", text))
    return [[part.strip() for part in point.split(",")] for point in points if point]


def write_positions(positions: Iterable[tuple[float, float]]) -> str:
    return "; ".join(f"({exact(east)}, {exact(north)})" for east, north in positions)
