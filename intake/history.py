"""A row's recorded versions as a list of who changed what."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from intake.changes import Difference

_ACTIONS = {"+": "added", "~": "changed", "-": "deleted"}


@dataclass(frozen=True)
class Change:
    when: datetime.datetime
    who: str
    subject: str
    action: str
    differences: list[Difference]


@dataclass(frozen=True)
class Trail:
    """The versions of one kind of row, how to name one, and how to compare two."""

    versions: Any
    subject: Callable[[Any], str]
    compare: Callable[[Any, Any], list[Difference]] = lambda before, after: []


class History(Sequence[Change]):
    """Several trails as one list, newest first. Only the slice asked for is worked out."""

    def __init__(self, *trails: Trail) -> None:
        self.trails = trails

    def __len__(self) -> int:
        return sum(trail.versions.count() for trail in self.trails)

    def __getitem__(self, wanted: Any) -> Any:
        if not isinstance(wanted, slice):
            return self[wanted : wanted + 1][0]
        versions = [
            (version, trail)
            for trail in self.trails
            for version in trail.versions.select_related("history_user")[: wanted.stop]
        ]
        versions.sort(key=lambda pair: pair[0].history_date, reverse=True)
        return [_change(version, trail) for version, trail in versions[wanted]]


def _change(version: Any, trail: Trail) -> Change:
    action, differences = _ACTIONS[version.history_type], []
    if action == "changed" and (previous := version.prev_record):
        differences = trail.compare(previous.instance, version.instance)
        for flag, verbs in (
            ("removed", ("restored", "deleted")),
            ("archived", ("restored", "archived")),
        ):
            if getattr(previous, flag, None) != (now := getattr(version, flag, None)):
                action = verbs[bool(now)]
    who = str(version.history_user or "")
    return Change(version.history_date, who, trail.subject(version), action, differences)
