"""The list of studies, and what is done to a study as a whole."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from fleet.forms import FleetFilters
from fleet.services import check_states, expiring_soon, find_studies, recent_batches, with_details
from intake.forms import RecordForm
from intake.records import Data
from intake.searching import page_of
from intake.views import ask_first
from studies.forms.details import DetailsForm, NewStudyForm
from studies.models import Study
from studies.services import studies
from studies.services.history import history
from studies.services.undo import undoable

_EXPIRIES_NAMED = 5


@require_safe
@never_cache  # going back must not show states from before the last edit
def list_studies(request: HttpRequest) -> HttpResponse:
    # While any study is being checked, the page asks for itself again.
    unchecked = check_states(include_large=request.headers.get("HX-Trigger") == "checking")
    has_many = len(studies.search().values_list("pk")[:2]) > 1
    form = FleetFilters(request.GET, has_many)
    criteria = form.criteria()
    found = find_studies(**criteria)
    ids = found.values_list("pk", flat=True)
    # These filters look at every study, so it pays to run them once for the count and the page.
    page = page_of(
        list(ids) if criteria["query"] or criteria["state"] else ids, request.GET.get("page")
    )
    rows = with_details(Study.objects.filter(pk__in=list(page)).order_by(*found.query.order_by))
    context = {
        "form": form,
        "page": page,
        "rows": rows,
        "sort": criteria["sort"],
        "is_filtered": any(value for key, value in criteria.items() if key != "sort"),
        "unchecked": unchecked,
        "has_many": has_many or len(rows) > 1,
        "expiring": Paginator(expiring_soon(), _EXPIRIES_NAMED).page(1),
        "batches": recent_batches(request.user.get_username()),
        "today": timezone.localdate(),
    }
    return render(request, "studies/list.html", context)


def add_study(request: HttpRequest) -> HttpResponse:
    form = NewStudyForm(request.POST, stored={"date": timezone.localdate().isoformat()})

    @transaction.atomic
    def create(seen: Data, edited: Data) -> Study:
        study = studies.create(edited)
        form.save_logo(study.pk)
        return study

    if study := form.submit(create):
        return redirect(study)
    context = {
        "form": form,
        "heading": "New study",
        "verb": "Create",
        "back": reverse("studies:list"),
    }
    return render(request, "form.html", context)


def edit_study(
    request: HttpRequest, study_id: int, form_class: type[RecordForm], heading: str
) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    form: RecordForm
    if issubclass(form_class, DetailsForm):
        form = form_class(
            request.POST, stored=study.data(), files=request.FILES, logo_digest=study.logo_digest
        )
    else:
        form = form_class(request.POST, stored=study.data())

    def save(seen: Data, edited: Data) -> bool:
        with undoable(study_id, heading, request.user.get_username()):
            studies.edit(study_id, seen, edited)
            if isinstance(form, DetailsForm):
                form.save_logo(study_id)
        return True

    if form.submit(save):
        return redirect(study)
    if "logo" in request.FILES and "logo" not in form.errors:
        form.add_error("logo", "Choose the logo again: a browser does not keep the file.")
    context = {"form": form, "heading": f"{heading}: {study}", "back": study.get_absolute_url()}
    return render(request, "form.html", context)


@require_POST
def duplicate_study(request: HttpRequest, study_id: int) -> HttpResponse:
    return redirect(studies.duplicate(study_id))


def delete_study(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    if request.method == "POST":
        shelf = "Archived" if studies.put_aside(study_id).archived else "Deleted"
        messages.success(
            request, f"{study} is {shelf.lower()}. To restore it, choose Show: {shelf}."
        )
        return redirect("studies:list")
    verb, consequence = "Delete", "It moves to Deleted, where you can restore it."
    if study.revisions.exists():
        verb, consequence = "Archive", "It has revisions, so it is kept whole under Archived."
    return ask_first(request, verb, study, consequence, study.get_absolute_url())


@require_POST
def restore_study(request: HttpRequest, study_id: int) -> HttpResponse:
    return redirect(studies.restore(study_id))


@require_safe
def study_history(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    page = page_of(history(study), request.GET.get("page"))
    return render(request, "history.html", {"subject": study, "page": page})
