"""What one edit of a station clears, so that no invalid state lies between two valid ones."""

from antennas.spec import Kind
from intake.changes import value_at, with_value
from intake.records import Data
from studies.exposure.site import SITE_TRAITS, Barrier, Platform
from studies.exposure.site_traits import SiteGroup

_POINTING = [key for key, traits in SITE_TRAITS.items() if traits.group is SiteGroup.POINTING]

_EMPTY: tuple[object, ...] = (None, "", [])

# Two ways to state one thing: filling in the key gives the others these values.
_REPLACES: dict[str, Data] = {
    "transmitter.power_w": {"transmitter.eirp_dbw": None},
    "transmitter.eirp_dbw": {
        "transmitter.power_w": None,
        "transmitter.carriers": 1,
        "transmitter.line_loss_db": 0.0,
    },
    "site.center_height_m": {"site.lower_edge_height_m": None},
    "site.lower_edge_height_m": {"site.center_height_m": None},
    "site.azimuth_from_deg": {"site.arc_west_deg": None, "site.arc_east_deg": None},
    "site.arc_west_deg": {"site.azimuth_from_deg": None, "site.azimuth_to_deg": None},
    "site.positions": {"site.east_m": None, "site.north_m": None},
    "site.east_m": {"site.positions": []},
    "transmits_with": {"alternative_to": ""},
    "alternative_to": {"transmits_with": ""},
}


def with_consequences(before: Data, after: Data, kind: str, edited: Data) -> Data:
    """The edited station, less what the edit replaced. A key that was itself edited is kept."""
    cleared: Data = {}
    for key, replaced in _REPLACES.items():
        if value_at(before, key) in _EMPTY and value_at(after, key) not in _EMPTY:
            cleared |= replaced
    if after["site"].get("platform") != before["site"].get("platform"):
        cleared |= unfit_site(after["site"], kind)
    for key, value in cleared.items():
        if key not in edited:
            after = with_value(after, key, value)
    return after if "identical_at_site" in edited else _with_count(before, after)


def _with_count(before: Data, after: Data) -> Data:
    """Antennas that lose their positions are still there, and new positions are the new count."""
    was, now = (len(data["site"].get("positions") or ()) for data in (before, after))
    if was and not now:
        return after | {"identical_at_site": was}
    if now != was and after["identical_at_site"] == was:
        return after | {"identical_at_site": None}
    return after


def unfit_site(site: Data, kind: str) -> Data:
    """Empty values for what this kind of antenna cannot have on the site's platform."""
    platform = Platform(site.get("platform") or Platform.FIXED)
    unfit = [] if limits_pointing(site, kind) else list(_POINTING)
    if site.get("barrier") and not Barrier(site["barrier"]).suits(platform):
        unfit.append("barrier")
    return {f"site.{name}": None for name in unfit}


def limits_pointing(site: Data, kind: str) -> bool:
    """Only a reflector that stands can keep to a sector or an arc."""
    return kind == Kind.REFLECTOR and Platform(site.get("platform") or Platform.FIXED).stands
