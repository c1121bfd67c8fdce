"""Which of a workbook's worksheets holds the stations. Between two that may, the user says."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from intake.faults import Fault, Refusal
from intake.sheets.books.every_sheet import Book
from intake.sheets.grid import Score, is_figure
from intake.sheets.heading import Heading
from intake.sheets.queries import Query
from intake.sheets.table import Table
from studies.services.sheets import columns
from studies.services.sheets.context import POWER_KEYS, reviewed
from studies.services.station_sheet import read_stations

_WORKSHEET = "worksheet"  # the key of the query, and the name of the preview's field
_FEWEST_FIELDS = 3
_MOST_TRIED = 12  # any others that look alike are offered unread
_DESCRIBE_AN_ANTENNA = (
    {*columns.SIZES, "antenna.model", "antenna.kind"},
    {"gain_dbi", "efficiency"},
    {columns.FREQUENCY, "band.range", "band.low_mhz"},
)


def chosen_table(book: Book, score: Score, read: Callable[[str], Table]) -> Table:
    """`read` gives a worksheet's table by its name. One that cannot be read blocks no other."""
    best = book.best(score)
    scores = {name: score(head) for name, head in book.heads.items() if name != best}
    likely = [best, *(name for name in scores if scores[name] >= _FEWEST_FIELDS)]
    tables, refusals = {}, dict(book.unreadable)
    for name in likely[:_MOST_TRIED]:
        try:
            tables[name] = read(name)
        except Refusal as refusal:
            refusals[name] = refusal
    fitting = {name: table for name, table in tables.items() if _holds_stations(table)}
    if not fitting and best in refusals:
        raise _naming(best, refusals[best]) if len(book.heads) > 1 else refusals[best]
    if len(fitting) > 1 and (likely[_MOST_TRIED:] or not _give_the_same(list(fitting.values()))):
        shown = fitting.get(book.active) or next(iter(fitting.values()))
        table = _asking(book, shown, [*fitting, *likely[_MOST_TRIED:]])
    else:
        table = next(iter(fitting.values()), None) or tables[best]
    return table.noting(
        *(f"The worksheet {name} cannot be read. {why.faults[0]}" for name, why in refusals.items())
    )


def _naming(worksheet: str, refusal: Refusal) -> Refusal:
    """A refusal that says which worksheet it is about."""
    return Refusal(Fault((f"Worksheet {worksheet}",), str(fault)) for fault in refusal.faults)


def _holds_stations(table: Table) -> bool:
    powers = [h.index for h in table.headings if h.key in POWER_KEYS or _is_a_doubted_power(h)]
    has_power = any(is_figure(row[index]) for row in table.rows for index in powers)
    return has_power and sum(bool(keys & set(table.used)) for keys in _DESCRIBE_AN_ANTENNA) > 1


def _is_a_doubted_power(heading: Heading) -> bool:
    return heading.question is not None and bool(heading.words & {"power", "eirp"})


def _give_the_same(tables: list[Table]) -> bool:
    """Whether the choice changes no figure, as between a list of inputs and its summary."""
    figures = []
    for table in tables:
        with suppress(Refusal):
            stations = read_stations(reviewed(table), "Stations").stations
            figures.append([station.model_copy(update={"name": ""}) for station in stations])
    return len(figures) == len(tables) and all(found == figures[0] for found in figures)


def _asking(book: Book, table: Table, names: list[str]) -> Table:
    ordered = [name for name in book.heads if name in names]
    doubt = f"Stations stand on each of these worksheets: {', '.join(ordered)}. Which is meant?"
    options = {name: name for name in ordered}
    in_file = "hide the others, or name one to the command with --worksheet"
    query = Query(_WORKSHEET, "the workbook", doubt, options, in_file)
    return replace(table, queries=(query, *table.queries))
