"""A review in words, for the page, the PDF and the command line."""

from collections.abc import Iterator
from dataclasses import dataclass

from antennas.aperture import impossible_gain
from drawing.rounding import against, plain
from review._full_power import at_full_power
from review._questions import Question, questions_of
from review._verdict import Outcome, questions_in, verdict_of
from review.bulletin import aperture_of, terms_of
from review.checking import StationReview
from review.comparison import Comparison
from review.exhibit import Aside, Input, Spot, Values
from review.findings import WrongFinding
from studies.exposure.equations import decibels
from studies.exposure.limits import Tier

SCOPE = (
    "Each figure was worked by OET Bulletin 65 from the exhibit's own inputs and efficiency. It "
    "agrees if it is within 2% or one unit of its last digit. Off-axis figures, distances to keep, "
    "means of compliance and anything in a picture were not checked."
)


@dataclass(frozen=True)
class FigureRow:
    label: str
    printed: str
    ours: str
    outcome: str
    state: str  # for its style
    cause: str
    source: str
    spot: Spot | None = None


@dataclass(frozen=True)
class InputRow:
    label: str
    value: str
    source: str
    note: str
    standing: str = ""  # whether it is confirmed, and by what


@dataclass(frozen=True)
class Section:
    """One antenna."""

    name: str
    inputs: list[InputRow]
    missing: list[str]
    figures: list[FigureRow]
    findings: list[str]
    caution: str
    questions: tuple[Question, ...] = ()
    finding_spots: tuple[Spot | None, ...] = ()
    study_notes: tuple[str, ...] = ()  # where a study would have more power than the inputs


def section_of(review: StationReview) -> Section:
    inputs = review.station.inputs
    return Section(
        name=review.station.name,
        inputs=[
            InputRow(key.label, _amount(key, s.value), s.source, s.note, _standing(key, review))
            for key, s in inputs.items()
        ],
        missing=[key.label.lower() for key in review.station.missing],
        figures=[_figure_row(comparison, review) for comparison in review.comparisons],
        findings=list(map(_finding, review.wrong_findings)),
        caution=_impossible_gain(review.station.values),
        questions=tuple(questions_of(review)),
        finding_spots=tuple(finding.printed.spot for finding in review.wrong_findings),
        study_notes=at_full_power(review.station)[1],
    )


def _standing(key: Input, review: StationReview) -> str:
    by = review.confirmed.get(key)
    return f"Confirmed by {by}." if by else "Not confirmed."


def _impossible_gain(values: Values) -> str:
    aperture, terms = aperture_of(values), terms_of(values)
    efficiency = terms.implied_efficiency
    if not (aperture and terms.gain_is_stated and efficiency and efficiency > 1):
        return ""
    gain = values[Input.GAIN]
    return impossible_gain(
        aperture.size, gain, values[Input.FREQUENCY], gain - decibels(efficiency)
    )


def headline(reviews: list[StationReview]) -> list[str]:
    """The verdict first, then what qualifies it."""
    return [*_the_verdict(reviews), *_what_is_open(reviews), *_what_was_answered(reviews)]


def _comparisons_in(reviews: list[StationReview]) -> list[Comparison]:
    return [comparison for review in reviews for comparison in review.comparisons]


def _the_verdict(reviews: list[StationReview]) -> list[str]:
    comparisons = _comparisons_in(reviews)
    verdict = verdict_of(reviews)
    if verdict is Outcome.ERRORS:
        findings = [finding for review in reviews for finding in review.wrong_findings]
        return _what_is_wrong([c for c in comparisons if c.is_error], findings)
    agreeing = _count(sum(c.agrees is True for c in comparisons), "figure")
    if verdict is Outcome.NO_ERRORS:
        return [f"No error was found in the {agreeing} checked."]
    is_checked = any(comparison.ours is not None for comparison in comparisons)
    so_far = f"So far, {agreeing} agreed." if is_checked else "No figure could be checked."
    return ["This review is not settled.", so_far]


def _what_is_wrong(errors: list[Comparison], findings: list[WrongFinding]) -> list[str]:
    counts = {"figure": len(errors), "finding": len(findings)}
    wrong = " and ".join(_count(count, noun) for noun, count in counts.items() if count)
    count = sum(counts.values())
    low = sum(error.understates for error in errors) + sum(f.understates for f in findings)
    return [f"{wrong} {'is' if count == 1 else 'are'} wrong.", _understating(low, count)]


def _what_is_open(reviews: list[StationReview]) -> Iterator[str]:
    comparisons = _comparisons_in(reviews)
    counts = {
        ("question", "needs an answer", "need an answer"): sum(map(questions_in, reviews)),
        ("input", "was not found", "were not found"): sum(len(r.station.missing) for r in reviews),
        ("figure", "follows a different method", "follow a different method"): sum(
            c.agrees is False and not c.is_error for c in comparisons
        ),
        ("figure", "lacks an input", "lack an input"): sum(c.ours is None for c in comparisons),
        ("antenna", "has no figure to check", "have no figure to check"): sum(
            not review.comparisons for review in reviews if comparisons
        ),
    }
    for (noun, of_one, of_more), count in counts.items():
        if count:
            yield f"{_count(count, noun)} {of_one if count == 1 else of_more}."


def _what_was_answered(reviews: list[StationReview]) -> Iterator[str]:
    stations = [review.station for review in reviews]
    if vouched := sum(stated.vouched for s in stations for stated in s.inputs.values()):
        yield f"The reviewer confirmed or entered {_count(vouched, 'input')}."
    if dismissed := sum(station.dismissed for station in stations):
        yield f"The reviewer set aside {_count(dismissed, 'number')}."


def scope_of(reviews: list[StationReview]) -> str:
    """What was checked and what was not, with the kinds of number that this exhibit has besides."""
    found = {aside for review in reviews for aside in review.set_aside} - {Aside.REPEAT}
    kinds = ", ".join(aside.label for aside in Aside if aside in found)
    findings = sum(review.findings_checked for review in reviews)
    judged = f"Findings were read for {_count(findings, 'figure')}." if findings else ""
    unchecked = f"Found here and not checked: {kinds}." if kinds else ""
    return " ".join(filter(None, (SCOPE, judged or "No finding was read.", unchecked)))


def _understating(low: int, count: int) -> str:
    if count == 1:
        return f"It {'understates' if low else 'does not understate'} the exposure."
    if low in (0, count):
        return "Each understates the exposure." if low else "None understates the exposure."
    return f"{low} of these {'understates' if low == 1 else 'understate'} the exposure."


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _amount(key: Input, value: float) -> str:
    return key.field.show(float(f"{value:.6g}"))


def _figure_row(comparison: Comparison, review: StationReview) -> FigureRow:
    printed, ours = comparison.printed, comparison.ours
    unit = printed.figure.unit
    outcome, state = _outcome(comparison)
    remarks = [comparison.cause.words] if comparison.cause and not comparison.doubt else []
    if comparison.agrees is False and ours and not printed.figure.is_distance:
        crossed = [
            tier for tier, limit in review.station.limits.items() if printed.value <= limit < ours
        ]
        remarks += [f"The bulletin's figure exceeds the {_limit(crossed[-1])}."] if crossed else []
    return FigureRow(
        label=printed.figure.label,
        printed=f"{plain(printed.value, 8)} {unit}",
        ours="" if ours is None else f"{against(ours, review.station.limits.values())} {unit}",
        outcome=outcome,
        state=state,
        cause=" ".join(remarks),
        source=printed.source,
        spot=printed.spot,
    )


def _outcome(comparison: Comparison) -> tuple[str, str]:
    if comparison.doubt:
        return "A question", "question"
    if comparison.agrees is None:
        return "Not checked", "unchecked"
    if comparison.agrees:
        return "Agrees", "agrees"
    direction = "understates" if comparison.understates else "overstates"
    if comparison.is_error:
        return f"Wrong: {direction}", "wrong"
    return ("Lower" if comparison.understates else "Higher"), "method"


def _finding(finding: WrongFinding) -> str:
    printed = finding.printed
    truth = "exceeds" if finding.understates else "meets"
    return (
        f"{printed.figure.label}: the exhibit says “{finding.verdict.words}”, but its own "
        f"{plain(printed.value, 8)}\u00a0mW/cm² {truth} the {_limit(finding.tier)} of "
        f"{plain(finding.limit, 4)}\u00a0mW/cm²."
        + " This understates the exposure."
        * finding.understates
    )


def _limit(tier: Tier) -> str:
    return f"{tier.formal_name.lower()} limit"
