"""Making a study from a review or a revision, asking first where the catalog disagrees with it."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from antennas.incoming import Incoming
from antennas.merging import Conflict, OnConflict, compare
from antennas.spec import STAND_IN_MAKER
from intake.changes import Stale
from intake.faults import Refusal
from studies.forms.importing import ImportChoices, antenna_context
from studies.models import Study
from studies.services.importing import import_steps, import_study
from studies.services.reading import Delivery
from studies.services.sheets.in_catalog import antennas_by_name

# The page writes these afresh.
_NOT_CARRIED = ("csrfmiddlewaretoken", "once", "catalog_seen", "otherwise", "conflict-")


def import_or_ask(request: HttpRequest, delivery: Delivery, back: str) -> Study | HttpResponse:
    """The new study, or a page that posts the same request again with the user's choices."""
    if "once" not in request.POST:  # a program, which has no form's token and cannot be asked
        return import_study(delivery, OnConflict.COPY)
    delivery = replace(delivery, antennas=list(map(_with_its_make, delivery.antennas)))
    choices, by = ImportChoices(request.POST), request.user.get_username()
    try:
        *_, last = import_steps(delivery, choices.decide, by=by, seen=choices.seen)
    except Stale:
        choices.seen = ""
        faults = ["The catalog changed after this page was shown. Compare the antennas again."]
    except Conflict:
        faults = ["Choose what to do with each antenna that differs."] if choices.seen else []
    except Refusal as refusal:
        if not any(match.differences for match in compare(delivery.antennas)):
            raise
        faults = [fault.message for fault in refusal.faults]
    else:
        assert last.study is not None
        return last.study
    context = {"faults": faults, "carried": _carried(request), "back": back, "delivery": delivery}
    return render(request, "antennas/choose.html", context | antenna_context(delivery, choices))


def _carried(request: HttpRequest) -> list[tuple[str, str]]:
    return [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if not name.startswith(_NOT_CARRIED)
    ]


def _with_its_make(incoming: Incoming) -> Incoming:
    """An exhibit may give the make and the model as one text, such as "Prodelin 1123"."""
    spec = incoming.spec
    if spec.manufacturer != STAND_IN_MAKER or incoming.stand_in:
        return incoming
    listed = antennas_by_name()(spec.catalog_name) or antennas_by_name()(spec.model)
    if listed is None:
        return incoming
    name = {"manufacturer": listed.manufacturer, "model": listed.model}
    return replace(incoming, spec=spec.model_copy(update=name))
