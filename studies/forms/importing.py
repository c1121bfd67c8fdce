"""The choices that an import's preview offers."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict

from antennas.effects import Effects, effects_of
from antennas.merging import Match, OnConflict, catalog_version, compare, distinct
from antennas.spec import AntennaSpec
from intake.changes import fingerprint
from intake.faults import Refusal
from intake.sheets.table import Corrections, Scope
from studies.services.antenna_effects import antennas_in_use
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


@dataclass(frozen=True)
class _Overwrite:
    """What overwriting an antenna would do, or why it cannot be done."""

    effects: Effects | None = None
    obstacle: str = ""


def antenna_context(delivery: Delivery, choices: ImportChoices) -> dict[str, Any]:
    """What studies/import/antennas.html shows. It must stand inside the form."""
    matches, used = distinct(compare(delivery.antennas)), antennas_in_use()
    counts = Counter(match.status for match in matches).most_common()

    def is_used(match: Match) -> bool:
        return bool(match.existing and match.existing.pk in used)

    def urgency(match: Match) -> tuple[bool, ...]:
        found = match.comparison
        is_plain = not (found.details or found.borrowed or found.own_gains)
        return not match.differences, not (match.differences and is_used(match)), is_plain

    ordered = sorted(matches, key=urgency)
    shown, unlisted = ordered[:_MOST_SHOWN], ordered[_MOST_SHOWN:]
    return {
        "choices": choices,
        "options": list(OnConflict),
        "catalog_version": catalog_version(matches),
        "counts": counts,
        "tally": ", ".join(f"{count:,} {status}" for status, count in counts),
        "matches": [
            (match, choices.field(match), choices.choice(match), _overwrite(match, is_used(match)))
            for match in shown
        ],
        "unlisted": len(unlisted),
        "unlisted_in_use": sum(bool(match.differences) and is_used(match) for match in unlisted),
        "conflicts": sum(bool(match.differences) for match in matches),
    }


def _overwrite(match: Match, is_used: bool) -> _Overwrite:
    if match.existing is None or not match.overwrites(OnConflict.REPLACE):
        return _Overwrite()
    data = match.overwritten()
    try:
        AntennaSpec.read(data)
    except Refusal as refusal:
        return _Overwrite(obstacle=refusal.faults[0].message)
    return _Overwrite(effects_of({match.existing.pk: data}) if is_used else None)
