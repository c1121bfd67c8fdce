"""Which licensed station each proposed one continues, and whether the two differ."""

from collections.abc import Mapping

from intake.records import Data
from studies.exposure.off_axis import off_axis_of
from studies.exposure.site import SITE_TRAITS
from studies.exposure.site_traits import SiteGroup
from studies.exposure.source import source_of
from studies.exposure.station import StationSpec, Wavelength
from studies.exposure.study import StudySpec

# Every key that is not named here makes a station differ, so a new key errs toward "changed".
_PAPERWORK = {
    "name",
    "replaces",
    "notes",
    "accepted_warnings",
    "antenna_ids",
    "declared_flange_power_w",
    "declared_eirp_dbw",
}
_ANTENNA_PAPERWORK = {"source", "datasheet", "photo", "plots"}
# These count only by what they give at the station's own frequency.
_ANTENNA_TABLES = {"bands", "patterns"}


def licensed_names(study: StudySpec) -> dict[str, str]:
    """For each proposed station that continues a licensed one, the name of that one."""
    known = {station.name for station in study.licensed.stations} if study.licensed else set()
    wanted = {station.name: station.replaces or station.name for station in study.stations}
    return {name: licensed for name, licensed in wanted.items() if licensed in known}


def differing_names(study: StudySpec) -> list[str]:
    """The stations that are added or changed, then those that are removed."""
    if study.licensed is None:
        return []
    names = licensed_names(study)
    licensed = {station.name: station for station in study.licensed.stations}
    proposed = [
        station.name
        for station in study.stations
        if station.name not in names or _differs(licensed[names[station.name]], station, names)
    ]
    continued = set(names.values())
    return proposed + [name for name in licensed if name not in continued]


def _differs(licensed: StationSpec, proposed: StationSpec, names: Mapping[str, str]) -> bool:
    before, after = _substance(licensed), _substance(proposed)
    for link in ("transmits_with", "alternative_to"):
        if after[link]:
            after[link] = names.get(after[link])
    if not licensed.measures:  # as from an old exhibit, whose measures are not read
        after["measures"] = before["measures"]
    return before != after


def _substance(station: StationSpec) -> Data:
    data = station.model_dump(mode="json", exclude=_PAPERWORK | {"antenna"})
    data["antenna"] = station.antenna.model_dump(
        mode="json", exclude=_ANTENNA_PAPERWORK | _ANTENNA_TABLES
    )
    data["site"] = {
        key: value
        for key, value in data["site"].items()
        if SITE_TRAITS[key].group is not SiteGroup.FAA
    }
    data["site"]["positions"] = sorted(station.site.positions)
    del data["transmitter"]["duty_cycle_basis"]
    source = source_of(station, Wavelength.EXACT)
    credit = off_axis_of(station, source)
    return data | {
        "gain_dbi": source.gain_dbi,
        "patterns": credit.excess_db if credit else 0,
        "identical_at_site": station.count_at_site,
        "measures": sorted(station.measures),
    }
