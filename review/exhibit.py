"""What was read from an exhibit, before any of it is checked."""

from dataclasses import asdict, dataclass, field, replace
from enum import IntEnum
from urllib.parse import urlencode

from antennas.spec import Kind
from intake.fields import FieldInfo, describe
from intake.values import Choice
from studies.exposure.limits import Limits, Tier, limits_mw_cm2
from studies.exposure.station import StationSpec
from studies.exposure.study import Licence
from vocabulary.labels import Quantity

_USUAL_MHZ = 1500  # the limits are the same at every frequency from here up


class Input(Choice):
    DIAMETER = "diameter_m", "Diameter"
    WIDTH = "width_m", "Width"
    HEIGHT = "height_m", "Height"
    FREQUENCY = "frequency_mhz", "Frequency"
    GAIN = "gain_dbi", "Gain"
    EFFICIENCY = "efficiency", "Aperture efficiency"
    FEED_POWER = "feed_power_w", "Power at the feed"
    FEED_DIAMETER = "feed_diameter_cm", "Feed diameter"
    SUBREFLECTOR_DIAMETER = "subreflector_diameter_cm", "Subreflector diameter"
    AREA = "area_m2", "Aperture area"  # only of an aperture that is not circular
    DUTY_CYCLE = "duty_cycle_percent", "Duty cycle"
    RADOME_LOSS = "radome_loss_db", "Radome loss"

    @property
    def field(self) -> FieldInfo:
        """The study's own field, which gives its unit and its range. Here each may be empty."""
        return replace(
            describe(StationSpec, _PLACES.get(self, f"antenna.{self}")),
            required=False,
            default=None,
        )


_PLACES = {
    Input.FREQUENCY: "transmitter.frequency_mhz",
    Input.FEED_POWER: "transmitter.power_w",
    Input.DUTY_CYCLE: "transmitter.duty_cycle_percent",
    Input.GAIN: "gain_dbi",
    Input.EFFICIENCY: "efficiency",
    Input.AREA: "area_m2",
}


class Figure(Choice):
    """What an exhibit works out: two distances in meters, and power densities in mW/cm²."""

    NEAR_FIELD_EXTENT = "near_field_extent_m", "End of the near field"
    FAR_FIELD_START = "far_field_start_m", "Start of the far field"
    NEAR_FIELD = "near_field", "Near field"
    TRANSITION = "transition", "Transition region"
    FAR_FIELD = "far_field", "Far field"
    FEED = "feed", "Feed"
    SUBREFLECTOR = "subreflector", "Subreflector"
    SURFACE = "surface", "Antenna surface"
    RADOME = "radome", "Radome surface"
    GROUND = "ground", "Between antenna and ground"

    @property
    def is_distance(self) -> bool:
        return self.endswith("_m")

    @property
    def unit(self) -> str:
        return "m" if self.is_distance else "mW/cm²"


class Certainty(IntEnum):
    """How sure it is that a number means what it was taken to mean."""

    GUESS = 0  # believed only where the physics confirms it
    SENTENCE = 1
    ROW = 2  # labeled in a table or an equation
    PLAIN_ROW = 3  # and the label has no word that could qualify it


class Aside(Choice):
    """A power density or distance that is understood, and is none of the bulletin's figures."""

    LIMIT = "limit", "limits"
    OFF_AXIS = "off_axis", "off-axis figures"
    METER = "meter", "meter readings"
    ELSEWHERE = "elsewhere", "figures at other distances"
    TO_KEEP = "to_keep", "distances to keep"
    SITE = "site", "heights and other lengths"
    REPEAT = "repeat", "repeats of a figure"


Values = dict[Input, float]


@dataclass(frozen=True)
class Spot:
    """Where a number stands: the `nth` time that its digits come, from a line of the text on."""

    line: int
    digits: str
    nth: int = 0

    @property
    def query(self) -> str:
        return urlencode(asdict(self))


@dataclass(frozen=True)
class Stated:
    """An input, and the line that it came from."""

    value: float
    source: str
    note: str = ""  # how the value follows from the line, if it does not stand there
    spot: Spot | None = None
    vouched: bool = False  # the reviewer confirmed or typed it
    is_typed: bool = False


@dataclass(frozen=True)
class Verdict:
    """The exhibit's finding on a figure. With no tier, it does not say for which limit."""

    exceeds: bool
    tier: Tier | None
    words: str
    is_vouched: bool = False  # the reviewer said which limit it is for


@dataclass(frozen=True)
class Printed:
    """One appearance of a figure."""

    figure: Figure
    value: float
    step: float  # one unit of its last digit
    source: str
    certainty: Certainty
    other_values: tuple[float, ...] = ()  # its other readings, where a mark is in doubt
    distances_m: tuple[float, ...] = ()  # those stated beside it
    verdicts: tuple[Verdict, ...] = ()
    spot: Spot | None = None
    is_qualified: bool = False  # its label says more than its region, or stands far from it
    may_be: Aside | None = None  # what the words around it suggest, if it does not agree
    vouched: bool = False  # the reviewer says that it is this figure

    @property
    def readings(self) -> list["Printed"]:
        others = self.other_values if self.value else ()
        return [
            self,
            *(replace(self, value=v, step=self.step * abs(v / self.value)) for v in others),
        ]

    def restates(self, other: "Printed") -> bool:
        """Whether the two are one figure, but for rounding or a change of unit."""
        within = max(0.6 * self.step, 0.6 * other.step, 0.002 * abs(self.value))
        return self.figure is other.figure and abs(self.value - other.value) <= within

    @property
    def is_distinctive(self) -> bool:
        """Whether it has enough digits not to match another number by chance."""
        return abs(self.value) >= 20 * self.step


@dataclass(frozen=True)
class Unplaced:
    """A power density or distance that nothing explains, in mW/cm² or meters."""

    value: float
    step: float
    is_distance: bool
    source: str
    spot: Spot | None = None

    @property
    def unit(self) -> str:
        return "m" if self.is_distance else "mW/cm²"


@dataclass(frozen=True)
class Witness:
    """A stated area, wavelength, ratio, fraction or EIRP that no input was worked out from."""

    quantity: Quantity
    value: float
    step: float


@dataclass(frozen=True)
class Clues:
    """Other numbers in the exhibit, which a wrong figure may have been worked from."""

    wavelengths_m: tuple[float, ...] = ()
    gain_ratios: tuple[float, ...] = ()
    areas_m2: tuple[float, ...] = ()
    powers_w: tuple[float, ...] = ()
    losses_db: tuple[float, ...] = ()
    diameters_m: tuple[float, ...] = ()
    names_an_efficiency: bool = False


@dataclass(frozen=True)
class Station:
    name: str
    inputs: dict[Input, Stated]
    printed: tuple[Printed, ...] = ()
    clues: Clues = field(default_factory=Clues)
    manufacturer: str = ""
    model: str = ""
    kind: Kind = Kind.REFLECTOR
    witnesses: tuple[Witness, ...] = ()
    unplaced: tuple[Unplaced, ...] = ()  # those that stand nearest to this antenna's figures
    set_aside: tuple[Aside, ...] = ()  # the kinds of number that it has besides
    dismissed: int = 0  # how many numbers the reviewer said are no figure to check

    @property
    def values(self) -> Values:
        return {key: stated.value for key, stated in self.inputs.items()}

    @property
    def limits(self) -> Limits:
        return limits_mw_cm2(self.values.get(Input.FREQUENCY, _USUAL_MHZ))

    @property
    def missing(self) -> list[Input]:
        """The inputs that a study cannot do without."""
        inputs = self.inputs
        size = [Input.DIAMETER]
        if Input.DIAMETER not in inputs and (Input.WIDTH in inputs or Input.HEIGHT in inputs):
            size = [Input.WIDTH, Input.HEIGHT]
        needed = [] if self.kind is Kind.OTHER else size
        gain = [] if Input.EFFICIENCY in inputs and needed else [Input.GAIN]
        needed += [Input.FREQUENCY, *gain, Input.FEED_POWER]
        return [key for key in needed if key not in inputs]


@dataclass(frozen=True)
class Exhibit:
    stations: tuple[Station, ...]
    notes: tuple[str, ...] = ()
    looks_scanned: bool = False
    is_tallied: bool = False  # every power density and distance was accounted for
    page_starts: tuple[int, ...] = ()  # of a PDF: the line of the text at which each page begins
    applicant: str = ""
    call_sign: str = ""
    licence_type: Licence | None = None
