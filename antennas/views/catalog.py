"""Finding, reading and editing antennas."""

from collections.abc import Sized
from urllib.parse import urlencode

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from antennas import catalog
from antennas.duplicates import likely_duplicates
from antennas.forms.catalog import AntennaForm, DatasheetForm, SearchForm
from antennas.models import Antenna
from antennas.patterns.cut import Cut
from antennas.patterns.plot import plot_cut
from antennas.sheet import catalog_rows
from antennas.specification import scan_table, specification
from antennas.views.effect_step import EffectStep
from intake.faults import Refusal
from intake.ids import read_id
from intake.records import Data
from intake.searching import PAGE_SIZE, page_of
from intake.sheets.writing import write_sheet
from intake.views import ask_first, download


@require_safe
def list_antennas(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    page = page_of(
        catalog.search(**form.criteria()).values_list("pk", flat=True), request.GET.get("page")
    )
    in_use = Q(stations__removed=False, stations__study__removed=False)
    shown = Antenna.objects.filter(pk__in=list(page)).annotate(
        uses=Count("stations__study", filter=in_use, distinct=True)
    )
    rows = [(antenna, antenna.spec()) for antenna in shown.order_by("key")]
    context = {"form": form, "page": page, "rows": rows, "archived": _archived_matches(form, rows)}
    return render(request, "antennas/list.html", context)


def _archived_matches(form: SearchForm, found: Sized) -> int:
    """Counted only where the search finds little, since it is a second search."""
    criteria = form.criteria()
    if criteria.get("archived") or len(found) >= PAGE_SIZE:
        return 0
    criteria["archived"] = True
    return catalog.search(**criteria).count()


@require_safe
def show_antenna(request: HttpRequest, antenna_id: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    spec = antenna.spec()
    context = {
        "antenna": antenna,
        "spec": spec,
        "specification": specification(spec),
        "scan": scan_table(spec),
        "studies": antenna.studies(),
        "duplicates": [] if antenna.merged_into else likely_duplicates(antenna)[:5],
        "deletable": not antenna.stations.exists(),
        "dormant": antenna.stations.order_by().values_list("study__title", flat=True).distinct(),
        "pictures": antenna.pictures.defer("content"),
        "cuts": [(row.pk, plot_cut(Cut.read(row.data()))) for row in antenna.cuts.all()],
    }
    return render(request, "antennas/detail.html", context)


def add_antenna(request: HttpRequest) -> HttpResponse:
    """With `?study=`, the user returns to that study with the new antenna picked."""
    form, back = AntennaForm(request.POST, stored={}), _study_left(request)
    if antenna := form.submit(lambda seen, edited: catalog.edit(None, seen, edited)):
        messages.success(request, f"{antenna} is in the catalog.")
        picked = urlencode({"antenna": antenna.pk})
        return redirect(f"{back}?{picked}#id_power_w" if back else antenna)
    context = {"form": form, "heading": "Add an antenna", "back": back or reverse("antennas:list")}
    return render(request, "antennas/form.html", context)


def clone_antenna(request: HttpRequest, antenna_id: int) -> HttpResponse:
    original = get_object_or_404(Antenna, pk=antenna_id)
    form = AntennaForm(request.POST, stored=original.data() | {"model": f"{original.model} (copy)"})
    if antenna := form.submit(lambda seen, edited: catalog.clone(original, edited)):
        if antenna.spec().aperture != original.spec().aperture:
            left = "patterns, pictures, receive figures or EIRP"
            messages.success(request, f"Its size differs, so the clone took no {left}.")
        return redirect(antenna)
    context = {
        "form": form,
        "heading": f"Clone {original}",
        "introduction": "The clone takes the datasheet, patterns and pictures. If you change its "
        "size, it takes only what does not depend on the size.",
        "back": original.get_absolute_url(),
    }
    return render(request, "antennas/form.html", context)


def edit_antenna(request: HttpRequest, antenna_id: int, datasheet: bool = False) -> HttpResponse:
    antenna, step = get_object_or_404(Antenna, pk=antenna_id), EffectStep(request)
    back = _study_left(request) or antenna.get_absolute_url()
    form = (DatasheetForm if datasheet else AntennaForm)(request.POST, stored=antenna.data())

    def save(seen: Data, edited: Data) -> Antenna | None:
        proposal = {antenna.pk: catalog.columns_of(catalog.edited_spec(antenna, seen, edited))}
        return catalog.edit(antenna, seen, edited) if step.allows(proposal) else None

    if saved := form.submit(save):
        messages.success(request, _saved_in_words(antenna, saved))
        return redirect(back)
    context = {
        "form": form,
        "heading": f"Datasheet of {antenna}" if datasheet else f"Edit {antenna}",
        "back": back,
        "reaches": antenna.studies(),
        "step": step,
    }
    return render(request, "antennas/form.html", context)


def _saved_in_words(before: Antenna, after: Antenna) -> str:
    if after.cuts_stamp and before.spec().aperture != after.spec().aperture:
        return "The antenna is saved. Its patterns were kept: check that they are this size's."
    return "The antenna is saved."


@require_POST
def archive_antenna(request: HttpRequest, antenna_id: int, archived: bool) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    catalog.set_archived(antenna, archived)
    return redirect(antenna)


def delete_antenna(request: HttpRequest, antenna_id: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    if request.method != "POST":
        consequence = "Its datasheet, patterns and pictures go too. This cannot be undone."
        return ask_first(request, "Delete", antenna, consequence, antenna.get_absolute_url())
    try:
        catalog.delete(antenna)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(antenna)
    messages.success(request, f"{antenna} is deleted.")
    return redirect("antennas:list")


@require_safe
def antenna_history(request: HttpRequest, antenna_id: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    page = page_of(catalog.history(antenna), request.GET.get("page"))
    return render(request, "history.html", {"subject": antenna, "page": page})


@require_safe
def export_catalog(request: HttpRequest, format: str) -> HttpResponseBase:
    # Imported again, a merged duplicate's row would overwrite the antenna that was kept.
    antennas = Antenna.objects.filter(merged_into=None).iterator()
    rows = catalog_rows(antenna.data() for antenna in antennas)
    return download(write_sheet(rows, format, "Antennas"), f"antenna-catalog.{format}")


def _study_left(request: HttpRequest) -> str:
    """The address of the study that sent the user here, if one did."""
    study_id = read_id(request.GET.get("study", ""))
    return reverse("studies:editor", args=[study_id]) if study_id else ""
