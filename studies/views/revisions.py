"""Issuing an exhibit, and reading what was issued."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from fleet.forms import ApprovedIssueForm
from fleet.services import issue_approved, reused_from_grants
from intake.faults import Refusal
from intake.records import Data
from intake.views import download
from studies.documents.kinds import file_stem
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services import revisions
from studies.services.comparing import since
from studies.views.antenna_choice import import_or_ask


def issue(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    try:
        spec = revisions.ready_spec(study)
    except Refusal as refusal:
        return render(request, "studies/issue.html", {"study": study, "blockers": refusal.faults})
    reused = reused_from_grants(study, spec)
    form = ApprovedIssueForm(request.POST or None, reused=reused)
    if form.is_valid():
        try:
            revision = _issue_as_reviewed(request, study, spec, form.cleaned_data)
            messages.success(request, f"{revision} is issued.")
            return redirect(revision)
        except Refusal as refusal:
            messages.error(request, str(refusal))
    if not form.errors:
        typed = {name: request.POST.get(name, "") for name in ("note", "approved_by")}
        initial = typed | {"reviewed": revisions.version_of(spec)}
        form = ApprovedIssueForm(initial=initial, reused=reused)
    context = {"study": study, "form": form, "reused": reused}
    return render(request, "studies/issue.html", context | last_changes(study))


def _issue_as_reviewed(
    request: HttpRequest, study: Study, spec: StudySpec, answers: Data
) -> Revision:
    pdf = revisions.reviewed_pdf(spec, answers["reviewed"])
    by = request.user.get_username()
    return issue_approved(study, spec, pdf, by, answers["note"], answers["approved_by"])


@require_safe
def changes(request: HttpRequest, study_id: int) -> HttpResponse:
    return render(
        request, "studies/changes.html", last_changes(get_object_or_404(Study, pk=study_id))
    )


@require_safe
def show_revision(request: HttpRequest, study_id: int, number: int) -> HttpResponse:
    revision = get_object_or_404(Revision, study=study_id, number=number)
    context = {
        "study": revision.study,
        "revision": revision,
        "comparison": since(revision, revision.study),
    }
    return render(request, "studies/revision.html", context)


@require_safe
def download_revision(
    request: HttpRequest, study_id: int, number: int, part: str
) -> HttpResponseBase:
    revision = get_object_or_404(Revision, study=study_id, number=number)
    if part == "exhibit.pdf":
        content = revisions.issued_pdf(revision)
    else:
        content = (revision.inputs if part == "study.json" else revision.results).encode()
    return download(content, f"{file_stem(revision.study.title)}-revision-{number}-{part}")


@require_POST
def start_draft(request: HttpRequest, study_id: int, number: int) -> HttpResponse:
    revision = get_object_or_404(Revision, study=study_id, number=number)
    made: Study | HttpResponse
    if "once" in request.POST:
        back = revision.get_absolute_url()
        made = import_or_ask(request, revisions.draft_delivery(revision), back)
    else:  # a program, which has no form's token and cannot answer a question about an antenna
        made = revisions.start_draft(revision)
    if not isinstance(made, Study):
        return made
    messages.success(
        request,
        f"This is a new study, started from revision {number}. Give it a title of its own under "
        "Study → Filing details.",
    )
    return redirect(made)


def last_changes(study: Study) -> dict[str, object]:
    last = study.revisions.defer("pdf").first()
    return {"revision": last, "comparison": since(last, study) if last else None}
