"""Text as plain lines: no markup, no typographic signs, and table cells lined up in columns."""

import csv
import html
import re
from itertools import groupby, zip_longest

from lettering import plain
from review.reading._side_tables import side_by_side, with_labels_first
from review.reading.stacked import unstacked

LONGEST_LINE = 4000
_FEWEST_GRID_ROWS = 4
_WIDEST_CELL = 120

_SIGNS = str.maketrans(dict.fromkeys("│┃║¦", "|") | dict.fromkeys("≈≅≔", "="))
_MARKUP = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(?i)\bpage \d{1,3} ?of \d{1,3}\b", ""),
        (r"<sup>", "^"),
        (r"= ?[-−–—] (?=\.?\d)", "= -"),
        (r"</t[dh]>", "\t"),
        (r"<br ?/?>", " "),
        (r"</?(?:su[bp]|[ubip]|em|strong|span|t[rdh]|table|tbody|thead)(?: [^<>]{0,80})?>", ""),
        (r"\\(?:begin|end)\{\w{1,20}\}|\\(?:text\w{0,3}|math\w{1,3}|left|right)\b", ""),
        (r"\\(?:times|cdot)\b", "×"),
        (r"\\(?:q?quad\b|[,; ])", " "),
        (r"(?<![\w)}^])\*\*(?=\w)([^*]{1,200})\*\*", r"\1"),
        (r"\^?\{?\*\*(?=\d)", "^"),
        (r"(?<=[A-Za-z])_\{?(?=[A-Za-z]{1,4}\b)", ""),
        (r":=", " ="),
    ]
]
_MAY_HAVE_MARKUP = re.compile(r"[<\\*_=]|[Pp]age|PAGE")
# Copied text loses the raising of an exponent: "2.88 x 102 mW/cm2", "4.1 x 10-3".
_FALLEN_EXPONENT = re.compile(r"(?<=\d) ?[x×*] ?10(?:(-\d{1,2})(?![\d.])|(\d)(?= ?m?W/))")
_MARK_ON_A_VALUE = re.compile(
    r"(?<=\d)(?<!\b10)\^[\da-z,]{1,3}(?= ?(?:[kmc]?[Wm]\b|dB|[MG]Hz)|  |$)"
)
_TEX_SIGNS = re.compile(r"[${}&]|\\")
_HEADING_MARK = re.compile(r"^#{1,6} ")
_LEADERS = re.compile(r"(?:\. ?){3,}|[_─═]{3,}|-{3,}")
_SCANNED_NUMBER = re.compile(r"(?<![\w.])(?:[\dOlI]{1,6}[.,][\dOlI]{1,8}|[\dl][\dO]{1,6})(?![\w])")
_HEADING_END = re.compile(r"(\([\w/^%]{1,8}\)) (?=[A-Z])")
_BETWEEN_VALUES = re.compile(
    r"(\.\d+(?= (?:\d|- -|n/a))|\d(?= \d*\.\d)(?! \d{3}\.\d+ ?MHz)(?<!: \d)|[a-z-] -(?= [\d-])) "
)
_SCANNED_DIGITS = str.maketrans("OlI", "011")
_SCAN_DAMAGE = re.compile(r"[a-z][01][a-z]{2}|\bd8|crn|rnW|VV|/cm[?*'°]|\b[Ol]\.\d|\d\.[Ol]\b")


def plain_lines(text: str) -> list[str]:
    lines = [_plain(line[:LONGEST_LINE]) for line in _with_tabs(text.splitlines())]
    runs = groupby(unstacked(lines), key=lambda line: "\t" in line.strip())
    return [line for is_table, run in runs for line in _lined_up(list(run), is_table)]


def keeps_its_spacing(lines: list[str]) -> bool:
    """Text that is copied from a PDF viewer has single spaces where its columns were."""
    return any("  " in line.strip() for line in lines if re.search(r"\d$|\d  ", line))


def respaced(line: str) -> str:
    """A line without its spacing, with a gap wherever two cells must meet."""
    if len(_HEADING_END.findall(f"{line} A")) > 1 and not re.search(r"\d\.\d|=", line):
        return _HEADING_END.sub(r"\1  ", line)
    return _BETWEEN_VALUES.sub(r"\1  ", line)


def looks_scanned(text: str) -> bool:
    """Whether the text shows a scanner's slips, so that a decimal point may be lost too."""
    return len(set(_SCAN_DAMAGE.findall(text))) >= 2


def _with_tabs(lines: list[str]) -> list[str]:
    """A table that was saved as CSV, with tabs between its cells."""
    filled = [line[:LONGEST_LINE] for line in lines if line.strip()]
    for delimiter in ";,":
        parted = re.compile(rf"[^\W\d]\W?{delimiter}[^ ]|\d{delimiter}[^\d ]")
        if 2 * sum(bool(parted.search(line)) for line in filled) > len(filled) or _is_a_grid(
            filled, delimiter
        ):
            rows = (
                next(csv.reader([line[:LONGEST_LINE]], delimiter=delimiter), []) for line in lines
            )
            return ["\t".join(row) for row in rows]
    return lines


def _is_a_grid(lines: list[str], delimiter: str) -> bool:
    """With a space after each delimiter, only their even count tells a table from prose."""
    counts = {line.count(f"{delimiter} ") for line in lines}
    return len(lines) > _FEWEST_GRID_ROWS and len(counts) == 1 and counts != {0}


def _plain(line: str) -> str:
    line = _without_markup(line)
    line = plain(line if line.isascii() else line.translate(_SIGNS), keep_marks=True)
    if "^" in line:
        line = _MARK_ON_A_VALUE.sub("", line)
    if "10" in line:
        line = _FALLEN_EXPONENT.sub(lambda power: f"e{power[1] or power[2]}", line)
    line = _LEADERS.sub(lambda leader: " " * len(leader[0]), line)
    line = _SCANNED_NUMBER.sub(_as_digits, line).replace("£+", "E+")
    if line.lstrip().startswith("|") and line.count("|") > 2:
        line = line.strip().strip("|").replace("|", "\t")
    line = _HEADING_MARK.sub("", line).replace("|", " ")
    if not line.isprintable():
        line = "".join(c if c.isprintable() or c == "\t" else " " for c in line)
    return line.rstrip(" ")


def _without_markup(line: str) -> str:
    """That of HTML, Markdown and TeX, which converters leave in an exhibit's text."""
    has_tex = "\\" in line or line.count("$") > 1
    line = line.replace("\\\\", "\t" if has_tex else " ")
    for pattern, replacement in _MARKUP if _MAY_HAVE_MARKUP.search(line) else ():
        line = pattern.sub(replacement, line)
    line = html.unescape(line) if ";" in line else line
    return _TEX_SIGNS.sub("", line).replace("\t", " ") if has_tex else line


def _as_digits(number: re.Match[str]) -> str:
    has_digit = any(character.isdigit() for character in number[0])
    return number[0].translate(_SCANNED_DIGITS) if has_digit else number[0]


def _lined_up(lines: list[str], is_table: bool) -> list[str]:
    """Rows of cells that tabs separate, padded so that each column starts at one place."""
    if not is_table:
        return [line.expandtabs(4).rstrip() for line in lines]
    first, *others = side_by_side([[cell.strip() for cell in line.split("\t")] for line in lines])
    return [*_padded(first), *(line for table in others for line in ("", *_padded(table)))]


def _padded(rows: list[list[str]]) -> list[str]:
    rows = with_labels_first(rows)
    columns = zip_longest(*rows, fillvalue="")
    widths = [min(max(map(len, column)), _WIDEST_CELL) for column in columns]
    return ["   ".join(map(str.ljust, row, widths))[:LONGEST_LINE].rstrip() for row in rows]
