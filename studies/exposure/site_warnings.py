"""Facts about a station's site and pointing that are possible but suspect."""

from collections.abc import Iterator

from drawing.rounding import decibels, plain, rounded_up
from intake.faults import quoted
from studies.exposure import faa
from studies.exposure.citations import CITATIONS
from studies.exposure.look_angles import eastward_span_deg
from studies.exposure.pointing import Sector
from studies.exposure.remarks import Cure, Remark, ruled
from studies.exposure.site import Platform, Site
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, Licence
from studies.exposure.surroundings import Surroundings
from studies.exposure.warnings import LOWEST_ELEVATION_DEG


def site_warnings(station: StationSpec, around: Surroundings, filing: Filing) -> Iterator[Remark]:
    yield from _elevation(station.site, around, filing)
    yield from _pointing(station, around, filing)
    yield from _ends_swapped(station)
    yield from _terrain(station, around)
    if around.off_axis and around.off_axis.excess_db:
        yield Remark(
            "pattern_above_envelope",
            "antenna.patterns",
            f"A measured pattern rises {decibels(around.off_axis.excess_db)} dB above the off-axis "
            "gain that the method assumes, so that much is added at every angle.",
        )
    if station.site.platform.stands:
        yield from _structure(station.site, around)


def under_elevation_rule(site: Site, filing: Filing) -> bool:
    """25.205 binds Part 25 stations on the ground or at sea."""
    return (
        site.platform is not Platform.AIRCRAFT and filing.licence_type is not Licence.EXPERIMENTAL
    )


def _elevation(site: Site, around: Surroundings, filing: Filing) -> Iterator[Remark]:
    lowest = around.elevation_deg
    if lowest is not None and lowest < LOWEST_ELEVATION_DEG and under_elevation_rule(site, filing):
        yield Remark(
            "low_elevation",
            "site.min_elevation_deg",
            f"The minimum elevation of {plain(lowest, 4)}° is under the {LOWEST_ELEVATION_DEG}° "
            f"of {CITATIONS['elevation']}. Raise it, or justify it in the application.",
        )


def _pointing(station: StationSpec, around: Surroundings, filing: Filing) -> Iterator[Remark]:
    site, pointing = station.site, around.pointing
    if (site.sector or site.arc) and not station.may_limit_pointing:
        yield Remark(
            "pointing_not_limited",
            "site.arc_west_deg" if site.arc else "site.azimuth_from_deg",
            "Only a reflector that is fixed or parked gets credit for its sector or satellite arc. "
            "This station is taken to point at every azimuth.",
        )
    southern = (filing.latitude_deg or 0) < 0
    pole, equator = (180, 0) if southern else (0, 180)
    if isinstance(pointing, Sector) and pointing.holds(pole) and not pointing.holds(equator):
        swapped = {
            "site.azimuth_from_deg": pointing.to_deg,
            "site.azimuth_to_deg": pointing.from_deg,
        }
        yield Remark(
            "sector_faces_pole",
            "site.azimuth_from_deg",
            f"The sector runs clockwise from {plain(pointing.from_deg)}° to "
            f"{plain(pointing.to_deg)}°, so it faces {'south' if southern else 'north'}, away from "
            "the geostationary arc. Check whether its ends are swapped.",
            Cure("Swap the two ends", swapped),
        )


def _ends_swapped(station: StationSpec) -> Iterator[Remark]:
    site = station.site
    ends = site.arc or site.sector
    if not ends or not station.may_limit_pointing or not 180 < eastward_span_deg(*ends) < 360:
        return
    if site.arc:
        what, keys = "satellite arc runs eastward", ("site.arc_west_deg", "site.arc_east_deg")
    else:
        what, keys = "sector runs clockwise", ("site.azimuth_from_deg", "site.azimuth_to_deg")
    span_deg = eastward_span_deg(*ends)
    yield ruled(
        "ends_swapped",
        keys[0],
        f"The {what} for {plain(span_deg)}°, and leaves out the {plain(360 - span_deg)}° between "
        "its ends. Check whether they are swapped.",
        Cure("Swap the two ends", dict(zip(keys, reversed(ends), strict=True))),
    )


def _terrain(station: StationSpec, around: Surroundings) -> Iterator[Remark]:
    lowest = around.elevation_deg or 0
    if "beam_into_terrain" in station.measures and station.antenna.aperture and lowest > 0:
        others = [key for key in station.measures if key != "beam_into_terrain"]
        yield ruled(
            "beam_above_terrain",
            "site.min_elevation_deg",
            f"The beam is said to end in terrain, but it points {plain(lowest, 4)}° or more above "
            "the horizon. Correct either, unless a hillside stops it.",
            Cure("Untick “Beam ends in terrain”", {"measures": others}),
        )


def _structure(site: Site, around: Surroundings) -> Iterator[Remark]:
    if site.asr_is_unclear:
        yield Remark(
            "asr_number_unclear",
            "site.asr_number",
            f"{quoted(site.asr_number)} is not an ASR number, so it is left out. Type the seven "
            "digits, or “none”.",
        )
    extent = faa.Extent.on(site, around)
    for name, least_m in extent.shortfalls(site).items():
        what = "top" if name == "top_height_m" else "structure"
        yield Remark(
            "faa_height_too_short",
            f"site.{name}",
            f"The {what} is stated as {plain(getattr(site, name))} m high, but the antenna makes "
            f"it at least {rounded_up(least_m, 3)} m. Correct the heights.",
        )
