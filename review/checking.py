"""Each printed figure beside the bulletin's, and each finding beside its own figure."""

from dataclasses import dataclass, field, replace

from review._comparing import Comparer
from review._confirming import BY_THE_REVIEWER, Confirmation
from review._disagreement import Disagreement
from review._doubt import Doubt
from review._power import agreeing_formulas, formula_of
from review.comparison import Comparison
from review.doubts import believed
from review.exhibit import Aside, Certainty, Exhibit, Figure, Input, Printed, Station
from review.findings import WrongFinding, open_findings, wrong_findings

_LIMITS_VARY_BELOW_MHZ = 1500


@dataclass(frozen=True)
class StationReview:
    station: Station
    comparisons: tuple[Comparison, ...]  # for each figure, its most telling appearance
    wrong_findings: tuple[WrongFinding, ...]
    questions: tuple[Comparison, ...] = ()  # each value in doubt, once
    open_findings: tuple[WrongFinding, ...] = ()  # wrong if they are meant for that limit
    confirmed: dict[Input, str] = field(default_factory=dict)  # and by what
    set_aside: frozenset[Aside] = frozenset()
    findings_checked: int = 0
    was_read_whole: bool = False  # the exhibit has no page or number that went unread

    @property
    def unconfirmed(self) -> list[Input]:
        return [key for key in self.station.inputs if key not in self.confirmed]


def review_of(exhibit: Exhibit) -> list[StationReview]:
    comparers = list(map(Comparer, exhibit.stations))
    return [_Review(comparer, comparers, exhibit).result() for comparer in comparers]


class _Review:
    def __init__(self, comparer: Comparer, everyone: list[Comparer], exhibit: Exhibit) -> None:
        self._comparer, self._exhibit, self._station = comparer, exhibit, comparer.station
        self._confirmation = Confirmation(self._station)
        self._confirmed = self._confirmation.borne_out_by
        self._appearances = comparer.comparisons(everyone)
        self._asides = set(self._station.set_aside)

    def result(self) -> StationReview:
        sure = list(
            believed(
                self._appearances, self._station, self._comparer.ours, self._exhibit.looks_scanned
            )
        )
        doubts_the_reading = self._most_disagree(sure)
        judged = [self._judged(comparison, doubts_the_reading) for comparison in sure]
        judged += self._in_doubt(sure)
        shown = (_most_telling([c for c in judged if c.printed.figure is f]) for f in Figure)
        with_findings = self._with_findings(judged)
        limits = self._station.limits
        return StationReview(
            station=self._station,
            comparisons=tuple(filter(None, shown)),
            wrong_findings=tuple(wrong_findings(with_findings, limits)),
            questions=tuple(_each_value_once(judged)),
            open_findings=tuple(open_findings(with_findings, limits)),
            confirmed=self._confirmed,
            set_aside=frozenset(self._asides),
            findings_checked=len({printed.figure for printed in with_findings if printed.verdicts}),
            was_read_whole=self._exhibit.is_tallied and not self._exhibit.notes,
        )

    def _in_doubt(self, sure: list[Comparison]) -> list[Comparison]:
        """The questions among the other appearances. The rest are set aside by their kind."""
        right = [comparison.printed for comparison in sure if comparison.agrees]
        settled, questions = set(map(id, sure)), []
        for comparison in (c for c in self._appearances if id(c) not in settled):
            case = Disagreement(
                comparison, right, self._station, self._comparer.ours, self._exhibit.looks_scanned
            )
            if aside := case.aside():
                self._asides.add(aside)
            else:
                questions.append(replace(comparison, agrees=None, doubt=case.doubt()))
        return questions

    def _judged(self, comparison: Comparison, doubts_the_reading: bool) -> Comparison:
        """A figure that is surely read is an error only if the inputs under it are sure too."""
        printed = comparison.printed
        if comparison.agrees and not printed.vouched and self._comparer.is_worked_apart(printed):
            usual = self._comparer.ours[printed.figure]
            return replace(comparison, agrees=None, ours=usual, doubt=Doubt.MIXED)
        if comparison.agrees is not False or printed.value < 0:
            return comparison
        under = self._confirmation.under(printed.figure)
        if unconfirmed := tuple(key for key in under if key not in self._confirmed):
            return replace(comparison, agrees=None, doubt=Doubt.INPUTS, unconfirmed=unconfirmed)
        doubt = self._about_the_reading(comparison, under, doubts_the_reading)
        return replace(comparison, agrees=None, doubt=doubt) if doubt else comparison

    def _about_the_reading(
        self, comparison: Comparison, under: list[Input], most_disagree: bool
    ) -> Doubt | None:
        vouched = {key for key in under if self._confirmed[key] == BY_THE_REVIEWER}
        if comparison.printed.vouched or Input.FEED_POWER in vouched:
            return None
        cause = comparison.cause
        if cause and cause.is_another_power and not agreeing_formulas(self._station):
            return Doubt.POWER
        is_open = all((most_disagree, cause is None, len(vouched) < len(under)))
        return Doubt.MOST_DISAGREE if is_open else None

    @staticmethod
    def _most_disagree(sure: list[Comparison]) -> bool:
        checked = {formula_of(c.printed.figure) for c in sure if c.agrees is not None}
        wrong = (c for c in sure if c.agrees is False and c.cause is None)
        unexplained = {formula_of(comparison.printed.figure) for comparison in wrong}
        return len(unexplained) > 1 and 2 * len(unexplained) > len(checked)

    def _with_findings(self, judged: list[Comparison]) -> list[Printed]:
        """The figures whose findings can be judged: their number and their limits are sure."""
        frequency = self._station.values.get(Input.FREQUENCY, _LIMITS_VARY_BELOW_MHZ)
        if frequency < _LIMITS_VARY_BELOW_MHZ and Input.FREQUENCY not in self._confirmed:
            return []
        sure = [c.printed for c in judged if not (c.doubt and c.doubt.is_about_the_number)]
        return [_less_a_doubtful_limit(printed, sure) for printed in sure]


def _most_telling(appearances: list[Comparison]) -> Comparison | None:
    """A wrong appearance matters most. Then the best labeled does, and a question breaks a tie."""

    def rank(comparison: Comparison) -> tuple[bool, Certainty, bool, bool]:
        printed, is_a_question = comparison.printed, comparison.doubt is not None
        is_beside_the_point = is_a_question and (
            printed.is_qualified or comparison.doubt in (Doubt.OFF_AXIS, Doubt.ELSEWHERE)
        )
        certainty = Certainty.GUESS if is_beside_the_point else printed.certainty
        breaks_a_tie = is_a_question == (certainty > Certainty.GUESS)
        return comparison.agrees is False, certainty, breaks_a_tie, bool(printed.verdicts)

    return max(appearances, key=rank, default=None)


def _each_value_once(judged: list[Comparison]) -> list[Comparison]:
    """The questions, less those on a value that is asked about or named as wrong already."""
    taken = [comparison for comparison in judged if comparison.agrees is False]
    errors = len(taken)
    for question in sorted((c for c in judged if c.doubt), key=lambda c: -c.printed.certainty):
        if not any(question.printed.restates(other.printed) for other in taken):
            taken.append(question)
    return taken[errors:]


def _less_a_doubtful_limit(printed: Printed, figures: list[Printed]) -> Printed:
    """Two tables that both seem to be for one limit, and disagree, may be for one each."""
    twins = (other for other in figures if other.verdicts and printed.restates(other))
    said = {(verdict.tier, verdict.exceeds) for twin in twins for verdict in twin.verdicts}
    tiers = {tier for tier, _ in said}
    if len(said) == 1 or len(tiers) != 1 or len(printed.verdicts) != 1:
        return printed
    verdict = printed.verdicts[0]
    return (
        printed if verdict.is_vouched else replace(printed, verdicts=(replace(verdict, tier=None),))
    )
