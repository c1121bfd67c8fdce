"""Linking two stations as one antenna, when their sites must first be made alike."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from intake.changes import value_at
from intake.records import Data
from studies.exposure.remarks import Cure, Remark
from studies.exposure.results import StationResult
from studies.services.alternatives import LINKS, shared_keys
from studies.services.drafts import StationState
from studies.services.stations import cell_field

_MOST_POINTS_SHOWN = 4


@dataclass(frozen=True)
class LinkingCure(Cure):
    """One way to give `answer`. First, any `other_edits` go to the station `other_id`."""

    answer: str = ""
    other_id: int = 0
    other_edits: Data = field(default_factory=dict)


def cures_for(
    remark: Remark, state: StationState, stations: Mapping[str, StationState]
) -> Iterator[Cure]:
    """The remark's cures. A link that needs values made alike becomes a choice of whose to keep.

    A cure with no edits can only say what stands in its way.
    """
    for cure in remark.cures:
        link = next((link for link in LINKS if link in cure.edits), None)
        other = stations.get(str(cure.edits[link])) if link else None
        if link and other and other.result and state.result:
            yield from _ways_to_link(cure, link, state, other)
        else:
            yield cure


def _ways_to_link(cure: Cure, link: str, own: StationState, other: StationState) -> Iterator[Cure]:
    assert own.result is not None
    assert other.result is not None
    antennas = [each.station.antenna for each in (own.result, other.result)]
    if len({(antenna.kind, antenna.aperture) for antenna in antennas}) > 1:
        note = "Their antennas differ in kind or size. Change the antenna of one of them first."
        yield Cure(cure.label, {}, note)
        return
    mine, theirs = (
        {key: value_at(s.row.data(), key) for key in shared_keys(link)} for s in (own, other)
    )
    differing = [key for key in mine if mine[key] != theirs[key]]
    if own.result.station.count_at_site == other.result.station.count_at_site:
        differing = [key for key in differing if key != "identical_at_site"]
    if not differing:
        yield Cure(cure.label, cure.edits)
        return
    if not _is_higher_on_a_mast(other.result, own.result):
        note = _changes(own.row.name, mine, theirs, differing)
        label = f"{cure.label}, on the site of {other.row}"
        yield LinkingCure(label, theirs | dict(cure.edits), note, cure.label)
    if not _is_higher_on_a_mast(own.result, other.result):
        note = _changes(other.row.name, theirs, mine, differing)
        label = f"{cure.label}, on the site of {own.row}"
        yield LinkingCure(label, cure.edits, note, cure.label, other.row.pk, mine)


def _is_higher_on_a_mast(one: StationResult, other: StationResult) -> bool:
    """Antennas that are stacked on a mast all take the lowest height."""
    up, other_up = (r.surroundings.base_m + r.surroundings.center_m for r in (one, other))
    return one.station.antenna.aperture is None and up > other_up


def _changes(name: str, old: Data, new: Data, keys: list[str]) -> str:
    def shown(key: str, value: object) -> str:
        if isinstance(value, list) and len(value) > _MOST_POINTS_SHOWN:
            return f"{len(value)} positions"
        return cell_field(key).show(value)

    changes = "; ".join(
        f"{cell_field(key).label.lower()} from {shown(key, old[key])} to {shown(key, new[key])}"
        for key in keys
    )
    return f"Change {name}: {changes}."
