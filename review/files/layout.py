"""A page's words as lines of text, in which a table's columns still line up."""

import heapq
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from statistics import median

_FINDING = re.compile("Yes|YES|No|NO|Pass|PASS|Fail|FAIL|Meets|Exceeds|Complies")
_WIDEST_SPACE = 1.45  # in characters; a wider gap parts two cells
_WIDEST_LEADING = 0.8  # between the lines of a cell or a paragraph, in heights of a line
_WIDEST_ROW_GAP = 3
_MOST_WRAPS = 8
_MOST_COLUMNS = 1000


@dataclass(slots=True)
class Box:
    """Some text and its place. The top is less than the bottom."""

    text: str
    left: float
    right: float
    top: float
    bottom: float
    overhang: float = 0  # how far below the bottom a cell's other lines stood
    words: list["Box"] = field(default_factory=list)  # those that a phrase or a cell is made of

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def is_level_with(self, other: "Box") -> bool:
        shared = min(self.bottom, other.bottom) - max(self.top, other.top)
        return shared > 0.45 * min(self.height, other.height)

    def is_just_under(self, other: "Box") -> bool:
        overlaps = self.left < other.right and other.left < self.right
        return overlaps and -0.5 < (self.top - other.bottom) / self.height < _WIDEST_LEADING


Row = list[Box]


def page_text(words: list[Box]) -> str:
    if not words:
        return ""
    character, margin = _character_width(words), min(word.left for word in words)
    blocks = _blocks_of(words, character)
    return "\n\n".join("\n".join(_lined_up(block, margin, character)) for block in blocks)


def words_by_line(words: list[Box]) -> list[list[Box]]:
    """The words on each line of `page_text`."""
    blocks = _blocks_of(words, _character_width(words)) if words else []
    lines = (row for block in blocks for row in (*block, []))
    return [[word for cell in row for word in cell.words] for row in lines]


def _character_width(words: list[Box]) -> float:
    return max(median((word.right - word.left) / len(word.text) for word in words), 1)


def _blocks_of(words: list[Box], character: float) -> list[list[Row]]:
    _even_out(words)
    return list(_blocks(_rows(_unwrapped(_phrases(words, character)))))


def joined(pages: list[str]) -> str:
    """Without the running head, which would break a table that runs over a page."""
    return "\n\n".join(text for text, _ in without_running_heads(pages))


def without_running_heads(pages: list[str]) -> Iterator[tuple[str, bool]]:
    """Each page, and whether its first line was left out as a repeat of the last page's."""
    heads = [" ".join(page.partition("\n")[0].split()) for page in pages]
    for page, head, before in zip(pages, heads, ["", *heads], strict=False):
        is_running = bool(head) and head == before
        yield page.partition("\n")[2] if is_running else page, is_running


def _even_out(words: list[Box]) -> None:
    """With some fonts, PDFium gives a word of small letters a lower box than its neighbors."""
    usual = sorted(word.height for word in words)[len(words) * 3 // 4]
    for word in words:
        if 0.7 * usual < word.height < usual:
            word.top = word.bottom - usual


def _phrases(words: list[Box], character: float) -> list[Box]:
    """Words with no more than a space between them."""
    phrases: list[Box] = []
    for word in words:
        width = max(character, 0.38 * word.height)
        gap = word.left - phrases[-1].right if phrases else -width
        is_close = -width < gap < _WIDEST_SPACE * width and word.is_level_with(phrases[-1])
        if is_close and not _are_two_cells(phrases[-1].words[-1], word):
            phrase = phrases[-1]
            phrase.text += word.text if gap < 0.2 * width else f" {word.text}"
            phrase.right = word.right
            phrase.words.append(word)
        else:
            phrases.append(Box(word.text, word.left, word.right, word.top, word.bottom, 0, [word]))
    return phrases


def _are_two_cells(first: Box, second: Box) -> bool:
    """A cell of one line stands half a line below its neighbor of two."""
    is_offset = abs(first.bottom - second.bottom) > 0.4 * first.height
    if is_offset and second.left - first.right > 0.5 * first.height:
        return True
    return _are_two_values(first.text, second.text)


def _are_two_values(first: str, second: str) -> bool:
    """In a tight table, two cells may stand closer than two words do."""
    if first[-1].isdigit() and second[0].isdigit():
        return "." in first and (len(second) > 1 or "." in second)
    return bool(_FINDING.fullmatch(second) and (_FINDING.fullmatch(first) or first[-1].isdigit()))


def _unwrapped(phrases: list[Box]) -> list[Box]:
    """Each table cell on one line. A page draws all of a cell's lines before the next cell."""
    cells: list[Box] = []
    index = 0
    while index < len(phrases):
        stacks = _row_from(phrases, index)
        if not _is_table_row(stacks):
            stacks = [[phrases[index]]]
        line = min(stacks, key=len)[0]
        cells += (_one_line(stack, line) for stack in stacks)
        index += sum(map(len, stacks))
    return cells


def _is_table_row(stacks: list[list[Box]]) -> bool:
    """Not a caption over a row, and not whole columns that were drawn one after another."""
    labels, others = stacks[0], stacks[1:]
    if not any(stack[0].top < labels[0].bottom - 0.25 * labels[0].height for stack in others):
        is_centered = all(stack[-1].top < labels[-1].top - 1 for stack in others)
        return bool(others) and is_centered
    is_in_columns = len(labels) > 1 and all(len(stack) > 1 for stack in others)
    return not (is_in_columns and any(stack[1].text[0].isdigit() for stack in others))


def _row_from(phrases: list[Box], start: int) -> list[list[Box]]:
    """The cells from this phrase rightward, each as its lines."""
    stacks = [[phrases[start]]]
    top, bottom = phrases[start].top, phrases[start].bottom
    for index in range(start + 1, len(phrases)):
        phrase, stack = phrases[index], stacks[-1]
        is_beside = phrase.top < bottom - 0.3 * phrase.height and phrase.bottom > top
        if is_beside and all(phrase.left > line.right for line in stack):
            stacks.append([phrase])
        elif phrase.is_just_under(stack[-1]) and _may_continue(phrase, stacks):
            stack.append(phrase)
        else:
            break
        top, bottom = min(top, phrase.top), max(bottom, phrase.bottom)
    # The steps of an equation stand one under another, and each is a line of its own.
    first, *others = stacks[-1]
    stacks[-1] = [first, *takewhile(lambda line: "=" not in line.text, others)]
    return stacks


def _may_continue(phrase: Box, stacks: list[list[Box]]) -> bool:
    is_clear = len(stacks) == 1 or all(phrase.left > line.right for line in stacks[-2])
    return is_clear and len(stacks[-1]) < _MOST_WRAPS


def _one_line(stack: list[Box], line: Box) -> Box:
    left, right = min(box.left for box in stack), max(box.right for box in stack)
    text = " ".join(box.text for box in stack)
    words = [word for box in stack for word in box.words]
    return Box(text, left, right, line.top, line.bottom, stack[-1].bottom - line.bottom, words)


def _rows(cells: list[Box]) -> list[Row]:
    rows: list[Row] = []
    for cell in sorted(cells, key=lambda cell: cell.top + cell.bottom):
        if rows and cell.is_level_with(rows[-1][0]):
            rows[-1].append(cell)
        else:
            rows.append([cell])
    return [sorted(row, key=lambda cell: cell.left) for row in rows]


def _blocks(rows: list[Row]) -> Iterator[list[Row]]:
    """Paragraphs and tables. The rows of a table may stand far apart."""
    block: list[Row] = []
    for row in rows:
        if block:
            above = block[-1]
            most = _WIDEST_ROW_GAP if len(row) > 1 and len(above) > 1 else _WIDEST_LEADING
            if row[0].top - max(c.bottom + c.overhang for c in above) > most * row[0].height:
                yield block
                block = []
        block.append(row)
    yield block


def _lined_up(rows: list[Row], margin: float, character: float) -> list[str]:
    """Where a cell's text is longer than its place, all that stands to its right moves over."""
    lines = [""] * len(rows)
    ends: list[tuple[float, int]] = []
    shift = 0
    cells = ((cell, index) for index, row in enumerate(rows) for cell in row)
    for cell, index in sorted(cells, key=lambda pair: pair[0].left):
        column = min(round((cell.left - margin) / character), _MOST_COLUMNS)
        while ends and ends[0][0] <= cell.left:
            shift = max(shift, heapq.heappop(ends)[1] + 2 - column)
        line = f"{lines[index]}  " if lines[index] else ""
        lines[index] = line.ljust(column + shift) + cell.text
        if len(rows[index]) > 1:
            heapq.heappush(ends, (cell.right, len(lines[index])))
    return lines
