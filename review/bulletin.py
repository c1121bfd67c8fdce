"""The bulletin's figures from whichever inputs are known, by the equations that studies use."""

from dataclasses import dataclass, replace

from antennas.aperture import Aperture, Shape, aperture_gain_dbi, disc_area_m2, wavelength_m
from review.exhibit import Figure, Input, Values
from studies.exposure import equations
from studies.exposure.beams import ApertureBeam, AreaBeam
from vocabulary.labels import Quantity

RELATIVE_TOLERANCE = 0.02

Figures = dict[Figure, float]

PARTS = {Figure.FEED: Input.FEED_DIAMETER, Figure.SUBREFLECTOR: Input.SUBREFLECTOR_DIAMETER}


def agrees(printed: float, step: float, ours: float) -> bool:
    """Within 2%, or within one unit of the printed figure's last digit."""
    return abs(printed - ours) <= max(RELATIVE_TOLERANCE * abs(ours), step) * (1 + 1e-9)


@dataclass(frozen=True)
class Terms:
    """What goes into the equations. A cause of error is tried by replacing one of these."""

    span_m: float | None  # the diameter, or the long axis
    area_m2: float | None
    circular: bool
    wavelength_m: float | None
    gain: float | None
    gain_is_stated: bool
    efficiency: float | None
    power_w: float | None  # at the feed, after the duty cycle
    radome_share: float  # of the power, that passes the radome
    part_areas_m2: dict[Figure, float]

    @property
    def implied_efficiency(self) -> float | None:
        if self.gain and self.wavelength_m and self.area_m2:
            return equations.aperture_efficiency(self.gain, self.wavelength_m, self.area_m2)
        return None

    def figures(self) -> Figures:
        """Every figure that these terms are enough for."""
        found = self._distances()
        if self.power_w is None:
            return found
        for part, area in self.part_areas_m2.items():
            found[part] = equations.surface_level(self.power_w, area)
        radiated = self.power_w * self.radome_share
        if self.area_m2:
            found[Figure.SURFACE] = equations.surface_level(self.power_w, self.area_m2)
            found[Figure.RADOME] = equations.surface_level(radiated, self.area_m2)
            found[Figure.GROUND] = equations.mean_level(self.power_w, self.area_m2)
            if self.efficiency:
                near = equations.near_field_level(self.efficiency, radiated, self.area_m2)
                found[Figure.NEAR_FIELD] = found[Figure.TRANSITION] = near
        if self.gain and (start := found.get(Figure.FAR_FIELD_START)):
            found[Figure.FAR_FIELD] = equations.far_field_level(radiated, self.gain, start)
            if Figure.NEAR_FIELD in found:
                beam = (ApertureBeam if self.circular else AreaBeam)(
                    power_w=radiated,
                    gain=self.gain,
                    near_level=found[Figure.NEAR_FIELD],
                    near_extent_m=found[Figure.NEAR_FIELD_EXTENT],
                    far_start_m=start,
                )
                if min(radiated, self.gain, beam.near_level) > 0:  # a slip may make any negative
                    found[Figure.TRANSITION] = beam.level(beam.near_extent_m)
        return found

    def workings(self) -> dict[Quantity, float]:
        """What an exhibit may state on the way to its figures."""
        known = {
            Quantity.AREA: self.area_m2 if self.circular else None,
            Quantity.FEED_AREA: self.part_areas_m2.get(Figure.FEED),
            Quantity.SUBREFLECTOR_AREA: self.part_areas_m2.get(Figure.SUBREFLECTOR),
            Quantity.WAVELENGTH: self.wavelength_m,
            Quantity.GAIN_RATIO: self.gain,
            Quantity.EFFICIENCY: self.implied_efficiency,
            Quantity.EIRP: self.power_w and self.gain and self.power_w * self.gain,
        }
        return {quantity: value for quantity, value in known.items() if value}

    def far_field_at(self, distance_m: float) -> float | None:
        if self.power_w is None or not self.gain or distance_m <= 0:
            return None
        return equations.far_field_level(self.power_w * self.radome_share, self.gain, distance_m)

    def _distances(self) -> Figures:
        if not self.span_m or not self.wavelength_m:
            return {}
        return {
            Figure.NEAR_FIELD_EXTENT: equations.near_field_extent_m(self.span_m, self.wavelength_m),
            Figure.FAR_FIELD_START: equations.far_field_start_m(self.span_m, self.wavelength_m),
        }


def aperture_of(values: Values) -> Aperture | None:
    """The outline. One that is not circular is an ellipse, unless its area says otherwise."""
    if diameter := values.get(Input.DIAMETER):
        return Aperture(Shape.CIRCULAR, diameter, diameter)
    width, height = values.get(Input.WIDTH), values.get(Input.HEIGHT)
    if not width or not height:
        return None
    ellipse = Aperture(Shape.ELLIPTICAL, width, height)
    if values.get(Input.AREA, 0) > ellipse.area_m2 * (1 + RELATIVE_TOLERANCE):
        return Aperture(Shape.RECTANGULAR, width, height)
    return ellipse


def terms_of(values: Values) -> Terms:
    aperture, frequency = aperture_of(values), values.get(Input.FREQUENCY)
    area = _area_m2(aperture, values)
    wavelength = wavelength_m(frequency) if frequency else None
    gain, efficiency = _gain_and_efficiency(values, area, wavelength)
    power = values.get(Input.FEED_POWER)
    return Terms(
        span_m=aperture.major_m if aperture else None,
        area_m2=area,
        circular=bool(aperture and aperture.circular),
        wavelength_m=wavelength,
        gain=gain,
        gain_is_stated=Input.GAIN in values,
        efficiency=efficiency,
        power_w=power * values.get(Input.DUTY_CYCLE, 100) / 100 if power else None,
        radome_share=equations.ratio(-values.get(Input.RADOME_LOSS, 0)),
        part_areas_m2={
            part: disc_area_m2(values[key] / 100) for part, key in PARTS.items() if key in values
        },
    )


def _area_m2(aperture: Aperture | None, values: Values) -> float | None:
    if aperture is None:
        return values.get(Input.AREA)
    return aperture.area_m2 if aperture.circular else values.get(Input.AREA, aperture.area_m2)


def _gain_and_efficiency(
    values: Values, area: float | None, wavelength: float | None
) -> tuple[float | None, float | None]:
    """Either follows from the other, where the exhibit states only one."""
    gain_dbi, efficiency = values.get(Input.GAIN), values.get(Input.EFFICIENCY)
    gain = None if gain_dbi is None else equations.ratio(gain_dbi)
    if not area or not wavelength:
        return gain, efficiency
    if gain is None and efficiency:
        gain = equations.ratio(aperture_gain_dbi(area, wavelength, efficiency))
    if efficiency is None and gain:
        efficiency = equations.aperture_efficiency(gain, wavelength, area)
    return gain, efficiency


def fair_terms(values: Values) -> list[Terms]:
    """The sound ways to work the figures, the usual one first.

    An exhibit may leave out its duty cycle or its radome's loss, which errs safe. It may also work
    with the gain's exact efficiency and print that rounded.
    """
    ways = [values]
    for key in (Input.DUTY_CYCLE, Input.RADOME_LOSS):
        if key in values:
            ways += [{k: value for k, value in way.items() if k is not key} for way in ways]
    terms = list(map(terms_of, ways))
    implied = terms[0].implied_efficiency
    if implied and values.get(Input.EFFICIENCY) in (round(implied, 1), round(implied, 2)):
        terms += [replace(way, efficiency=implied) for way in terms]
    return terms
