"""What the review's page shows, and the answers that its form carries from one post to the next."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from django.forms import BoundField
from django.http import QueryDict

from review._questions import Question, answer_in_words
from review._verdict import verdict_of
from review.checking import StationReview, review_of
from review.exhibit import Exhibit
from review.forms import StationForm
from review.wording import Section, headline, scope_of, section_of

_MOST_QUESTIONS = 40  # at a time


@dataclass(frozen=True)
class Answers:
    """Each is posted as "station|key|answer"."""

    given: dict[tuple[str, str], str]

    @classmethod
    def given_in(cls, post: QueryDict) -> Self:
        standing = (text for text in post.getlist("said") if text not in post.getlist("unsaid"))
        parts = (text.split("|") for text in standing)
        return cls({(said[0], said[1]): said[2] for said in parts if len(said) == 3})

    def of(self, station: int) -> dict[str, str]:
        return {key: answer for (index, key), answer in self.given.items() if index == str(station)}

    def listed(self) -> list[tuple[str, str]]:
        return [
            (f"{index}|{key}|{answer}", answer_in_words(key, answer))
            for (index, key), answer in self.given.items()
        ]


@dataclass(frozen=True)
class _Asked:
    station: str
    question: Question
    buttons: list[tuple[str, str]]
    options: list[tuple[str, str]]
    field: BoundField | None


def page_context(exhibit: Exhibit, forms: list[StationForm], answers: Answers) -> dict[str, Any]:
    reviews = review_of(exhibit)
    sections = list(map(section_of, reviews))
    asked = [one for at, form in enumerate(forms) for one in _asked(at, sections[at], form)]
    return {
        "verdict": verdict_of(reviews).value,
        "headline": headline(reviews),
        "notes": exhibit.notes,
        "scope": scope_of(reviews),
        "has_pages": bool(exhibit.page_starts),
        "has_errors": any(form.errors for form in forms),
        "questions": asked[:_MOST_QUESTIONS],
        "more_questions": len(asked[_MOST_QUESTIONS:]),
        "answers": answers.listed(),
        "stations": [
            (section, form, _rows(review, section, form))
            for review, section, form in zip(reviews, sections, forms, strict=True)
        ],
    }


def _asked(index: int, section: Section, form: StationForm) -> Iterator[_Asked]:
    for question in section.questions:
        start = f"{index}|{question.key}|"
        yield _Asked(
            station=section.name,
            question=question,
            buttons=[(start + answer, words) for answer, words in question.answers],
            options=[(start + figure, figure.label) for figure in question.figures],
            field=form[question.input] if question.input else None,
        )


def _rows(review: StationReview, section: Section, form: StationForm) -> dict[str, list[Any]]:
    standings = {
        key.value: {"words": row.standing, "is_confirmed": key in review.confirmed}
        for key, row in zip(review.station.inputs, section.inputs, strict=True)
    }
    inputs: dict[str, list[Any]] = {
        place: [(*row, standings.get(row[0].name)) for row in rows]
        for place, rows in form.rows(review.station).items()
    }
    return inputs | {"findings": list(zip(section.findings, section.finding_spots, strict=True))}
