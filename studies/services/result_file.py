"""Results as JSON: unrounded, and without the keys whose inputs are not stated."""

from dataclasses import asdict

from antennas.patterns.cut import Cut
from antennas.patterns.envelope import worst_margin
from intake.records import Data
from studies.changes import changes_of
from studies.exposure.off_axis import TABULATED_ANGLES_DEG, OffAxis, why_no_credit
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.results import Level, PlaceResult, Share, StationResult, StudyResult
from studies.exposure.source import ApertureSource
from studies.exposure.warnings import Remark

FORMAT = "radhaz-result/1"


def result_data(result: StudyResult) -> Data:
    data: Data = {
        "format": FORMAT,
        "draft": result.draft,
        "stations": [_station(station) for station in result.stations],
        "places": [_place(place) for place in result.places],
    }
    if result.sets:
        data["sets"] = [_set(antenna) for antenna in result.sets]
    if result.study.licensed is not None:
        data["changes"] = [
            {"name": row.name, "change": row.change, "raises_exposure": row.raises_exposure}
            for row in changes_of(result)
        ]
    return data


def _set(antenna: PhysicalAntenna[StationResult]) -> Data:
    return {
        "stations": antenna.names,
        "keep_out_m": antenna.keep_out_m,
        "percent_of_limit": antenna.percent_of_limit,
    }


def _station(result: StationResult) -> Data:
    station, source = result.station, result.source
    data: Data = {
        "name": station.name,
        "wavelength_m": source.wavelength_m,
        "gain_dbi": source.gain_dbi,
        "feed_power_w": source.feed_power_w,
        "eirp_dbw": source.eirp_dbw,
    }
    if isinstance(source, ApertureSource):
        data |= {
            "area_m2": source.area_m2,
            "efficiency": source.efficiency,
            "implied_efficiency": source.implied_efficiency,
            "near_field_extent_m": source.beam.near_extent_m,
            "far_field_start_m": source.beam.far_start_m,
        }
    optional = {
        "limits_mw_cm2": result.limits,
        "regions": {region: _level(level) for region, level in result.regions.items()},
        "keep_out_m": result.keep_out_m,
        "highest_power_w": result.highest_power_w,
        "off_axis": _off_axis(result.surroundings.off_axis),
        "no_off_axis_credit": why_no_credit(station),
        "safe_occupancy": [
            {"elevation_deg": row.elevation_deg}
            | {f"{tier}_m": distance for tier, distance in row.distance_m.items()}
            for row in result.safe_occupancy
        ],
        "look_angles": {end: asdict(angles) for end, angles in result.look_angles.items()},
        "faa": station.site.is_stated and result.faa_reason.outcome,
        "patterns": [_pattern(cut) for cut in station.antenna.patterns],
    }
    data |= {key: value for key, value in optional.items() if value or key == "regions"}
    distances = {
        "public_distance_m": result.public_distance_m,
        "least_height_m": result.least_height_m,
    }
    data |= {key: value for key, value in distances.items() if value is not None}
    data["warnings"] = [_remark(warning) for warning in result.warnings]
    data["blockers"] = [_remark(blocker) for blocker in result.blockers]
    return data


def _level(level: Level) -> Data:
    findings = {str(tier): finding for tier, finding in level.findings.items()}
    data = {"mw_cm2": level.mw_cm2, **findings, "category": level.category.number}
    return data | {"presumed": True} if level.presumed else data


def _off_axis(credit: OffAxis | None) -> Data:
    if credit is None:
        return {}
    start_m = credit.source.beam.far_start_m
    return {
        "clearance_m": credit.clearance_m,
        "near_field_mw_cm2": credit.near_level,
        "far_field": [
            {
                "angle_deg": angle,
                "gain_dbi": credit.gain_dbi(angle),
                "mw_cm2": credit.far_level(start_m, angle),
            }
            for angle in TABULATED_ANGLES_DEG
        ],
    }


def _pattern(cut: Cut) -> Data:
    data: Data = {"plane": cut.plane, "component": cut.component}
    if worst := worst_margin(cut):
        data |= {"worst_margin_db": worst.margin_db, "worst_at_deg": worst.angle_deg}
    return data


def _place(result: PlaceResult) -> Data:
    data: Data = {
        "name": result.place.name,
        "percent_of_limit": result.percent_of_limit,
        "finding": result.finding,
        "shares": [_share(share) for share in result.shares],
        "responsible": result.responsible,
        "missing": list(result.missing),
        "blockers": [_remark(blocker) for blocker in result.blockers],
    }
    if measured := result.measured:
        data["measured"] = {
            "percent_of_limit": measured.percent_of_limit,
            "settles": measured.settles,
        }
    if warnings := (*result.doubts, *result.advice):
        data["warnings"] = [_remark(warning) for warning in warnings]
    return data | {"worst_spot": list(result.worst_spot)} if result.worst_spot else data


def _share(share: Share) -> Data:
    return {
        "station": share.station,
        "mw_cm2": share.mw_cm2,
        "percent_of_limit": share.percent,
        "counted": share.counted,
        "distance_m": share.distance_m,
        "rule": share.basis.name.lower(),
        "worst_point": asdict(share.worst) if share.worst else None,
    }


def _remark(remark: Remark) -> Data:
    return {"code": remark.code, "field": remark.field, "message": remark.message}
