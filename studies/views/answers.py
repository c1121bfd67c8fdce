"""Answering items of the checklist, with one of their cures or with a reason."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST
from pydantic import TypeAdapter, ValidationError

from intake.faults import Refusal
from studies.exposure.study import MOST_PLACES, MOST_STATIONS
from studies.services import cures
from studies.services.undo import undoable
from studies.views.steps import user_of

_ANSWERS = TypeAdapter(list[cures.Answer])


@require_POST
def answer_items(request: HttpRequest, study_id: int) -> HttpResponse:
    """`answers` is a JSON list of objects with the keys of `cures.Answer`. It is one step."""
    try:
        answers = _ANSWERS.validate_json(request.POST.get("answers", ""))
    except ValidationError:
        answers = []
    if not 0 < len(answers) <= MOST_STATIONS + MOST_PLACES:
        raise Refusal("The page did not say what to change. Reload it.")
    what = answers[0].label or "Reason"
    label = what if len(answers) == 1 else f"{what}, for {len(answers)} items"
    with undoable(study_id, label, user_of(request)):
        cures.answer(study_id, answers)
    return JsonResponse({"says": "Saved"})
