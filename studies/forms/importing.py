"""The choices that an import's preview offers."""

from django.http import QueryDict

from antennas.merging import Match, OnConflict
from intake.changes import fingerprint
from intake.sheets.grid import MOST_COLUMNS
from intake.sheets.table import Corrections
from studies.services.reading import Holds


class ImportChoices:
    """Its fields depend on the file, so the preview's template draws them."""

    def __init__(self, posted: QueryDict) -> None:
        self.posted = posted
        self.holds = Holds.named(posted.get("holds", ""))
        self.otherwise = OnConflict.named(posted.get("otherwise", ""))

    @property
    def corrections(self) -> Corrections:
        """Those made for one kind of sheet mean nothing for the other."""
        if self.posted.get("corrected_as") != self.holds:
            return {}
        return {
            index: (
                self.posted.get(f"column-{index}", ""),
                self.posted.get(f"unit-{index}", "")[:20].strip(),
            )
            for index in range(MOST_COLUMNS)
            if f"column-{index}" in self.posted
        }

    @staticmethod
    def field(match: Match) -> str:
        return f"conflict-{fingerprint(match.key)[:16]}"

    def choice(self, match: Match) -> OnConflict | None:
        return OnConflict.named(self.posted.get(self.field(match), ""))

    def decide(self, match: Match) -> OnConflict | None:
        return self.choice(match) or self.otherwise
