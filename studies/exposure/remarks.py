"""What the calculation has to tell the user, and how each thing can be cured."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from drawing.rounding import against
from studies.exposure.rule_table import RULES, RaisedOn, acceptable_codes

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
    other: str = ""  # the other station or place that it speaks of

    @property
    def cures(self) -> tuple[Cure, ...]:
        """Every one-click answer."""
        return (self.cure, *self.other_cures) if self.cure else self.other_cures


def ruled(code: str, field: str, message: str, *cures: Cure, other: str = "") -> Remark:
    """A remark that a reason clears if the table of rules says so."""
    first = cures[0] if cures else None
    return Remark(code, field, message, first, RULES[code].reason_key, cures[1:], other)


def percent_text(percent: float) -> str:
    """A far greater figure is that of the feed, whose size may only be presumed."""
    return "over 10,000%" if percent > 10_000 else f"{against(percent, [100])}%"


def unanswered(remarks: Iterable[Remark], reasons: Mapping[str, str]) -> list[Remark]:
    """Those that block for want of a reason, each asking for one."""
    return [
        replace(remark, message=f"{remark.message} If the inputs are right, give the reason.")
        for remark in remarks
        if remark.reason_key and not reasons.get(remark.code)
    ]
