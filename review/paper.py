"""A review as the HTML of its PDF."""

from functools import cache
from pathlib import Path

from django.template import Context, Engine

from review.checking import review_of
from review.exhibit import Exhibit
from review.wording import headline, scope_of, section_of
from studies.version import VERSION


def review_html(exhibit: Exhibit, title: str) -> str:
    reviews = review_of(exhibit)
    sections = list(map(section_of, reviews))
    context = {
        "title": title,
        "headline": headline(reviews),
        "notes": exhibit.notes,
        "sections": sections,
        "has_questions": any(section.questions for section in sections),
        "scope": scope_of(reviews),
        "version": VERSION,
    }
    return _engine().get_template("paper.html").render(Context(context, use_l10n=False))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(Path(__file__).parent / "templates")])
