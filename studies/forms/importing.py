"""The choices that an import's preview offers."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.http import QueryDict

from antennas.effects import Effects, effects_of
from antennas.merging import Match, OnConflict, catalog_version, compare, distinct
from antennas.spec import AntennaSpec
from intake.changes import fingerprint
from intake.faults import Refusal
from intake.records import Data
from intake.sheets.table import Corrections, Scope
from studies.services.antenna_effects import antennas_in_use, antennas_sharing_a_study
from studies.services.reading import Delivery, Holds

_MOST_SHOWN = 200
_COLUMN = re.compile(r"column-([0-9]{1,4})")


class ImportChoices:
    """Its fields depend on the file, so the preview's template draws them."""

    def __init__(self, posted: QueryDict) -> None:
        self.posted = posted
        self.holds = Holds.named(posted.get("holds", ""))
        self.otherwise = OnConflict.named(posted.get("otherwise", ""))
        self.seen = posted.get("catalog_seen", "")
        self.scope = Scope(posted.get("worksheet", ""), "withdrawn" in posted)

    @property
    def _same_cells(self) -> bool:
        """Another worksheet has other headings, and so has a list whose hidden rows are let in."""
        worksheet, withdrawn = self.scope.worksheet, str(self.scope.with_withdrawn)
        same_worksheet = self.posted.get("corrected_in", worksheet) == worksheet or not worksheet
        return same_worksheet and self.posted.get("corrected_with", withdrawn) == withdrawn

    @property
    def corrections(self) -> Corrections:
        """Those made for one kind of sheet, or for other cells, mean nothing here."""
        if self.posted.get("corrected_as") != self.holds or not self._same_cells:
            return {}
        return {
            int(field[1]): (self.posted.get(field[0], ""), self._typed_unit(field[1]))
            for field in filter(None, map(_COLUMN.fullmatch, self.posted))
        }

    def _typed_unit(self, index: str) -> str:
        """A unit that was read from the sheet, and left as it was shown, answers no question."""
        unit = self.posted.get(f"unit-{index}", "")
        return "" if unit == self.posted.get(f"read-{index}") else unit[:20].strip()

    @staticmethod
    def field(match: Match) -> str:
        return f"conflict-{fingerprint(match.key)[:16]}"

    def choice(self, match: Match) -> OnConflict | None:
        return OnConflict.named(self.posted.get(self.field(match), ""))

    def decide(self, match: Match) -> OnConflict | None:
        return self.choice(match) or (self.otherwise if match.differences else None)


class _Row(NamedTuple):
    """An antenna in the preview, with what overwriting it would do, or why that cannot be done."""

    match: Match
    field: str
    chosen: OnConflict | None
    effects: Effects | None = None
    obstacle: str = ""
    is_shared: bool = False  # its choice bears on the effect of several together


def antenna_context(delivery: Delivery, choices: ImportChoices) -> dict[str, Any]:
    """What studies/import/antennas.html shows. It must stand inside the form."""
    matches, used = distinct(compare(delivery.antennas)), antennas_in_use()
    counts = Counter(match.status for match in matches).most_common()
    ordered = sorted(matches, key=lambda match: _urgency(match, used))
    shown, unlisted = ordered[:_MOST_SHOWN], ordered[_MOST_SHOWN:]
    at_stake, unseen = _at_stake(matches, used), _at_stake(unlisted, used)
    shared = antennas_sharing_a_study(list(at_stake)) | set(unseen)
    return {
        "choices": choices,
        "options": list(OnConflict),
        "catalog_version": _version_to_hold(catalog_version(matches), choices.seen),
        "counts": counts,
        "tally": ", ".join(f"{count:,} {status}" for status, count in counts),
        "matches": [_row(match, choices, used, shared) for match in shown],
        "has_shared": bool(shared),
        "together": _effects_together({pk: at_stake[pk] for pk in shared}, choices),
        "unlisted": len(unlisted),
        "conflicts": sum(bool(match.differences) for match in matches),
    }


def _version_to_hold(now: str, seen: str) -> str:
    """The preview redraws itself as it is filled in, which must not hide another's edit."""
    is_same_antennas = seen.partition("-")[0] == now.partition("-")[0]
    return seen if is_same_antennas else now


def _urgency(match: Match, used: set[int]) -> tuple[bool, ...]:
    found, is_used = match.comparison, bool(match.existing and match.existing.pk in used)
    is_plain = not (found.details or found.borrowed or found.own_gains)
    return not match.differences, not (match.differences and is_used), is_plain


def _at_stake(matches: Sequence[Match], used: set[int]) -> dict[int, Match]:
    """The conflicts over antennas that studies use, by the antenna's id."""
    return {
        m.existing.pk: m for m in matches if m.differences and m.existing and m.existing.pk in used
    }


def _row(match: Match, choices: ImportChoices, used: set[int], shared: set[int]) -> _Row:
    row = _Row(match, choices.field(match), choices.choice(match))
    if match.existing is None or not match.overwrites(OnConflict.REPLACE):
        return row
    pk, data = match.existing.pk, match.overwritten()
    if obstacle := _obstacle_to(data):
        return row._replace(obstacle=obstacle)
    effects = effects_of({pk: data}) if pk in used else None
    return row._replace(effects=effects, is_shared=pk in shared)


def _effects_together(matches: Mapping[int, Match], choices: ImportChoices) -> Effects | None:
    """Two changes can each leave a finding as it is, and change it together."""
    overwritten = {
        pk: match.overwritten()
        for pk, match in matches.items()
        if choices.decide(match) in (None, OnConflict.REPLACE)
    }
    proposal = {pk: data for pk, data in overwritten.items() if not _obstacle_to(data)}
    return effects_of(proposal) if proposal else None


def _obstacle_to(antenna: Data) -> str:
    try:
        AntennaSpec.read(antenna)
    except Refusal as refusal:
        return refusal.faults[0].message
    return ""
