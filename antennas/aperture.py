"""The geometry of an aperture, and the gain that it can have."""

import math
from dataclasses import dataclass

from drawing.rounding import plain
from intake.values import Choice

SPEED_OF_LIGHT_M_S = 299_792_458


class Shape(Choice):
    CIRCULAR = "circular", "Circular", "round", "circle"
    ELLIPTICAL = "elliptical", "Elliptical", "ellipse", "oval"
    RECTANGULAR = "rectangular", "Rectangular", "rectangle", "square"


@dataclass(frozen=True)
class Aperture:
    shape: Shape
    width_m: float
    height_m: float

    @property
    def circular(self) -> bool:
        return self.shape is Shape.CIRCULAR

    @property
    def major_m(self) -> float:
        return max(self.width_m, self.height_m)

    @property
    def minor_m(self) -> float:
        return min(self.width_m, self.height_m)

    @property
    def area_m2(self) -> float:
        bounding = self.width_m * self.height_m
        return bounding if self.shape is Shape.RECTANGULAR else math.pi * bounding / 4

    @property
    def size(self) -> str:
        sides = [self.width_m] if self.circular else [self.width_m, self.height_m]
        return f"{' × '.join(map(plain, sides))} m"


def disc_area_m2(diameter_m: float) -> float:
    return math.pi * diameter_m**2 / 4


def wavelength_m(frequency_mhz: float, speed_m_s: float = SPEED_OF_LIGHT_M_S) -> float:
    return speed_m_s / (frequency_mhz * 1e6)


def aperture_gain_dbi(area_m2: float, wavelength_m: float, efficiency: float = 1) -> float:
    """G = 4πηA/λ² (OET 65, eq. 14, solved for the gain). With η = 1, the most there can be."""
    return 10 * math.log10(4 * math.pi * efficiency * area_m2 / wavelength_m**2)


def impossible_gain(size: str, gain_dbi: float, frequency_mhz: float, most_dbi: float) -> str:
    """Why a gain above the aperture's own limit is refused."""
    most = f"{most_dbi:.1f}" if gain_dbi - most_dbi > 0.1 else f"{most_dbi - 0.005:.2f}"
    return (
        f"A {size} aperture cannot have {plain(gain_dbi)} dBi at {plain(frequency_mhz)} MHz: the "
        f"most is {most} dBi. Check the size and the gain. {ask_about_ghz(frequency_mhz)}"
    ).strip()


def ask_about_ghz(frequency_mhz: float) -> str:
    return f"Did you mean {plain(frequency_mhz)} GHz?" if 0 < frequency_mhz <= 100 else ""
