"""The documents that a study can produce, and the HTML of each."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from django.template import Context, Engine
from django.utils.text import slugify

from intake.faults import Refusal
from intake.values import Choice
from studies.documents.appendix import appendix_context
from studies.documents.embedding import data_url
from studies.documents.exhibit import exhibit_context
from studies.documents.faa_statement import faa_context
from studies.documents.signs import signs_context
from studies.documents.statements.phrases import calendar_day
from studies.exposure.citations import CITATIONS
from studies.exposure.coordinates import datum_warning, show_latitude, show_longitude
from studies.exposure.evaluate import evaluate
from studies.exposure.results import StudyResult
from studies.exposure.study import Filing, StudySpec
from studies.version import VERSION

TEMPLATES = Path(__file__).parent / "templates"

_MOST_IN_ONE_COLUMN = 6


class Document(Choice):
    EXHIBIT = "exhibit", "Radiation Hazard Exhibit"
    FAA = "faa", "FAA Notification Statement"
    SIGNS = "signs", "RF Signs and Labels"
    APPENDIX = "appendix", "Technical Appendix"

    def file_name(self, title: str, extension: str = "pdf") -> str:
        return f"{file_stem(title)}-{slugify(self.label)}.{extension}"


_CONTEXTS: dict[Document, Callable[[StudyResult], dict[str, Any]]] = {
    Document.EXHIBIT: exhibit_context,
    Document.FAA: faa_context,
    Document.SIGNS: signs_context,
    Document.APPENDIX: appendix_context,
}


def file_stem(title: str) -> str:
    return slugify(title.replace(".", "_"))[:60].strip("-") or "study"


def check_printable(study: StudySpec) -> None:
    if not study.stations:
        raise Refusal.at("stations", message="The study has no station. Add one first.")


def document_html(document: Document, study: StudySpec) -> str:
    check_printable(study)
    context = {"document": document} | _CONTEXTS[document](evaluate(study))
    context["running_head"] = running_head(document, study)
    return page_html(f"{document}.html", study, context)


def running_head(document: Document, study: Filing) -> str:
    if document is Document.EXHIBIT and study.exhibit_label:  # the others are filed apart
        return f"{study.exhibit_label}: {document.label}"
    return document.label


def page_html(template: str, study: StudySpec, context: dict[str, Any]) -> str:
    """Any page about a study. `context` brings a "document", which has a `label`."""
    frame = {
        "study": study,
        "tiers": study.tiers,
        "particulars": _particulars(study),
        "particular_rows": _in_rows(_particulars(study)),
        "logo": data_url(study.logo) if study.logo else "",
        "cite": CITATIONS,
        "version": VERSION,
    }
    filled = Context(frame | context, use_l10n=False, use_tz=False)
    return _engine().get_template(template).render(filled)


@cache
def _engine() -> Engine:
    """An engine of its own, so that printing needs neither settings nor a database."""
    return Engine(dirs=[str(TEMPLATES)])


def _particulars(study: Filing) -> list[tuple[str, str]]:
    items = {
        "Applicant": study.applicant,
        "Call sign": study.call_sign,
        "File number": study.file_number,
        "Purpose": study.purpose.label if study.purpose else "",
        "License type": study.licence_type.label if study.licence_type else "",
        "Site": study.site_address,
        "Coordinates": _coordinates(study),
        "Prepared by": study.preparer,
        "Contact": study.contact,
        "Date": calendar_day(study.date) if study.date else "",
    }
    return [(label, value) for label, value in items.items() if value]


def _in_rows(items: list[tuple[str, str]]) -> list[list[tuple[str, str]]]:
    """A long title block takes two columns, so that the summary still fits on the first page."""
    if len(items) <= _MOST_IN_ONE_COLUMN:
        return [[item] for item in items]
    half = (len(items) + 1) // 2
    return [items[index::half] for index in range(half)]


def _coordinates(study: Filing) -> str:
    """The figures that the look angles rest on come before any free text."""
    if study.latitude_deg is None or study.longitude_deg is None:
        return study.coordinates
    figures = f"{show_latitude(study.latitude_deg)}, {show_longitude(study.longitude_deg)}"
    if datum_warning(study.coordinates):  # without its datum, the figures name another spot
        return f"{figures} (stated as {study.coordinates})"
    return figures
