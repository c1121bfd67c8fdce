"""What a review asks, and what each answer changes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from drawing.rounding import against, plain
from review._doubt import Doubt
from review.checking import StationReview
from review.comparison import Comparison
from review.exhibit import Certainty, Figure, Input, Printed, Spot, Station, Unplaced, Verdict
from review.findings import WrongFinding
from studies.exposure.limits import Tier

YES, NO = "yes", "no"

_IS_IT = "Is it this figure, as printed?"
_WHAT_SETTLES = {
    Doubt.EFFICIENCY: "Enter the efficiency that was used, or say that this is the figure.",
    Doubt.OUTLINE: "If it is not, enter its width and height in place of the diameter.",
    Doubt.POWER: "Confirm or correct the power at the feed.",
    Doubt.MOST_DISAGREE: "Correct any input that is wrong, or say that this is the figure.",
}


@dataclass(frozen=True)
class Question:
    key: str  # names its answer, and stays the same while other answers come in
    subject: str
    words: str
    source: str
    spot: Spot | None
    answers: tuple[tuple[str, str], ...] = ()  # the value and the words of each button
    figures: tuple[Figure, ...] = ()  # those that an unplaced number could be
    input: Input | None = None  # the one that it asks about


def questions_of(review: StationReview) -> Iterator[Question]:
    """Inputs come first, since their answers may settle the figures."""
    station = review.station
    yield from (_on_an_input(key, station) for key in review.unconfirmed)
    yield from (_on_a_figure(comparison, station) for comparison in review.questions)
    yield from map(_on_a_finding, review.open_findings)
    yield from map(_on_a_number, station.unplaced)


def question_about(comparison: Comparison, station: Station) -> str:
    """Both values, the reason for doubt, and what would settle it."""
    printed, ours, doubt = comparison.printed, comparison.ours, comparison.doubt or Doubt.LABEL
    unit = printed.figure.unit
    values = f"The exhibit prints {plain(printed.value, 6)} {unit}"
    if ours is not None:
        values += f", and the bulletin gives {against(ours, station.limits.values())} {unit}"
    cause = f"A possible cause: {comparison.cause.words}" if comparison.cause else ""
    settles = _WHAT_SETTLES.get(doubt, _IS_IT)
    if doubt is Doubt.INPUTS:
        names = " and the ".join(key.label.lower() for key in comparison.unconfirmed)
        settles = f"Confirm or correct the {names}."
    return " ".join(filter(None, (f"{values}.", cause, doubt.label, settles)))


def question_on_finding(finding: WrongFinding) -> str:
    return (
        f"The exhibit says “{finding.verdict.words}” of {plain(finding.printed.value, 6)} mW/cm², "
        "which meets the occupational limit and exceeds the general population limit. "
        "Which limit is meant?"
    )


def answer_in_words(key: str, answer: str) -> str:
    """An answer as it is listed for taking back: "Near field, 2.97: no"."""
    *kinds, value = key.split(":")
    names = (choice.named(kind) for kind in kinds for choice in (Figure, Input))
    subject = next((name.label for name in names if name), "The number")
    said = Figure.named(answer) or Tier.named(answer)
    return f"{subject}, {value}: {said.label if said else answer}"


def answered(station: Station, answers: Mapping[str, str]) -> Station:
    """The station with the reviewer's answers, by the keys of their questions."""
    inputs = {
        key: replace(stated, vouched=True) if _input_key(key, stated.value) in answers else stated
        for key, stated in station.inputs.items()
    }
    said = [(number, answers.get(_number_key(number), "")) for number in station.unplaced]
    placed = [_placed(number, Figure(name)) for number, name in said if name in _figures(number)]
    return replace(
        station,
        inputs=inputs,
        printed=(*_figures_as_answered(station, answers), *placed),
        unplaced=tuple(number for number, name in said if name not in (NO, *_figures(number))),
        dismissed=list(answers.values()).count(NO),
    )


def _figures_as_answered(station: Station, answers: Mapping[str, str]) -> Iterator[Printed]:
    """An answer holds wherever the same value is printed."""
    asked = [printed for printed in station.printed if _figure_key(printed) in answers]
    for printed in station.printed:
        said = {answers[_figure_key(other)] for other in asked if printed.restates(other)}
        if NO not in said:
            yield replace(printed, vouched=YES in said, verdicts=_with_tiers(printed, answers))


def _with_tiers(printed: Printed, answers: Mapping[str, str]) -> tuple[Verdict, ...]:
    """The question is only ever about a finding that the figure meets a limit."""
    tier = Tier.named(answers.get(_finding_key(printed), ""))
    return tuple(
        replace(verdict, tier=tier, is_vouched=True) if tier and not verdict.exceeds else verdict
        for verdict in printed.verdicts
    )


def _placed(number: Unplaced, figure: Figure) -> Printed:
    value, step = number.value, number.step
    return Printed(
        figure, value, step, number.source, Certainty.PLAIN_ROW, spot=number.spot, vouched=True
    )


def _on_an_input(key: Input, station: Station) -> Question:
    stated = station.inputs[key]
    value = key.field.show(float(f"{stated.value:.6g}"))
    words = f"It was read as {value}, and nothing else in the exhibit bears that out."
    return Question(
        key=_input_key(key, stated.value),
        subject=key.label,
        words=" ".join(filter(None, (words, stated.note, "Is it right?"))),
        source=stated.source,
        spot=stated.spot,
        answers=((YES, f"Yes, {value}"),),
        input=key,
    )


def _on_a_figure(comparison: Comparison, station: Station) -> Question:
    printed = comparison.printed
    answers = [(YES, "It is this figure"), (NO, "It is something else")]
    return Question(
        key=_figure_key(printed),
        subject=printed.figure.label,
        words=question_about(comparison, station),
        source=printed.source,
        spot=printed.spot,
        answers=tuple(answers[comparison.doubt is Doubt.INPUTS :]),
    )


def _on_a_finding(finding: WrongFinding) -> Question:
    printed = finding.printed
    return Question(
        key=_finding_key(printed),
        subject=f"{printed.figure.label}: the finding",
        words=question_on_finding(finding),
        source=printed.source,
        spot=printed.spot,
        answers=((Tier.GENERAL.value, "General population"), (Tier.OCCUPATIONAL, "Occupational")),
    )


def _on_a_number(number: Unplaced) -> Question:
    kind = "distance" if number.is_distance else "power density"
    return Question(
        key=_number_key(number),
        subject=f"{plain(number.value, 6)} {number.unit}",
        words=f"This {kind} was not placed. Is it one of the bulletin's figures?",
        source=number.source,
        spot=number.spot,
        answers=((NO, "No, it is something else"),),
        figures=_figures(number),
    )


def _figures(number: Unplaced) -> tuple[Figure, ...]:
    return tuple(figure for figure in Figure if figure.is_distance == number.is_distance)


def _input_key(key: Input, value: float) -> str:
    return f"input:{key}:{value:.6g}"


def _figure_key(printed: Printed) -> str:
    """One row may serve for the feed or the subreflector, so they go by one name."""
    figure = Figure.FEED if printed.figure is Figure.SUBREFLECTOR else printed.figure
    return f"figure:{figure}:{printed.value:.6g}"


def _finding_key(printed: Printed) -> str:
    return f"finding:{_figure_key(printed)}"


def _number_key(number: Unplaced) -> str:
    place = f"{number.spot.line}:{number.spot.nth}" if number.spot else ""
    return f"number:{place}:{number.value:.6g}"
