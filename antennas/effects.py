"""What a change to antennas would do to the studies that use them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.conf import settings
from django.utils.module_loading import import_string

from intake.changes import Difference
from intake.records import Data

# By an antenna's id, the keys that it would have in place of its own, `patterns` among them.
Proposal = Mapping[int, Data]


@dataclass(frozen=True)
class StudyEffect:
    title: str
    url: str
    is_issued: bool
    differences: list[Difference]


@dataclass(frozen=True)
class Effects:
    """Issued studies come first."""

    changed: list[StudyEffect] = field(default_factory=list)
    unchanged: list[StudyEffect] = field(default_factory=list)
    unchecked: int = 0  # the studies beyond the most that are worked out

    @property
    def need_a_look(self) -> bool:
        return bool(self.changed or self.unchecked)


def effects_of(proposal: Proposal) -> Effects:
    """Nothing is stored. The studies lie above the catalog, so a setting names who answers."""
    effects: Effects = import_string(settings.ANTENNA_EFFECTS)(proposal)
    return effects
