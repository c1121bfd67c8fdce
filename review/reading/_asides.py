"""What a power density or a distance is, if it is none of the bulletin's figures."""

import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from review.bulletin import agrees, fair_terms
from review.exhibit import Aside, Figure, Input, Station
from review.reading._rules import Rule
from review.reading.implied_units import possible_units
from review.reading.labels import text_after, text_before
from review.reading.numbers import Number
from review.reading.statements import Statement
from review.reading.surveys import is_measured
from review.reading.tiers import tiers_in
from review.reading.topics import is_off_axis
from review.reading.units import NO_UNIT, Dimension, Unit, units_in

TABLED_LIMITS = (0.2, 1, 5, 100)  # those of 47 CFR 1.1310 that do not vary with the frequency

_ENDS_WITH_DENSITY = re.compile(r"(?:power|flux) density[^\d]{0,40}$", re.I)
_OF_A_LIMIT = re.compile(r"limit|mpe\b|permissible|standard|guideline|threshold", re.I)
_MARGIN = re.compile(r"margin|headroom|share of|(?:percent|%) of", re.I)
_PLACE = re.compile(
    r"fence|roof|building|\bgate|propert|\bhead\b|\beye|person|walk|\broad|office|window|floor"
    r"|\bplace\b|cabin|parking|(?:closest|nearest) (?:point|approach|access)|beside the",
    re.I,
)
_TO_KEEP = re.compile(
    r"\bsafe|keep|complian|clearance|exclu|stand.?off|separation|occupan|hazard (?:dist|range|zone)"
    r"|(?:falls?|drops?|decays?) (?:to|below)|(?:minimum|required) (?:dist|range)"
    r"|(?:\bmpe|limit|mw/cm2)\b.{0,30}\b(?:met|reached|beyond|at|distance)\b"
    r"|(?:distance|range|beyond|within).{0,40}(?:\bmpe|\blimit|mw/cm2|controlled|public)",
    re.I,
)
_OF_THE_REGIONS = re.compile(
    r"\b(?:near|far)[- ]?(?:field|zone|region|\W*$)|fresnel|fraunhofer|transition|rayleigh"
    r"|\b[RD] ?[nf]f\b|boundar|\bextent|\bzone \w\b|\bregion",
    re.I,
)
_AFTER_A_LIMIT = re.compile(r"(?<![\d.])[15](?:\.0+)? ?mW/cm\S*[^\d]{0,12}$")
_ONLY_A_DISTANCE = re.compile(r"\W*(?:distance|range|length|[rd]\w?)?\W*(?:m|ft)?\W*", re.I)


class Known:
    """The values that the antennas' inputs and figures account for."""

    def __init__(self, stations: list[Station]) -> None:
        self._stations = stations
        self.limits = {*TABLED_LIMITS, *(v for s in stations for v in s.limits.values())}

    @cached_property
    def _figures(self) -> list[dict[Figure, float]]:
        return [terms.figures() for s in self._stations for terms in fair_terms(s.values)]

    @cached_property
    def densities(self) -> list[float]:
        return self._values(distances=False)

    @cached_property
    def boundaries(self) -> list[float]:
        return self._values(distances=True)

    @cached_property
    def transitions(self) -> list[tuple[float, float]]:
        ends = (Figure.NEAR_FIELD_EXTENT, Figure.FAR_FIELD_START)
        return [(ours[ends[0]], ours[ends[1]]) for ours in self._figures if ends[0] in ours]

    @cached_property
    def worked_densities(self) -> list[float]:
        pairs = (pair for figures in self._figures for pair in figures.items())
        return sorted({value for figure, value in pairs if not figure.is_distance})

    @cached_property
    def sizes(self) -> list[float]:
        keys = (Input.DIAMETER, Input.WIDTH, Input.HEIGHT)
        return sorted(
            {s.inputs[key].value for s in self._stations for key in keys if key in s.inputs}
        )

    def _values(self, distances: bool) -> list[float]:
        printed = [(p.figure, p.value) for station in self._stations for p in station.printed]
        ours = [pair for figures in self._figures for pair in figures.items()]
        return sorted({v for figure, v in (*printed, *ours) if figure.is_distance == distances})


def _is_among(value: float, step: float, known: list[float]) -> bool:
    at = bisect_left(known, value)
    return any(agrees(value, min(step, value / 20), v) for v in known[max(at - 1, 0) : at + 1])


@dataclass
class Loose:
    """A power density or a distance, in mW/cm² or meters, that has no place yet."""

    statements: list[Statement]
    statement: Statement
    index: int
    unit: Unit
    value: float
    known: Known

    @property
    def number(self) -> Number:
        return self.statement.numbers[self.index]

    @property
    def step(self) -> float:
        return abs((self.unit.standard(self.number.value + self.number.step) or 0) - self.value)

    @cached_property
    def column(self) -> str:
        return self.statement.heading_over(self.number)

    @cached_property
    def own_words(self) -> str:
        """Its row's label and its column's heading, or the clauses on either side of it."""
        statement, index = self.statement, self.index
        if statement.is_sentence:
            return f"{text_before(statement, index)} {text_after(statement, index)[:40]}"
        before = text_before(statement, index) if index else ""
        label = text_before(statement, 0) or self._line_above()
        return f"{label}  {before}  {self.column}"

    @property
    def all_words(self) -> str:
        statement = self.statement
        return f"{statement.text}  {self.own_words}  {statement.heading}"

    def _line_above(self) -> str:
        position = self.statement.position
        return self.statements[position - 1].text if position else ""

    def others(self, dimension: Dimension) -> list[float]:
        """The other numbers of that dimension in its row or sentence."""
        indexes = (at for at in range(len(self.statement.numbers)) if at != self.index)
        found = ((unit_of(self.statement, at), self.statement.numbers[at]) for at in indexes)
        values = (unit.standard(n.value) for unit, n in found if unit.dimension is dimension)
        return list(filter(None, values))


def _is_a_limit(loose: Loose) -> bool:
    if any(abs(loose.value - limit) <= min(loose.step, limit / 20) for limit in loose.known.limits):
        is_called_one = _OF_A_LIMIT.search(loose.all_words) or tiers_in(loose.column)
        return loose.value in TABLED_LIMITS[1:3] or bool(is_called_one)
    is_of_a_band = loose.statement.numbers[0].range_from is not None
    return is_of_a_band and bool(_OF_A_LIMIT.search(loose.all_words))


def _is_off_the_axis(loose: Loose) -> bool:
    texts = (loose.statement.text, loose.own_words, loose.statement.heading)
    return any(map(is_off_axis, texts)) or bool(loose.others(Dimension.ANGLE))


def _is_beside_another_distance(loose: Loose) -> bool:
    row = loose.statement
    is_under_one = row.position and _is_a_row_of_distances(loose.statements[row.position - 1])
    if row.starts_with_a_distance or (is_under_one and len(row.numbers) > 3):
        return True
    distances = loose.others(Dimension.LENGTH)
    return any(not _is_among(distance, 0, loose.known.boundaries) for distance in distances)


def _is_a_row_of_distances(row: Statement) -> bool:
    return bool(
        row.numbers and text_before(row, 0) and _ONLY_A_DISTANCE.fullmatch(text_before(row, 0))
    )


def _repeats_a_boundary(loose: Loose) -> bool:
    start = loose.number.range_from and loose.unit.standard(loose.number.range_from)
    ends = filter(None, (start, loose.value))
    return all(_is_among(end, loose.step, loose.known.boundaries) for end in ends)


def _is_to_keep(loose: Loose) -> bool:
    """By its own words, or because its row is named for a limit and for no region."""
    row = loose.statement
    is_for_a_limit = not row.is_sentence and tiers_in(row.cells[0].text)
    if is_for_a_limit and not _OF_THE_REGIONS.search(row.text):
        return True
    return bool(_TO_KEEP.search(loose.own_words))


def _is_in_the_transition(loose: Loose) -> bool:
    """Its length or its middle. Its two ends are the boundaries, and must agree with them."""
    if loose.number.range_from or "transition" not in loose.all_words.lower():
        return False
    spans = loose.known.transitions
    points = (point for end, start in spans for point in (start - end, (start + end) / 2))
    return any(agrees(loose.value, loose.step, point) for point in points)


def _is_the_distance_of_a_density(loose: Loose) -> bool:
    """Unless the density is one of the figures, whose distance is then a boundary."""
    is_of_a_series = len(loose.statement.numbers) > 3 and _is_a_row_of_distances(loose.statement)
    if is_of_a_series:
        return True
    densities = loose.others(Dimension.DENSITY)
    is_for_a_figure = any(_is_among(value, 0, loose.known.worked_densities) for value in densities)
    if _AFTER_A_LIMIT.search(loose.statement.text, 0, loose.number.start):
        return True
    is_of_a_region = is_for_a_figure and _OF_THE_REGIONS.search(loose.own_words)
    return bool(densities) and not is_of_a_region


def _is_some_other_length(loose: Loose) -> bool:
    words = loose.own_words
    if _ONLY_A_DISTANCE.fullmatch(words):
        words = f"{words} {loose.statement.heading}"
    return not _OF_THE_REGIONS.search(words)


_Test = Callable[[Loose], object]

# The first rule that applies says what a number is.
FOR_A_DENSITY: list[tuple[Rule, Aside, _Test]] = [
    (Rule.LIMIT_VALUE, Aside.LIMIT, _is_a_limit),
    (Rule.MARGIN, Aside.LIMIT, lambda loose: _MARGIN.search(loose.own_words)),
    (Rule.OFF_AXIS_WORDS, Aside.OFF_AXIS, _is_off_the_axis),
    (
        Rule.METER_WORDS,
        Aside.METER,
        lambda loose: is_measured(loose.statements, loose.statement.position, loose.index),
    ),
    (
        Rule.SAME_VALUE,
        Aside.REPEAT,
        lambda loose: _is_among(loose.value, loose.step, loose.known.densities),
    ),
    (Rule.BESIDE_A_DISTANCE, Aside.ELSEWHERE, _is_beside_another_distance),
    (Rule.AT_A_PLACE, Aside.ELSEWHERE, lambda loose: _PLACE.search(loose.own_words)),
]
FOR_A_DISTANCE: list[tuple[Rule, Aside, _Test]] = [
    (Rule.SAME_VALUE, Aside.REPEAT, _repeats_a_boundary),
    (Rule.SAME_VALUE, Aside.SITE, lambda loose: _is_among(loose.value, 0, loose.known.sizes)),
    (Rule.KEEP_WORDS, Aside.TO_KEEP, _is_to_keep),
    (Rule.OTHER_LENGTH, Aside.SITE, _is_some_other_length),
    (Rule.OFF_AXIS_WORDS, Aside.OFF_AXIS, _is_off_the_axis),
    (Rule.IN_THE_TRANSITION, Aside.ELSEWHERE, _is_in_the_transition),
    (Rule.BESIDE_A_DENSITY, Aside.ELSEWHERE, _is_the_distance_of_a_density),
    (Rule.AT_A_PLACE, Aside.SITE, lambda loose: _PLACE.search(loose.own_words)),
]


def unit_of(statement: Statement, index: int) -> Unit:
    """Under the label of a power density, a number with no unit that fits is taken for one."""
    number = statement.numbers[index]
    unit = next(possible_units(statement, index))[0]
    if number.unit is NO_UNIT and not _is_a_bare_value(statement, index, unit):
        return NO_UNIT
    is_unfit = unit.dimension in (Dimension.NONE, Dimension.POWER) and "dB" not in unit.name
    if (
        is_unfit
        and not statement.is_sentence
        and _ENDS_WITH_DENSITY.search(text_before(statement, index))
    ):
        return Unit("mW/cm2", Dimension.DENSITY)
    return unit


def _is_a_bare_value(statement: Statement, index: int, unit: Unit) -> bool:
    """Not a count, a model's number or a tick of a chart, which may stand under any heading."""
    number = statement.numbers[index]
    if number.digits.strip("0.,") == "1":
        return False
    if unit in units_in(statement.heading_over(number)) and len(statement.cells) > 1:
        return number.step < 1 or any(cell.text == number.digits for cell in statement.cells)
    return number.step < 1 or unit in units_in(text_before(statement, 0).rstrip())
