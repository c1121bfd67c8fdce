"""Putting several transmitters on one antenna."""

from collections.abc import Sequence

from antennas.bands import Band
from antennas.models import Antenna
from intake.records import Data
from studies.models import Station
from studies.services import alternatives, stations
from studies.services.drafts import changing

# These describe the antenna and where it stands, so they hold for any transmitter on it.
_OF_THE_ANTENNA = (
    *("site", "measures", "identical_at_site", "blanket", "terminals", "antenna_ids"),
    *("area_m2", "near_field_method", "ground_reflection", "nearest_approach_m"),
)
_LONGEST_STEM = 80


def add_on_bands(
    study_id: int, antenna: Antenna, bands: Sequence[Band], transmitter: Data, together: bool
) -> Station:
    """Add a station for each band, all on one antenna, and return the first."""
    first, *others = (transmitter | {"frequency_mhz": band.usual_mhz} for band in bands)
    with changing(study_id) as study:
        if not others:
            return stations.add_station(study_id, antenna, first)
        name = stations.free_name(study, _name(antenna, bands[0]))
        head = stations.append(study, antenna, {"name": name, "transmitter": first})
        for other in others:
            add_transmitter(study_id, head.pk, {"transmitter": other}, together)
        return head


def add_transmitter(study_id: int, station_id: int, own: Data, together: bool) -> Station:
    """Add a station on this one's antenna. `own` holds its transmitter, and any gain of its own."""
    with changing(study_id) as study:
        row = stations.live_station(study, station_id)
        on_antenna = {each.name: each for each in (row, *alternatives.companions(row))}
        member = on_antenna.get(row.alternative_to, row)
        if together:
            model = on_antenna.get(member.transmits_with, member)
            link = {"transmits_with": model.name}
        else:
            model, link = row, {"alternative_to": member.name}
        band = row.antenna.spec().band_at(own["transmitter"]["frequency_mhz"] or 0)
        name = stations.free_name(study, _name(row.antenna, band))
        shared = {key: getattr(model, key) for key in _OF_THE_ANTENNA}
        last = max(on_antenna.values(), key=lambda each: each.position)
        return stations.add_beside(study, row, last, shared | own | link | {"name": name})


def unused_band(row: Station) -> Band | None:
    """The antenna's first band in which none of its stations transmits."""
    used = [each.transmitter["frequency_mhz"] for each in (row, *alternatives.companions(row))]
    bands = row.antenna.spec().bands
    return next((band for band in bands if not any(map(band.holds, used))), None)


def _name(antenna: Antenna, band: Band | None) -> str:
    """The band comes first, since a narrow column shows only the start of a name."""
    spec = antenna.spec()
    stem = spec.name[:_LONGEST_STEM].strip()
    return f"{band.letter} band, {stem}" if band and len(spec.bands) > 1 else stem
