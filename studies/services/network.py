"""Giving several stations the same measures or the same site, as one change."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from intake.changes import Stale, fingerprint
from intake.faults import Fault, Refusal
from intake.fields import trail
from intake.records import Data
from studies.exposure.site import SITE_TRAITS
from studies.exposure.station import StationSpec
from studies.models import Station
from studies.services import stations
from studies.services.consequences import unfit_site
from studies.services.drafts import changing


@dataclass(frozen=True)
class Shared:
    """What the stations get. `site` has dotted keys, and goes over the copy of `site_of`."""

    measures: Collection[str] = ()
    only_these_measures: bool = False
    site_of: int | None = None
    site: Data = field(default_factory=dict)


def version_of(row: Station) -> str:
    """Changes whenever anything that `apply` may read or overwrite does."""
    return fingerprint([row.site, row.measures])[:12]


def apply(
    study_id: int, station_ids: Collection[int], shared: Shared, seen: Mapping[int, str]
) -> None:
    """`seen` holds the version of each station from which the user chose."""
    with changing(study_id) as study:
        rows = {row.pk: row for row in study.live_stations()}
        involved = [*station_ids, *([shared.site_of] if shared.site_of else [])]
        if any(pk not in rows for pk in involved):
            raise Refusal("Someone has removed one of these stations. Reload the page.")
        if changed := [pk for pk in involved if seen.get(pk) != version_of(rows[pk])]:
            raise Stale(
                f"Someone else has changed the site or the measures of {rows[changed[0]]} since "
                "you opened this page. Check the list of stations, then apply again."
            )
        source = rows[shared.site_of] if shared.site_of else None
        for pk in station_ids:
            try:
                _apply_to(rows[pk], shared, source)
            except Refusal as refusal:
                raise Refusal(_naming(rows[pk], fault) for fault in refusal.faults) from None


def _apply_to(row: Station, shared: Shared, source: Station | None) -> None:
    ticks = dict.fromkeys(row.measures if shared.only_these_measures else (), False)
    ticks |= dict.fromkeys(shared.measures, True)
    if source:
        copied = {f"site.{k}": value for k, value in source.site.items() if SITE_TRAITS[k].copied}
        copied |= unfit_site(source.site, row.antenna.kind)
        stations.edit_station(row.study_id, row.pk, {}, copied)
    stations.edit_station(row.study_id, row.pk, {}, shared.site, ticks=ticks)


def _naming(row: Station, fault: Fault) -> Fault:
    where = f"{row}, {trail(StationSpec, fault.key)}" if fault.path else str(row)
    return Fault((), f"{where}: {fault.message}")
