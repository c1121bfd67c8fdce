"""Each equation with a station's numbers put in, so that a calculator can check it."""

from collections.abc import Iterator
from dataclasses import dataclass

from drawing.rounding import FIGURES, figure, meters_to_keep, plain, rounded_down
from studies.documents.maths import maths
from studies.documents.parameters import power_symbol, stated_power_symbol
from studies.documents.summary import highest_power_label, region_label, shown
from studies.exposure.equations import W_M2_PER_MW_CM2
from studies.exposure.limits import Tier
from studies.exposure.regions import Region
from studies.exposure.results import StationResult
from studies.exposure.source import ApertureSource, part_areas_m2

_Step = tuple[str, str, str, str, str]


@dataclass(frozen=True)
class Step:
    name: str
    formula: str
    numbers: str
    result: str
    equation: str = ""  # its number in the bulletin

    @property
    def sides(self) -> list[str]:
        """The arithmetic, and its value in SI units if the result is in others."""
        return self.numbers.split(" = ")


def working(result: StationResult) -> list[Step]:
    source = result.source
    if isinstance(source, ApertureSource):
        steps = [*_beam(result, source), *_surfaces(result, source)]
    else:
        steps = list(_point_source(result))
    steps += [_keep_out(result, tier) for tier in Tier if result.keep_out_m[tier]]
    if result.highest_power_w:
        steps += [_highest_power(result, tier) for tier in result.filing.tiers]
    return [Step(name, maths(formula), *rest) for name, formula, *rest in steps]


def _level(
    result: StationResult, region: Region, formula: str, numbers: str, equation: str = ""
) -> _Step:
    level = result.regions[region]
    in_si = f"{numbers} = {figure(level.mw_cm2 * W_M2_PER_MW_CM2)}\u00a0W/m²"
    return region_label(result, region), formula, in_si, f"{shown(level)} mW/cm²", equation


def _radiated(result: StationResult) -> tuple[str, str]:
    """The product of power and gain in the far-field formula: its symbols and its numbers."""
    source = result.source
    symbols = f"{power_symbol(result)}{{G}}"
    numbers = f"{figure(source.radiated_power_w)} × {figure(source.gain)}"
    if isinstance(source, ApertureSource):
        return symbols, numbers
    return f"{{F}}{symbols}", f"{result.station.reflection_factor} × {numbers}"


def _far_field(result: StationResult, region: Region, symbol: str, distance: str) -> _Step:
    symbols, numbers = _radiated(result)
    formula = f"{symbols}/(4π{symbol}²)"
    return _level(result, region, formula, f"{numbers} / (4π × {distance}²)", "18")


def _point_source(result: StationResult) -> Iterator[_Step]:
    if nearest_m := result.station.nearest_approach_m:
        yield _far_field(result, Region.NEAREST_APPROACH, "{R}", plain(nearest_m))


def _beam(result: StationResult, source: ApertureSource) -> Iterator[_Step]:
    beam, power = source.beam, power_symbol(result)
    size, wavelength = plain(source.aperture.major_m), figure(source.wavelength_m)
    near, far = figure(beam.near_extent_m), figure(beam.far_start_m)
    lit = f"{figure(source.efficiency)} × {figure(source.radiated_power_w)}"
    to_near, to_far = f"{size}² / (4 × {wavelength})", f"0.6 × {size}² / {wavelength}"
    yield "End of near field", "{R_nf} = {D}²/(4{λ})", to_near, f"{near} m", "12"
    yield "Start of far field", "{R_ff} = 0.6{D}²/{λ}", to_far, f"{far} m", "16"
    if source.by_area:
        flat = f"{{S_nf}} = 4{{η}}{power}/{{A}}", f"4 × {lit} / {figure(source.area_m2)}"
    else:
        flat = f"{{S_nf}} = 16{{η}}{power}/(π{{D}}²)", f"16 × {lit} / (π × {size}²)"
    yield _level(result, Region.NEAR_FIELD, *flat, "13")
    near_si = figure(beam.near_level * W_M2_PER_MW_CM2)
    if source.levels[Region.TRANSITION] < beam.near_level:
        yield _far_field(result, Region.TRANSITION, "{R_nf}", near)
    elif source.by_area:
        yield _level(result, Region.TRANSITION, "{S_nf}, the lesser at {R_nf}", "Near-field figure")
    else:
        at_start = "{S_nf}{R_nf}/{R}, at {R_nf}", f"{near_si} × {near} / {near}"
        yield _level(result, Region.TRANSITION, *at_start, "17")
    yield _far_field(result, Region.FAR_FIELD, "{R_ff}", far)


def _surfaces(result: StationResult, source: ApertureSource) -> Iterator[_Step]:
    power, area = figure(source.average_power_w), figure(source.area_m2)
    for region, part in part_areas_m2(result.station).items():
        formula = f"4{{P}}/{{a_{region[0]}}}"
        yield _level(result, region, formula, f"4 × {power} / {figure(part)}", "11")
    yield _level(result, Region.SURFACE, "4{P}/{A}", f"4 × {power} / {area}", "11")
    if Region.RADOME in result.regions:
        outside = f"4 × {figure(source.radiated_power_w)} / {area}"
        yield _level(result, Region.RADOME, "4{P}′/{A}", outside, "11")
    yield _level(result, Region.GROUND, "{P}/{A}", f"{power} / {area}")


def _limit(result: StationResult, tier: Tier) -> str:
    return plain(result.limits[tier] * W_M2_PER_MW_CM2, FIGURES)


def _highest_power(result: StationResult, tier: Tier) -> _Step:
    source = result.source
    if isinstance(source, ApertureSource):
        peak = source.beam.peak_level
    else:
        peak = source.levels[Region.NEAREST_APPROACH]
    power = plain(result.station.transmitter.power_w or 0)
    return (
        highest_power_label(result, tier),
        f"{stated_power_symbol(result)}{{S_lim}}/{{S_max}}",
        f"{power} × {_limit(result, tier)} / {figure(peak * W_M2_PER_MW_CM2)}",
        f"{rounded_down(result.highest_power_w[tier])} W",
        "",
    )


def _keep_out(result: StationResult, tier: Tier) -> _Step:
    source, distance_m = result.source, result.keep_out_m[tier]
    limit = _limit(result, tier)
    symbols, product = _radiated(result)
    formula, numbers = f"√({symbols}/(4π{{S_lim}}))", f"√({product} / (4π × {limit}))"
    if isinstance(source, ApertureSource):
        beam = source.beam
        if distance_m == beam.far_start_m:
            formula, numbers = "{R_ff}", "The limit is met from the far field on"
        elif distance_m < beam.far_start_m and not source.by_area:
            near_si = figure(beam.near_level * W_M2_PER_MW_CM2)
            formula = "{S_nf}{R_nf}/{S_lim}"
            numbers = f"{near_si} × {figure(beam.near_extent_m)} / {limit}"
    if distance_m < result.least_distance_m:
        distance_m, numbers = result.least_distance_m, "The least at which the formula holds"
        formula = "max({λ}/2π, 0.2 m)"
    return (
        f"Keep-out, {tier.label.lower()}",
        formula,
        numbers,
        f"{meters_to_keep(distance_m)} m",
        "",
    )
