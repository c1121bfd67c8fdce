"""Lines as statements: each sentence whole, and each row with its table's headings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from intake.numbers import DecimalMark
from review.exhibit import Spot
from review.reading.numbers import Number, numbers_in
from review.reading.prose import GAP_THEN_VALUE, NUMBERED, sentences_and_rows
from review.reading.tables import Cell, Header, cells_of
from review.reading.units import NO_UNIT, units_in
from vocabulary.labels import quantity_named
from vocabulary.words import words

_HEADER_WORDS = frozenset(
    words(
        "parameter region value unit units symbol formula finding findings assessment result "
        "general public uncontrolled controlled occupational worker workers transmit receive"
    )
)
_CAPTION = re.compile(r"Table \w+\. (.{1,100}): (?:inputs|parameters)", re.I)
_BODY_CELL = re.compile(r"-+|n/a|none|yes|no|(?:meets|exceeds|pass|fail)\b(?!.*\?).*", re.I)
_CORNER = re.compile(r"station|parameter|item|quantity|characteristic", re.I)
_RUNNING_HEAD = re.compile(r"(?:exhibit|attachment|appendix) \w{1,3}", re.I)
_OF_THE_AXIS = re.compile(
    r"o(?:n|ff)[- ]axis .{0,30}(?:results|levels|values|analysis|calculations?|densities)", re.I
)
_LIMIT_IN_A_HEADING = re.compile(r"(?i)\([^()]{0,20}(?:limit|mpe) ?[=:] ?[15](?:\.0+)? ?mw[^()]*\)")
_COLON_THEN_VALUE = re.compile(r": +\d")
_OF_DISTANCES = re.compile(r"distance|range|[Rd] ?\((?:m|ft)", re.I)
_ANY_CAPTION = re.compile(r" *(?:Table|Figure) \d+[.:] ")
_PAGE_NUMBER = re.compile(r"Page \d")
_LABEL_OR_PAGE = re.compile(r"Page \d|: \S")
_WIDEST_INDENT = 20  # of a row's label
_HEADER_LINES = 4
_LONGEST_HEADING = 14


@dataclass(frozen=True, eq=False)
class Statement:
    position: int  # among the statements
    line: int
    text: str
    numbers: list[Number]
    is_sentence: bool
    heading: str = ""  # of its section or its table
    header: Header = field(default_factory=Header)
    lead: str = ""  # the earlier sentences of its paragraph
    origin: int = 0  # its line in the text as it was given

    @cached_property
    def source(self) -> str:
        return " ".join(self.text.split())

    @cached_property
    def cells(self) -> list[Cell]:
        return cells_of(self.text)

    @cached_property
    def starts_with_a_distance(self) -> bool:
        first = self.numbers[0]
        is_first = first.start == self.cells[0].start and len(self.numbers) > 1
        return is_first and bool(_OF_DISTANCES.match(self.heading_over(first)))

    def spot_of(self, number: Number) -> Spot:
        at = max(self.text.find(number.digits, number.start), number.start)
        before = self.lead + self.text[:at]
        return Spot(self.origin, number.digits, before.count(number.digits))

    def heading_over(self, span: Cell | Number) -> str:
        place = span.start, span.end
        if place not in self._headings:
            self._headings[place] = self._heading_over(*place)
        return self._headings[place]

    @cached_property
    def _headings(self) -> dict[tuple[int, int], str]:
        """Many rules ask for one number's heading."""
        return {}

    def _heading_over(self, start: int, end: int) -> str:
        if not self.header.has_columns:
            return ""
        label = self.cells[0]
        is_in_the_label = label.start < start < label.end and label.text[0].isalpha()
        if is_in_the_label and self.header.lines_up:
            return ""
        return self.header.above(self.cells, start, end)

    @property
    def subject(self) -> str:
        """The station that its table's caption names, as in "Table 4. Hub: inputs"."""
        caption = _CAPTION.match(self.heading)
        return caption[1] if caption else ""


def statements_of(
    lines: list[str], mark: DecimalMark, lines_up: bool, origins: Sequence[int] = ()
) -> list[Statement]:
    """`origins` says where each line stood before the text was cleaned, if anywhere else."""
    setting = _Setting(lines_up, origins or range(len(lines)))
    for index, text, is_sentence in sentences_and_rows(lines):
        follows_a_blank = not setting.found or not lines[index - 1].strip()
        setting.add(index, text, numbers_in(text, mark), is_sentence, follows_a_blank)
    return setting.found


class _Setting:
    """The heading and the table's header under which the next line stands."""

    def __init__(self, lines_up: bool, origins: Sequence[int]) -> None:
        self.found: list[Statement] = []
        self._lines_up, self._origins = lines_up, origins
        self._heading, self._header, self._in_header = "", Header(), False

    def add(
        self, line: int, text: str, numbers: list[Number], is_sentence: bool, follows_a_blank: bool
    ) -> None:
        if is_sentence:
            self._header, self._in_header = Header(), False
            self._heading = text if text.startswith("Table ") else self._heading
        else:
            self._note_row(text, numbers, None if follows_a_blank else self.found[-1])
        last = self.found[-1] if self.found else None
        lead = f"{last.lead} {last.text}" if last and last.line == line else ""
        position, heading, header = len(self.found), self._heading, self._header
        self.found.append(
            Statement(
                position,
                line,
                text,
                numbers,
                is_sentence,
                heading,
                header,
                lead,
                self._origins[line],
            )
        )

    def _opens_a_part(self, above: Statement | None) -> bool:
        """Whether the line is a subheading, such as "Inputs", just under a header."""
        lines = self._header.lines
        is_under_it = len(self.found) > 1 and lines[-1:] == [self.found[-2].cells]
        return bool(above and len(above.cells) == 1 and is_under_it and len(lines[-1]) > 2)

    def _note_row(self, text: str, numbers: list[Number], above: Statement | None) -> None:
        cells, was_in_header = cells_of(text), self._in_header
        follows_a_gap = above is None or not (above.numbers or self._is_inside(cells, above))
        self._in_header = _is_header(text, cells, numbers, follows_a_gap, was_in_header)
        if self._in_header:
            self._header = _next_header(self._header, cells, was_in_header, above)
            self._header.lines_up = self._lines_up
            return
        if _is_heading(text, numbers, above is None) and not _is_next_row(text, self.found):
            self._heading = text.strip()
        if self._ends_the_table(text, cells, numbers):
            self._header = Header()

    def _is_inside(self, cells: list[Cell], above: Statement) -> bool:
        fits_the_table = any(len(line) == len(cells) for line in self._header.lines)
        return fits_the_table or self._opens_a_part(above)

    def _ends_the_table(self, text: str, cells: list[Cell], numbers: list[Number]) -> bool:
        """A numbered heading or a caption does, and so does an input under columns of regions."""
        if len(cells) == 1 and _ANY_CAPTION.match(text):
            return True
        if self._heading == text.strip():
            return bool(NUMBERED.match(text))
        is_in_a_list = len(cells) == 2 and numbers and quantity_named(cells[0].text)
        return bool(is_in_a_list and {"near", "field"} <= set(words(self._header.text)))


def _next_header(
    header: Header, cells: list[Cell], in_header: bool, above: Statement | None
) -> Header:
    """A line of units may head a part of a table, and a header may be repeated on a new page."""
    if in_header:
        return Header([*header.lines, cells][-_HEADER_LINES:])
    if len(cells) == 1 and above:
        return Header([*(line for line in header.lines if len(line) > 1), cells])
    if _texts(cells) in map(_texts, header.lines):
        return Header([cells, *(line for line in header.lines if len(line) == 1)])
    return Header([above.cells, cells] if above and _could_head_columns(above) else [cells])


def _texts(cells: list[Cell]) -> list[str]:
    return [cell.text for cell in cells]


def _could_head_columns(row: Statement) -> bool:
    return not row.numbers and len(row.cells) > 2 and not _has_a_body_cell(row.cells)


def _has_a_body_cell(cells: list[Cell]) -> bool:
    return any(_BODY_CELL.fullmatch(cell.text) for cell in cells[1:])


def _is_header(
    text: str, cells: list[Cell], numbers: list[Number], follows_a_gap: bool, in_header: bool
) -> bool:
    if len(cells) > 2 and _CORNER.fullmatch(cells[0].text):
        return True
    may_name_models = len(cells) > 2 and follows_a_gap and not in_header
    if _has_a_value(_LIMIT_IN_A_HEADING.sub("", text), cells, numbers, may_name_models):
        return False
    if len(cells) == 1:
        return not numbers and bool(units_in(text))
    if _is_a_row_of_words(text, cells):
        return False
    return in_header or _has_the_words_of_a_header(text, cells, follows_a_gap)


def _has_a_value(text: str, cells: list[Cell], numbers: list[Number], names_models: bool) -> bool:
    """A heading may hold a model's number, but a number that starts a cell is a value."""
    if "=" in text or _COLON_THEN_VALUE.search(text):
        return True
    starts = {cell.start for cell in cells}
    bare = [number for number in numbers if number.unit is NO_UNIT]
    if any(number.start in starts for number in numbers):
        return True
    return any(number.step < 1 or not names_models for number in bare)


def _is_a_row_of_words(text: str, cells: list[Cell]) -> bool:
    is_of_findings = _has_a_body_cell(cells) and not units_in(text[cells[1].start :])
    return is_of_findings or bool(NUMBERED.match(text) or _PAGE_NUMBER.search(text))


def _has_the_words_of_a_header(text: str, cells: list[Cell], follows_a_gap: bool) -> bool:
    if _HEADER_WORDS.intersection(words(text[cells[1].start :])) or units_in(text):
        return True
    stands_apart = follows_a_gap or cells[0].start > _WIDEST_INDENT
    return len(cells) > 2 and (stands_apart or {"near", "far"} <= set(words(text)))


def _is_next_row(text: str, found: list[Statement]) -> bool:
    """A numbered row whose label wraps looks like a numbered heading."""
    number = re.match(r" *(\d{1,2})[.)] ", text)
    before = f"{int(number[1]) - 1}" if number else None
    rows = (row for row in found[-2:] if row.numbers and row.text.strip() != row.heading)
    return any(re.split("[.)]", row.source)[0] == before for row in rows)


def _is_heading(text: str, numbers: list[Number], follows_a_blank: bool) -> bool:
    if not _has_the_shape_of_a_heading(text):
        return False
    if NUMBERED.match(text):
        return not numbers or text.lstrip().startswith("Table") or follows_a_blank
    if numbers or len(cells_of(text)) > 1 or _LABEL_OR_PAGE.search(text):
        return False
    return _stands_out(text.strip(), follows_a_blank)


def _has_the_shape_of_a_heading(text: str) -> bool:
    if "=" in text or len(text.split()) > _LONGEST_HEADING or GAP_THEN_VALUE.search(text):
        return False
    is_top_of_a_fraction = all(len(word) == 1 for word in text.split())
    return not (is_top_of_a_fraction or _RUNNING_HEAD.fullmatch(text.strip()))


def _stands_out(text: str, follows_a_blank: bool) -> bool:
    is_set_off = follows_a_blank or text.isupper() or bool(_OF_THE_AXIS.fullmatch(text))
    return text[0].isupper() and is_set_off
