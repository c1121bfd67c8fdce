"""A site's longitude as filings give it, which may run east all the way around."""

import re
from dataclasses import dataclass, replace

from intake.numbers import DecimalMark
from intake.values import Reader
from studies.exposure.coordinates import LONGITUDE

_ALL_AROUND = replace(LONGITUDE, most=360)
_OVER_180 = re.compile(r"(?:18[1-9]|19\d|[23]\d\d)(?!\d)[^a-z]*", re.IGNORECASE)


@dataclass(frozen=True)
class EitherWayAround(Reader):
    def read(self, value: object, mark: DecimalMark) -> float:
        if isinstance(value, str) and _OVER_180.fullmatch(value):
            value = f"{value} E"  # nobody counts that far west
        degrees = _ALL_AROUND.read(value, mark)
        return round(degrees - 360, 8) if degrees > 180 else LONGITUDE.read(value, mark)

    def write(self, value: object) -> str:
        return LONGITUDE.write(value)
