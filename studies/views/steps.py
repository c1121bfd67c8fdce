"""Undoing and redoing a user's changes to a study, and telling whether anyone has made one."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from intake.changes import Stale
from intake.ids import read_id
from intake.records import Data
from studies.models import Step, Study
from studies.services import undo


def user_of(request: HttpRequest) -> str:
    return request.user.get_username()


def step_data(step: Step | None) -> Data | None:
    return {"id": step.pk, "label": step.label} if step else None


@require_POST
def turn_step(request: HttpRequest, study_id: int, undoing: bool) -> HttpResponse:
    """Answers with what to say, and the step that is next to undo."""
    step_id, by = read_id(request.POST.get("step", "")), user_of(request)
    if step_id is None:
        raise Http404
    step = Step.objects.filter(study=study_id, pk=step_id, made_by=by).first()
    says, status = "That change can no longer be undone or redone.", 409
    if step:
        try:
            (undo.undo if undoing else undo.redo)(study_id, step.pk)
            says, status = f"{'Undone' if undoing else 'Redone'}: {step}", 200
        except Stale as refusal:
            says = str(refusal)
            if step.undone != undoing:
                undo.abandon(step)
    answer = {"says": says, "step": step_data(undo.last_step(study_id, by))}
    return JsonResponse(answer, status=status)


@require_safe
@never_cache
def show_stamp(request: HttpRequest, study_id: int) -> HttpResponse:
    """An open page asks for this now and then, and reads the study again if it has moved on."""
    study = get_object_or_404(Study.objects.only("edited"), pk=study_id)
    return JsonResponse({"stamp": undo.stamp_of(study)})
