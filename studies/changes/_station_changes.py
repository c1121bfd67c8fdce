"""Each station's change, and every reason why it could raise the power density somewhere."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from intake.values import Choice
from studies.changes._density_rises import density_reasons
from studies.changes._site_rises import site_reasons
from studies.exposure.evaluate import evaluate
from studies.exposure.licensed_pairs import differing_names, licensed_names
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.study import StudySpec


class Change(Choice):
    ADDED = "added", "Added"
    REMOVED = "removed", "Removed"
    CHANGED = "changed", "Changed"
    UNCHANGED = "unchanged", "Unchanged"


@dataclass(frozen=True)
class StationChange:
    """`reasons` are short phrases, such as "a lower antenna". They err toward a rise.

    `change` goes by the station's own inputs, so an unchanged station has a reason if another
    that transmits with it is added or raised.
    """

    name: str
    change: Change
    licensed: StationResult | None
    proposed: StationResult | None
    reasons: tuple[str, ...] = ()

    @property
    def raises_exposure(self) -> bool:
        return bool(self.reasons)


def licensed_result(study: StudySpec) -> StudyResult:
    """The licensed stations alone, by today's method. Places are never compared."""
    stations = study.licensed.stations if study.licensed else ()
    alone = {"stations": stations, "places": (), "surveys": (), "licensed": None}
    return evaluate(study.model_copy(update=alone))


def changes_of(result: StudyResult) -> list[StationChange]:
    """The proposed stations in order, then the removed ones. Empty if none is licensed."""
    study = result.study
    if study.licensed is None:
        return []
    licensed, proposed = _Side(licensed_result(study)), _Side(result)
    names, differing = licensed_names(study), set(differing_names(study))
    own_reasons = {
        name: tuple(_own_reasons(licensed.stations[names[name]], proposed.stations[name], study))
        for name in names
        if name in differing
    }
    changes = []
    for name, station in proposed.stations.items():
        if name not in names:
            changes.append(StationChange(name, Change.ADDED, None, station, ("a new station",)))
            continue
        shared_reasons = _shared_reasons(name, licensed, proposed, names, own_reasons)
        reasons = (*own_reasons.get(name, ()), *shared_reasons)
        change = Change.CHANGED if name in differing else Change.UNCHANGED
        changes.append(
            StationChange(name, change, licensed.stations[names[name]], station, reasons)
        )
    removed = [name for name in licensed.stations if name not in names.values()]
    return changes + [
        StationChange(name, Change.REMOVED, licensed.stations[name], None) for name in removed
    ]


class _Side:
    """The licensed stations or the proposed ones, and how those on one antenna are linked."""

    def __init__(self, result: StudyResult) -> None:
        self.stations = {station.station.name: station for station in result.stations}

    def on_antenna_of(self, name: str) -> set[str]:
        return {state.station.name for state in self.stations[name].antenna.states}

    def states_of(self, name: str) -> set[str]:
        """The station and its alternatives."""
        members = self.stations[name].antenna.members
        named = ({state.station.name for state in states} for states in members)
        return next(names for names in named if name in names)

    def partners_of(self, name: str) -> set[str]:
        """Those that may transmit from its antenna at the same time."""
        return self.on_antenna_of(name) - self.states_of(name)

    def count_of(self, name: str) -> int:
        return self.stations[name].antenna.count


def _own_reasons(old: StationResult, new: StationResult, study: StudySpec) -> Iterator[str]:
    yield from density_reasons(old, new)
    yield from site_reasons(old, new, study.places)
    if (new.station.terminals or 0) > (old.station.terminals or 0):
        yield "more terminals"


def _shared_reasons(
    name: str,
    licensed: _Side,
    proposed: _Side,
    names: Mapping[str, str],
    own_reasons: Mapping[str, tuple[str, ...]],
) -> Iterator[str]:
    """What comes from the antenna as a whole. `names` maps proposed stations to licensed ones."""
    if proposed.count_of(name) > licensed.count_of(names[name]):
        yield "more antennas"
    partners = proposed.partners_of(name)
    partners_before = licensed.partners_of(names[name])
    states, states_before = proposed.states_of(name), licensed.states_of(names[name])
    has_new_partner = any(names.get(other) not in partners_before for other in partners)
    stopped_taking_turns = any(
        was in states_before and other not in states for other, was in names.items()
    )
    if has_new_partner or stopped_taking_turns:
        yield "another transmitter at the same time"
    elif partners and any(
        other not in names or own_reasons.get(other)
        for other in proposed.on_antenna_of(name) - {name}
    ):
        yield "a rise in another transmitter on its antenna"
