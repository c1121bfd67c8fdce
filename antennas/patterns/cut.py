"""One cut through an antenna's gain pattern."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo

from antennas.bands import Frequency
from drawing.rounding import plain
from intake import units
from intake.faults import Fault, Refusal, within
from intake.records import Record, at_most
from intake.values import Choice, Flag, Number, Text

MOST_POINTS = 100_000
_PEAK_AGREES_WITHIN_DB = 3

Points = tuple[tuple[float, float], ...]

ANGLE = Number(units.DEGREES, -180, 360)
LEVEL = Number(units.DBI, -400, 90)


class Plane(Choice):
    AZIMUTH = "azimuth", "Azimuth", "az"
    ELEVATION = "elevation", "Elevation", "el"


class Component(Choice):
    CO = "co", "Co-polar", "copol"
    CROSS = "cross", "Cross-polar", "crosspol", "xpol"


def _read_points(points: object, info: ValidationInfo) -> object:
    if not isinstance(points, list | tuple):
        return points
    mark = (info.context or {}).get("mark")
    pairs = []
    for index, point in enumerate(points):
        try:
            if not isinstance(point, list | tuple) or len(point) != 2:
                raise Refusal("Each point must be a pair: [degrees, dBi].")
            pairs.append((ANGLE.read(point[0], mark), LEVEL.read(point[1], mark)))
        except Refusal:
            with within(index):
                raise
    return pairs


def _around_boresight(points: Points) -> Points:
    """Sorted from −180° to 180°. Where 0° and 360° are both given, the higher gain stands."""
    gains: dict[float, float] = {}
    for angle, gain in points:
        angle = round(angle - 360, 9) if angle > 180 else angle
        gains[angle] = max(gain, gains.get(angle, gain))
    return tuple(sorted(gains.items()))


class Cut(Record):
    plane: Plane = Field(description="Azimuth is held to the envelope along the geostationary arc.")
    polarization: Annotated[str, Text(40)] = Field("", description="Such as horizontal or RHCP.")
    component: Component = Component.CO
    frequency_mhz: Frequency = Field(title="Frequency", description="It selects the envelope.")
    scan_angle_deg: Annotated[float, Number(units.DEGREES, 0, 90)] | None = Field(
        None, title="Scan angle", description="For an array. Angles count from the beam's peak."
    )
    computed: Annotated[bool, Flag()] = Field(
        False, title="Computed, not measured", description="The plot's caption will say so."
    )
    receive: Annotated[bool, Flag()] = Field(
        False, title="Receive cut", description="No transmit envelope is drawn on it."
    )
    points: Annotated[
        Points,
        BeforeValidator(_read_points),
        at_most(MOST_POINTS, "points in this cut"),
        AfterValidator(_around_boresight),
    ]

    def faults(self) -> Iterator[Fault]:
        if len(self.points) < 2:
            yield Fault(("points",), "A cut needs gains at two angles or more.")

    @property
    def setting(self) -> str:
        """What a co-polar cut and its cross-polar twin have in common."""
        parts = [f"{self.plane.label} plane", f"{plain(self.frequency_mhz, 9)} MHz"]
        if self.polarization:
            parts.append(f"{self.polarization} polarization")
        if self.scan_angle_deg is not None:
            parts.append(f"scanned to {plain(self.scan_angle_deg)}°")
        return ", ".join([*parts, *["receive"] * self.receive, *["computed"] * self.computed])

    @property
    def peak_dbi(self) -> float:
        return max(gain for _, gain in self.points)

    @property
    def shows_the_peak(self) -> bool:
        """Whether it is a co-polar cut through a beam that is not scanned."""
        # A cut of the back alone, from 100° to 260°, also has points on both sides.
        is_ahead = any(abs(angle) < 90 for angle, _ in self.points)
        spans_the_axis = is_ahead and self.points[0][0] <= 0 <= self.points[-1][0]
        return self.component is Component.CO and not self.scan_angle_deg and spans_the_axis

    def peak_disagrees(self, listed_dbi: float) -> bool:
        """Whether a measured transmit cut is too far from the gain that is listed for its band."""
        is_comparable = self.shows_the_peak and not self.computed and not self.receive
        return is_comparable and round(abs(self.peak_dbi - listed_dbi), 9) > _PEAK_AGREES_WITHIN_DB

    def runs(self) -> list[Points]:
        """The points, split where a quarter of the circle or more was not measured."""
        gaps = [i for i, (a, b) in enumerate(pairwise(self.points), 1) if b[0] - a[0] >= 90]
        if len(gaps) > 1 or len(self.points) < 4:  # a coarse cut, not a gap in a fine one
            gaps = []
        return [self.points[start:end] for start, end in pairwise([0, *gaps, len(self.points)])]
