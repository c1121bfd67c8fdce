"""The ground under and below an antenna, with its neighbors on the site plan added."""

from collections.abc import Callable, Iterator, Sequence

from antennas.spec import Kind
from drawing.rounding import paced, plain
from studies.exposure._areas import excess_outside
from studies.exposure._objections import height_fails
from studies.exposure._remembering import SlowSearches
from studies.exposure._sums import SiteSum
from studies.exposure.limits import Tier
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.remarks import Remark, ruled
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M, Barrier, Site, is_level_or_higher

_Antenna = PhysicalAntenna[StationResult]

_LOWEST_ROOF_M = 3.0


class Neighbors:
    """The antennas that have positions, for the checks that add some of them."""

    def __init__(self, antennas: Sequence[_Antenna], searches: SlowSearches) -> None:
        placed = [antenna for antenna in antennas if antenna.positions]
        self._on_height = _named(placed, _height_is_checked)
        self._broad = _named(placed, lambda state: state.station.antenna.kind is not Kind.REFLECTOR)
        self._searches = searches
        self._found: dict[object, str] = {}

    def height_neighbors(self, result: StationResult) -> list[_Antenna]:
        """Those that are added in the station's check of height, itself among them."""
        if not result.station.site.all_positions or not _height_is_checked(result):
            return []
        base_m = result.station.site.base_m
        level = [a for a in self._on_height if is_level_or_higher(_site(a).base_m, base_m)]
        return _with_own(result, level)

    def height(self, result: StationResult, antennas: Sequence[_Antenna]) -> Iterator[Remark]:
        """One antenna by itself has been checked already."""
        known = {"within_reach", "height_does_not_protect"} & {r.code for r in result.blockers}
        if known or sum(len(antenna.positions) for antenna in antennas) < 2:
            return
        base_m = result.station.site.base_m
        if excess := self._excess([(antenna, base_m) for antenna in antennas]):
            finding = f"With the neighboring antennas added, a person on the ground gets {excess}"
            yield height_fails(result, finding)

    def below_roof(self, result: StationResult) -> Iterator[Remark]:
        site = result.station.site
        if result.station.antenna.kind is Kind.REFLECTOR:
            return
        if site.base_m <= PERSON_M and not _roof_is_unstated(site):
            return
        antennas = _with_own(result, self._broad) if site.all_positions else []
        if sum(len(antenna.positions) for antenna in antennas) > 1:
            excess = self._excess([(antenna, _street_m(_site(antenna))) for antenna in antennas])
            finding = excess and f"gets {excess}, with the neighboring antennas added"
        else:
            terms = result.together.terms(Tier.GENERAL, PERSON_M, _street_m(site), result.count)
            far_m = last_summed_excess_m(terms)
            finding = f"is over the general population limit as far as {paced(far_m)} away" * bool(
                far_m
            )
        if finding:
            yield _below_roof(result, finding)

    def _excess(self, floors: Sequence[tuple[_Antenna, float]]) -> str:
        """In words; else nothing. Stations with the same neighbors share one search."""
        key = tuple(floors)
        if key not in self._found:
            site = SiteSum.of(each.placed(Tier.GENERAL, floor, PERSON_M) for each, floor in floors)
            self._found[key] = str(self._searches.find(excess_outside, site, ()) or "")
        return self._found[key]


def _below_roof(result: StationResult, finding: str) -> Remark:
    site = result.station.site
    if _roof_is_unstated(site):
        message = (
            f"If the roof is only {plain(_LOWEST_ROOF_M)} m high, a person below it {finding}. "
            "State the roof's height as the base."
        )
    else:
        stated = result.surroundings.side_lobes
        cure = "Raise the antenna" if stated else "State its side lobes and its minimum elevation"
        message = (
            f"A person at ground level, {plain(site.base_m)} m below the antenna's base, "
            f"{finding}. {cure}, or lower the power."
        )
    return ruled("exceeds_below_roof", "site.base_m", message)


def _height_is_checked(result: StationResult) -> bool:
    return result.relies_on_height_alone and result.height_is_calculated


def _roof_is_unstated(site: Site) -> bool:
    return site.barrier is Barrier.LOCKED_ROOF and site.base_m <= PERSON_M


def _street_m(site: Site) -> float:
    """The floor that stands for level 0. A roof of no stated height is taken as a low one."""
    return site.base_m - _LOWEST_ROOF_M if _roof_is_unstated(site) else 0


def _site(antenna: _Antenna) -> Site:
    """Its stations share a base, but only one of them may name the locked roof."""
    return max((state.station.site for state in antenna.states), key=_roof_is_unstated)


def _named(
    antennas: Sequence[_Antenna], is_named: Callable[[StationResult], bool]
) -> list[_Antenna]:
    """The antennas on which a rule names some station. A set counts whole."""
    named = []
    for antenna in antennas:
        if states := tuple(filter(is_named, antenna.states)):
            whole = antenna.is_set or len(states) == len(antenna.states)
            named.append(antenna if whole else PhysicalAntenna((states,), antenna.count))
    return named


def _with_own(result: StationResult, antennas: Sequence[_Antenna]) -> list[_Antenna]:
    """Outside a set, a station is judged without its own alternatives."""
    if result.antenna.is_set or len(result.antenna.states) == 1:
        return list(antennas)
    group = result.station.antenna_group
    return [
        result.together if each.states[0].station.antenna_group == group else each
        for each in antennas
    ]
