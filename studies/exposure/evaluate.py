"""The one calculation behind the page, the PDF, the commands and the API."""

from collections.abc import Mapping

from studies.exposure.limits import Limits, Tier, limits_mw_cm2
from studies.exposure.off_axis import off_axis_of
from studies.exposure.regions import Region
from studies.exposure.results import Level, PlaceResult, Share, StationResult, StudyResult
from studies.exposure.source import ApertureSource, Source, source_of
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec
from studies.exposure.surroundings import Surroundings
from studies.exposure.warnings import warnings_for

# Keeps the last bit of a division from putting the highest power just over the limit.
_JUST_UNDER = 1 - 1e-14


def evaluate(study: StudySpec) -> StudyResult:
    stations = {station.name: evaluate_station(station, study) for station in study.stations}
    places = tuple(evaluate_place(place, stations) for place in study.places)
    return StudyResult(study, tuple(stations.values()), places)


def evaluate_station(station: StationSpec, filing: Filing) -> StationResult:
    source = source_of(station, filing.wavelength)
    limits = limits_mw_cm2(station.transmitter.frequency_mhz)
    return StationResult(
        station=station,
        filing=filing,
        source=source,
        surroundings=Surroundings(
            source,
            off_axis_of(station, source),
            _centre_height_m(station),
            station.site.min_elevation_deg,
        ),
        limits=limits,
        regions={region: Level(level, limits) for region, level in source.levels.items()},
        keep_out_m={tier: source.beam.keep_out_m(limit) for tier, limit in limits.items()},
        highest_power_w=_highest_power_w(station, source, limits),
        warnings=tuple(warnings_for(station, source)),
    )


def evaluate_place(place: PlaceSpec, stations: Mapping[str, StationResult | None]) -> PlaceResult:
    """Sum each station's share of its own limit. None is a station that has no results."""
    shares, missing = [], []
    for name, result in stations.items():
        distance_m = place.distance_m.get(name)
        if name not in place.distance_m or (distance_m is not None and result is None):
            missing.append(name)
        elif distance_m is not None and result is not None:
            level, basis = result.surroundings.level_at(distance_m, place.height_m)
            shares.append(Share(name, distance_m, level, result.limits[place.tier], basis))
    return PlaceResult(place, tuple(shares), tuple(missing))


def _centre_height_m(station: StationSpec) -> float | None:
    edge_m, aperture = station.site.lower_edge_height_m, station.antenna.aperture
    return None if edge_m is None else edge_m + (aperture.height_m / 2 if aperture else 0)


def _highest_power_w(station: StationSpec, source: Source, limits: Limits) -> dict[Tier, float]:
    if isinstance(source, ApertureSource):
        peak = source.beam.peak_level
    elif source.levels:
        peak = source.levels[Region.NEAREST_APPROACH]
    else:
        return {}
    power_w = station.transmitter.power_w
    return {tier: power_w * limit / peak * _JUST_UNDER for tier, limit in limits.items()}
