"""What is typed or pasted into cells: reading it, and storing it with its row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from intake.changes import Stale, value_at
from intake.faults import Fault, Refusal, refuse_any, within
from intake.fields import FieldInfo, describe
from intake.numbers import DecimalMark, mark_shown
from intake.records import Data
from intake.values import Flag
from studies.exposure.study import Filing
from studies.models import Place, Station, Study
from studies.services import places, stations, studies
from studies.services.drafts import changing, filing_of
from studies.services.questions import ask_about_fraction
from studies.services.snapshots import Row

MEASURE = "measures."

_TICK = FieldInfo("Measure", default=False, reader=Flag())


@dataclass(frozen=True)
class Entry:
    """The text of one cell, and the stored value that the user saw there."""

    key: str
    text: str
    seen: Any = None


def field_of(row: Row, key: str) -> FieldInfo:
    if isinstance(row, Place):
        return places.cell_field(key)
    if isinstance(row, Study):
        return describe(Filing, key)
    if key.startswith(MEASURE):
        names = {MEASURE + measure.key: measure.name for measure in filing_of(row.study).measures}
        return replace(_TICK, label=names.get(key, _TICK.label))
    return stations.cell_field(key)


def enter(row: Row, entries: Sequence[Entry]) -> None:
    """Store one row's cells together, unless someone else has changed one of them since."""
    edited = {entry.key: _read(row, entry.key, entry.text) for entry in entries}
    _store(row, {entry.key: entry.seen for entry in entries}, edited)


def enter_block(study_id: int, block: dict[Row, list[Entry]], pasted: bool) -> None:
    """Store every cell or none. Each fault names its row and its field."""
    read = _pasted_reader(block) if pasted else _read
    faults: list[Fault] = []
    edits: dict[Row, Data] = {row: {} for row in block}
    for row, entries in block.items():
        for entry in entries:
            try:
                edits[row][entry.key] = read(row, entry.key, entry.text)
            except Refusal as refusal:
                faults += _named(row, refusal)
    refuse_any(faults)
    with changing(study_id):
        for row, entries in block.items():
            _refuse_if_stale(row, entries, edits[row])
        for row, edited in edits.items():
            try:
                _store(row, {}, edited)
            except Refusal as refusal:
                raise Refusal(_named(row, refusal)) from None
        for row, edited in edits.items():
            _refuse_if_overwritten(row, edited)


def _read(row: Row, key: str, text: str) -> Any:
    if isinstance(row, Place):
        return places.read_cell(key, text)
    if isinstance(row, Station) and not key.startswith(MEASURE):
        return stations.read_cell(key, text)
    with within(*key.split(".")):
        return (_TICK if isinstance(row, Station) else describe(Filing, key)).read(text)


def _pasted_reader(block: dict[Row, list[Entry]]) -> Callable[[Row, str, str], Any]:
    """A spreadsheet may write 1,5 for 1.5, so "1,500" is read only if the block shows its mark."""
    numbers = {
        (row, entry.key): entry.text
        for row, entries in block.items()
        for entry in entries
        if not entry.key.startswith(MEASURE) and field_of(row, entry.key).number
    }
    shown = mark_shown(numbers.values())

    def read(row: Row, key: str, text: str) -> Any:
        if (row, key) in numbers and any(map(str.isdigit, text)):
            number = field_of(row, key).number
            assert number is not None
            # A frequency that is a thousand times off lies outside its band, and is refused.
            mark: DecimalMark = shown or ("." if key.endswith("_mhz") else None)
            with within(*key.split(".")):
                value = number.read(text, mark)
            ask_about_fraction(key, text, value)
            return value
        return _read(row, key, text)

    return read


def _store(row: Row, seen: Data, edited: Data) -> None:
    if isinstance(row, Place):
        places.edit_place(row.study_id, row.pk, seen, edited, typed=True)
    elif isinstance(row, Study):
        studies.edit(row.pk, seen, edited, typed=True)
    else:
        ticks = {key.removeprefix(MEASURE): edited[key] for key in edited if _is_tick(key)}
        fields = {key: value for key, value in edited.items() if not _is_tick(key)}
        stations.edit_station(row.study_id, row.pk, seen, fields, typed=True, ticks=ticks)


def _is_tick(key: str) -> bool:
    return key.startswith(MEASURE)


def _stored(row: Row) -> Data:
    row.refresh_from_db()
    return places.cell_data(row) if isinstance(row, Place) else row.data()


def _refuse_if_stale(row: Row, entries: Sequence[Entry], edited: Data) -> None:
    stored = _stored(row)
    for entry in entries:
        theirs = value_at(stored, entry.key)
        if not _is_tick(entry.key) and theirs not in (entry.seen, edited[entry.key]):
            field = field_of(row, entry.key)
            raise Stale(
                f"{row}, {field.label}: Someone else changed this to “{field.show(theirs)}”. "
                "Reload the page to see it."
            )


def _refuse_if_overwritten(row: Row, edited: Data) -> None:
    """The states of one antenna share a height, so a block cannot give them two."""
    if shared := [key for key in edited if key.startswith("site.")]:
        stored = _stored(row)
        for key in shared:
            if value_at(stored, key) != edited[key]:
                message = "Another station is this same antenna. Give both the same value."
                raise Refusal(f"{row}, {field_of(row, key).label}: {message}")


def _named(row: Row, refusal: Refusal) -> list[Fault]:
    def where(fault: Fault) -> str:
        return f"{row}, {field_of(row, fault.key).label}" if fault.path else str(row)

    return [Fault((), f"{where(fault)}: {fault.message}") for fault in refusal.faults]
