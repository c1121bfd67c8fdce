"""Which of the two limits some words, or a table, are about."""

import re
from functools import lru_cache

from review.reading.statements import Statement
from studies.exposure.limits import Tier

_WORDS = {
    Tier.GENERAL: r"\bun-? ?control|general|public|population|(?<![\d.])1(?:\.0+)? ?mw"
    r"|\b10 ?w/m",
    Tier.OCCUPATIONAL: r"(?<!un)(?<!un-)(?<!un )control|occup(?!i)|worker|crew"
    r"|(?<![\d.])5(?:\.0+)? ?mw|\b50 ?w/m",
}
_PATTERNS = {tier: re.compile(pattern, re.I) for tier, pattern in _WORDS.items()}
_CAPTION = re.compile(r"(?:^|(?<=  ))Table [\dA-Z][\w-]{0,3}(?:[.:]| -|$| (?=[A-Z(]))(?: ?\S)*")
_MOST_ROWS = 30
_CAPTION_LINES = 5


def tiers_in(text: str) -> set[Tier]:
    return {tier for tier, pattern in _PATTERNS.items() if pattern.search(text)}


def tiers_of_table(row: Statement, statements: list[Statement]) -> set[Tier]:
    """Those that the table's headings and its caption name."""
    if not _are_captions_under(tuple(statements)):
        return _named_above(row, statements, with_caption=True)
    return _named_above(row, statements, with_caption=False) or _named_below(row, statements)


def _named_above(row: Statement, statements: list[Statement], with_caption: bool) -> set[Tier]:
    found: set[Tier] = set()
    lines_above_it = 0
    for above in reversed(statements[max(row.position - _MOST_ROWS, 0) : row.position]):
        in_the_table = above.header is row.header
        if caption := _caption_in(above):
            return found | tiers_in(caption) if with_caption else found
        if _is_a_row(above) and (found or not in_the_table):
            break
        found |= set() if _is_a_row(above) else tiers_in(above.text)
        lines_above_it += not in_the_table
        if _opens_the_table(above, found) or lines_above_it == _CAPTION_LINES:
            break
    return found


def _named_below(row: Statement, statements: list[Statement]) -> set[Tier]:
    below = statements[row.position + 1 : row.position + _MOST_ROWS]
    first = next((line for line in below if _caption_in(line) or line.is_sentence), None)
    return tiers_in(_caption_in(first)) if first else set()


def _opens_the_table(above: Statement, found: set[Tier]) -> bool:
    is_its_heading = above.text.strip() == above.heading and bool(found or above.numbers)
    return above.is_sentence or is_its_heading


def _is_a_row(statement: Statement) -> bool:
    return bool(statement.numbers) and len(statement.cells) > 1


def _caption_in(statement: Statement) -> str:
    """It may share its line with a row of another table."""
    caption = _CAPTION.search(statement.text)
    return caption[0] if caption else ""


@lru_cache(maxsize=1)
def _are_captions_under(statements: tuple[Statement, ...]) -> bool:
    """The first table with a caption shows it: a row is before the caption, or a table after."""
    for before, line, after in zip(statements, statements[1:], statements[2:], strict=False):
        if _CAPTION.match(line.text.strip()):
            follows_a_row, heads_a_table = _is_a_row(before), len(after.cells) > 1
            if follows_a_row != heads_a_table:
                return follows_a_row
    return len(statements) > 1 and bool(_CAPTION.match(statements[-1].text.strip()))
