"""The list of studies, and what is done to a study as a whole."""

from functools import partial

from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from intake.forms import RecordForm
from intake.searching import page_of
from intake.views import ask_first
from studies.forms.studies import NewStudyForm, SearchForm
from studies.models import Study
from studies.services import studies
from studies.services.history import history


@require_safe
def list_studies(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    page = page_of(
        studies.search(**form.criteria()).values_list("pk", flat=True), request.GET.get("page")
    )
    rows = Study.objects.filter(pk__in=list(page)).annotate(
        station_count=Count("stations", filter=Q(stations__removed=False), distinct=True),
        last_revision=Max("revisions__number"),
    )
    context = {"form": form, "page": page, "rows": rows.order_by("-edited", "-id")}
    return render(request, "studies/list.html", context)


def add_study(request: HttpRequest) -> HttpResponse:
    form = NewStudyForm(request.POST, stored={"date": timezone.localdate().isoformat()})
    if study := form.submit(lambda seen, edited: studies.create(edited)):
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
    form = form_class(request.POST, stored=study.data())
    if form.submit(partial(studies.edit, study_id)):
        return redirect(study)
    context = {"form": form, "heading": f"{heading}: {study}", "back": study.get_absolute_url()}
    return render(request, "form.html", context)


@require_POST
def duplicate_study(request: HttpRequest, study_id: int) -> HttpResponse:
    return redirect(studies.duplicate(study_id))


def delete_study(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    if request.method == "POST":
        shelf = "Archived" if studies.put_aside(study_id).archived else "Deleted"
        messages.success(request, f"{study} is {shelf.lower()}. To restore it, show {shelf}.")
        return redirect("studies:list")
    verb, consequence = "Delete", "It moves to Deleted, from where it can be restored."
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
