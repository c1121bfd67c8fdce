"""One heading of a sheet, and all that is known or asked about it."""

from dataclasses import dataclass, replace

from intake.sheets.fields import Column
from intake.sheets.grid import column_letter
from intake.sheets.statements import Statement
from vocabulary.words import words

# Where a heading's unit came from, if not from a statement in the sheet.
ASSUMED = "assumed"
ANSWERED = "your answer"
IN_THE_CELLS = "the cells"


@dataclass(frozen=True)
class Question:
    """What must be settled before a sheet is read, and the two ways to answer."""

    doubt: str
    in_preview: str
    in_file: str

    @property
    def asks(self) -> str:
        """As the preview puts it."""
        return f"{self.doubt} {sentence(self.in_preview)}."

    def __str__(self) -> str:
        ways = f"In the file, {self.in_file}. Or in the import's preview, {self.in_preview}."
        return f"{self.doubt} {ways}"


@dataclass(frozen=True)
class Heading:
    """One column of the sheet, and how it was understood. It may be a row, in another layout."""

    index: int
    text: str
    column: Column | None
    unit: str = ""  # of its bare numbers
    unit_source: str = ""  # what says so, such as "the title"
    statements: tuple[Statement, ...] = ()  # all that the headings say of its unit
    unit_index: int | None = None  # where each row holds a unit of its own
    overrules: bool = False  # the user's unit replaces the one that its cells have
    frequency: str = ""  # one that the heading names
    row: int | None = None  # where it stands, if it is a row's label
    vague: bool = False
    left_out: str = ""  # why, if it was understood to be of no use
    question: Question | None = None
    chosen: bool = False  # the user said what it is
    section: str = ""  # the heading above it, in a list of labels

    @property
    def place(self) -> str:
        where = f"row {self.row}" if self.row else f"column {column_letter(self.index)}"
        return where + (f" ({self.text[:40]})" if self.text else "")

    @property
    def key(self) -> str:
        return self.column.key if self.column else ""

    @property
    def words(self) -> frozenset[str]:
        return frozenset(words(self.text[:200]))

    @property
    def unit_in_force(self) -> str:
        """That of its bare numbers, stated or assumed."""
        return self.column.info.unit if self.column and self.unit_source == ASSUMED else self.unit

    def without(self, reason: str) -> "Heading":
        return replace(self, column=None, left_out=reason, question=None)

    def told(self, *statements: Statement) -> "Heading":
        return replace(self, statements=self.statements + statements)


def sentence(text: str) -> str:
    """With a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]
