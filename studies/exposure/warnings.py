"""Inputs that are possible but suspect. A warning never stops the calculation.

One that errs toward lower levels has a `reason_key`, and keeps the exhibit a draft until it is
cured or given a reason.
"""

import math
from collections.abc import Iterator

from antennas.aperture import ask_about_ghz
from antennas.spec import Kind
from drawing.rounding import decibels, figure, plain
from studies.exposure import equations
from studies.exposure.off_axis import cuts_measured_in_band, least_side_lobe_deg
from studies.exposure.remarks import Cure, ruled
from studies.exposure.remarks import Remark as Remark
from studies.exposure.source import ApertureSource, Source
from studies.exposure.station import StationSpec

AGREEMENT_DB = 0.2
USUAL_EFFICIENCY = (0.35, 0.85)
LOWEST_ARRAY_EFFICIENCY = 0.15
HIGHEST_USUAL_POWER_W = 20_000
LOWEST_ELEVATION_DEG = 5

_HIGHEST_USUAL_LOSS_DB = 6


def warnings_for(station: StationSpec, source: Source) -> Iterator[Remark]:
    if isinstance(source, ApertureSource):
        yield from _efficiency(station, source)
        yield from _geometry(station, source)
    yield from _power(station, source)
    yield from _transmitter(station)
    yield from _side_lobes(station, source)
    yield from _pattern_peak(station, source)
    yield from _declarations(station, source)


def _warning(
    code: str, field: str, message: str, cure: Cure | None = None, blocks: bool = True
) -> Remark:
    return Remark(code, field, message, cure, f"accepted_warnings.{code}" if blocks else "")


def _efficiency(station: StationSpec, source: ApertureSource) -> Iterator[Remark]:
    used, implied = source.efficiency, source.implied_efficiency
    # A band's gain says what the efficiency is only at the frequency where it was measured.
    above = station.transmitter.frequency_mhz / station.listed_at_mhz
    as_listed = implied * equations.ratio(-source.scaling_db) * above**2
    if station.efficiency is not None and abs(used - as_listed) > as_listed / 10:
        derive = Cure("Use the efficiency that the gain implies", {"efficiency": None})
        yield _warning(
            "efficiency_disagrees",
            "efficiency",
            f"The stated efficiency is {plain(used)}, but the gain implies {figure(as_listed, 3)}. "
            "Check both.",
            derive if used < as_listed else None,  # the higher of the two is the safer
            blocks=used < as_listed,
        )
    reflector = station.antenna.kind is Kind.REFLECTOR
    low, high = USUAL_EFFICIENCY if reflector else (LOWEST_ARRAY_EFFICIENCY, math.inf)
    too_low = min(used, implied) < low
    if too_low or used > high:
        odd = min(used, implied) if too_low else used
        stated = odd == station.efficiency or station.listed_gain_dbi is None
        usual = f"a reflector ({low} to {high})" if reflector else f"an array ({low} or more)"
        yield _warning(
            "efficiency_unusual",
            "efficiency" if stated else "gain_dbi",
            f"The {'stated efficiency is' if stated else 'gain implies an efficiency of'} "
            f"{figure(odd, 3)}, which is unusual for {usual}. Check the size, the gain and the "
            "frequency.",
            blocks=too_low,
        )


def _geometry(station: StationSpec, source: ApertureSource) -> Iterator[Remark]:
    aperture, antenna = source.aperture, station.antenna
    if source.area_m2 > 1.01 * aperture.area_m2:
        yield _warning(
            "area_overstated",
            "area_m2",
            f"The stated area of {plain(source.area_m2)} m² is more than the aperture's own "
            f"{figure(aperture.area_m2)} m², which lowers the power densities. Check the area.",
            Cure("Use the aperture's own area", {"area_m2": None}),
        )
    for part, diameter_cm, wavelengths, least in (
        ("feed", antenna.feed_diameter_cm, 0.5, "half a wavelength"),
        ("subreflector", antenna.subreflector_diameter_cm, 2, "two wavelengths"),
    ):
        if diameter_cm and diameter_cm / 100 < wavelengths * source.wavelength_m:
            yield Remark(
                "feed_implausible",
                f"antenna.{part}_diameter_cm",
                f"A {plain(diameter_cm)} cm {part} is under {least} across. "
                "Check that meters were not typed as centimeters.",
            )
    if not aperture.circular and not source.by_area:
        yield Remark(
            "major_axis_understates",
            "near_field_method",
            "The major-axis method spreads the power over a disc larger than the aperture, and so "
            "understates the near field. Use the true area unless an old filing must be matched.",
            Cure("Use the true area", {"near_field_method": "area"}),
        )
    if aperture.major_m < source.wavelength_m:
        key, frequency = "transmitter.frequency_mhz", station.transmitter.frequency_mhz
        question = ask_about_ghz(frequency)
        in_ghz = Cure(f"Use {plain(frequency)} GHz", {key: round(1000 * frequency, 6)})
        yield _warning(
            "frequency_implausible",
            key,
            "The aperture is under one wavelength across, so the aperture formulas do not hold. "
            + (question or "Check the size and the frequency."),
            in_ghz if question else None,
        )


def _power(station: StationSpec, source: Source) -> Iterator[Remark]:
    if round(source.feed_power_w, 6) <= HIGHEST_USUAL_POWER_W:
        return
    transmitter = station.transmitter
    found = f"{figure(source.feed_power_w / 1000, 3)} kW at the feed is more than stations use."
    if transmitter.power_w is None:
        yield _warning(
            "power_implausible", "transmitter.eirp_dbw", f"{found} Check the EIRP and the gain."
        )
        return
    eirp_dbw = round(equations.decibels(transmitter.power_w), 6)
    as_eirp = Cure(
        f"It is an EIRP of {decibels(eirp_dbw)} dBW",
        {"transmitter.power_w": None, "transmitter.eirp_dbw": eirp_dbw},
    )
    yield _warning(
        "power_implausible",
        "transmitter.power_w",
        f"{found} Is the figure an EIRP? Then state it as one.",
        as_eirp if transmitter.carriers == 1 and not transmitter.line_loss_db else None,
    )


def _transmitter(station: StationSpec) -> Iterator[Remark]:
    transmitter = station.transmitter
    if transmitter.line_loss_db > _HIGHEST_USUAL_LOSS_DB:
        left = figure(100 * equations.ratio(-transmitter.line_loss_db), 2)
        yield ruled(
            "line_loss_implausible",
            "transmitter.line_loss_db",
            f"A line loss of {plain(transmitter.line_loss_db)} dB leaves only {left}% of the "
            "power. Count only what lies between the amplifier and the antenna.",
            Cure("Take no credit for line loss", {"transmitter.line_loss_db": 0}),
        )
    if station.antenna.kind is Kind.ARRAY and transmitter.eirp_dbw is not None:
        yield ruled(
            "array_power_from_eirp",
            "transmitter.eirp_dbw",
            f"The array's power is worked out from its EIRP of {plain(transmitter.eirp_dbw)} dBW "
            "and its listed gain, but an array needs more power as it scans. State the highest "
            "power at any scan angle instead.",
        )


def _side_lobes(station: StationSpec, source: Source) -> Iterator[Remark]:
    depth_db, from_deg = station.side_lobe_db, station.side_lobe_from_deg
    if depth_db is None or from_deg is None:
        return
    if from_deg < (least_deg := least_side_lobe_deg(depth_db, source.gain)):
        yield ruled(
            "side_lobes_implausible",
            "side_lobe_from_deg",
            f"The side lobes are stated from {plain(from_deg)}°, but with "
            f"{decibels(source.gain_dbi)} dBi the main beam reaches out to about "
            f"{figure(least_deg, 3)}°. Check the pattern.",
            Cure(
                "Take no credit for side lobes", {"side_lobe_db": None, "side_lobe_from_deg": None}
            ),
        )
    if station.site.min_elevation_deg is None:
        yield ruled(
            "side_lobes_need_elevation",
            "site.min_elevation_deg",
            "The stated side lobes earn no credit, since the beam may point anywhere. State the "
            "minimum elevation.",
        )


def _pattern_peak(station: StationSpec, source: Source) -> Iterator[Remark]:
    listed_dbi = source.listed_gain_dbi
    cuts = cuts_measured_in_band(station)
    if peaks_dbi := [cut.peak_dbi for cut in cuts if cut.peak_disagrees(listed_dbi)]:
        worst_dbi = max(peaks_dbi, key=lambda dbi: abs(dbi - listed_dbi))
        yield ruled(
            "pattern_peak_disagrees",
            "antenna.patterns",
            f"A measured pattern peaks at {decibels(worst_dbi)} dBi, but the listed gain is "
            f"{decibels(listed_dbi)} dBi. Check the gain, and that the pattern is in dBi.",
        )


def _declarations(station: StationSpec, source: Source) -> Iterator[Remark]:
    power_w, eirp_dbw = station.declared_flange_power_w, station.declared_eirp_dbw
    ours_dbw = source.listed_eirp_dbw
    cure = "FCC staff compare the two, so make them agree."
    if power_w and _exceeds_tolerance(abs(equations.decibels(power_w / source.feed_power_w))):
        yield _warning(
            "form_312_disagrees",
            "declared_flange_power_w",
            f"Form 312 declares {plain(power_w)} W at the flange, but the study has "
            f"{figure(source.feed_power_w)} W. {cure}",
            blocks=power_w > source.feed_power_w,
        )
    if eirp_dbw is not None and _exceeds_tolerance(abs(eirp_dbw - ours_dbw)):
        yield _warning(
            "form_312_disagrees",
            "declared_eirp_dbw",
            f"Form 312 declares an EIRP of {plain(eirp_dbw)} dBW, but the study has "
            f"{decibels(ours_dbw)} dBW. {cure}",
            blocks=eirp_dbw > ours_dbw,
        )
    listed_dbw = station.antenna.datasheet.eirp_dbw
    if listed_dbw is not None and _exceeds_tolerance(ours_dbw - listed_dbw):
        by_eirp = station.transmitter.power_w is None
        yield Remark(
            "eirp_above_datasheet",
            "transmitter.eirp_dbw" if by_eirp else "transmitter.power_w",
            f"The EIRP of {decibels(ours_dbw)} dBW is above the datasheet's {plain(listed_dbw)} "
            f"dBW. Check {'both' if by_eirp else 'the power and the line loss'}.",
        )


def _exceeds_tolerance(difference_db: float) -> bool:
    return round(difference_db, 9) > AGREEMENT_DB
