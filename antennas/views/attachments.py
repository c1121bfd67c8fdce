"""An antenna's photo, gain patterns and pictures of plots."""

from collections.abc import Iterable, Mapping
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from antennas import catalog
from antennas.effects import Proposal
from antennas.forms.attachments import CutForm, PhotoForm, PlotForm, settled_cuts
from antennas.models import Antenna, Pattern, Picture
from antennas.patterns.cut import Cut
from antennas.patterns.plot import plot_cut
from antennas.patterns.reading import read_traces
from antennas.spec import Plot
from antennas.views.effect_step import EffectStep
from intake.faults import Refusal
from intake.models import Upload
from intake.pictures import media_type
from intake.uploads import UploadForm, add_faults


def add_picture(request: HttpRequest, antenna_id: int, plot: bool) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    form = (PlotForm if plot else PhotoForm)(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            if plot:
                catalog.add_plot(antenna, Plot.read(form.cleaned_data))
            else:
                catalog.set_photo(antenna, form.cleaned_data["image"])
            return redirect(antenna)
        except Refusal as refusal:
            add_faults(form, None, refusal)
    heading = f"{'Picture of a plot for' if plot else 'Photo of'} {antenna}"
    context = {"form": form, "heading": heading, "back": antenna.get_absolute_url()}
    return render(request, "form.html", context)


@require_safe
def show_picture(request: HttpRequest, antenna_id: int, picture_id: int) -> HttpResponse:
    content = bytes(get_object_or_404(Picture, antenna=antenna_id, pk=picture_id).content)
    return HttpResponse(content, content_type=media_type(content))


def remove_attachment(
    request: HttpRequest, antenna_id: int, item_id: int, model: type[Pattern | Picture]
) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    item = get_object_or_404(model, antenna=antenna, pk=item_id)
    step, is_cut = EffectStep(request), isinstance(item, Pattern)
    proposal = _with_cuts(antenna, antenna.cuts.exclude(pk=item.pk)) if is_cut else {}
    if request.method == "POST" and step.allows(proposal):
        item.delete()
        return redirect(antenna)
    if is_cut and step.effects is None:
        step.show(proposal)
    return render(request, "antennas/remove.html", {"antenna": antenna, "item": item, "step": step})


def upload_pattern(request: HttpRequest, antenna_id: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    form = UploadForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        name, content = form.upload()
        try:
            read_traces(content)
            return redirect("antennas:pattern_preview", antenna_id, Upload.keep(name, content).pk)
        except Refusal as refusal:
            form.refuse(refusal)
    return render(request, "antennas/pattern_upload.html", {"antenna": antenna, "form": form})


def preview_pattern(request: HttpRequest, antenna_id: int, upload_id: UUID) -> HttpResponse:
    antenna = get_object_or_404(Antenna, pk=antenna_id)
    upload, spec = get_object_or_404(Upload, pk=upload_id), antenna.spec()
    try:
        traces, notes = read_traces(bytes(upload.content))
    except Refusal as refusal:  # an upload that was kept for another page
        messages.error(request, str(refusal))
        return redirect(antenna)
    forms = [CutForm(request.POST, f"cut{i}", trace, spec) for i, trace in enumerate(traces)]
    cuts, step = dict.fromkeys(forms), EffectStep(request)
    try:
        cuts = dict(zip(forms, settled_cuts(forms), strict=True))
        if "save" in request.POST and _save_cuts(antenna, cuts, step, upload):
            return redirect(f"{antenna.get_absolute_url()}#patterns")
    except Refusal as refusal:
        messages.error(request, refusal.faults[0].message)
    previews = [
        (form, plot_cut(cut) if cut and not form.errors else None) for form, cut in cuts.items()
    ]
    context = {"antenna": antenna, "notes": notes, "previews": previews, "step": step}
    return render(request, "antennas/pattern_preview.html", context)


def _save_cuts(
    antenna: Antenna, cuts: Mapping[CutForm, Cut | None], step: EffectStep, upload: Upload
) -> bool:
    chosen = _chosen(cuts)
    if not step.allows(_with_cuts(antenna, [*antenna.cuts.all(), *chosen])):
        return False
    with transaction.atomic():
        catalog.add_cuts(antenna, chosen)
        upload.delete()
    return True


def _chosen(cuts: Mapping[CutForm, Cut | None]) -> list[Cut]:
    """The cuts to save, once no question about them is open."""
    chosen = [cut for form, cut in cuts.items() if form.included and cut]
    if any(form.errors and form.included for form in cuts):
        raise Refusal("Answer what is marked below, then save again.")
    if not chosen:
        raise Refusal("No cut is checked. Check those to save.")
    # Such a cut would be saved unshifted beside a partner whose peak is still in question.
    is_asked = any("disagreement" in form.errors for form in cuts)
    if is_asked and not all(cut.shows_the_peak for cut in chosen):
        raise Refusal("Say what to do with each peak below, since the other cuts follow it.")
    return chosen


def _with_cuts(antenna: Antenna, cuts: Iterable[Pattern | Cut]) -> Proposal:
    return {antenna.pk: {"patterns": [cut.data() for cut in cuts]}}
