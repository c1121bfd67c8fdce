"""Under a blanket license the sites are not known yet, so each measure is an undertaking."""

from collections.abc import Iterator, Sequence

from drawing.rounding import with_feet
from studies.exposure.measures import Measure
from studies.exposure.results import StationResult
from studies.exposure.site import Barrier, Platform, Site

_EACH = "Each terminal will"
_TABLE = "the table of terminals"

_UNDERTAKINGS = {
    "restricted_access": f"{_EACH} be installed where the public has no access to it.",
    "out_of_reach": f"{_EACH} be installed out of the public's reach.",
    "monitored": f"{_EACH} be installed where staff watch the area whenever it transmits.",
    "clear_beam": f"{_EACH} be installed and pointed so that its main beam passes clear of every "
    "building and occupied place.",
    "beam_into_terrain": f"{_EACH} be aimed so that, during tests, its main beam ends in terrain.",
    "off_for_maintenance": f"{_EACH} be turned off before anyone works in a region that would "
    "exceed the MPE limit.",
    "no_access_while_transmitting": f"{_EACH} be installed so that, while it transmits, staff "
    "have no access to any region over the MPE limit.",
    "signs": f"{_EACH} have RF warning signs.",
    "auto_shutoff": f"{_EACH} stop transmitting automatically if it loses the receive signal or "
    "is mispointed.",
    "trained_staff": "Those who install and operate the terminals will be trained in RF safety.",
    "professional_installation": f"{_EACH} be installed by a professional who is trained in RF "
    "safety.",
    "user_warnings": f"{_EACH} come with instructions that warn of RF exposure and give the "
    "distances to keep.",
}
_ON_THE_MOVE = {
    "clear_beam": f"{_EACH} be installed and pointed so that its main beam passes clear of every "
    "occupied place.",
    "signs": f"{_EACH} carry an RF warning label.",
}
_BEHIND_BARRIERS = {
    Barrier.FENCE: f"{_EACH} be installed inside a fence with a locked gate.",
    Barrier.LOCKED_ROOF: f"{_EACH} be installed on a locked roof, closed to the public.",
    Barrier.CONTROLLED_PROPERTY: f"{_EACH} be installed on property that is closed to the public.",
    Barrier.CORDON: f"{_EACH} be cordoned off from the public while it transmits.",
    Barrier.RESTRICTED_DECK: f"{_EACH} be installed on a deck that is closed to passengers.",
}


def for_every_terminal(measure: Measure, site: Site) -> str:
    """A standard measure, as it is undertaken for each installation."""
    if measure.key == "restricted_access" and site.barrier:
        return _BEHIND_BARRIERS[site.barrier]
    if site.platform is not Platform.FIXED and measure.key in _ON_THE_MOVE:
        return _ON_THE_MOVE[measure.key]
    return _UNDERTAKINGS.get(measure.key, measure.text)


def conditions(result: StationResult) -> Iterator[str]:
    """The figures rest on these, whichever measures an installation takes."""
    site = result.station.site
    if result.surroundings.elevation_deg is not None:
        yield f"{_EACH} transmit only at or above the elevation in {_TABLE}."
    heights_m = {"lower edge": site.lower_edge_height_m, "center": site.center_height_m}
    for part, height_m in heights_m.items():
        if height_m is not None:
            yield (
                f"{_EACH} be installed with its {part} at least {with_feet(height_m)} above any "
                "surface where people stand."
            )


def figures_for(result: StationResult, measure: Measure) -> Iterator[str]:
    """What the measure means in meters. The table has them, so that the models share the words."""
    if measure.key in ("restricted_access", "monitored") and result.states_public_distance:
        yield (
            f"The public will be kept at the distance in {_TABLE}, on the surface where the "
            "terminal stands and on every lower one."
        )
    elif measure.key == "out_of_reach" and result.least_center_height_m is not None:
        yield f"Its center will be at the height in {_TABLE}, or higher."


def as_alternatives(undertakings: Sequence[str]) -> str:
    """Of several ways to keep the public away, an installation needs only one."""
    ways = (
        f"({number})\u00a0{way.replace(_EACH, 'It will')}"
        for number, way in enumerate(undertakings, 1)
    )
    return f"{_EACH} be installed in at least one of these ways. {' '.join(ways)}"
