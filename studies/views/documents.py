"""What a draft can be downloaded as."""

from contextlib import suppress

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe

from intake.faults import Refusal
from intake.sheets.writing import write_sheet
from intake.views import download
from studies.documents.kinds import Document, check_printable, file_stem
from studies.documents.review_copy import SinceRevision
from studies.exposure.evaluate import evaluate
from studies.models import Study
from studies.services.comparing import since
from studies.services.drafts import draft_data, draft_spec
from studies.services.exports import summary_rows
from studies.services.printing import printer
from studies.services.study_file import study_data, write_study


@require_safe
def download_pdf(request: HttpRequest, study_id: int, kind: str) -> HttpResponseBase:
    study, document = get_object_or_404(Study, pk=study_id), Document(kind)
    spec = draft_spec(study, attachments=document is Document.APPENDIX)
    pdf = printer().pdf(document, spec)
    return download(pdf, document.file_name(spec.title), inline="inline" in request.GET)


@require_safe
def download_word(request: HttpRequest, study_id: int, kind: str = "exhibit") -> HttpResponseBase:
    study, document = get_object_or_404(Study, pk=study_id), Document(kind)
    spec = draft_spec(study, attachments=document is Document.APPENDIX)
    return download(printer().word_copy(spec, document), document.file_name(spec.title, "docx"))


@require_safe
def download_for_review(request: HttpRequest, study_id: int) -> HttpResponseBase:
    study = get_object_or_404(Study, pk=study_id)
    spec = draft_spec(study)
    pdf = printer().review_copy(spec, _since_last_revision(study))
    return download(pdf, f"{file_stem(spec.title)}-for-review-not-for-filing.pdf")


def _since_last_revision(study: Study) -> SinceRevision | None:
    if (last := study.revisions.defer("pdf").first()) is None:
        return None
    comparison = since(last, study)
    return SinceRevision(last.number, [*comparison.inputs, *comparison.findings])


@require_safe
def preview(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    check_printable(draft_spec(study))
    return render(request, "studies/preview.html", {"study": study})


@require_POST
def prepare(request: HttpRequest, study_id: int) -> HttpResponse:
    """The editor calls this after a pause, so that the download that follows is instant."""
    with suppress(Refusal):  # the download itself will say what is wrong
        spec = draft_spec(get_object_or_404(Study, pk=study_id))
        check_printable(spec)
        printer().prepare(spec)
    return HttpResponse(status=204)


@require_safe
def download_study(request: HttpRequest, study_id: int) -> HttpResponseBase:
    study = get_object_or_404(Study, pk=study_id)
    try:
        data = study_data(draft_spec(study, attachments=True))
    except Refusal:  # even a draft with a fault can be taken away
        data = draft_data(study, attachments=True)
    return download(write_study(data), f"{file_stem(study.title)}.radhaz.json")


@require_safe
def download_summary(request: HttpRequest, study_id: int, format: str) -> HttpResponseBase:
    study = get_object_or_404(Study, pk=study_id)
    sheet = write_sheet(summary_rows(evaluate(draft_spec(study))), format, "Summary")
    return download(sheet, f"{file_stem(study.title)}-summary.{format}")
