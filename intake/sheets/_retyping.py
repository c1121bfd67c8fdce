"""Cells that the user types again in the preview, because they could not be read."""

import re
from dataclasses import replace

from intake.sheets.grid import Row, as_text
from intake.sheets.queries import Answers, Query

_POSITION = re.compile(r"-(\d{1,7})-(\d{1,4})$")


def key_of_cell(worksheet: str, row: Row, index: int) -> str:
    return f"{Query.key_for(worksheet, as_text(row[index]))}-{row.number}-{index}"


def retyped(
    rows: list[Row], worksheet: str, answers: Answers
) -> tuple[list[Row], dict[tuple[int, int], tuple[str, str]]]:
    """The rows as answered; and by row and column, each answer's key and the text it replaced."""
    positions = {key: found for key, _ in answers if (found := _POSITION.search(key))}
    if not positions:
        return rows, {}
    by_number, replaced = {row.number: row for row in rows}, {}
    for key, answer in (pair for pair in answers if pair[0] in positions):
        number, index = map(int, positions[key].groups())
        row = by_number.get(number)
        if row and key == key_of_cell(worksheet, row, index):
            replaced[number, index] = key, as_text(row[index])
            by_number[number] = replace(row.with_cell(index, answer), struck=row.struck - {index})
    return list(by_number.values()), replaced
