"""The page on which a survey is typed or pasted, and what the study page shows of each."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from drawing.rounding import figure
from intake.changes import Stale
from intake.faults import Refusal
from studies.exposure.meter_readings import MOST_READINGS
from studies.forms.surveys import SurveyForm
from studies.models import Study
from studies.services import surveys
from studies.services.drafts import surveyed_site
from studies.services.undo import undoable
from studies.views.steps import user_of


def edit_survey(request: HttpRequest, study_id: int, survey_id: int | None = None) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    site = surveyed_site(study)
    stored = next((each for each in study.surveys if each["id"] == survey_id), None)
    if survey_id is not None and stored is None and not request.POST:
        raise Http404
    state = site.state_of(stored) if stored else None
    stated, version = state.data if state else {}, surveys.version_of(study, survey_id)
    form = SurveyForm(request.POST, stated, list(site.stations), site.places, version)
    for row, result in site.stations.items():
        if result:
            own = figure(result.source.average_power_w)
            form.fields[f"power-{row.pk}"].help_text = f"The study has {own} W."
    if form.is_valid():
        try:
            with undoable(study_id, f"Survey of {form.cleaned_data['date']}", user_of(request)):
                surveys.save_survey(
                    study_id, survey_id, form.survey(), form.cleaned_data["version"]
                )
            return redirect(_back(study))
        except Refusal as refusal:
            form.refuse(refusal)
            if isinstance(refusal, Stale):
                form.see_again()
    context = {"study": study, "form": form, "state": state, "back": _back(study)}
    return render(request, "studies/editor/survey.html", context | {"most": MOST_READINGS})


@require_POST
def remove_survey(request: HttpRequest, study_id: int, survey_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    with undoable(study_id, "Removal of a survey", user_of(request)):
        surveys.remove_survey(study_id, survey_id)
    return redirect(_back(study))


def _back(study: Study) -> str:
    return f"{study.get_absolute_url()}#places"
