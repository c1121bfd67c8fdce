"""The results of the stations on one antenna, before anything else in the study is looked at."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from antennas.spec import Design, Kind
from drawing.rounding import against, decibels, plain
from studies.exposure._blanket import least_height_m, takes_least_height
from studies.exposure.limits import Limits, Tier, limits_mw_cm2
from studies.exposure.measures import Serves
from studies.exposure.off_axis import off_axis_of, side_lobes_of
from studies.exposure.physical_antenna import antennas_of
from studies.exposure.pointing import pointing_of
from studies.exposure.regions import Region
from studies.exposure.remarks import Cure, Remark, ruled
from studies.exposure.results import Level, StationResult
from studies.exposure.site_warnings import site_warnings
from studies.exposure.source import ApertureSource, Source, source_of
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing
from studies.exposure.surroundings import surroundings_of
from studies.exposure.warnings import warnings_for

# Keeps the last bit of a division from putting the highest power just over the limit.
_JUST_UNDER = 1 - 1e-14
_GAIN_AGREEMENT_DB = 0.5
_SAME_BAND = 0.05  # of the frequency
_WIDEST_SCAN_DEG = 60


def judge_antenna(stations: Sequence[StationSpec], filing: Filing) -> list[StationResult]:
    """The stations are those of one antenna: a set and its alternatives, or one by itself."""
    results = _linked([physics_of(station, filing) for station in stations])
    if any(station.blanket for station in stations):
        least_m = least_height_m(results[0].antenna)
        results = _linked([_under_blanket(result, least_m) for result in results])
    return [replace(result, warnings=tuple(_warnings(result))) for result in results]


def physics_of(station: StationSpec, filing: Filing) -> StationResult:
    """The station's figures, with no remark yet."""
    source = source_of(station, filing.wavelength)
    limits = limits_mw_cm2(station.transmitter.frequency_mhz)
    credit, pointing = off_axis_of(station, source), pointing_of(station, filing)
    presumed = Region.FEED if source.presumed_feed_m else None
    return StationResult(
        station=station,
        filing=filing,
        source=source,
        surroundings=surroundings_of(
            station.site, source, credit, pointing, side_lobes_of(station)
        ),
        limits=limits,
        regions={
            region: Level(level, limits, region is presumed, station.site.contact_injures)
            for region, level in source.levels.items()
        },
        keep_out_m={tier: source.beam.keep_out_m(limit) for tier, limit in limits.items()},
        highest_power_w=_highest_power_w(station, source, limits),
        warnings=(),
    )


def _highest_power_w(station: StationSpec, source: Source, limits: Limits) -> dict[Tier, float]:
    power_w = station.transmitter.power_w
    if power_w is None or not source.levels:
        return {}
    if isinstance(source, ApertureSource):
        peak = source.beam.peak_level
    else:
        peak = source.levels[Region.NEAREST_APPROACH]
    return {tier: power_w * limit / peak * _JUST_UNDER for tier, limit in limits.items()}


def _linked(results: list[StationResult]) -> list[StationResult]:
    if len(results) == 1:
        return results
    [antenna] = antennas_of(results)
    return [replace(result, linked=antenna) for result in results]


def _under_blanket(result: StationResult, least_m: float | None) -> StationResult:
    around = result.surroundings
    lacks_elevation = isinstance(result.source, ApertureSource) and around.elevation_deg is None
    if least_m is None or lacks_elevation:
        return result
    if any(map(takes_least_height, result.together.states)):
        around = around.with_lower_edge(least_m)
    own_m = least_m if result.station.blanket else None
    return replace(result, surroundings=around, least_height_m=own_m)


def _warnings(result: StationResult) -> Iterator[Remark]:
    station = result.station
    yield from warnings_for(station, result.source)
    yield from site_warnings(station, result.surroundings, result.filing)
    if station.antenna.kind is Kind.ARRAY:
        yield from _gain_reduced(result)
        yield from _scan(result)


def _gain_reduced(result: StationResult) -> Iterator[Remark]:
    station, own_dbi = result.station, result.station.gain_dbi
    if own_dbi is None:
        return
    frequency = station.transmitter.frequency_mhz
    gains_dbi = {
        state.station.name: state.source.listed_gain_dbi
        for state in result.antenna.states
        if state.station.antenna_group == station.antenna_group
        and round(abs(state.station.transmitter.frequency_mhz / frequency - 1), 9) <= _SAME_BAND
    }
    if band := station.antenna.band_at(frequency):
        gains_dbi = {"its band": band.gain_dbi} | gains_dbi
    whose, best_dbi = max(gains_dbi.items(), key=lambda item: item[1])
    if round(best_dbi - own_dbi, 9) > _GAIN_AGREEMENT_DB:
        edits: dict[str, object] = {"gain_dbi": best_dbi}
        if station.transmitter.power_w is None:
            edits |= {
                "transmitter.eirp_dbw": None,
                "transmitter.power_w": result.source.feed_power_w,
            }
        yield ruled(
            "array_gain_reduced",
            "gain_dbi",
            f"The array's own gain of {plain(own_dbi)} dBi is {decibels(best_dbi - own_dbi)} dB "
            f"under that of {whose}, which lowers its power densities. A loss from scanning does "
            "not lower them, so use the boresight gain.",
            Cure(f"Use {plain(best_dbi)} dBi at the same power", edits),
        )


def _scan(result: StationResult) -> Iterator[Remark]:
    antenna, together = result.station.antenna, result.together
    range_deg = antenna.datasheet.scan_range_deg
    scans = antenna.design is Design.PHASED_ARRAY or range_deg is not None
    guarded = any(measure.serves is Serves.BEAM for measure in result.measures)
    if not scans or guarded or together.keep_out_m[Tier.GENERAL]:
        return
    scan_deg = min(range_deg or _WIDEST_SCAN_DEG, _WIDEST_SCAN_DEG)
    at_boresight = together.percent_of_limit[Region.NEAR_FIELD][Tier.GENERAL]
    if (percent := at_boresight / math.cos(math.radians(scan_deg))) > 100:
        yield ruled(
            "scan_may_exceed",
            "measures.beam",
            f"The beam meets the general population limit at boresight, but it narrows as it "
            f"scans, and at {plain(scan_deg)}° it may reach {against(percent, [100])}% of it. "
            "Choose how the beam is kept clear.",
        )
