"""What the user is told of how a sheet was read."""

import difflib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from intake.faults import quoted
from intake.sheets.books._book import Amended, PartlyHidden
from intake.sheets.fields import Column
from intake.sheets.grid import Grid, Row
from intake.sheets.heading import ASSUMED, Heading
from intake.sheets.layouts.layout import Skipped
from intake.values import squash
from lettering import marks_in, plain
from vocabulary.words import words

MOST_LISTED = 20

# Fields whose unit nobody would doubt need no note when it is assumed.
_ONLY_UNITS = ("dB", "dBi", "°", "dB/K")


@dataclass
class RowNotes:
    """Notes that may hold for many rows. Each is given once, with the rows that it is for."""

    rows: int
    places: dict[str, list[str]] = field(default_factory=dict)

    def add(self, note: str, place: str) -> None:
        self.places.setdefault(note, []).append(place)

    def lines(self) -> list[str]:
        return [
            f"{note}." if len(places) >= self.rows else f"{note}: {_listed(places)}."
            for note, places in self.places.items()
        ]


def notes_on(
    headings: Sequence[Heading],
    skipped: Sequence[Skipped],
    columns: Sequence[Column],
    grid: Grid,
    down: bool,
) -> list[str]:
    unread = [h for h in headings if not (h.column or h.question)]
    unread = [h for h in unread if down or h.row is None]  # a title's own figures need no note
    notes = [_left_out(heading, columns) for heading in unread[:MOST_LISTED]]
    if len(unread) > MOST_LISTED:
        notes.append(f"Left out {len(unread) - MOST_LISTED} more in the same way.")
    for heading in (heading for heading in headings if heading.column and not down):
        if heading.row:
            notes.append(f"Took {heading.place} to hold for every row of the table.")
        elif heading.index in grid.hidden_columns:
            notes.append(f"Read {heading.place}, although it is hidden.")
    footnotes = {found.place for found in skipped}
    for heading in (heading for heading in headings if heading.unit_source in footnotes):
        notes.append(f"Read {heading.place} in {heading.unit}, as {heading.unit_source} says.")
    if assumed := [
        f"{heading.column.info.unit} for {heading.place}"
        for heading in headings
        if heading.column and heading.unit_source == ASSUMED
        if heading.column.info.unit not in _ONLY_UNITS
    ]:
        notes.append(f"No unit is stated, so these were assumed: {_listed(assumed)}.")
    return notes + _skipped(skipped)


def notes_on_cells(
    headings: Sequence[Heading], rows: Sequence[Row], place: Callable[[Row, Heading], str]
) -> list[str]:
    """On the figures that are not read from every character of their cells."""
    struck, hidden, marked = [], [], []
    for heading in (h for h in headings if h.column and h.column.holds_figures):
        for row in rows:
            cell = row[heading.index]
            if isinstance(cell, Amended):
                struck.append(f"{quoted(cell)} in {place(row, heading)}")
            elif isinstance(cell, PartlyHidden):
                hidden.append(f"{quoted(cell)} in {place(row, heading)}")
            elif isinstance(cell, str) and not cell.isascii() and marks_in(cell[:200]):
                marked.append(f"{quoted(plain(cell[:200]))} in {place(row, heading)}")
    notes = {
        "Left out what is struck through": struck,
        "Left out hidden characters": hidden,
        "Took raised marks for footnotes": marked,
    }
    return [f"{note}, and read {_listed(found)}." for note, found in notes.items() if found]


def _left_out(heading: Heading, columns: Sequence[Column]) -> str:
    if heading.chosen:
        return f"Left out {heading.place}, as you chose."
    if heading.left_out:
        return f"Left out {heading.place}, which {heading.left_out}."
    names = {squash(column.name): column.name for column in columns}
    near = difflib.get_close_matches(squash(heading.text[:60]), names, n=1, cutoff=0.81)
    # "Azimuth" is no slip for azimuth_to.
    is_slip = near and not set(words(heading.text[:60])) <= set(words(names[near[0]]))
    guess = f' Did you mean "{names[near[0]]}"?' if is_slip else ""
    return f"Left out {heading.place}, which was not understood.{guess}"


def _skipped(skipped: Sequence[Skipped]) -> list[str]:
    notes = []
    for reason, on_request in dict.fromkeys((s.reason, s.on_request) for s in skipped):
        places = _listed([s.shown for s in skipped if s.reason == reason])
        cure = " The import's preview can include these." if on_request else ""
        notes.append(f"Skipped as {reason}: {places}.{cure}")
    return notes


def _listed(items: list[str]) -> str:
    more = len(items) - MOST_LISTED
    return ", ".join(items[:MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")
