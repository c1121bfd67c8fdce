"""The words that may label a number, from the nearest to the farthest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from review.exhibit import Certainty
from review.reading._rules import Rule
from review.reading.regions import FROM_THE_SIZE, field_region
from review.reading.statements import Statement
from review.reading.units import NO_UNIT, Dimension

_CLAUSE_BREAK = re.compile(r"[,;]|\b(?:and|while|but|whereas|with|which|giving)\b")
_TRAILING_LABEL = re.compile(
    r"\)? ?(?!(?:and|or|with|but|to|for|from|is|are|by|which|so|as|when)\b)"
    r"((?:between [^,;.]{1,30} and )?"
    r"(?:(?!and |with |but |which |is |are |receives )[^\s,;.()]+ ?){1,6})"
)
_UNFINISHED = re.compile(r"(?:\b(?:and|to|of|the|at|in|between|main|near|far)|[&/-])$", re.I)
_REACHES = re.compile(
    r"\b(?:region|it|zone)\b.*\b(?:to|at|of|for|ends|begins|starts|extends)\W*$|distance|extent"
    r"|^(?:out to|from|beyond) $|^(?-i:At|To) $",
    re.I,
)
_ONLY_A_SIZE = re.compile(r"(?:across|in diameter|wide) ?")
_ENDS_A_LABEL = re.compile(r"[^\W\d]{3}.*[=:] *$")
_HEIGHT = re.compile(r"(?:high|tall)\b")
_LINES_OF_A_LABEL = 3
_SENTENCES_BACK = 3
_LONGEST_LABEL = 200
_LONGEST_WRAP = 6  # words
_EQUATION_LINES = 5


@dataclass(frozen=True)
class Label:
    text: str
    certainty: Certainty
    heads_a_column: bool = False
    rule: Rule = Rule.ROW_LABEL


def text_before(statement: Statement, index: int) -> str:
    """What stands between a number and the one before it."""
    start = statement.numbers[index - 1].end if index else 0
    return statement.text[start : statement.numbers[index].start].lstrip()[-_LONGEST_LABEL:]


def text_after(statement: Statement, index: int) -> str:
    following = statement.numbers[index + 1 : index + 2]
    end = following[0].start if following else len(statement.text)
    return statement.text[statement.numbers[index].end : end][:_LONGEST_LABEL]


def trailing_label(statement: Statement, index: int) -> str:
    """The words after a number that say what it is: "2.4 m dish", "20 dBW at the feed"."""
    match = _TRAILING_LABEL.match(text_after(statement, index))
    return match[1] if match else ""


def labels_of(statements: list[Statement], position: int, index: int) -> Iterator[Label]:
    statement = statements[position]
    if statement.is_sentence:
        yield from _in_a_sentence(statement, index)
    else:
        yield from _in_a_row(statements, position, index)
    dimension = statement.numbers[index].unit.dimension
    if dimension is Dimension.DENSITY:
        yield from _around_a_density(statements, position)
    elif dimension is Dimension.LENGTH:
        yield from _around_a_length(statements, position, index)


def _around_a_density(statements: list[Statement], position: int) -> Iterator[Label]:
    """With a distance beside it, it may be the figure for some other point."""
    dimensions = [number.unit.dimension for number in statements[position].numbers]
    certainty = Certainty.GUESS if Dimension.LENGTH in dimensions else Certainty.SENTENCE
    return (Label(text, certainty, rule=Rule.CONTEXT) for text in _context(statements, position))


def _around_a_length(statements: list[Statement], position: int, index: int) -> Iterator[Label]:
    statement = statements[position]
    is_worked = FROM_THE_SIZE.search(statement.text[: statement.numbers[index].start])
    if is_worked or _REACHES.search(text_before(statement, index)):
        certainty = Certainty.SENTENCE if is_worked else Certainty.GUESS
        regions = (text for text in _context(statements, position) if field_region(text))
        yield from (Label(text, certainty, rule=Rule.CONTEXT) for text in regions)


def _context(statements: list[Statement], position: int) -> Iterator[str]:
    """The sentences before, as far back as the paragraph's start, and then the heading."""
    statement = statements[position]
    for earlier in reversed(statements[max(position - _SENTENCES_BACK, 0) : position]):
        is_its_question = earlier.position == position - 1 and earlier.text.endswith("?")
        if earlier.line == statement.line or is_its_question:
            yield (
                earlier.text[-_LONGEST_LABEL:]
                if field_region(earlier.text) or not earlier.numbers
                else ""
            )
    yield statement.heading


def _in_a_sentence(statement: Statement, index: int) -> Iterator[Label]:
    before, after = text_before(statement, index), trailing_label(statement, index)
    if _HEIGHT.match(after) and index and trailing_label(statement, index - 1).startswith("wide"):
        both = statement.text[statement.numbers[index - 1].end : statement.numbers[index].end]
        yield Label(f"{both} {after.split()[0]}", Certainty.SENTENCE, rule=Rule.WIDE_AND_HIGH)
    *earlier, own = [before] if "between" in before else _CLAUSE_BREAK.split(before)
    yield from _beside_it(own, after, before, statement.numbers[index].unit.dimension)
    yield from (Label(text, Certainty.SENTENCE, rule=Rule.EARLIER_CLAUSE) for text in earlier[::-1])
    yield from _of_earlier_numbers(statement, index)


def _beside_it(clause: str, after: str, before: str, dimension: Dimension) -> list[Label]:
    if _ONLY_A_SIZE.fullmatch(after):
        clause, after = f"{clause} {after}", ""
    own = Label(clause, Certainty.SENTENCE, rule=Rule.CLAUSE)
    if dimension is Dimension.DENSITY:
        return [own, Label(after, Certainty.SENTENCE, rule=Rule.WORDS_AFTER)]
    nearest = [Label(" ".join(after.split()[:3]), Certainty.SENTENCE, rule=Rule.WORDS_AFTER), own]
    if dimension is Dimension.LENGTH and _REACHES.search(before):
        return [label for label in nearest if field_region(label.text) or "diam" in label.text]
    return nearest


def _of_earlier_numbers(statement: Statement, index: int) -> Iterator[Label]:
    is_density = statement.numbers[index].unit.dimension is Dimension.DENSITY
    for earlier in reversed(range(max(index - 3, 0), index)):
        restates = is_density or not text_before(statement, earlier + 1).strip("( ")
        in_its_label = statement.numbers[earlier].unit.dimension is Dimension.FREQUENCY
        certainty = Certainty.SENTENCE if restates or in_its_label else Certainty.GUESS
        yield Label(text_before(statement, earlier), certainty, rule=Rule.EARLIER_CLAUSE)


def _in_a_row(statements: list[Statement], position: int, index: int) -> Iterator[Label]:
    statement = statements[position]
    number = statement.numbers[index]
    for earlier in reversed(range(index + 1)):
        text = text_before(statement, earlier)
        whole = text if earlier else _unwrapped(statements, position, text)
        rule = Rule.ROW_LABEL if earlier == index else Rule.EARLIER_IN_ROW
        yield Label(whole, Certainty.ROW, rule=rule)
        if number.unit is NO_UNIT and _ENDS_A_LABEL.search(text):
            return
    yield from _outside_its_row(statements, position, index)


def _outside_its_row(statements: list[Statement], position: int, index: int) -> Iterator[Label]:
    statement = statements[position]
    heading = statement.heading_over(statement.numbers[index]) or _lone_heading(statement)
    yield Label(heading, Certainty.ROW, heads_a_column=True, rule=Rule.COLUMN)
    yield Label(trailing_label(statement, index), Certainty.SENTENCE, rule=Rule.WORDS_AFTER)
    leads_the_row = not text_before(statement, 0)
    if leads_the_row and len(statement.numbers) == 1:
        yield Label(text_after(statement, 0), Certainty.SENTENCE, rule=Rule.WORDS_AFTER)
    yield from _above_an_equation(statements, position)
    if leads_the_row:
        yield Label(
            _wrapped_part(statements, position, 1), Certainty.GUESS, rule=Rule.WRAPPED_BELOW
        )


def _lone_heading(statement: Statement) -> str:
    return "" if statement.header.has_columns or len(statement.cells) > 1 else statement.header.text


def _unwrapped(statements: list[Statement], position: int, label: str) -> str:
    """A row's label, with the parts of it that wrapped onto the lines above and below."""
    own = label.split("  ")[0].strip()
    if above := _start_above(statements, position, label):
        label, own = f"{above} {label}", f"{above} {own}".strip()
    whole = own
    for step in range(1, _LINES_OF_A_LABEL):
        below = _wrapped_part(statements, position, step)
        if not (below and own and (below[0].islower() or _is_unfinished(whole))):
            break
        whole = f"{whole} {below}"
    return label if whole == own else f"{whole}  {label}"


def _start_above(statements: list[Statement], position: int, label: str) -> str:
    above = _wrapped_part(statements, position, -1)
    if above and not re.search(r"[^\W\d]{4}", label):
        first = _wrapped_part(statements, position, -2)
        return f"{first} {above}" if _is_unfinished(first) else above
    leads_in = label[:1].islower() or label[:1] == "(" or _is_unfinished(above)
    return above if leads_in else ""


def _wrapped_part(statements: list[Statement], position: int, step: int) -> str:
    if not 0 <= position + step < len(statements):
        return ""
    row, other = statements[position], statements[position + step]
    if not _is_a_line_of_words_beside(other, row, step):
        return ""
    if other.position and _breaks_off(statements[other.position - 1]):
        return ""
    first, slack = other.cells[0], 4 * (step < 0)
    is_short = len(first.text.split()) <= _LONGEST_WRAP + slack
    is_to_the_left = first.start <= row.numbers[0].start + slack
    return first.text if is_short and is_to_the_left and "=" not in first.text else ""


def _is_a_line_of_words_beside(other: Statement, row: Statement, step: int) -> bool:
    if other.numbers or other.is_sentence or row.header.lines[-1:] == [other.cells]:
        return False
    goes_on = step > 0 and (other.cells[0].text[0].islower() or _is_unfinished(row.cells[0].text))
    return abs(other.line - row.line) <= abs(step) + goes_on


def _is_unfinished(label: str) -> bool:
    lower = label.lower()
    return bool(_UNFINISHED.search(lower)) or ("between" in lower and " and " not in lower)


def _above_an_equation(statements: list[Statement], position: int) -> Iterator[Label]:
    """An equation's result may stand some lines below its label, or its sentence."""
    for earlier in reversed(range(max(position - _EQUATION_LINES, 0), position)):
        left_side, statement = _words_of(statements[earlier + 1]), statements[earlier]
        if _has_a_label(left_side) and not _breaks_off(statement):
            return
        continues = left_side.lstrip()[:1] in ("=", "") or _breaks_off(statement)
        if earlier and _breaks_off(statements[earlier - 1]):
            continue  # the rest of a formula that wrapped
        yield from _as_its_label(statement, continues)


def _as_its_label(above: Statement, continues: bool) -> Iterator[Label]:
    if continues or above.is_sentence or not above.numbers:
        certainty = Certainty.ROW if continues and not above.is_sentence else Certainty.SENTENCE
        yield Label(_words_of(above)[-_LONGEST_LABEL:], certainty, rule=Rule.ABOVE_EQUATION)


def _has_a_label(left_side: str) -> bool:
    return bool(re.search(r"[^\W\d]{5}", left_side.partition("=")[0]))


def _breaks_off(statement: Statement) -> bool:
    return "=" in statement.text and statement.text.endswith(("/", "*", "×"))


def _words_of(statement: Statement) -> str:
    return text_before(statement, 0) if statement.numbers else statement.text
