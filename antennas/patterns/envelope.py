"""The off-axis gain envelopes of 47 CFR 25.209, and a cut's margin against them."""

import math
from dataclasses import dataclass

from antennas.patterns.cut import Component, Cut, Plane


@dataclass(frozen=True)
class Segment:
    """`level_dbi − slope·log θ`, from the end of the segment before it up to `end_deg`."""

    end_deg: float
    level_dbi: float
    slope: float = 0

    def gain_dbi(self, angle_deg: float) -> float:
        return self.level_dbi - self.slope * math.log10(angle_deg)


@dataclass(frozen=True)
class Envelope:
    start_deg: float
    segments: tuple[Segment, ...]

    def gain_dbi(self, angle_deg: float) -> float | None:
        """None where the rule sets no envelope."""
        angle = abs(angle_deg)
        if angle >= self.start_deg:
            for segment in self.segments:
                if angle <= segment.end_deg:
                    return segment.gain_dbi(angle)
        return None


@dataclass(frozen=True)
class Margin:
    """Envelope minus gain, so a negative margin is an excess."""

    margin_db: float
    angle_deg: float
    gain_dbi: float


_NEAR_ARC = (Segment(7, 29, 25), Segment(9.2, 8))
_KU_TAIL = (Segment(19.1, 32, 25), Segment(180, 0))
_OTHER_TAIL = (Segment(48, 32, 25), Segment(180, -10))
_KA_ACROSS = (Segment(7, 32, 25), Segment(9.2, 10.9), Segment(19.1, 35, 25), Segment(180, 3))

_CO_POLAR = {
    ("Ku", Plane.AZIMUTH): Envelope(1.5, _NEAR_ARC + _KU_TAIL),
    ("Ku", Plane.ELEVATION): Envelope(3, _KU_TAIL),
    ("Ka", Plane.AZIMUTH): Envelope(2, _NEAR_ARC + _KU_TAIL),
    ("Ka", Plane.ELEVATION): Envelope(3.5, _KA_ACROSS),
    ("other", Plane.AZIMUTH): Envelope(1.5, _NEAR_ARC + _OTHER_TAIL),
    ("other", Plane.ELEVATION): Envelope(3, _OTHER_TAIL),
}


# 25.209 governs transmission to geostationary satellites in the fixed-satellite service, feeder
# links included. These are the Earth-to-space bands of that service outside Federal use, in MHz.
_UPLINK_BANDS = (
    (5850, 7075),
    (12_700, 13_250),
    (13_750, 14_800),
    (17_300, 17_800),
    (24_750, 25_250),
    (27_500, 30_000),
    (47_200, 50_200),
    (50_400, 52_400),
    (81_000, 86_000),
)
NO_ENVELOPE = Envelope(180, ())


def has_envelope(frequency_mhz: float) -> bool:
    """Whether Radhaz draws one. The rule lists no bands, so it may apply elsewhere too."""
    return any(low <= frequency_mhz <= high for low, high in _UPLINK_BANDS)


def in_ka_ranges(frequency_mhz: float) -> bool:
    return 24_750 <= frequency_mhz <= 25_250 or 27_500 <= frequency_mhz <= 30_000


def envelope_for(cut: Cut) -> Envelope:
    if cut.receive or not has_envelope(cut.frequency_mhz):
        return NO_ENVELOPE
    ka = in_ka_ranges(cut.frequency_mhz)
    if cut.component is Component.CROSS:
        start_deg = 2 if ka else 1.8 if cut.plane is Plane.AZIMUTH else 3
        return Envelope(start_deg, (Segment(7, 19, 25),))
    band = "Ka" if ka else "Ku" if 14_000 <= cut.frequency_mhz <= 14_500 else "other"
    return _CO_POLAR[band, cut.plane]


def worst_margin(cut: Cut) -> Margin | None:
    """The least margin over every stated point; None if no point lies under the envelope."""
    envelope, worst = envelope_for(cut), None
    for angle, gain in cut.points:
        allowed = envelope.gain_dbi(angle)
        if allowed is not None and (worst is None or allowed - gain < worst.margin_db):
            worst = Margin(allowed - gain, angle, gain)
    return worst
