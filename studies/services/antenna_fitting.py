"""A file's station on the catalog's antenna: which of the file's figures it keeps as its own."""

from antennas.merging import Match, OnConflict
from antennas.spec import AntennaSpec
from studies.exposure.source import GAIN_HOLDS_WITHIN
from studies.exposure.station import StationSpec


def gives_way(match: Match, choice: OnConflict | None) -> bool:
    """Whether the user chose the catalog's size, for which the file's gain does not hold."""
    return choice is OnConflict.KEEP and match.comparison.is_resized


def without_own_figures(station: StationSpec, antenna: AntennaSpec) -> StationSpec:
    """An efficiency holds for any size, so it stays where the catalog has no gain."""
    cleared = ["gain_dbi", "area_m2"]
    if antenna.aperture is None or antenna.band_at(station.transmitter.frequency_mhz):
        cleared.append("efficiency")
    if antenna.aperture:
        cleared.append("nearest_approach_m")
    return station.model_copy(update=dict.fromkeys(cleared))


def with_stated_gain(station: StationSpec, antenna: AntennaSpec, overruled: bool) -> StationSpec:
    """The gain of the file's band becomes the station's own where the catalog has no such gain.

    `overruled` says that the user prefers any gain that the catalog does list.
    """
    listed = station.model_copy(update={"antenna": antenna}).listed_gain_dbi
    is_settled = listed == station.listed_gain_dbi or (overruled and listed is not None)
    if is_settled or _is_scaled(station):  # an own gain would not rise with the frequency
        return station
    return station.model_copy(update={"gain_dbi": station.listed_gain_dbi})


def following_the_catalog(station: StationSpec, antenna: AntennaSpec) -> StationSpec:
    """A sheet's gain stays the station's own only where the catalog gives another."""
    following = station.model_copy(update={"gain_dbi": None, "antenna": antenna})
    if following.listed_gain_dbi == station.gain_dbi and not _is_scaled(following):
        return station.model_copy(update={"gain_dbi": None})
    return station


def _is_scaled(station: StationSpec) -> bool:
    return station.transmitter.frequency_mhz > station.listed_at_mhz * (1 + GAIN_HOLDS_WITHIN)
