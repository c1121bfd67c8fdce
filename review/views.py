"""Reviewing an exhibit: bring it, answer its questions, then take a PDF or make a study."""

from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from antennas.spec import STAND_IN_MAKER
from fleet.views import modification_or_ask
from intake.faults import Refusal
from intake.views import download
from review import _kept
from review._full_power import at_full_power
from review._page import Answers, page_context
from review._questions import answered
from review.apart import reader
from review.exhibit import Exhibit
from review.files.limits import MOST_PAGES
from review.forms import ExhibitForm, SpotForm, StationForm
from review.paper import review_html
from review.study import study_of, title_of
from studies.documents.kinds import file_stem
from studies.documents.pdf import RenderFailed
from studies.exposure.study import StudySpec
from studies.models import Study
from studies.services.printing import printer
from studies.services.reading import from_study
from studies.views.antenna_choice import import_or_ask

_MADE = (
    "The study is made, and its antennas are in the catalog. Choose each station's means of "
    "compliance: none was taken from the old exhibit."
)
_MODIFIED = (
    "The study is made, with the old exhibit's stations as the licensed ones. Make your changes, "
    "and choose each station's means of compliance."
)


def start(request: HttpRequest) -> HttpResponse:
    form = ExhibitForm(request.POST, request.FILES) if request.method == "POST" else ExhibitForm()
    if form.is_valid():
        name, content = form.upload()
        try:
            return redirect("review:result", _kept.keep(name, content, reader().read(content)))
        except Refusal as refusal:
            form.refuse(refusal)
    return render(request, "review/upload.html", {"form": form, "most_pages": MOST_PAGES})


def result(request: HttpRequest, upload_id: UUID) -> HttpResponseBase:
    kept = _kept.reading(upload_id)
    if kept is None:
        gone = "A review is kept for a day, and this one is gone. Bring the exhibit again."
        messages.error(request, gone)
        return redirect("review:start")
    name, read = kept
    data, answers = request.POST or None, Answers.given_in(request.POST)
    forms = [StationForm(station, index, data) for index, station in enumerate(read.stations)]
    stations = (answered(form.corrected(), answers.of(index)) for index, form in enumerate(forms))
    exhibit = replace(read, stations=tuple(stations))
    act, problems = _ACTIONS.get(request.POST.get("action", "")), []
    if act and all(form.is_valid() for form in forms):
        try:
            return act(request, exhibit, name)
        except Refusal as refusal:
            problems = _place_faults(refusal, forms)
        except RenderFailed as failure:
            problems = [str(failure)]
    context = {"title": title_of(name), "problems": problems, "upload_id": upload_id}
    return render(request, "review/result.html", context | page_context(exhibit, forms, answers))


@require_safe
def crop(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    """The part of a PDF's page around one number. It is drawn only when the page asks for it."""
    form, kept = SpotForm(request.GET), _kept.pdf(upload_id)
    picture = reader().crop(*kept, [form.spot()])[0] if kept and form.is_valid() else b""
    if not picture:
        raise Http404
    headers = {"Cache-Control": "private, max-age=3600"}
    return HttpResponse(picture, content_type="image/png", headers=headers)


def _make_study(request: HttpRequest, exhibit: Exhibit, name: str) -> HttpResponseBase:
    return _imported(request, study_of(exhibit, name), exhibit, _MADE)


def _start_modification(request: HttpRequest, exhibit: Exhibit, name: str) -> HttpResponseBase:
    study = modification_or_ask(request, study_of(exhibit, name))
    return _imported(request, study, exhibit, _MODIFIED) if isinstance(study, StudySpec) else study


def _imported(request: HttpRequest, study: StudySpec, exhibit: Exhibit, done: str) -> HttpResponse:
    delivery = from_study(study, [])
    models = {station.model for station in exhibit.stations}
    antennas = [
        found.as_stand_in()
        if found.spec.manufacturer == STAND_IN_MAKER and found.spec.model not in models
        else found
        for found in delivery.antennas
    ]
    made = import_or_ask(request, replace(delivery, antennas=antennas), back=request.path)
    if not isinstance(made, Study):
        return made
    messages.success(request, done)
    for note in (note for station in exhibit.stations for note in at_full_power(station)[1]):
        messages.warning(request, note)
    return redirect(made)


def _pdf(request: HttpRequest, exhibit: Exhibit, name: str) -> HttpResponseBase:
    title = title_of(name)
    return download(
        printer().html_pdf(review_html(exhibit, title)), f"{file_stem(title)}-review.pdf"
    )


def _place_faults(refusal: Refusal, forms: list[StationForm]) -> list[str]:
    """Give each station's form its faults, and return the rest."""
    others = []
    for fault in refusal.faults:
        match fault.path:
            case ("stations", int(index), *_):
                forms[index].refuse(fault)
            case _:
                others.append(str(fault))
    return others


_ACTIONS = {"study": _make_study, "modify": _start_modification, "pdf": _pdf}
