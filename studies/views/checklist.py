"""The checklist as the editor shows it: like items of several stations or places make one line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from intake.changes import fingerprint
from studies.exposure.remarks import Cure
from studies.exposure.study import MOST_STATIONS
from studies.models import Place, Station
from studies.services.checklist import ADVICE, BLOCKER, WARNING, Item
from studies.services.linking import LinkingCure
from studies.views.cells import Cell, PlaceCells, StationCells

_HEADINGS = {BLOCKER: "✕ Needed", WARNING: "! Warning", ADVICE: "Advice"}


@dataclass(frozen=True, eq=False)
class Line:
    """One item, with the link to its field. With no `row` it concerns the whole study."""

    item: Item
    link: str
    row: Station | Place | None = None

    @property
    def owner(self) -> str:
        return f"{self._kind}-{self.row.pk}" if self.row else "study"

    @property
    def order(self) -> int:
        return self.row.position if isinstance(self.row, Station) else 0

    @property
    def group_id(self) -> str:
        item = self.item
        return _group_id(self._kind, item.severity, item.code or item.message, item.field)

    @cached_property
    def reason(self) -> Cell | None:
        """Where a reason in words would settle the item."""
        if self.row is None or not self.item.reason_key:
            return None
        cells = StationCells(self.row) if isinstance(self.row, Station) else PlaceCells(self.row)
        return cells.cell(self.item.reason_key)

    @property
    def is_accepted(self) -> bool:
        return bool(self.reason and self.reason.value and not self.item.asks_again)

    @property
    def answers(self) -> dict[str, list[Cure]]:
        """Its cures, by the button that offers them."""
        found: dict[str, list[Cure]] = {}
        for cure in self.item.cures:
            label = cure.answer if isinstance(cure, LinkingCure) else cure.label
            found.setdefault(label, []).append(cure)
        return found

    @property
    def html(self) -> str:
        return _written(self, editable=True)

    @property
    def html_to_read(self) -> str:
        return _written(self, editable=False)

    @property
    def digest(self) -> str:
        return _digest(self._shown)

    @cached_property
    def _shown(self) -> tuple[object, ...]:
        """All that its HTML depends on."""
        item, reason = self.item, self.reason.value if self.reason else None
        said = (item.severity, item.field, item.message, item.version, item.asks_again)
        return (self.owner, str(self.row), self.link, *said, item.reason_key, reason)

    def __hash__(self) -> int:
        return hash(self._shown)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Line) and self._shown == other._shown

    @property
    def _kind(self) -> str:
        return type(self.row).__name__.lower()


@dataclass(frozen=True)
class Group:
    lines: Sequence[Line]

    @property
    def first(self) -> Line:
        return self.lines[0]

    @property
    def heading(self) -> str:
        return _HEADINGS[self.first.item.severity]

    @property
    def is_curable(self) -> bool:
        return bool(self.first.item.cures or self.first.reason) and not self.first.is_accepted

    @property
    def asks_for_measures(self) -> bool:
        return self.first.item.field.startswith("measures.") and not self.first.item.cures

    @property
    def digest(self) -> str:
        return fingerprint([line.digest for line in self.lines])[:12]

    @property
    def html(self) -> str:
        return mark_safe("".join(line.html for line in self.lines))


def lines_of(row: Station | Place | None, items: Iterable[tuple[Item, str]]) -> list[Line]:
    return [Line(item, link, row) for item, link in items]


def grouped(lines: Iterable[Line]) -> list[Group]:
    """What is needed comes first."""
    groups: dict[str, list[Line]] = {}
    for line in sorted(lines, key=lambda line: list(_HEADINGS).index(line.item.severity)):
        groups.setdefault(line.group_id, []).append(line)
    return [Group(members) for members in groups.values()]


# Every save sends the whole list, in which few lines have changed.
_KEPT = 10 * MOST_STATIONS


@lru_cache(maxsize=_KEPT)
def _written(line: Line, editable: bool) -> str:
    html = render_to_string("studies/editor/item.html", {"line": line, "editable": editable})
    return mark_safe("".join(part.strip() + " " for part in html.splitlines()))


@lru_cache(maxsize=_KEPT)
def _digest(shown: tuple[object, ...]) -> str:
    return fingerprint(shown)[:12]


@lru_cache(maxsize=_KEPT)
def _group_id(*likeness: str) -> str:
    return f"like-{fingerprint(likeness)[:10]}"
