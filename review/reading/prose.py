"""Telling running text from rows, and joining its lines into sentences."""

import re
from collections.abc import Iterator

from review.reading.tables import cells_of

_SMALL_WORD = re.compile(
    r"\b(?:the|an?|of|to|and|with|for|that|which|this|by|from|in|at|it)\b", re.I
)
_VERB = re.compile(
    r"\b(?:is|are|was|were|be|will|would|has|have|we|uses?|gives?|reach(?:es)?|extends|begins"
    r"|starts|ends|operates?|transmits|delivers|leaves|may|can)\b"
)
GAP_THEN_VALUE = re.compile(r"\S {3,}[=<-]? ?\.?\d|\d {3,}\S")
_SENTENCE_END = re.compile(r"(?<!\bNo)(?<!\b[Ee]q)(?<!\bsq)(?<!\bapprox)[.!?] +(?=[A-Z])")
NUMBERED = re.compile(r"\s*(?:\d{1,2}(?:\.\d{1,2})*[.)]?|[A-Z][.)]|[IVX]+\.|Table \w+[.:]?) +[A-Z]")
_MOST_BLANKS = 3
_LONGEST_PARAGRAPH = 4000


def sentences_and_rows(lines: list[str]) -> Iterator[tuple[int, str, bool]]:
    index = 0
    while index < len(lines):
        first, text = index, lines[index]
        index += 1
        if not _is_prose(text, lines[index] if index < len(lines) else ""):
            yield from [(first, text, False)] if text.strip() else []
            continue
        while len(text) < _LONGEST_PARAGRAPH and (following := _continuation(text, lines, index)):
            hyphenated = re.search(r"[a-z]-$", text[-2:])
            text = (text[:-1] if hyphenated else f"{text} ") + lines[following].strip()
            index = following + 1
        for sentence in _SENTENCE_END.split(" ".join(text.split())):
            yield first, sentence, True


def _continuation(text: str, lines: list[str], index: int) -> int | None:
    """The line on which the text goes on. Wide spacing or a new page may put blanks before it."""
    for at in range(index, min(index + _MOST_BLANKS + 1, len(lines))):
        if line := lines[at].strip():
            is_broken_off = line[0].islower() or _ends_in_midair(text)
            is_next = at == index or (is_broken_off and "=" not in line)
            return at if is_next and _runs_on(text, lines[at]) else None
    return None


def _is_prose(line: str, following: str) -> bool:
    count, small_words = len(line.split()), len(_SMALL_WORD.findall(line))
    if count < 5 or GAP_THEN_VALUE.search(line) or (len(cells_of(line)) > 2 and small_words < 3):
        return False
    if _VERB.search(line):
        return count > 7 or small_words > 0
    return "=" not in line and count > 8 and small_words >= _fewest_small_words(line, following)


def _fewest_small_words(line: str, following: str) -> int:
    runs_on = following.strip()[:1].islower() or line.endswith((".", ","))
    return 2 if runs_on else 5


def _ends_in_midair(text: str) -> bool:
    last = text.split()[-1]
    return bool(
        _SMALL_WORD.fullmatch(last) or _VERB.fullmatch(last) or re.fullmatch(r".*,|\d+\.\d+", last)
    )


def _runs_on(text: str, following: str) -> bool:
    if not following.strip() or text.endswith((":", ".")) or GAP_THEN_VALUE.search(following):
        return False
    if _ends_in_midair(text):
        return True
    return _reads_as_a_continuation(following)


def _reads_as_a_continuation(line: str) -> bool:
    if re.match(r"[a-z]{3,} [a-z]+ ", line) and "=" not in line[:30]:
        return True
    if "=" in line or re.match(r"[^.]{1,40}: ", line) or NUMBERED.match(line):
        return False
    starts_small = not line.strip()[0].isupper()
    return starts_small or line.endswith(".") or _is_prose(line, "a")
