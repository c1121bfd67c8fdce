"""The commands that work on a file alone, with no database."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from drawing.rounding import against, paced
from intake.faults import Refusal
from intake.text import read_path
from radhaz_site.files import replacing
from studies.documents import summary
from studies.documents.change_table import change_table
from studies.documents.exhibit import StationSection
from studies.documents.faa_statement import faa_lacks
from studies.documents.glyphs import glyph_faults
from studies.documents.judged_source import JudgedSource
from studies.documents.kinds import Document
from studies.documents.pdf import RenderFailed, html_to_pdf, render
from studies.documents.review_copy import review_copy_html
from studies.documents.set_section import SetSection
from studies.documents.statements.duty_cycles import duty_cycle_statements
from studies.exposure.evaluate import evaluate
from studies.exposure.results import PlaceResult, StudyResult
from studies.exposure.study import StudySpec
from studies.services.reading import read_any_study
from studies.services.result_file import result_data


def calculate(options: Namespace) -> None:
    result = evaluate(read_study(options.file, getattr(options, "worksheet", "")))
    if options.json:
        print(json.dumps(result_data(result), indent=2))
    else:
        text = "\n".join([*_report(result), "", *_remarks(result)]).rstrip()
        print(text.replace("\u00a0", " "))


def write_pdf(options: Namespace) -> None:
    """Or a Word file, where the output is named as one."""
    study, document = (
        read_study(options.file, getattr(options, "worksheet", "")),
        Document(options.command),
    )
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


def read_study(path: Path, worksheet: str = "") -> StudySpec:
    study, notes = read_any_study(read_path(path), path.name, worksheet)
    sys.stderr.writelines(f"Note: {note}\n" for note in notes)
    return study


def _report(result: StudyResult) -> Iterator[str]:
    yield result.study.title
    for station in result.stations:
        yield from _station_report(StationSection(station, ()))
    for antenna in result.sets:
        yield from _set_report(SetSection(JudgedSource(antenna.states)))
    yield from [""] * bool(result.places)
    yield from map(_place_line, result.places)
    closing = duty_cycle_statements(result)
    if changes := change_table(result):
        closing += [changes.sentence, *(f"  {name}: {what}" for name, what, _ in changes.parts)]
    yield from ["", *closing] if closing else ()


def _station_report(section: StationSection) -> Iterator[str]:
    result = section.result
    yield f"\n{section.name}: {result.station.antenna.name}, {section.headline}"
    tiers = "".join(f"{tier.label:<20}" for tier in result.filing.tiers)
    width = max([10, *(len(row.level) for row, _ in section.regions)])
    if section.regions:
        yield f"  {'Region':<28}{'Extent':<22}{'mW/cm²':>{width}}  {tiers}".rstrip()
    for row, _ in section.regions:
        findings = "".join(f"{words:<20}" for _, words, _ in row.printed_findings)
        yield f"  {row.label:<28}{row.extent:<22}{row.level:>{width}}  {findings}".rstrip()
    scope = "the beam only" if result.station.antenna.aperture else "the nearest approach"
    for tier in section.tiers:
        highest = f"; highest power {tier.highest_power}, for {scope}" * bool(tier.highest_power)
        alone = " (this transmitter alone)" * result.together.is_set
        yield f"  {tier.tier.label}{alone}: keep-out {tier.keep_out}{highest}"
    if (public_m := result.public_distance_to_keep_m) is not None:
        where = f"beyond {paced(public_m)}" if public_m else "at any distance"
        yield f"  On the antenna's own ground, the public may stand {where}"
    if result.least_center_height_m is not None:
        yield f"  Least height of the center: {paced(result.least_center_height_m)}"


def _set_report(section: SetSection) -> Iterator[str]:
    yield f"\n{section.source.name}"
    for limit, rows in section.parts:
        yield f"  {limit}"
        for label, _, together, finding in rows:
            yield f"    {label:<28}{together:>22}  {finding.label if finding else ''}".rstrip()


def _place_line(result: PlaceResult) -> str:
    line = f"{result.place.name}: {summary.place_percent(result)} of the limit"
    if result.measured:
        line += f" by estimate, {against(result.measured.percent_of_limit, [100])}% as measured"
    return f"{line}. {result.finding.label}"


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
