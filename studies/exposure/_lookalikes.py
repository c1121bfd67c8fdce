"""Stations that are not linked, and yet look like one antenna or mast."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice, product

import numpy as np

from drawing.rounding import meters, plain
from studies.exposure.alternatives import member_differences
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.remarks import Cure, Remark, ruled
from studies.exposure.results import StationResult
from studies.exposure.site import Barrier, are_level
from studies.exposure.source import ApertureSource

_ONE_MAST_M = 3
_ANOTHER_BAND = 1.2  # times the frequency
_MOST_QUESTIONS = 5  # to one station
_SEPARATE = "They are separate antennas."

_Antenna = PhysicalAntenna[StationResult]

# The later station's index, the earlier one's, and what makes them look like one.
_Pair = tuple[int, int, str]


def lookalikes(
    results: Sequence[StationResult], antennas: Sequence[_Antenna]
) -> Iterator[tuple[str, Remark]]:
    """Each question with the name of its station. It is asked once for a pair of antennas."""
    if len(antennas) < 2:
        return
    owner = {state.station.name: antenna for antenna in antennas for state in antenna.states}
    owners = [owner[result.station.name] for result in results]
    asked: set[frozenset[str]] = set()
    questions = [0] * len(results)
    for later, earlier, why in sorted([*_standing_close(results, owners), *_unplaced(results)]):
        pair = frozenset((owners[later].name, owners[earlier].name))
        if len(pair) == 2 and pair not in asked and questions[later] < _MOST_QUESTIONS:
            asked.add(pair)
            questions[later] += 1
            yield results[later].station.name, _question(results[later], results[earlier], why)


def _standing_close(
    results: Sequence[StationResult], owners: Sequence[_Antenna]
) -> Iterator[_Pair]:
    """The pairs of which both have positions. `owners` has each station's antenna."""
    carried: dict[_Antenna, list[int]] = {}
    for index, antenna in enumerate(owners):
        if antenna.positions:
            carried.setdefault(antenna, []).append(index)
    for (one, other), apart_m in _close_in_plan(list(carried)).items():
        why = f"stand {meters(apart_m)} apart" if apart_m else "stand on one spot"
        for pair in product(carried[one], carried[other]):
            if _at_one_height(results[pair[0]], results[pair[1]]):
                yield max(pair), min(pair), why


def _close_in_plan(antennas: Sequence[_Antenna]) -> dict[tuple[_Antenna, _Antenna], float]:
    """Each pair that has positions near enough to be one, with their distance."""
    if len(antennas) < 2:
        return {}
    owners = [antenna for antenna in antennas for _ in antenna.positions]
    east, north = np.array([spot for antenna in antennas for spot in antenna.positions]).T
    size_m = np.array([_size_m(antenna.states[0]) for antenna in owners])
    # Only those that are near in one direction need to be measured.
    near = np.abs(east[:, None] - east) < max(size_m.max(), _ONE_MAST_M)
    one, other = np.nonzero(np.tril(near, -1))
    apart_m = np.round(np.hypot(east[one] - east[other], north[one] - north[other]), 9)
    dishes = (size_m[one] * size_m[other] > 0) & (apart_m < (size_m[one] + size_m[other]) / 4)
    masts = (size_m[one] + size_m[other] == 0) & (apart_m < _ONE_MAST_M)
    return {
        (owners[one[at]], owners[other[at]]): float(apart_m[at])
        for at in np.flatnonzero(dishes | masts)
        if owners[one[at]] is not owners[other[at]]
    }


def _at_one_height(one: StationResult, other: StationResult) -> bool:
    """Antennas with no aperture may be stacked on a mast, so only their bases count."""
    first, second = one.surroundings, other.surroundings
    if not are_level(first.base_m, second.base_m):
        return False
    rise_m = abs(first.base_m + first.center_m - second.base_m - second.center_m)
    return not _size_m(one) or round(rise_m, 9) < (_size_m(one) + _size_m(other)) / 4


def _unplaced(results: Sequence[StationResult]) -> Iterator[_Pair]:
    """The pairs of which one or both have no position."""
    alike: dict[Hashable, list[int]] = {}
    for index, result in enumerate(results):
        if likeness := _likeness(result):
            alike.setdefault(likeness, []).append(index)
    for indices in alike.values():
        if len(indices) > 1 and _may_pair([results[index] for index in indices]):
            yield from _pairs_among(indices, results)


def _likeness(result: StationResult) -> Hashable:
    """What two stations must have in common. Any two antennas with no aperture may share a mast."""
    if isinstance(result.source, ApertureSource):
        return result.station.antenna.name.casefold(), result.source.aperture
    return result.relies_on_height_alone or result.station.site.barrier is Barrier.LOCKED_ROOF


def _may_pair(results: Sequence[StationResult]) -> bool:
    """A quick test, which spares a large network the trial of every pair."""
    frequencies = [result.station.transmitter.frequency_mhz for result in results]
    if _size_m(results[0]) and max(frequencies) <= _ANOTHER_BAND * min(frequencies):
        return False
    return not all(result.station.site.all_positions for result in results)


def _pairs_among(indices: Sequence[int], results: Sequence[StationResult]) -> Iterator[_Pair]:
    for count, later in enumerate(indices):
        own = {state.station.name for state in results[later].antenna.states}
        others = (index for index in indices[:count] if results[index].station.name not in own)
        pairs = ((later, index, _why_alike(results[index], results[later])) for index in others)
        yield from islice((pair for pair in pairs if pair[2]), _MOST_QUESTIONS)


def _why_alike(one: StationResult, other: StationResult) -> str:
    sites = one.station.site, other.station.site
    if sites[0].all_positions and sites[1].all_positions:
        return ""
    if isinstance(one.source, ApertureSource):
        low, high = sorted(each.station.transmitter.frequency_mhz for each in (one, other))
        if round(high / low, 9) <= _ANOTHER_BAND:
            return ""
        return f"use the same model at {plain(low, 9)} and {plain(high, 9)} MHz"
    if not are_level(sites[0].base_m, sites[1].base_m):
        return ""
    if sites[0].barrier is sites[1].barrier is Barrier.LOCKED_ROOF:
        return "are both on a locked roof"
    both_on_height = one.relies_on_height_alone and other.relies_on_height_alone
    return "both rely on their height above the same ground" * both_on_height


def _size_m(result: StationResult) -> float:
    return result.source.aperture.major_m if isinstance(result.source, ApertureSource) else 0


def _question(later: StationResult, earlier: StationResult, why: str) -> Remark:
    name, mount = earlier.station.name, "antenna" if _size_m(later) else "mast"
    separate = Cure(
        "They are separate antennas", {"accepted_warnings.same_antenna_twice": _SEPARATE}
    )
    return ruled(
        "same_antenna_twice",
        "transmits_with",
        f"{name} and {later.station.name} {why}, so they may share one {mount}. Say whether they "
        "transmit at the same time.",
        *_links(later, earlier),
        separate,
        other=name,
    )


def _links(later: StationResult, earlier: StationResult) -> Iterator[Cure]:
    """A station that has links of its own cannot be linked anew with one click."""
    differing = " and ".join(member_differences(later.station, earlier.station))
    note = f"One antenna has one {differing}, so make that alike first." * bool(differing)
    if "height" in differing and not _size_m(later):
        note += " For antennas stacked on a mast, state the lowest height for all."
    if not later.antenna.is_set and not later.station.alternative_to:
        named = earlier.antenna.name
        yield Cure(f"It transmits together with {named}", {"transmits_with": named}, note)
    if len(later.antenna.states) == 1:
        named = earlier.station.antenna_group
        yield Cure(f"It and {named} transmit one at a time", {"alternative_to": named})
