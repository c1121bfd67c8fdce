"""A study's summary table as spreadsheet rows."""

from collections.abc import Iterator

from intake.sheets.writing import Value
from studies.exposure.regions import Region
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.source import ApertureSource


def summary_rows(result: StudyResult) -> Iterator[list[Value]]:
    """A row for each station, unrounded. Others read these by position, so add columns last."""
    regions = [region for region in Region if any(region in s.regions for s in result.stations)]
    rows = [_station(station, regions) for station in result.stations]
    yield list(rows[0]) if rows else ["Station"]
    yield from (list(row.values()) for row in rows)


def _station(result: StationResult, regions: list[Region]) -> dict[str, Value]:
    station, source = result.station, result.source
    transmitter = station.transmitter
    beam = source.beam if isinstance(source, ApertureSource) else None
    row: dict[str, Value] = {
        "Station": station.name,
        "Manufacturer": station.antenna.manufacturer,
        "Model": station.antenna.printed_model,
        "Frequency (MHz)": transmitter.frequency_mhz,
        "Power per carrier (W)": transmitter.power_w,
        "Carriers": transmitter.carriers,
        "Line loss (dB)": transmitter.line_loss_db,
        "Duty cycle (%)": transmitter.duty_cycle_percent,
        "Gain (dBi)": source.gain_dbi,
        "Power at the feed (W)": source.feed_power_w,
        "EIRP (dBW)": source.eirp_dbw,
        "End of near field (m)": beam.near_extent_m if beam else None,
        "Start of far field (m)": beam.far_start_m if beam else None,
    }
    for region in regions:
        level = result.regions.get(region)
        row[f"{region.label} (mW/cm²)"] = level.mw_cm2 if level and not level.presumed else None
        for tier in result.limits:
            row[f"{region.label}, {tier}"] = level.findings[tier].label if level else None
    for tier, limit in result.limits.items():
        row[f"Limit, {tier} (mW/cm²)"] = limit
        row[f"Keep-out, {tier} (m)"] = result.keep_out_m[tier]
        row[f"Highest power, {tier} (W)"] = result.highest_power_w.get(tier)
    row["Warnings"] = " ".join(warning.message for warning in result.warnings)
    row["Notes"] = " ".join(f"{r.label}: {station.notes[r]}" for r in Region if r in station.notes)
    return row | _assumptions(result) | _site(result) | _with_others(result)


def _assumptions(result: StationResult) -> dict[str, Value]:
    station, source = result.station, result.source
    return {
        "Stated EIRP (dBW)": station.transmitter.eirp_dbw,
        "Gain as listed (dBi)": source.listed_gain_dbi,
        "Presumed feed diameter (cm)": source.presumed_feed_m and 100 * source.presumed_feed_m,
        "Basis of the duty cycle": station.transmitter.duty_cycle_basis,
        "Identical antennas at the site": station.count_at_site,
        "Alternative to": station.alternative_to,
        "Accepted warnings": " ".join(f"{w.code}: {reason}" for w, reason in result.accepted),
        "Blockers": " ".join(blocker.message for blocker in result.blockers),
    }


def _site(result: StationResult) -> dict[str, Value]:
    site, around = result.station.site, result.surroundings
    row: dict[str, Value] = {
        "Center height (m)": around.centre_height_m,
        "Base (m)": site.base_m,
        "Lowest elevation (deg)": around.elevation_deg,
        "East (m)": site.east_m,
        "North (m)": site.north_m,
        "Azimuth from (deg)": site.azimuth_from_deg,
        "Azimuth to (deg)": site.azimuth_to_deg,
        "Arc, west end (deg E)": site.arc_west_deg,
        "Arc, east end (deg E)": site.arc_east_deg,
    }
    lowest = result.safe_occupancy[:1]
    for tier in result.limits:
        row[f"Safe occupancy, {tier} (m)"] = lowest[0].distance_m[tier] if lowest else None
    return row


def _with_others(result: StationResult) -> dict[str, Value]:
    """The findings to the left are the station's own. These take in all that transmits with it."""
    station = result.station
    row: dict[str, Value] = {"Transmits with": station.transmits_with}
    for tier in result.limits:
        row[f"Keep-out together, {tier} (m)"] = result.together.keep_out_m[tier]
        over = ", ".join(region.label for region in result.regions_over(tier))
        row[f"Regions over the limit together, {tier}"] = over
    return row | {
        "Distance to keep the public (m)": result.public_distance_to_keep_m,
        "Least height of the lower edge (m)": result.least_height_m,
    }
