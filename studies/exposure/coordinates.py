"""Latitudes and longitudes as people write them: degrees, minutes and seconds, or decimals."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated

from intake.faults import Refusal, quoted
from intake.numbers import LONGEST, DecimalMark, exact, tidy
from intake.values import Reader

_DECIMALS = 8  # of a degree: about a millimeter
_FIGURE = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[nsew])? ?(?P<sign>[+-])? ?(?P<degrees>{_FIGURE})"
    rf"(?:(?: ?[°:-] ?| )(?P<minutes>{_FIGURE})(?:(?: ?[':-] ?| )(?P<seconds>{_FIGURE}) ?\"?| ?')?"
    r"| ?°)? ?(?P<after>[nsew])?"
)
_WORDS = {
    r"\b(lat(itude)?|lon(g(itude)?)?)\b\.? ?[:=]?": " ",
    r"(?<![a-z])(?:(n)orth|(s)outh|(e)ast|(w)est)\b": r"\1\2\3\4",
    r"(?<![a-z])([ew])\.? ?l\.?$": r"\1",  # the FCC's "101° W.L."
    r"(?<=\d) ?(deg(rees?)?\.?|d(?![a-z]))": "°",
    r"(?<=\d) ?(min(utes?)?\.?|m(?![a-z]))": "'",
    r"(?<=\d) ?(sec(onds?)?\.?|''|s(?= ?[nsew]$))": '"',
}
_DATUM = re.compile(r"\(?\b(nad|wgs)[ -]?\d\d\b\)?")
_OLDER_DATUM = re.compile(r"(?<![a-z])(nad[ -]?(19)?27|wgs[ -]?(19)?(60|66|72))\b", re.IGNORECASE)


@dataclass(frozen=True)
class Coordinate(Reader):
    """An angle on the globe. `letters` are those of its positive and its negative side."""

    letters: str
    most: float
    example: str
    needs_side: bool = False

    def read(self, value: object, mark: DecimalMark) -> float:
        if isinstance(value, str):
            value = self._parse(value)
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self._not_understood(value)
        if not -self.most <= value <= self.most:
            raise Refusal(f"This is more than {self.most:g}°. Type it like {self.example}.")
        return float(value) + 0.0

    def write(self, value: object) -> str:
        if isinstance(value, int | float):
            return f"{exact(abs(value))}° {self.letters[value < 0]}"
        return str(value)

    def sexagesimal(self, value: float) -> str:
        """Degrees, minutes and seconds to a tenth, as Form 312 has them."""
        degrees, tenths = divmod(round(abs(value) * 36_000), 36_000)
        minutes, tenths = divmod(tenths, 600)
        return f"{degrees}°{minutes:02}′{tenths / 10:04.1f}″\u00a0{self.letters[value < 0]}"

    def _parse(self, text: str) -> float:
        match = _ANGLE.fullmatch(_in_symbols(text)) if len(text) <= LONGEST else None
        if match is None or (match["before"] and match["after"]):
            raise self._not_understood(text)
        letter, sign = (match["before"] or match["after"] or "").upper(), match["sign"]
        written = [part for part in match.group("degrees", "minutes", "seconds") if part]
        parts = [float(part.replace(",", ".")) for part in written]
        whole = all(part.isdigit() for part in written[:-1])
        if letter not in self.letters or not whole or any(part >= 60 for part in parts[1:]):
            raise self._not_understood(text)
        if letter and sign:
            raise Refusal(f"{quoted(text)} has both a sign and {letter}. Keep one of them.")
        size = math.fsum(part / 60**place for place, part in enumerate(parts))
        if self.needs_side and not letter and not sign and size:
            raise Refusal(
                f"{quoted(text)} could be east or west. Add E or W, as in {self.example}."
            )
        size = round(size, _DECIMALS) if parts[1:] else size
        return -size if sign == "-" or letter == self.letters[1] else size

    def _not_understood(self, value: object) -> Refusal:
        cure = datum_warning(str(value)[:LONGEST]) or f"Type it like {self.example}."
        return Refusal(f"{quoted(value)} is not understood. {cure}")


LATITUDE = Coordinate("NS", 90, "39 16 34 N or 39.2761 N")
LONGITUDE = Coordinate("EW", 180, "104 48 27 W or 104.8075 W", needs_side=True)
SATELLITE_LONGITUDE = Coordinate("EW", 360, "101 W or 169 E", needs_side=True)

Latitude = Annotated[float, LATITUDE]
Longitude = Annotated[float, LONGITUDE]
SatelliteLongitude = Annotated[float, SATELLITE_LONGITUDE]


def show_latitude(degrees: float) -> str:
    return LATITUDE.sexagesimal(degrees)


def show_longitude(degrees: float) -> str:
    return LONGITUDE.sexagesimal(degrees)


def read_coordinates(text: str) -> tuple[float, float] | None:
    """The latitude and longitude in a line of free text, if it can be read in one way only."""
    line = _DATUM.sub("", tidy(text[:200]).lower())
    readings = set()
    for gap in re.finditer(r"(?:,(?= |[+-])|[ ;/])+|,(?=\d+\.)|(?<=[nsew]),?(?=\d)", line):
        halves = line[: gap.start()].strip(" ,;()"), line[gap.end() :].strip(" ,;()")
        # Longitude comes first only where letters or words show it.
        orders = [halves, halves[::-1]] if re.search(r"[ns]|lat", halves[1]) else [halves]
        for latitude, longitude in orders:
            with suppress(Refusal):
                if "lon" not in latitude and "lat" not in longitude:
                    readings.add((LATITUDE.read(latitude, "."), LONGITUDE.read(longitude, ".")))
    return readings.pop() if len(readings) == 1 else None


def datum_warning(text: str) -> str:
    """What to say of coordinates whose text names a datum that today's maps do not use."""
    if not (named := _OLDER_DATUM.search(tidy(text))):
        return ""
    return (
        f"The coordinates are given in {named[0].upper()}, which Radhaz does not convert. It takes "
        "them as WGS 84 or NAD 83, so a map can show the site out of place by tens or hundreds of "
        "meters. Convert them first, for example with NOAA's NCAT."
    )


def _in_symbols(text: str) -> str:
    plain = tidy(text).lower()
    for words, symbol in _WORDS.items():
        plain = re.sub(words, symbol, plain)
    return " ".join(plain.split()).removesuffix(".")
