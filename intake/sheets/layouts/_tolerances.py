"""A datasheet's columns of minimum, typical and maximum figures, which describe one station."""

from collections.abc import Sequence
from dataclasses import replace

from intake.sheets.fields import Column, Compound
from intake.sheets.grid import Cell, Row, as_text, is_nothing
from intake.sheets.layouts.layout import named_by
from intake.sheets.layouts.value_columns import Block
from vocabulary.words import words

NOTE = (
    "Read the columns of minimum, typical and maximum figures as one station, with the highest "
    "power and gain and the lowest loss."
)

_MIN, _TYP, _MAX = "min", "typ", "max"
_TITLES = {"minimum": _MIN, "maximum": _MAX} | dict.fromkeys(
    ("typ", "typical", "nom", "nominal"), _TYP
)


def tolerance_columns(block: Block, rows: list[Row]) -> dict[str, int]:
    """Each such column by its kind. Whole "Nominal" and "Maximum" columns are two stations."""
    titles = {index: words(block.title(index)[:40]) for index in range(block.label + 1, block.end)}
    found = {
        _TITLES[title[0]]: index
        for index, title in titles.items()
        if title[:1] and title[0] in _TITLES and title[1:] in ((), ("value",))
    }
    if (
        len(found) < 2
        or any(s.on_request for s in block.skipped)
        or not set(block.records) <= set(found.values())
    ):
        return {}
    filled = {tuple(is_nothing(row[index]) for row in rows) for index in found.values()}
    return found if _MIN in found or len(filled) > 1 else {}


def as_one_station(
    block: Block, rows: list[Row], found: dict[str, int], columns: Sequence[Column]
) -> list[Row]:
    """The rows with one figure each, where the first of those columns was."""
    first = min(found.values())
    titles = {block.title(index) for index in found.values()}
    block.skipped = [skipped for skipped in block.skipped if skipped.text not in titles]
    block.records, block.is_named = [first], False
    block.units = [index for index in block.units if index not in found.values()]
    merged = []
    for row in rows:
        stated = {
            kind: row[index]
            for kind, index in found.items()
            if not is_nothing(row[index]) and index not in row.struck
        }
        if stated and row is not block.header:
            value = _worst(stated, named_by(row[block.label], columns))
            cells = ["" if index in found.values() else c for index, c in enumerate(row.cells)]
            row = replace(row, cells=cells, struck=row.struck - {first}).with_cell(first, value)
        merged.append(row)
    return merged


def _worst(stated: dict[str, Cell], column: Column | None) -> Cell:
    """A bound on the wrong side keeps its word, so that it is asked about."""
    name = column.name if column else ""
    if column and column.compound is Compound.RANGE and _TYP not in stated:
        return " to ".join(as_text(stated[kind]) for kind in (_MIN, _MAX) if kind in stated)
    if "loss" in name:
        order, wrong_side = (_MIN, _TYP, _MAX), _MAX
    elif column and column.is_power:
        order, wrong_side = (_MAX, _TYP, _MIN), _MIN
    elif name in ("", "gain_dbi", "efficiency", "carriers", "duty_cycle_percent"):
        order, wrong_side = (_MAX, _TYP, _MIN), ""
    else:
        order, wrong_side = (_TYP, _MIN, _MAX), ""
    kind = next(kind for kind in order if kind in stated)
    return f"{as_text(stated[kind])} {kind}" if kind == wrong_side else stated[kind]
