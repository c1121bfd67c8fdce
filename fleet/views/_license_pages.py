"""Recording a grant, and starting the next application from it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from fleet.forms import GrantForm
from fleet.models import Grant
from fleet.services import _grants, _modifications
from intake.faults import Refusal
from intake.views import ask_first
from studies.exposure.study import Purpose
from studies.models import Revision, Study
from studies.services.revisions import issued_spec


def edit_grant(request: HttpRequest, study_id: int, number: int) -> HttpResponse:
    revision = _revision(study_id, number)
    form = GrantForm(request.POST if request.method == "POST" else None, initial=_known(revision))
    if form.is_valid():
        _grants.record_grant(revision, by=request.user.get_username(), **form.cleaned_data)
        messages.success(request, f"The grant is recorded beside revision {number}.")
        return redirect(revision)
    context = {
        "form": form,
        "heading": f"The grant of revision {number} of {revision.study}",
        "verb": "Record the grant",
        "back": revision.get_absolute_url(),
    }
    return render(request, "form.html", context)


def withdraw(request: HttpRequest, study_id: int, number: int) -> HttpResponse:
    revision = _revision(study_id, number)
    if request.method == "POST":
        _grants.withdraw_grant(revision)
        messages.success(request, f"{revision} is no longer recorded as granted.")
        return redirect(revision)
    what, then = f"the grant of revision {number}", "The revision itself stays as it is."
    return ask_first(request, "Remove", what, then, revision.get_absolute_url())


def modify(request: HttpRequest, study_id: int, number: int) -> HttpResponse:
    revision = _revision(study_id, number)
    purposes = _modifications.purposes_after(revision)
    chosen = Purpose.named(request.POST.get("purpose", ""))
    if chosen:
        _modifications.start_application(revision, chosen, request.user.get_username())
        messages.success(
            request,
            f"The exhibit now compares this draft with revision {number}. Make your changes, and "
            "give it a date under Study → Filing details.",
        )
        return redirect(revision.study)
    context = {
        "study": revision.study,
        "revision": revision,
        "purposes": purposes,
        "latest_grant": _grants.grants_of(study_id).first(),
        "is_amendment": purposes == [Purpose.AMENDMENT],
    }
    return render(request, "fleet/modify.html", context)


@require_safe
def show_license(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    return render(request, "fleet/station_changes.html", license_context(study))


@require_POST
def remove_licensed(request: HttpRequest, study_id: int) -> HttpResponse:
    _modifications.stop_comparing(study_id, request.user.get_username())
    return redirect("studies:editor", study_id)


def license_context(study: Study) -> dict[str, object]:
    try:
        return {"study": study, "changes": _modifications.station_changes(study)}
    except Refusal as refusal:
        return {"study": study, "fault": refusal.faults[0]}


def _revision(study_id: int, number: int) -> Revision:
    return get_object_or_404(Revision.objects.defer("pdf"), study=study_id, number=number)


def _known(revision: Revision) -> dict[str, object]:
    """The grant as recorded, or else what the revision itself says."""
    if grant := Grant.objects.filter(revision=revision).first():
        expires = grant.expires.isoformat() if grant.expires else None
        return {"file_number": grant.file_number, "call_sign": grant.call_sign, "expires": expires}
    issued = issued_spec(revision)
    return {"file_number": issued.file_number, "call_sign": issued.call_sign}
