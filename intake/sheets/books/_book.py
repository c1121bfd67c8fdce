"""An open workbook of any format, whose worksheets are read one at a time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from intake.faults import Refusal
from intake.sheets.books.number_formats import hides_number, hides_text
from intake.sheets.books.worksheets import Worksheet, as_grid, choose
from intake.sheets.grid import Cell, Grid, Row, Score, unseen
from lettering import Run, shown

# A stored number and its format, as a cell.
ShowNumber = Callable[[float, str], Cell]


@dataclass(frozen=True)
class Book:
    heads: dict[str, list[Row]]  # the first rows of each visible worksheet
    active: str
    read: Callable[[str], Worksheet]
    unreadable: dict[str, Refusal]  # those known to be past a limit; their heads are empty

    def grid(self, name: str) -> Grid:
        if name in self.unreadable:
            raise self.unreadable[name]
        return as_grid(self.read(name), self.heads)

    def best(self, score: Score, asked: str = "") -> str:
        name = choose(self.heads, score, self.active, asked)
        is_useless = name != asked and score(self.heads[name]) < 2
        return next(iter(self.unreadable), name) if is_useless else name


@dataclass(frozen=True)
class Look:
    """A cell's style. Its methods give a value as shown, and whether it is struck through."""

    font: Run
    number_format: str
    fill: str

    def number(self, value: float, show_number: ShowNumber) -> tuple[Cell, bool]:
        cell = show_number(value, self.number_format)
        is_hidden = self.font.hidden or hides_number(value, self.number_format, self.fill)
        return unseen(cell) if is_hidden else cell, self.font.struck

    def text(self, runs: Iterable[Run]) -> tuple[Cell, bool]:
        parts = [*runs]
        written = [run for run in parts if run.text.strip()]
        if not written:
            return "", False
        if all(run.hidden for run in written) or hides_text(self.number_format, self.fill):
            text, is_struck = formatted_text(replace(run, hidden=False) for run in parts)
            return unseen(text), is_struck
        text, is_struck = formatted_text(parts)
        return PartlyHidden(text) if any(run.hidden for run in written) else text, is_struck


class Amended(str):
    """What stands of a cell's text once its struck-through part is left out."""


class PartlyHidden(str):
    """What can be seen of a cell's text."""


def formatted_text(runs: Iterable[Run]) -> tuple[str, bool]:
    """A cell's text, and whether all of it is struck through. Such text is kept, to be named."""
    visible = [run for run in runs if not run.hidden]
    written = [run for run in visible if run.text.strip()]
    all_struck = bool(written) and all(run.struck for run in written)
    if all_struck or all(run.raised or run.lowered for run in written):
        level = (
            Run(run.text, symbol=run.symbol) for run in visible if all_struck or not run.struck
        )
        return shown(level).strip(), all_struck
    text = shown(visible).strip()
    return Amended(text) if any(run.struck for run in written) else text, False


def is_symbol_font(name: str | None) -> bool:
    return (name or "").strip("'\" ").casefold() in ("symbol", "symbolmt", "symbol mt")
