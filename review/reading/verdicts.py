"""The findings that an exhibit prints with a figure, and the limit that each is for."""

import re
from collections.abc import Iterator
from dataclasses import replace

from review.exhibit import Verdict
from review.reading.mentions import Mention
from review.reading.statements import Statement
from review.reading.tables import Cell, cells_of, nearest
from review.reading.tiers import tiers_in, tiers_of_table
from review.reading.units import Dimension
from studies.exposure.limits import Tier

_EXCEEDS = (
    r"exceed(?:s|ed|ing)?|(?:potential(?:ly)? )?hazard(?:ous)?|over|above|fail(?:s|ed)?|unsafe"
    r"|(?:greater|higher|more) than"
)
_MEETS = (
    r"meets?|met|satisf(?:y|ies|ied|actory)|compl(?:y|ies|iant|iance)|within|below|under"
    r"|pass(?:es|ed)?|safe|ok|acceptable|(?:less|lower) than"
)
_VERDICT = re.compile(
    r"\b(?P<denied>(?:(?:not|no|never|cannot|\w+n't|fails to) |non-? ?)(?:(?:an?|be|in|to) )?)?"
    rf"(?:(?P<exceeds>{_EXCEEDS})|{_MEETS})\b",
    re.I,
)
_YES_OR_NO = re.compile(r"(?:(yes|y|true|[✓✔☑])|no|n|false|[✗✘])\.?", re.I)
_SIGN = re.compile(r"([<>])=? ?(?:fcc |the )?(?:mpe|limit)", re.I)
_LIMIT_CELL = re.compile(r"([15])(?:\.0+)?(?: ?mw\S*)?", re.I)
_OF_A_LIMIT = re.compile(r"limit|mpe|guideline|standard|requirement|ansi|permissible", re.I)
# With any of these, the words are about something other than the bare figure.
_CONDITION = re.compile(
    r"\b(?:if|when|with|unless|beyond|would|until|off.axis|reduced|distance|mitigat\w+|access\w*"
    r"|fenc\w+|procedures?|note|restrict\w+|by)\b",
    re.I,
)
_CLAUSE_BREAK = re.compile(r"[,;/] | but | and (?=(?:is|\w+s|above|below|under|over) )")
_ANOTHER_QUANTITY = re.compile(r"keep|distance|power|safe|margin|field|surface|axis", re.I)
_THIS = re.compile(
    r"(?:This|That)(?: value| level| figure| result| (?:power )?density)? "
    r"(?:is|does|meets|exceeds|compl|satis)"
)
_AFTER_A_LABEL = re.compile(r"(?:[:=]|(\?)) (?=[A-Za-z])")
_BETWEEN_IT_AND_ITS_FINDING = re.compile(r"\s*\(?(?:evaluation|from |assessment|finding)", re.I)
_LONGEST_FINDING = 14  # words
_LINES_BELOW = 6


def verdicts_on(
    mention: Mention, statements: list[Statement], only_tier: Tier | None
) -> tuple[Verdict, ...]:
    """`only_tier` is the one limit that the whole exhibit speaks of, if there is just one."""
    statement = mention.statement
    after = statement.text[mention.number.end : _start_of_next_figure(mention)]
    if statement.is_sentence:
        found = list(_in_a_sentence(after)) or list(_in_the_next_sentence(mention, statements))
    else:
        cells = cells_of(" " * mention.number.end + after)
        found = list(_in_its_row(mention, cells, statements))
        found = found or list(_in_rows_below(mention, statements))
        found = found or list(_in_the_next_sentence(mention, statements))
    return tuple(verdict if verdict.tier else replace(verdict, tier=only_tier) for verdict in found)


def _start_of_next_figure(mention: Mention) -> int:
    numbers = mention.statement.numbers
    for number in numbers[mention.index + 1 :]:
        is_alike = number.unit is numbers[mention.index].unit
        if is_alike and number.value not in (1, 5, 10, 50) and number.step < 1:
            return number.start
    return len(mention.statement.text)


def _in_its_row(
    mention: Mention, cells: list[Cell], statements: list[Statement]
) -> Iterator[Verdict]:
    found = list(_with_tiers_beside(mention, cells))
    in_order = _tiers_in_order(mention.statement) if len(found) == 2 else []
    for index, (exceeds, text, tiers) in enumerate(found):
        # The words of a yes or a no are those of its heading, which may be another column's.
        own = set() if _YES_OR_NO.fullmatch(text.split()[-1]) else tiers_in(text)
        tiers = own or ({in_order[index]} if len(in_order) == 2 else tiers)
        if not tiers and len(found) == 1:
            tiers = tiers_of_table(mention.statement, statements)
        yield Verdict(exceeds, _only(tiers), text)


def _with_tiers_beside(
    mention: Mention, cells: list[Cell]
) -> Iterator[tuple[bool, str, set[Tier]]]:
    """Each finding of a row, with the limits that its column, its label or a cell before names."""
    beside = set[Tier]()
    for cell in cells:
        heading = mention.statement.heading_over(cell)
        if limit := _LIMIT_CELL.fullmatch(cell.text):
            if _OF_A_LIMIT.search(heading) or tiers_in(f"{heading} {cell.text}"):
                beside.add(Tier.GENERAL if limit[1] == "1" else Tier.OCCUPATIONAL)
            continue
        for exceeds, text in _in_a_cell(cell.text, _with_its_question(heading, mention.statement)):
            yield exceeds, text, tiers_in(heading) or tiers_in(mention.label) or set(beside)


def _with_its_question(heading: str, row: Statement) -> str:
    """One question, such as "Meets limit?", may span the columns of both limits."""
    if _sense(heading) is not None or not tiers_in(heading):
        return heading
    asked = [c.text for line in row.header.lines for c in line if _sense(c.text) is not None]
    return f"{asked[0]} {heading}" if len(asked) == 1 else heading


def _tiers_in_order(row: Statement) -> list[Tier]:
    """Two narrow columns' headings may have run together, as in "Public Worker"."""
    headings = sorted((cell for line in row.header.lines for cell in line), key=lambda c: c.start)
    names = [name for c in headings for name in _parted(c.text)]
    return list(dict.fromkeys(filter(None, (_only(tiers_in(name)) for name in names))))


def _parted(heading: str) -> list[str]:
    return heading.split() if len(heading.split()) == 2 else [heading]


def _in_rows_below(mention: Mention, statements: list[Statement]) -> Iterator[Verdict]:
    """Findings on lines of their own, each of which begins with its limit's name."""
    row, asked = mention.statement, ""
    for below in statements[row.position + 1 : row.position + 1 + _LINES_BELOW]:
        label, *cells = cells_of(_AFTER_A_LABEL.sub(r"\1  ", below.text, count=1))
        tier = _only(tiers_in(label.text))
        if tier and cells and not _ANOTHER_QUANTITY.search(label.text):
            found = _in_an_answer(_cell_under(mention, cells).text, label.text, asked)
            yield from (Verdict(exceeds, tier, text) for exceeds, text in found)
        elif below.text.endswith("?"):
            asked = below.text
        elif not _BETWEEN_IT_AND_ITS_FINDING.match(below.text):
            return


def _in_an_answer(answer: str, label: str, asked: str) -> Iterator[tuple[bool, str]]:
    """A label with words of its own about the limit is a question, and takes a yes or a no."""
    if not _VERDICT.search(label):
        yield from _in_a_cell(answer, asked)
    elif _YES_OR_NO.fullmatch(answer):
        yield from _in_a_cell(answer, label)


def _cell_under(mention: Mention, cells: list[Cell]) -> Cell:
    row, span = mention.statement, mention.number
    if len(cells) == len(row.cells) - 1:
        return cells[row.cells.index(nearest(row.cells, span.start, span.end)) - 1]
    return nearest(cells, span.start, span.end)


def _only(tiers: set[Tier]) -> Tier | None:
    return next(iter(tiers)) if len(tiers) == 1 else None


def _in_a_cell(text: str, heading: str) -> Iterator[tuple[bool, str]]:
    if answer := _YES_OR_NO.fullmatch(text):
        if (asked := _sense(heading)) is not None:
            yield asked == bool(answer[1]), f"{' '.join(heading.split())} {text}"
    elif sign := _SIGN.match(text):
        yield sign[1] == ">", text
    elif len(text.split()) <= _LONGEST_FINDING and not _has_a_condition(text):
        for clause in _CLAUSE_BREAK.split(text):
            if (exceeds := _sense(clause)) is not None:
                yield exceeds, clause.strip(" ()")


def _in_a_sentence(text: str) -> Iterator[Verdict]:
    for clause in [] if _has_a_condition(text) else _CLAUSE_BREAK.split(text)[:3]:
        exceeds = _sense(clause)
        if exceeds is not None and _OF_A_LIMIT.search(clause):
            yield Verdict(exceeds, _only(tiers_in(clause)), clause.strip(" .,()"))


def _in_the_next_sentence(mention: Mention, statements: list[Statement]) -> Iterator[Verdict]:
    """As in "This meets the limit", where "this" can be no other figure."""
    own = mention.statement
    densities = [n for n in own.numbers if n.unit.dimension is Dimension.DENSITY]
    values = {f"{n.unit.standard(n.value):.2g}" for n in densities} or {""}
    is_in_a_table = not own.is_sentence and "=" not in own.text and own.header.has_columns
    for following in statements[own.position + 1 : own.position + 2]:
        if len(values) == 1 and not is_in_a_table and _THIS.match(following.text.strip()):
            yield from _in_a_sentence(following.text)


def _has_a_condition(text: str) -> bool:
    return bool(_CONDITION.search(re.sub(r"(?i)(compl\w+) with", r"\1", text)))


def _sense(clause: str) -> bool | None:
    """Whether the words say that a limit is exceeded. None if they say neither, or both."""
    senses = {bool(m["exceeds"]) != bool(m["denied"]) for m in _VERDICT.finditer(clause)}
    return senses.pop() if len(senses) == 1 else None
