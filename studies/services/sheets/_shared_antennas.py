"""Rows that may be carriers or bands of one antenna, and the question of how they transmit."""

import math
import re
from dataclasses import replace
from typing import cast

from intake.faults import quoted
from intake.numbers import tidy
from intake.sheets.cells import Pair
from intake.sheets.grid import Row
from intake.sheets.heading import Heading, Question
from intake.sheets.table import Table
from intake.values import Choice, squash
from studies.services.sheets import columns

_CARRIER_OR_BAND = re.compile(
    r"[\s(,/-]*\b(?:(?:carrier|cxr) ?#?\w{1,2}"
    r"|(?:[clsx]|k[ua])[ -]?band|k[ua]|(?<=\()[clsx](?=\)))\)?$",
    re.IGNORECASE,
)
_NUMBERS_THEM = re.compile(r"(?:carrier|cxr)\W*(?:no|nr|num|number)?\W*", re.IGNORECASE)
_LINKS = ("alternative_to", "transmits_with")
# Rows that differ in one of these are not on one antenna.
_TELLS_APART = (
    columns.CALL_SIGN,
    *("site.east_m", "site.north_m", "study.latitude_deg", "study.longitude_deg"),
)
_SAME_SIZE = 0.03  # 8 ft is also written 2.4 m
_TOTALS = (columns.TOTAL_POWER, columns.FLANGE_POWER, columns.EIRP)


class Sharing(Choice):
    TOGETHER = "together", "Together, at the same time", "yes", "y", "true", "simultaneous"
    ONE_AT_A_TIME = "one at a time", "One at a time", "no", "n", "false", "alternative"
    SEPARATE = "separate", "Separate antennas"
    REPEATED = "same total", "Together, and each row repeats the total of its band"


def stem(name: str) -> str:
    """What "Hub (Ku)" and "Hub carrier 2" have in common."""
    return squash(_CARRIER_OR_BAND.sub("", tidy(name[:200])))


def with_shared_antennas_asked(table: Table) -> Table:
    groups = _groups(table)
    counts = [heading for heading in table.headings if heading.key == columns.CARRIERS]
    if len(counts) == 1:
        [carriers] = counts
        meant = _count_or_number(carriers, table, groups)
        table = replace(table, headings=[meant if h is carriers else h for h in table.headings])
    for rows in groups:
        table = _asked(table, rows)
    return table


def _text(table: Table, row: Row, key: str) -> str:
    return str(table.value_for(row, key) or "")


def _groups(table: Table) -> list[list[Row]]:
    """Two or more rows for each antenna, less those whose relation the sheet states."""
    named = {squash(_text(table, row, key)) for row in table.rows for key in _LINKS} - {""}
    ids: dict[str, str] = {}
    groups: dict[tuple[object, ...], list[Row]] = {}
    for row in table.rows:
        name = _text(table, row, "name")
        is_linked = squash(name) in named or any(_text(table, row, key) for key in _LINKS)
        if (
            is_linked
            or Sharing.named(_text(table, row, columns.SHARED_ANTENNA)) is Sharing.SEPARATE
        ):
            continue
        own_id = squash(tidy(_text(table, row, "antenna_ids")[:200]))
        if own_id:
            ids[stem(name)] = own_id
        antenna_id = own_id or (ids.get(stem(name), "") if name else "")
        if identity := _identity(table, row, name, antenna_id):
            apart = (table.value_for(row, key) for key in _TELLS_APART)
            groups.setdefault((*identity, *apart), []).append(row)
    return [same for rows in groups.values() for same in _by_size(table, rows) if len(same) > 1]


def _by_size(table: Table, rows: list[Row]) -> list[list[Row]]:
    by_size: dict[float, list[Row]] = {}
    for row in rows:
        stated = next(filter(None, (table.value_for(row, key) for key in columns.SIZES)), 0.0)
        size = max(stated) if isinstance(stated, Pair) else cast(float, stated)
        near = (s for s in by_size if math.isclose(s, size, rel_tol=_SAME_SIZE))
        by_size.setdefault(next(near, size), []).append(row)
    return list(by_size.values())


def _identity(table: Table, row: Row, name: str, antenna_id: str) -> tuple[str, ...]:
    """A site may have several antennas, and the antennas of two sites the same ID."""
    heading = table.used.get("name")
    is_site = heading is not None and bool(heading.words & {"site", "location", "facility"})
    if antenna_id:
        return "id", antenna_id, stem(name) if is_site else ""
    if name:
        return "name", stem(name), stem(_text(table, row, "antenna.model")) if is_site else ""
    carriers = table.used.get(columns.CARRIERS)
    return ("numbered",) if carriers and _NUMBERS_THEM.fullmatch(carriers.text) else ()


def _count_or_number(heading: Heading, table: Table, groups: list[list[Row]]) -> Heading:
    """A column of 1, 2, 3 numbers the carriers. Where it might also count them, that is asked."""

    def run_up(rows: list[Row]) -> bool:
        values = [table.value(row, heading) for row in rows]
        first = values[0]
        return isinstance(first, float) and values == [first + n for n in range(len(values))]

    if heading.chosen or heading.text == "carriers":
        return heading
    is_singular = bool(_NUMBERS_THEM.fullmatch(heading.text.strip()))
    grouped = {row.number for rows in groups for row in rows}
    alone = [row for row in table.rows if row.number not in grouped]
    all_run_up = len(table.rows) > 1 and run_up(table.rows)
    each_runs_up = bool(groups) and all(map(run_up, groups))
    only_firsts = all(table.value(row, heading) in (1, None) for row in alone)
    if is_singular and each_runs_up and (only_firsts or all_run_up):
        return heading.without("numbers the carriers, and does not count them")
    if (is_singular and (all_run_up or groups)) or any(
        run_up(rows) and len(rows) > 2 for rows in groups
    ):
        question = Question(
            "Does this count the carriers of each row, or only number them?",
            "choose Carriers, or leave it out",
            'head it "carriers" if it counts, or start its heading with "Note"',
        )
        return replace(heading, column=None, question=question)
    return heading


def _asked(table: Table, rows: list[Row]) -> Table:
    stated = {Sharing.named(_text(table, row, columns.SHARED_ANTENNA)) for row in rows}
    way = stated.pop() if len(stated) == 1 else None
    if way is None:
        name = _text(table, rows[0], "antenna_ids") or _text(table, rows[0], "name")
        places = [table.place(row.number) for row in rows]
        where = ", ".join(places[:8]) + (f" and {len(places) - 8} more" if places[8:] else "")
        ways = [
            way for way in Sharing if way is not Sharing.REPEATED or _repeats_a_total(table, rows)
        ]
        doubt = (
            f"These all give {quoted(name) if name else 'the same antenna'}. Do they transmit "
            "together on one antenna, or one at a time, or are they separate antennas?"
        )
        in_file = 'add a column "Shared antenna" that says together, one at a time or separate'
        table, answer = table.ask("shared", where, doubt, {w.value: w.label for w in ways}, in_file)
        way = Sharing(answer or Sharing.SEPARATE)
    numbers = [row.number for row in rows]
    table = table.adding(columns.SHARED_ANTENNA, dict.fromkeys(numbers, way.value))
    return table.adding(columns.FIRST_ON_ANTENNA, dict.fromkeys(numbers, numbers[0]))


def _repeats_a_total(table: Table, rows: list[Row]) -> bool:
    """As Form 312's total input power does, in a list of emissions."""
    totals = (table.used[key] for key in _TOTALS if key in table.used)
    return any(
        "total" in heading.words
        and len({table.value_for(r, heading.key) for r in rows}) < len(rows)
        for heading in totals
    )
