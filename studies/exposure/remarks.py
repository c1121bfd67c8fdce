"""What the calculation has to tell the user, and how each thing can be cured."""

from collections.abc import Mapping
from dataclasses import dataclass

from studies.exposure.rule_table import RaisedOn, acceptable_codes

WARNING_CODES = acceptable_codes(RaisedOn.STATION)
PLACE_WARNING_CODES = acceptable_codes(RaisedOn.PLACE)


@dataclass(frozen=True)
class Cure:
    """A change that settles a remark: new values by the dotted keys of its station or place.

    `note` says what else changes with it, and is to be shown before it is made.
    """

    label: str
    edits: Mapping[str, object]
    note: str = ""


@dataclass(frozen=True)
class Remark:
    """Something that the user should know, and the field to go to.

    `reason_key` is the dotted key under which a reason in words would settle it.
    """

    code: str
    field: str
    message: str
    cure: Cure | None = None
    reason_key: str = ""
    other_cures: tuple[Cure, ...] = ()

    @property
    def cures(self) -> tuple[Cure, ...]:
        """Every one-click answer."""
        return (self.cure, *self.other_cures) if self.cure else self.other_cures
