"""An antenna from one line: its size, its band and, if it is known, its gain."""

import re
from dataclasses import dataclass

from antennas import catalog
from antennas.aperture import Shape
from antennas.incoming import Incoming
from antennas.merging import compare
from antennas.models import Antenna
from antennas.spec import PHYSICAL, STAND_IN_MAKER, AntennaSpec, Kind
from antennas.uplinks import Uplink
from drawing.rounding import plain
from intake.faults import Refusal, quoted
from intake.fields import describe
from intake.numbers import split_number
from intake.records import Data
from intake.values import Choice

# An outline that leaves these out does not say that the antenna has none.
_PARTS = ("feed_diameter_cm", "subreflector_diameter_cm")


class AntennaType(Choice):
    DISH = "dish", "Dish"
    RECTANGULAR_PANEL = "rectangular_panel", "Flat panel, rectangular"
    ROUND_PANEL = "round_panel", "Flat panel, round or oval"


@dataclass(frozen=True)
class Outline:
    type: AntennaType
    sides_m: list[float]
    uplink: Uplink
    gain_dbi: float | None
    manufacturer: str = ""
    model: str = ""
    feed_diameter_cm: float | None = None

    def spec(self) -> AntennaSpec:
        """With no gain it keeps only the band's edges, and its stations state their efficiency."""
        size = " × ".join(map(plain, self.sides_m))
        what = "dish" if self.type is AntennaType.DISH else "flat panel"
        uplink = self.uplink
        band = {"low_mhz": uplink.low_mhz, "high_mhz": uplink.high_mhz, "gain_dbi": self.gain_dbi}
        bands = [] if self.gain_dbi is None else [band | {"gain_at_mhz": uplink.middle_mhz}]
        described: Data = {
            "manufacturer": self.manufacturer or STAND_IN_MAKER,
            "model": self.model or f"{size} m {uplink.name}-band {what}",
            "kind": Kind.REFLECTOR if self.type is AntennaType.DISH else Kind.ARRAY,
            "feed_diameter_cm": self.feed_diameter_cm,
            "bands": bands,
        }
        if not bands:
            edges = {"nominal_low_mhz": uplink.low_mhz, "nominal_high_mhz": uplink.high_mhz}
            described["datasheet"] = edges
        return AntennaSpec.read(described | self._aperture())

    def _aperture(self) -> Data:
        rectangular = self.type is AntennaType.RECTANGULAR_PANEL
        if len(self.sides_m) == 2:
            shape = Shape.RECTANGULAR if rectangular else Shape.ELLIPTICAL
            return {"shape": shape, "width_m": self.sides_m[0], "height_m": self.sides_m[1]}
        if rectangular:
            raise Refusal.at("size", message="Type its width and its height, as in 0.6 x 0.3.")
        return {"diameter_m": self.sides_m[0]}


def read_sides(text: str) -> list[float]:
    """A diameter, or a width and a height. In "60 x 30 cm" the unit serves both."""
    sides = re.split(r"[x×*]|\bby\b", text, flags=re.IGNORECASE)
    if len(sides) > 2 or not all(side.strip() for side in sides):
        raise Refusal(f"{quoted(text)} is not a size. Type 1.2, 84 cm or 0.6 x 0.3.")
    units = [split_number(side, ".")[1] for side in sides]
    if not units[0]:
        sides[0] += f" {units[-1]}"
    elif not units[-1]:
        raise Refusal("Give the second side its unit too, as in 60 cm x 30 cm.")
    return [describe(AntennaSpec, "diameter_m").read(side) for side in sides]


def catalog_entry(spec: AntennaSpec) -> Antenna:
    """The catalog's antenna of this name and these figures. It is added if there is none."""
    is_stand_in = spec.manufacturer == STAND_IN_MAKER
    unknown = [name for name in _PARTS if getattr(spec, name) is None]
    incoming = Incoming.of(spec, (), [name for name in PHYSICAL if name not in unknown])
    [match] = compare([incoming.as_stand_in() if is_stand_in else incoming])
    if match.differences:
        message = (
            f"The catalog has {match.existing} with other figures. Pick it, or use another name."
        )
        raise Refusal.at("model", message=message)
    return match.existing or catalog.store(match.incoming.spec)
