"""A study's rows as flat values, so that two moments can be compared value by value."""

import datetime
from collections.abc import Iterable

from intake.records import Data
from studies.models import Place, Station, Study

Row = Study | Station | Place
Snapshot = dict[tuple[str, int], Data]

# These follow from other values, or never change.
_LEFT_OUT = {"id", "study_id", "edited", "search_text"}
# In these a missing key is the only way to say "not stated".
_SPARSE = {
    *("notes", "accepted_warnings", "answered", "distances"),
    *("measure_wording", "drawing_placement", "licensed"),
}


def snapshot(rows: Iterable[Row]) -> Snapshot:
    return {(type(row).__name__.lower(), row.pk): values_of(row) for row in rows}


def values_of(row: Row) -> Data:
    return _flat({field.attname: getattr(row, field.attname) for field in row._meta.fields})


def changed_values(before: Snapshot, after: Snapshot) -> list[Data]:
    """For each row that differs, the values that do. A row that was added counts as restored."""
    changes = []
    for (model, pk), new in after.items():
        old = before.get((model, pk), new | {"removed": True})
        keys = [key for key in old | new if old.get(key) != new.get(key)]
        if keys:
            was, now = ({key: values.get(key) for key in keys} for values in (old, new))
            changes.append({"model": model, "id": pk, "before": was, "after": now})
    return changes


def put_values(row: Row, values: Data) -> None:
    for key, value in values.items():
        column, _, inner = key.partition(".")
        if not inner:
            setattr(row, column, value)
        elif value is None and column in _SPARSE:
            getattr(row, column).pop(inner, None)
        else:
            getattr(row, column)[inner] = value
    row.fill({})  # derives a study's search text


def _flat(columns: Data) -> Data:
    """A JSON object counts as one value for each of its keys, such as `site.east_m`."""
    flat: Data = {}
    for column, value in columns.items():
        if isinstance(value, dict):
            flat |= {f"{column}.{key}": inner for key, inner in value.items()}
        elif column not in _LEFT_OUT:
            flat[column] = value.isoformat() if isinstance(value, datetime.date) else value
    return flat
