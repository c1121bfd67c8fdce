"""An open workbook of any format, whose worksheets are read one at a time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from intake.faults import Refusal
from intake.sheets.books.worksheets import Worksheet, as_grid, choose
from intake.sheets.grid import Cell, Grid, Row, Score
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


class Amended(str):
    """What stands of a cell's text once its struck-through part is left out."""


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
