"""Cells that hold both ends of a satellite arc or of a sector of azimuths."""

import re
from contextlib import suppress
from dataclasses import replace

from intake import units
from intake.faults import Refusal
from intake.numbers import tidy
from intake.records import Data
from intake.sheets.grid import as_text
from intake.sheets.notes import RowNotes
from intake.sheets.table import Table
from studies.exposure.coordinates import SATELLITE_LONGITUDE

_BETWEEN = re.compile(r" ?(?:\b(?:to|thru|through|and)\b|\.\.+|[/~;]|, ) ?|(?<=[^ -]) ?- ?", re.I)
_SIDE = re.compile(r"[ew](?:ast|est|\.? ?l\.?)?$", re.I)
_SIDE_IN_BRACKETS = re.compile(r"\((?:°|deg\w*\.?)? ?([ew])(?:ast|est|\.? ?l\.?)?\)", re.I)
_ARC = ("arc_west_deg", "arc_east_deg")
_SECTOR = ("azimuth_from_deg", "azimuth_to_deg")


def with_sides_from_heading(table: Table) -> Table:
    """Under "Satellite arc (°W)", the cells need no W of their own."""
    arc = table.used.get("span.arc")
    side = arc and _SIDE_IN_BRACKETS.search(arc.text)
    if not (arc and side):
        return table
    rows = [
        row.with_cell(arc.index, f"{text} {side[1]}") if text[-1:].isdigit() else row
        for row in table.rows
        for text in [as_text(row[arc.index]).rstrip("°")]
    ]
    return replace(table, rows=rows)


def with_spans(row: Data, has_coordinates: bool, place: str, notes: RowNotes) -> Data:
    """One that cannot be used is left out, which only takes away credit for pointing."""
    spans, site = row.get("span", {}), dict(row.get("site", {}))
    if text := spans.get("arc"):
        ends = _arc(text)
        if ends and has_coordinates and not set(site) & {*_ARC, *_SECTOR}:
            site |= dict(zip(_ARC, ends, strict=True))
        else:
            needs = "needs two longitudes, such as 139 W to 60 W, and the site's coordinates"
            notes.add(f"Left out a satellite arc, which {needs}", place)
    if text := spans.get("azimuths"):
        ends = _sector(text)
        if set(site) & {*_ARC, *_SECTOR}:
            notes.add("Left out a range of azimuths, since the pointing is already stated", place)
        elif ends and "min_elevation_deg" in site:
            site |= dict(zip(_SECTOR, ends, strict=True))
        else:
            needs = "needs two angles, such as 100 to 250, and a minimum elevation"
            notes.add(f"Left out a range of azimuths, which {needs}", place)
    return row | {"site": site} if site else row


def _halves(text: str) -> list[str]:
    return _BETWEEN.split(tidy(text[:100]).removeprefix("from "), maxsplit=1)


def _arc(text: str) -> tuple[float, float] | None:
    """West end first, whichever way it is written. No site sees half of the whole arc."""
    with suppress(Refusal, ValueError):
        first, second = _halves(text)
        if (side := _SIDE.search(second)) and not _SIDE.search(first):
            first += f" {side[0]}"  # "60-139 W"
        one, other = (SATELLITE_LONGITUDE.read(end, ".") for end in (first, second))
        return (one, other) if (other - one) % 360 <= 180 else (other, one)
    return None


def _sector(text: str) -> tuple[float, float] | None:
    with suppress(Refusal, ValueError):
        start, end = (units.DEGREES.parse(half) for half in _halves(text))
        return (start, end) if min(start, end) >= 0 and max(start, end) <= 360 else None
    return None
