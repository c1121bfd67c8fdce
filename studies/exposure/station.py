"""A station: one antenna linked to one transmitter."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Annotated

from pydantic import Field

from antennas.aperture import (
    SPEED_OF_LIGHT_M_S,
    aperture_gain_dbi,
    ask_about_ghz,
    impossible_gain,
    wavelength_m,
)
from antennas.bands import Frequency, Gain
from antennas.datasheet import Eirp
from antennas.patterns.envelope import has_envelope
from antennas.spec import AntennaSpec, Kind, Loss, Name
from drawing.rounding import plain
from intake import units
from intake.faults import Fault
from intake.records import Record, at_most, suggest
from intake.values import REQUIRED, Choice, Number, Text
from studies.exposure.equations import GROUND_REFLECTION
from studies.exposure.regions import Region
from studies.exposure.remarks import WARNING_CODES
from studies.exposure.site import NO_SITE, Distance, Site, YesNo


def _ask_about_dbw(power_w: float) -> str:
    if power_w > 0:
        return ""
    return (
        f"Did you mean {plain(power_w)} dBW? Type it with its unit. If it is a density in dBW per "
        "4 kHz, it is not the total: type the power of the whole carrier."
    )


def _ask_about_percent(efficiency: float) -> str:
    return f"Did you mean {plain(efficiency)}%?" if 1 < efficiency <= 100 else ""


def _ask_about_sign(decibels: float) -> str:
    return f"Did you mean {plain(-decibels)} dB under the peak?" if -40 <= decibels <= -3 else ""


Power = Annotated[float, Number(units.WATTS, 1e-6, 1e7, _ask_about_dbw)]
Efficiency = Annotated[float, Number(units.FRACTION, 0.001, 1, _ask_about_percent)]
Note = Annotated[str, Text(1000)]

_MOST_ELONGATION = 1.5  # of a dish that may claim the envelope short of its far field


class Wavelength(Choice):
    EXACT = "exact", "c/f, exact"
    ROUNDED = "300/f", "300/f, as in many filed exhibits"

    def at(self, frequency_mhz: float) -> float:
        speed = SPEED_OF_LIGHT_M_S if self is Wavelength.EXACT else 300e6
        return wavelength_m(frequency_mhz, speed)


class NearFieldMethod(Choice):
    AREA = "area", "True area"
    MAJOR_AXIS = "major_axis", "Major axis"


class Transmitter(Record):
    frequency_mhz: Frequency = Field(title="Frequency", description="14250, or 14.25 GHz.")
    power_w: Power | None = Field(
        None, title="Power per carrier", description="At the amplifier: 40, 16 dBW or 46 dBm."
    )
    eirp_dbw: Eirp | None = Field(
        None,
        title="Total EIRP",
        description="Instead of the power: all carriers together, outside any radome.",
    )
    carriers: Annotated[int, Number(units.COUNT, 1, 10_000)] = Field(
        1, description="How many carriers of that power are on at once."
    )
    line_loss_db: Loss = Field(
        0.0, title="Line loss", description="Between the amplifier and the antenna's flange."
    )
    duty_cycle_percent: Annotated[float, Number(units.PERCENT, 0.001, 100)] = Field(
        100.0, title="Duty cycle", description="Under 100 only if the equipment itself enforces it."
    )
    duty_cycle_basis: Annotated[str, Text(500)] = Field(
        "",
        title="Basis of the duty cycle",
        description="What in the equipment enforces it. The exhibit prints these words.",
    )

    def faults(self) -> Iterator[Fault]:
        if self.eirp_dbw is None:
            if self.power_w is None:
                yield Fault(("power_w",), REQUIRED)
            return
        if self.power_w is not None:
            yield Fault(("eirp_dbw",), "State the power or the EIRP, not both. Clear one.")
        if self.carriers != 1:
            message = "The EIRP is the total of all carriers. Leave this at 1, or state the power."
            yield Fault(("carriers",), message)
        if self.line_loss_db:
            message = "The EIRP already allows for line loss. Leave this at 0, or state the power."
            yield Fault(("line_loss_db",), message)


def reason_faults(reasons: Mapping[str, str], codes: Sequence[str]) -> Iterator[Fault]:
    """The keys of an `accepted_warnings` that are not among the codes it may have."""
    for code in reasons:
        if code not in codes:
            message = f"No warning has this code. {suggest(code, codes)}"
            yield Fault(("accepted_warnings", code), message)


class StationSpec(Record):
    name: Name
    antenna: AntennaSpec
    transmitter: Transmitter
    gain_dbi: Gain | None = Field(
        None, title="Own gain", description="Replaces the catalog's gain for this station."
    )
    efficiency: Efficiency | None = Field(
        None, description="0.65 or 65%. If empty, it is derived from the gain."
    )
    area_m2: Annotated[float, Number(units.SQUARE_METRES, 1e-6, 10_000)] | None = Field(
        None, title="Aperture area", description="If empty, it is derived from the size."
    )
    near_field_method: NearFieldMethod = Field(
        NearFieldMethod.AREA,
        title="Near-field method",
        description="Major axis understates the near field. Use it only to match an old filing.",
    )
    ground_reflection: YesNo = Field(
        True, title="Count ground reflection", description="Multiplies the power density by 2.56."
    )
    nearest_approach_m: Distance | None = Field(
        None, title="Nearest approach", description="The closest that anyone can come."
    )
    antenna_ids: Annotated[str, Text(100)] = Field(
        "", title="Antenna IDs", description="As they stand on Form 312, Schedule B."
    )
    terminals: Annotated[int, Number(units.COUNT, 1, 100_000_000)] | None = Field(
        None,
        title="Number of terminals",
        description="The size of the network, for a blanket license. It changes no figure.",
    )
    identical_at_site: Annotated[int, Number(units.COUNT, 1, 10_000)] | None = Field(
        None,
        title="Identical antennas at the site",
        description="How many like this one stand together. Each place counts all of them.",
    )
    alternative_to: Annotated[str, Text(100)] = Field(
        "",
        title="Alternative to",
        description="Another station on the same antenna that never transmits at the same time. "
        "Only the greater of the two counts.",
    )
    transmits_with: Annotated[str, Text(100)] = Field(
        "",
        title="Transmits with",
        description="Another station on the same antenna or mast that transmits at the same "
        "time. The two are added.",
    )
    meets_25_209: YesNo = Field(
        False,
        title="The antenna meets 25.209",
        description="Your statement that its side lobes are within the envelope. Beside the beam, "
        "the power density then falls with distance.",
    )
    side_lobe_db: Annotated[float, Number(units.DECIBELS, 3, 40, _ask_about_sign)] | None = Field(
        None,
        title="Side lobes under the peak",
        description="From its pattern: the least, in every plane and at every scan angle.",
    )
    side_lobe_from_deg: Annotated[float, Number(units.DEGREES, 1, 90)] | None = Field(
        None,
        title="Side lobes from",
        description="The angle from the beam at and beyond which that holds.",
    )
    blanket: YesNo = Field(
        False,
        title="Installed at many sites",
        description="A model of terminal under a blanket license. Its measures become "
        "undertakings for every installation.",
    )
    replaces: Annotated[str, Text(100)] = Field(
        "",
        title="Replaces",
        description="The name of its licensed station, where that differs from its own.",
    )
    declared_flange_power_w: Power | None = Field(
        None,
        title="Declared flange power",
        description="What Schedule B says now, to check it against the study.",
    )
    declared_eirp_dbw: Eirp | None = Field(
        None, title="Declared total EIRP", description="What Schedule B says now, for all carriers."
    )
    site: Site = NO_SITE
    measures: Annotated[tuple[Annotated[str, Text(40)], ...], at_most(100, "measures")] = Field(
        (), title="Means of compliance"
    )
    notes: dict[Region, Note] = Field(default_factory=dict)
    accepted_warnings: Annotated[
        dict[Annotated[str, Text(60)], Note], at_most(len(WARNING_CODES), "accepted warnings")
    ] = Field(
        default_factory=dict,
        title="Reason for accepting",
        description="Why the inputs are right despite the warning. The exhibit prints it.",
    )

    def faults(self) -> Iterator[Fault]:
        yield from reason_faults(self.accepted_warnings, WARNING_CODES)
        yield from self._position_faults()
        yield from self._envelope_faults()
        yield from self._side_lobe_faults()
        yield from self._blanket_faults()
        if self.transmits_with and self.alternative_to:
            message = (
                "A station transmits with another or is an alternative to one, not both. Clear "
                "one: an alternative may name any station of those that transmit together."
            )
            yield Fault(("transmits_with",), message)
        has_aperture = self.antenna.aperture is not None
        for name in ("nearest_approach_m",) if has_aperture else ("efficiency", "area_m2"):
            if getattr(self, name) is not None:
                which = "with no aperture" if has_aperture else "with an aperture"
                yield Fault((name,), f"This is only for an antenna {which}. Leave it empty.")
        if self.listed_gain_dbi is None and self.efficiency is None:
            yield self._no_gain()
        elif self.listed_gain_dbi is None:
            yield from self._nominal_band_faults()
        else:
            yield from self.gain_faults(Wavelength.EXACT)

    def _position_faults(self) -> Iterator[Fault]:
        positions, aperture = self.site.positions, self.antenna.aperture
        if positions and self.identical_at_site not in (None, 1, len(positions)):
            message = f"There are {len(positions)} positions, one for each antenna."
            yield Fault(("identical_at_site",), f"{message} Leave this empty, or make it agree.")
        least_m = aperture.minor_m if aperture else 0
        for (first, one), (second, other) in combinations(enumerate(positions, 1), 2):
            apart_m = math.dist(one, other)
            if not apart_m or round(apart_m, 9) < least_m:
                fault = f"{plain(apart_m, 3)} m apart, less than the antenna's {plain(least_m)} m"
                message = f"Positions {first} and {second} are {fault if apart_m else 'the same'}."
                yield Fault(("site", "positions"), f"{message} Move one, or remove it.")
                return

    def _envelope_faults(self) -> Iterator[Fault]:
        if self.meets_25_209 and (why := self.why_no_envelope):
            yield Fault(("meets_25_209",), f"{why} Clear this.")

    @property
    def why_no_envelope(self) -> str:
        """Why the station cannot state that it meets 25.209; else nothing."""
        aperture, frequency = self.antenna.aperture, self.transmitter.frequency_mhz
        if self.antenna.kind is not Kind.REFLECTOR or aperture is None:
            return "Only a reflector earns credit for meeting 25.209."
        if round(aperture.major_m / aperture.minor_m, 9) > _MOST_ELONGATION:
            return (
                f"A dish over {_MOST_ELONGATION} times as long as it is wide earns no such credit."
            )
        if not has_envelope(frequency):
            return f"25.209 sets no envelope at {plain(frequency, 9)} MHz."
        return ""

    def _side_lobe_faults(self) -> Iterator[Fault]:
        pair = ("side_lobe_db", "side_lobe_from_deg")
        empty = [name for name in pair if getattr(self, name) is None]
        if len(empty) < 2 and self.antenna.kind is Kind.REFLECTOR:
            stated = next(name for name in pair if name not in empty)
            message = "A reflector already gets credit beside its beam. Leave the side lobes empty."
            yield Fault((stated,), message)
        elif len(empty) == 1:
            message = "Side lobes need both their level and their angle."
            yield Fault((empty[0],), f"{message} Fill in both, or clear both.")

    def _blanket_faults(self) -> Iterator[Fault]:
        if self.blanket and (self.site.all_positions or self.site.arc):
            what = "satellite arc" if self.site.arc else "position"
            message = f"A terminal installed at many sites has no one {what}."
            yield Fault(("blanket",), f"{message} Clear the {what}, or clear this.")

    def gain_faults(self, wavelength: Wavelength) -> Iterator[Fault]:
        """A gain that implies an efficiency above 1."""
        aperture, gain = self.antenna.aperture, self.listed_gain_dbi
        if aperture is None or gain is None:
            return
        frequency = self.transmitter.frequency_mhz
        most = aperture_gain_dbi(self.area_m2 or aperture.area_m2, wavelength.at(frequency))
        if gain > most:
            size = f"{plain(self.area_m2)} m²" if self.area_m2 else aperture.size
            culprits = [name for name in ("gain_dbi", "area_m2") if getattr(self, name) is not None]
            path = (culprits[0],) if culprits else ("transmitter", "frequency_mhz")
            yield Fault(path, impossible_gain(size, gain, frequency, most))

    def _nominal_band_faults(self) -> Iterator[Fault]:
        """An efficiency gives a gain at any frequency, so only the band can catch a slip."""
        frequency, edges = self.transmitter.frequency_mhz, self.antenna.datasheet.band_edges_mhz
        if edges and self.antenna.edges_at(frequency) is None:
            span = "–".join(plain(edge, 9) for edge in edges)
            advice = ask_about_ghz(frequency) or "Choose a frequency inside, or correct the band."
            message = f"{plain(frequency, 9)} MHz is outside the antenna's band ({span} MHz)."
            yield Fault(("transmitter", "frequency_mhz"), f"{message} {advice}")

    def _no_gain(self) -> Fault:
        cure = "state the station's own gain" + (" or efficiency" if self.antenna.aperture else "")
        if not self.antenna.bands:
            return Fault(("gain_dbi",), f"The antenna lists no band. Give it one, or {cure}.")
        frequency = self.transmitter.frequency_mhz
        spans = ", ".join(band.span for band in self.antenna.bands)
        advice = ask_about_ghz(frequency) or f"Choose a frequency inside, or {cure}."
        message = f"{plain(frequency, 9)} MHz is outside the antenna's bands ({spans}). {advice}"
        return Fault(("transmitter", "frequency_mhz"), message)

    @property
    def count_at_site(self) -> int:
        """An empty `identical_at_site` counts as 1, but leaves the checklist free to ask."""
        return len(self.site.positions) or self.identical_at_site or 1

    @property
    def antenna_group(self) -> str:
        """The name that a station shares with its alternatives."""
        return self.alternative_to or self.name

    @property
    def may_limit_pointing(self) -> bool:
        """Arrays steer and platforms under way turn, so only a standing reflector may."""
        return self.antenna.kind is Kind.REFLECTOR and self.site.platform.stands

    @property
    def reflection_factor(self) -> float:
        """F, for an antenna with no aperture."""
        return GROUND_REFLECTION if self.ground_reflection else 1

    @property
    def listed_gain_dbi(self) -> float | None:
        """The station's own gain, or else that of the band which holds the frequency."""
        if self.gain_dbi is not None:
            return self.gain_dbi
        band = self.antenna.band_at(self.transmitter.frequency_mhz)
        return band.gain_dbi if band else None

    @property
    def listed_at_mhz(self) -> float:
        """The frequency for which that gain is listed."""
        frequency = self.transmitter.frequency_mhz
        band = self.antenna.band_at(frequency) if self.gain_dbi is None else None
        return (band.gain_at_mhz if band else None) or frequency
