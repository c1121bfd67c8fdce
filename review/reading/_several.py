"""A document that holds several exhibits. Each is read apart, so no input crosses to another."""

import re
from dataclasses import replace
from itertools import pairwise, product, takewhile
from math import isclose, pi

from review.bulletin import RELATIVE_TOLERANCE
from review.exhibit import Certainty, Input, Stated, Station
from review.reading._one_exhibit import Reading
from review.reading.mentions import Mention
from review.reading.tables import cells_of

_TITLE = re.compile(
    r"(?:radiation|\brf|radio ?frequency|non.ionizing|exposure|hazard|\bmpe)\b.{0,30}"
    r"(?:analysis|study|studies|report|assessment|exhibit|statement|showing|evaluation)"
    r"|(?:analysis|study|evaluation) of (?:the )?(?:non.ionizing|rf |radiation)"
    r"|\b(?:rf|human) (?:exposure|safety)|radiation (?:hazard|safety)"
    r"|^\W*(?:memo(?:randum)?|(?:exhibit|attachment) \w{1,3})\W*$",
    re.I,
)
_OPENING = re.compile(r"\W*This (?:report|study|exhibit|analysis) (?:presents|analy[sz]es)")
_LONGEST_TITLE = 14  # words
# An exhibit states all of these. They are only a first test, which spares reading in vain.
_ESSENTIALS = [
    re.compile(pattern, re.I)
    for pattern in (
        r"\bd[b8]|gain",
        r"hz\b|wavelength",
        r"\d ?[km]?(?:w|vv)\b(?!/)|watt|dbw|dbm|\bw[)\]]|\sw\s",
    )
]
_MARKS = (Input.GAIN, Input.DIAMETER, Input.WIDTH)  # by which a description names its antenna
_FEWEST_SHARED = 3


def exhibits_in(text: str) -> list[Reading]:
    lines = text.splitlines(keepends=True)
    readings = [_reading(lines, *span) for span in pairwise(_starts(lines))]
    spans: list[list[Reading]] = []
    for reading in readings:
        if spans and not _is_another_exhibit(reading, spans[-1][0]):
            spans[-1].append(reading)
        else:
            spans.append([reading])
    return [span[0] if len(span) == 1 else _as_one(span) for span in spans]


def stations_of(readings: list[Reading]) -> list[Station]:
    """Pages that only describe the antennas, which other pages work out, add none."""
    stations = [station for reading in readings for station in reading.stations()]
    worked = list(filter(_is_worked_out, stations))
    kept = [station for station in stations if not _only_describes(station, worked)]
    outlines = [outline for reading in readings for outline in _described_outlines(reading)]
    return [_with_its_outline(station, outlines) for station in kept]


def _described_outlines(reading: Reading) -> list[Mention]:
    is_a_description = not any(map(_is_worked_out, reading.antennas.values()))
    return [mention for mention in reading.mentions if is_a_description and mention.number.by]


def _is_worked_out(station: Station) -> bool:
    return any(printed.certainty > Certainty.GUESS for printed in station.printed)


def _starts(lines: list[str]) -> list[int]:
    titles = [at for at, line in enumerate(lines) if _is_a_title(line)]
    starts = [0]
    for at, end in pairwise([*titles, len(lines)]):
        if _has_the_essentials(lines[starts[-1] : at]) and _has_the_essentials(lines[at:end]):
            starts.append(at)
    return [*starts, len(lines)]


def _is_a_title(line: str) -> bool:
    is_short = len(line.split()) <= _LONGEST_TITLE and not line.rstrip().endswith((".", ","))
    is_a_row = len(cells_of(line.replace("\t", "  "))) > 2
    return bool(_OPENING.match(line) or (is_short and not is_a_row and _TITLE.search(line)))


def _has_the_essentials(lines: list[str]) -> bool:
    text = "".join(lines)
    return all(essential.search(text) for essential in _ESSENTIALS)


def _reading(lines: list[str], start: int, end: int) -> Reading:
    return Reading("".join(lines[start:end]), start)


def _as_one(span: list[Reading]) -> Reading:
    return Reading("".join(reading.text for reading in span), span[0].first_line)


def _is_another_exhibit(reading: Reading, before: Reading) -> bool:
    """Both have antennas, and the later needs nothing of the earlier and repeats none of them."""
    new, old = list(reading.antennas.values()), list(before.antennas.values())
    if not new or not old or all(station.missing for station in new):
        return False
    worked = [station for station in old if _is_worked_out(station)]
    repeats = any(_are_alike(station, other) for station in new for other in worked)
    return not repeats and not _opens_with_figures_of(worked, reading)


def _opens_with_figures_of(stations: list[Station], reading: Reading) -> bool:
    """The title is then that of the earlier exhibit's summary."""
    known = {(printed.figure, printed.value) for s in stations for printed in s.printed}
    opening = takewhile(lambda m: m.is_figure or m.certainty is Certainty.GUESS, reading.mentions)
    return len({(mention.topic, mention.value) for mention in opening} & known) > 1


def _are_alike(one: Station, other: Station) -> bool:
    shared = one.values.keys() & other.values.keys()
    are_named_apart = one.name and other.name and one.name != other.name
    are_equal = all(isclose(one.values[key], other.values[key], rel_tol=0.003) for key in shared)
    return len(shared) >= _FEWEST_SHARED and are_equal and not are_named_apart


def _only_describes(station: Station, worked: list[Station]) -> bool:
    if _is_worked_out(station) or station.unplaced or not worked:
        return False
    power, values = station.inputs.get(Input.FEED_POWER), station.values
    if power and not power.note:
        return any(_are_alike(station, other) for other in worked)
    marks = {values.get(key) for key in _MARKS} - {None}
    return any(marks & {other.values.get(key) for key in _MARKS} for other in worked)


def _with_its_outline(station: Station, outlines: list[Mention]) -> Station:
    """An exhibit may call a long axis its size. Its area then shows which outline is its own."""
    size = station.inputs.get(Input.DIAMETER)
    for outline, area in product(outlines, station.clues.areas_m2):
        long, short = outline.number.by or 0, outline.value
        fits = (isclose(area, long * short * k, rel_tol=RELATIVE_TOLERANCE) for k in (1, pi / 4))
        if size and isclose(long, size.value) and long > short and any(fits):
            height = Stated(short, outline.source, spot=outline.spot)
            stated = replace(height, value=area, note="The area that the figures rest on.")
            rest = {key: s for key, s in station.inputs.items() if key is not Input.DIAMETER}
            sides = {Input.WIDTH: size, Input.HEIGHT: height, Input.AREA: stated}
            return replace(station, inputs=sides | rest)
    return station
