"""The figures of a station that Form 312, Schedule B, asks for."""

from drawing.rounding import decibels, figure, plain
from studies.exposure.results import StationResult


def schedule_b(result: StationResult) -> list[tuple[str, str]]:
    station, source = result.station, result.source
    antenna, site = station.antenna, station.site
    at_ghz = plain(station.listed_at_mhz / 1000, 9)
    top, ground = site.top_height_m, site.ground_elevation_m
    rows = {
        "Antenna IDs": station.antenna_ids,
        "Quantity": f"{station.terminals:,}" if station.terminals else "",
        "Manufacturer": antenna.manufacturer,
        "Model": antenna.printed_model,
        "Antenna size": antenna.aperture.size if antenna.aperture else "",
        "Transmit gain": f"{plain(source.listed_gain_dbi, 4)} dBi at {at_ghz} GHz",
        "Total input power at the flange": f"{figure(source.feed_power_w)} W",
        "Total EIRP for all carriers": f"{decibels(source.listed_eirp_dbw)} dBW",
        "Height above ground": f"{plain(top)} m" if top else "",
        "Height above sea level": f"{plain(top + ground)} m" if top and ground is not None else "",
    }
    for end, angles in result.look_angles.items():
        rows[f"Azimuth, {end}ern limit"] = f"{angles.azimuth_deg:.1f}°"
        rows[f"Elevation, {end}ern limit"] = f"{angles.elevation_deg:.1f}°".replace("-", "−")
    return [(label, value) for label, value in rows.items() if value]
