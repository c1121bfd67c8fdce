"""The command that reviews an old exhibit, with no database."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import TextIO

from intake.faults import Refusal
from intake.text import read_path
from radhaz_site.files import replacing
from review.apart import Reader
from review.checking import review_of
from review.exhibit import Exhibit
from review.result_file import review_data
from review.study import study_of
from review.wording import Section, headline, scope_of, section_of
from studies.services.study_file import study_data, write_study

_CURE = "No study was written. To enter or correct an input, review the exhibit in the browser."


def review(options: Namespace) -> None:
    if options.output and options.output.resolve() == options.file.resolve():
        raise Refusal("-o: this would overwrite the input. Name another file.")
    content = read_path(options.file)
    with closing(Reader()) as reader:
        if getattr(options, "explain", False):
            # First, since it helps most where the reading ends in a refusal.
            _show(reader.explain(content), sys.stderr if options.json else sys.stdout)
        exhibit = reader.read(content)
    if options.json:
        print(json.dumps(review_data(exhibit), indent=2))
    else:
        _show(_report(exhibit), sys.stdout)
    if options.output:
        try:
            study = study_of(exhibit, options.file.name)
        except Refusal as refusal:
            raise Refusal([*refusal.faults, *Refusal(_CURE).faults]) from None
        with replacing(options.output) as output:
            output.write(write_study(study_data(study)))


def _show(lines: Iterable[str], stream: TextIO) -> None:
    text, encoding = "\n".join(lines).replace("\u00a0", " "), stream.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), file=stream)


def _report(exhibit: Exhibit) -> Iterator[str]:
    reviews = review_of(exhibit)
    sections = list(map(section_of, reviews))
    yield " ".join([*headline(reviews), *exhibit.notes])
    yield from _questions(sections)
    for section in sections:
        yield from _station(section)
    yield f"\n{scope_of(reviews)}"


def _questions(sections: list[Section]) -> Iterator[str]:
    asked = [(section.name, question) for section in sections for question in section.questions]
    if asked:
        yield "\nQuestions, which can be answered by reviewing the exhibit in the browser"
    for name, question in asked:
        whose = f"{name}. " if len(sections) > 1 else ""
        yield f"  {whose}{question.subject}. {question.words}\n    “{question.source}”"


def _station(section: Section) -> Iterator[str]:
    yield f"\n{section.name}"
    for stated in section.inputs:
        remarks = f"{stated.note} {stated.standing}".strip()
        yield f"  {stated.label:<28}{stated.value:<14}  “{stated.source}” {remarks}"
    if section.missing:
        yield f"  Not found: {', '.join(section.missing)}."
    yield from (f"  {remark}" for remark in (section.caution, *section.study_notes) if remark)
    if section.figures:
        yield f"\n  {'Figure':<28}{'Printed':>18}{'Bulletin':>18}"
    for row in section.figures:
        figures = f"{row.label:<28}{row.printed:>18}{row.ours:>18}"
        yield f"  {figures}  {row.outcome}. {row.cause}".rstrip()
    yield from (f"  Wrong finding. {finding}" for finding in section.findings)
