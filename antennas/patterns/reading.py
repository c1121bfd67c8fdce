"""Angle and gain columns, pasted or uploaded, as cuts that the user then describes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from antennas.patterns.cut import ANGLE, LEVEL, MOST_POINTS, Component
from antennas.patterns.headings import (
    ANGLE_WORDS,
    GAIN_WORDS,
    MASK_WORDS,
    OTHER_WORDS,
    hints_in,
    hints_in_title,
    is_phase,
    is_received_level,
    why_not_gain,
    words_of,
)
from antennas.patterns.nsma import is_nsma, read_nsma
from antennas.patterns.planet import is_planet, read_planet
from antennas.patterns.scaling import SURELY_DBI as SURELY_DBI
from antennas.patterns.scaling import with_scales
from antennas.patterns.solvers import refuse_solver_file
from antennas.patterns.traces import MOST_COLUMNS_OF_GAIN as MOST_COLUMNS_OF_GAIN
from antennas.patterns.traces import Scale as Scale
from antennas.patterns.traces import Trace as Trace
from intake import units
from intake.faults import Fault, Refusal
from intake.numbers import LONGEST, DecimalMark, tidy
from intake.records import Data
from intake.sheets.grid import (
    Cell,
    Grid,
    Row,
    as_text,
    column_letter,
    fault_at,
    is_nothing,
)
from intake.sheets.reading import read_grid, with_decimal_mark
from intake.text import decode
from intake.values import Number

_HEAD_BYTES = 60_000  # enough to tell a file's format
_UNSCALED_LEVEL = Number(units.DBI, -400, 1e9)

_NUMERIC = re.compile(r"[-+−–]? ?[.,]?\d[\d.,]*(e[-+]?\d+)? ?(°|deg|dbi?)?", re.I)
_PLAIN = re.compile(r"-?(0|[0-9]+(?!\.[0-9]{3}$))(\.[0-9]+)?")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A)")  # not a spreadsheet's #DIV/0!


def read_traces(content: bytes) -> tuple[list[Trace], list[str]]:
    """The cuts of a table, a Planet file or an NSMA file, and notes on how it was read."""
    head = _head_of(content)
    refuse_solver_file(head)
    if is_nsma(head):
        traces, notes = read_nsma(decode(content)[0])
    elif is_planet(head):
        traces, notes = read_planet(decode(content)[0])
    else:
        traces, notes = _read_table(content)
    return traces, notes + [note for trace in traces if (note := _off_center(trace))]


def _head_of(content: bytes) -> str:
    """The start of a text file; nothing for a workbook."""
    try:
        return decode(content[:_HEAD_BYTES])[0]
    except Refusal:
        return ""


def _read_table(content: bytes) -> tuple[list[Trace], list[str]]:
    grid = read_grid(content, _score, MOST_POINTS)
    first = _first_data_row(grid)
    top, rows = grid.rows[:first], [row for row in grid.rows[first:] if not _is_comment(row)]
    above = _heading_rows(top, grid.delimiter, _width(rows[0]))
    _check_widths(rows, above, grid.delimiter)
    names, title = _names(above, max(map(_width, rows))), _text_of(top, but=above[-1:])
    pairs, notes = _pairs(names, rows, title)
    if any(row.withdrawn for row in rows):
        notes.append(
            "Hidden and struck-through rows were read too, since one may hold a side lobe."
        )
    traces = with_decimal_mark(
        grid, _sample(rows, pairs), lambda mark: [_trace(names, pair, rows, mark) for pair in pairs]
    )
    titled = hints_in_title(_text_of(top, but=above))
    traces = _joined([replace(trace, hints=titled | trace.hints) for trace in traces])
    in_decibels = "db" in " ".join([title, *(trace.name for trace in traces)]).lower()
    return with_scales(traces, in_decibels), grid.notes + notes


def _heading_rows(top: Sequence[Row], delimiter: str, width: int) -> list[Row]:
    above = [row for row in top if sum(cell != "" for cell in row.cells) > 1][-2:]
    return _space_separated(above, width) if delimiter == " " else above


def _names(above: list[Row], width: int) -> list[str]:
    return [" ".join(as_text(row[i]) for row in above).strip("# ") for i in range(width)]


def _text_of(rows: Sequence[Row], but: list[Row]) -> str:
    return " ".join(row.text for row in rows if row not in but)


def _sample(rows: list[Row], pairs: list[tuple[int, int]]) -> list[tuple[int, str, str]]:
    """Enough of the numbers, with their places, to tell the decimal mark."""
    return [
        (row.number, f"column {column_letter(index)}", cell)
        for row in rows[:: 1 + len(rows) // 2000]
        for index in {index for pair in pairs for index in pair}
        if isinstance(cell := row[index], str)
    ]


def _first_data_row(grid: Grid) -> int:
    first = next((i for i, row in enumerate(grid.rows) if _is_numeric(row)), None)
    if first is None:
        raise Refusal("No row holds an angle and a gain. Give them as two columns of numbers.")
    while first and _is_bad_data(grid.rows[first - 1], grid.delimiter):
        first -= 1
    return first


def _check_widths(rows: list[Row], above: list[Row], delimiter: str) -> None:
    width = max(_width(row) for row in [*above[-1:], rows[0]])
    for row in rows:
        if _width(row) > width and (above or delimiter in (",", " ")):
            message = "It has more cells than the rows above. Check its separators."
            raise Refusal([fault_at(row.number, "", message)])


def _score(head: Sequence[Row]) -> int:
    return sum(map(_is_numeric, head))


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_NUMERIC.fullmatch(tidy(cell[:LONGEST])))


def _is_numeric(row: Row) -> bool:
    numeric = [_is_number(cell) for cell in row.cells if not is_nothing(cell)]
    return sum(numeric) > 1 and numeric[0]


def _is_comment(row: Row) -> bool:
    return bool(_COMMENT.match(as_text(row[0])))


def _is_bad_data(row: Row, delimiter: str) -> bool:
    """Whether a row just above the numbers is one of them, spoilt, rather than a header."""
    if _is_comment(row) or _width(row) < 2:
        return False
    words = words_of(" ".join(map(as_text, row.cells)))
    heads = ANGLE_WORDS.search(words) or OTHER_WORDS.match(words) or hints_in(words).get("plane")
    if delimiter == " " and sum(not _is_number(cell) for cell in row.cells) > 1:
        return False  # a title, cut into words
    return _is_number(row[0]) or (not heads and any(map(_is_number, row.cells)))


def _width(row: Row) -> int:
    return max(index for index, cell in enumerate(row.cells, 1) if cell != "")


def _space_separated(above: list[Row], width: int) -> list[Row]:
    """The header row, with each bracketed unit back beside its name, if it then fits."""
    line = " ".join(map(as_text, above[-1].cells)).lstrip("# ") if above else ""
    names: list[Cell] = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", line)
    return [Row(above[-1].number, names)] if len(names) == width else []


def _pairs(
    names: list[str], rows: list[Row], title: str
) -> tuple[list[tuple[int, int]], list[str]]:
    """Each gain column with its angle column: the nearest on its left, or else the first."""
    angles, gains, left_out = _sorted_columns(names, rows, title)
    gains = gains or [index for index in left_out if _is_raw(index, names, rows, title)]
    notes = [
        f"Left out column {column_letter(index)} ({names[index][:80]}): {reason}."
        for index, reason in left_out.items()
        if index not in gains
    ]
    _check_columns(angles, gains, notes)
    return [(_angle_for(gain, angles), gain) for gain in gains], notes


def _sorted_columns(
    names: list[str], rows: list[Row], title: str
) -> tuple[list[int], list[int], dict[int, str]]:
    """Those of angles, those of gains, and why each of the others is neither."""
    angles: list[int] = []
    gains: list[int] = []
    left_out: dict[int, str] = {}
    for index, words in enumerate(map(words_of, names)):
        if not words and all(is_nothing(row[index]) for row in rows):
            continue
        is_angle = _is_angle(index, words, angles, rows)
        reason = "" if is_angle else why_not_gain(names[index], title)
        if reason := reason or _why_unused(index, names, rows):
            left_out[index] = reason
        else:
            (angles if is_angle else gains).append(index)
    return angles, gains, left_out


def _is_raw(index: int, names: list[str], rows: list[Row], title: str) -> bool:
    """A range's receiver reads under 0 dBm. More than that is a transmitter's power."""
    return is_received_level(names[index], title) and all(_minus_signs(index, rows))


def _minus_signs(index: int, rows: list[Row]) -> Iterator[bool]:
    cells = (row[index] for row in rows if _is_number(row[index]))
    return (as_text(cell).startswith(("-", "−", "–")) for cell in cells)


def _angle_for(gain: int, angles: list[int]) -> int:
    return max((angle for angle in angles if angle < gain), default=angles[0])


def _why_unused(index: int, names: list[str], rows: list[Row]) -> str:
    words = words_of(names[index])
    if OTHER_WORDS.match(words) or not any(_is_number(row[index]) for row in rows):
        return "it holds no gains"
    if len(names) > 2 and not GAIN_WORDS.search(words) and _is_constant(index, rows):
        return "it has one value throughout"
    return ""


def _is_constant(index: int, rows: list[Row]) -> bool:
    """As the other angle of a cut is, or its frequency."""
    cells = (row[index] for row in rows if row[index] != "")
    first = list(islice(cells, 3))
    return len(first) == 3 and all(cell == first[0] for cell in chain(first, cells))


def _is_angle(index: int, words: str, angles: list[int], rows: list[Row]) -> bool:
    if angles and all(row[index] == row[angles[0]] for row in rows):
        return True
    if GAIN_WORDS.search(words) or MASK_WORDS.search(words) or (angles and is_phase(words)):
        return False
    return bool(ANGLE_WORDS.search(words) or not angles)


def _check_columns(angles: list[int], gains: list[int], notes: list[str]) -> None:
    if not angles or not gains:
        message = "An angle column and a gain column are needed. Head them Angle and Gain (dBi)."
        if angles and notes:
            message = "No column holds the antenna's gain. Give a table of gain against angle."
        raise Refusal(Fault((), line) for line in [message, *notes[:6]])
    if len(gains) > MOST_COLUMNS_OF_GAIN:
        raise Refusal(f"There are over {MOST_COLUMNS_OF_GAIN} gain columns. Split the file.")


def _trace(names: list[str], pair: tuple[int, int], rows: list[Row], mark: DecimalMark) -> Trace:
    angle_unit = "rad" if re.search(r"\brad", words_of(names[pair[0]])) else ""
    gain_unit = "dBd" if "dbd" in words_of(names[pair[1]]) else ""
    hints = hints_in(names[pair[0]]) | hints_in(names[pair[1]])
    level = _UNSCALED_LEVEL if _may_exceed_any_gain(pair[1], hints, rows) else LEVEL
    gains: dict[float, float] = {}
    for row in rows:
        if is_nothing(row[pair[1]]):
            continue
        index = pair[0]
        try:
            angle = ANGLE.read(_number(row[index], units.DEGREES, angle_unit, mark), mark)
            index = pair[1]
            gain = level.read(_number(row[index], units.DBI, gain_unit, mark), mark)
            if gains.setdefault(angle, gain) != gain:
                raise Refusal(f"{angle:g}° already has a gain. Put each cut in its own column.")
        except Refusal as refusal:
            place = f"column {column_letter(index)}"
            raise Refusal([fault_at(row.number, place, str(refusal))]) from None
    name = names[pair[1]][:80] or f"Column {column_letter(pair[1])}"
    if not 2 <= len(gains) <= MOST_POINTS:
        raise Refusal(f"{name} has {len(gains):,} points. A cut holds from 2 to {MOST_POINTS:,}.")
    return Trace(name, tuple(gains.items()), hints)


def _may_exceed_any_gain(index: int, hints: Data, rows: list[Row]) -> bool:
    """An attenuation or a ratio may. Where no scale is named, they show by having no minus."""
    if "scale" in hints:
        return hints["scale"] in (Scale.ATTENUATION, Scale.VOLTAGE, Scale.POWER)
    return not any(_minus_signs(index, rows))


def _number(cell: Cell, measure: units.Measure, unit: str, mark: DecimalMark) -> float:
    if isinstance(cell, str) and not (len(cell) < 30 and _PLAIN.fullmatch(cell)):
        return measure.parse(cell, mark, unit)
    return measure.convert(float(cell), unit) if unit else float(cell)


def _joined(traces: list[Trace]) -> list[Trace]:
    """A long cut is often printed in two halves, side by side under the same headings."""
    joined: list[Trace] = []
    for trace in traces:
        for index, other in enumerate(joined):
            (low, high), (other_low, other_high) = _span(trace), _span(other)
            is_alike = (other.name, other.hints) == (trace.name, trace.hints)
            if is_alike and (low >= other_high or other_low >= high):
                joined[index] = replace(other, points=other.points + trace.points)
                break
        else:
            joined.append(trace)
    return joined


def _span(trace: Trace) -> tuple[float, float]:
    return min(trace.points)[0], max(trace.points)[0]


def _off_center(trace: Trace) -> str:
    scale = trace.hints.get("scale")
    if not scale:
        return ""
    strongest = min if scale == Scale.ATTENUATION else max
    nearest_first = sorted(trace.points, key=lambda point: min(abs(point[0]), 360 - point[0]))
    angle, _ = strongest(nearest_first, key=lambda point: point[1])
    if trace.hints.get("component") == Component.CROSS or min(abs(angle), 360 - angle) <= 5:
        return ""
    return f"{trace.name} peaks at {angle:g}°. The envelope takes 0° as the beam's axis."
