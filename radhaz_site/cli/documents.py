"""The commands that work on a file alone, with no database."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from intake.faults import Refusal
from intake.text import read_path
from radhaz_site.files import replacing
from studies.documents import summary
from studies.documents.exhibit import StationSection
from studies.documents.faa_statement import faa_lacks
from studies.documents.glyphs import glyph_faults
from studies.documents.kinds import Document
from studies.documents.pdf import RenderFailed, html_to_pdf, render
from studies.documents.review_copy import review_copy_html
from studies.exposure.evaluate import evaluate
from studies.exposure.results import StudyResult
from studies.exposure.study import StudySpec
from studies.services.reading import read_any_study
from studies.services.result_file import result_data


def calculate(options: Namespace) -> None:
    result = evaluate(read_study(options.file))
    if options.json:
        print(json.dumps(result_data(result), indent=2))
    else:
        text = "\n".join([*_report(result), "", *_remarks(result)]).rstrip()
        print(text.replace("\u00a0", " "))


def write_pdf(options: Namespace) -> None:
    """Or a Word file, where the output is named as one."""
    study, document = read_study(options.file), Document(options.command)
    if options.output.resolve() == options.file.resolve():
        raise Refusal("-o: this would overwrite the input. Name another file.")
    for_review = getattr(options, "for_review", False)  # only the exhibit has the flag
    with replacing(options.output) as output:
        output.write(_content(document, study, options.output.suffix.lower(), for_review))
    sys.stderr.writelines(f"{line}\n" for line in _document_remarks(document, evaluate(study)))
    warn_of_unprintable(study)


def warn_of_unprintable(study: StudySpec) -> None:
    for fault in glyph_faults(study):
        print(f"Warning: {fault}", file=sys.stderr)


def _content(document: Document, study: StudySpec, suffix: str, for_review: bool) -> bytes:
    if suffix == ".doc":
        raise Refusal("-o: Radhaz writes Word files as .docx. End the name in .docx.")
    if suffix == ".docx":
        from studies.documents.word.converting import html_to_word, word_copy  # slow to load

        return html_to_word(review_copy_html(study)) if for_review else word_copy(study, document)
    try:
        return html_to_pdf(review_copy_html(study)) if for_review else render(document, study)
    except RenderFailed as failure:
        raise SystemExit(str(failure)) from None


def read_study(path: Path) -> StudySpec:
    study, notes = read_any_study(read_path(path), path.name)
    sys.stderr.writelines(f"Note: {note}\n" for note in notes)
    return study


def _report(result: StudyResult) -> Iterator[str]:
    yield result.study.title
    tiers = "".join(f"{tier.label:<20}" for tier in result.study.tiers)
    for station in result.stations:
        section = StationSection(station, ())
        yield f"\n{section.name}: {station.station.antenna.name}, {section.headline}"
        width = max([10, *(len(row.level) for row, _ in section.regions)])
        if section.regions:
            yield f"  {'Region':<28}{'Extent':<22}{'mW/cm²':>{width}}  {tiers}".rstrip()
        for row, _ in section.regions:
            findings = "".join(f"{finding.label:<20}" for _, finding in row.findings)
            yield f"  {row.label:<28}{row.extent:<22}{row.level:>{width}}  {findings}".rstrip()
        for tier in section.tiers:
            highest = f"; highest power {tier.highest_power}" if tier.highest_power else ""
            yield f"  {tier.tier.label}: keep-out {tier.keep_out}{highest}"
    yield from [""] * bool(result.places)
    for place in result.places:
        percent = summary.place_percent(place)
        yield f"{place.place.name}: {percent} of the limit. {place.finding.label}"


def _document_remarks(document: Document, result: StudyResult) -> Iterator[str]:
    if document is Document.FAA:
        yield from (f"DRAFT: {names}: {lack}" for names, lack in faa_lacks(result))
    elif document is not Document.SIGNS:
        yield from _remarks(result)
    elif not result.study.contact:
        yield "Warning: contact: none is stated, so each sign has a line for it."


def _remarks(result: StudyResult) -> Iterator[str]:
    for name, blocker in result.blockers:
        yield f"DRAFT: {name}: {blocker.message}"
    for station in result.stations:
        blocking = {(blocker.code, blocker.field) for blocker in station.blockers}
        for warning in station.warnings:
            if (warning.code, warning.field) not in blocking:
                yield f"Warning: {station.station.name}: {warning.message} ({warning.code})"
