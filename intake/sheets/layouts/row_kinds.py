"""Telling a table's records from its totals, section headings and footer."""

import re
from collections.abc import Sequence
from contextlib import suppress
from math import isclose

from intake.faults import Refusal
from intake.numbers import split_number
from intake.sheets.fields import Column
from intake.sheets.grid import Row, as_text, fault_at, is_error, is_figure, is_nothing
from intake.sheets.heading import Heading
from intake.sheets.layouts.layout import fields_named

TOTAL = "a total"
TEXT = "a heading or note"

_SUMMARY = r"(?:(?:sub|grand)[ -]?)?totals?|sum|average|mean|count"
_ONLY_SUMMARY = re.compile(rf"\W*(?:{_SUMMARY})\W*", re.I)
_HAS_SUMMARY = re.compile(rf"\b(?:{_SUMMARY}|max(?:imum)?|min(?:imum)?)\b", re.I)
_FOOTER = re.compile(
    r"[*†]|(?:prepared|checked|approved|reviewed|issued|updated|printed|signed|rev|revision|revised"
    r"|version|notes?|date|source|page|author)\b",
    re.I,
)
_MOST_SUMMED = 200  # a longer table is a catalog, which has no totals to check


class RowKinds:
    """A row that may be a faulty record is kept, so that it is refused and not lost."""

    def __init__(self, headings: Sequence[Heading], columns: Sequence[Column]) -> None:
        self.columns = columns
        self.known = [heading.index for heading in headings if heading.column]
        self.numeric = [h.index for h in headings if h.column and h.column.holds_figures]
        if len(self.numeric) < 2:  # the user has yet to say which columns hold the figures
            self.numeric = [heading.index for heading in headings]

    def why_skipped(self, row: Row, records: list[Row]) -> str:
        """`records` are those above the row. Nothing, for another record."""
        figures = [index for index in self.numeric if is_figure(row[index]) or is_error(row[index])]
        if figures and records and self._is_total(row, figures, records):
            return TOTAL
        return TEXT if len(figures) < 2 and self._is_text(row, bool(figures)) else ""

    def _is_total(self, row: Row, figures: list[int], records: list[Row]) -> bool:
        """A station may be named Total, but then it has all that the others have."""
        cells = (row[index] for index in (0, 1, *self.known))
        words = list({as_text(c) for c in cells if not (is_figure(c) or is_nothing(c))})
        if len(words) > 1 or (words and not _HAS_SUMMARY.search(words[0])):
            return False
        lacking = sum(row[index] == "" != records[-1][index] for index in self.known)
        is_sparse = len(figures) <= 2 <= lacking
        if words and (is_sparse or (lacking and _ONLY_SUMMARY.fullmatch(words[0]))):
            return True
        may_be_sum = bool(words) or (is_sparse and len(records) > 1)
        return may_be_sum and all(_is_sum(row, index, records) for index in figures)

    def _is_text(self, row: Row, has_figure: bool) -> bool:
        filled = row.filled
        first = as_text(row[filled[0]])
        if any(map(is_error, row.cells)):
            return False
        if not any(map(str.isalnum, row.text)):  # a rule drawn with dashes
            return True
        if len(filled) == 1:  # "1. All powers in W" and a date start with a figure too
            return not has_figure or len(first.split()) > 2 or first.count("-") > 1
        if not has_figure and fields_named(row.cells, self.columns) > max(2, len(filled) // 2):
            message = "This is a second header, unlike the first. Give each table its own file."
            raise Refusal([fault_at(row.number, "", message)])
        is_label_and_value = len(filled) <= 3 and fields_named([first], self.columns)
        if _FOOTER.match(first) or first.endswith(":") or is_label_and_value:
            return True
        stated = sum(not is_nothing(row[index]) for index in self.known)
        return not has_figure and stated < (3 if len(self.known) > 4 else 2)


def _is_sum(row: Row, index: int, records: list[Row]) -> bool:
    with suppress(Refusal):
        texts = (as_text(found[index]) or "0" for found in [row, *records[-_MOST_SUMMED:]])
        total, *parts = (split_number(text, ".")[0] for text in texts)
        return isclose(total, sum(parts), rel_tol=0.005)
    return False
