"""Importing a file: upload, preview, then all or nothing."""

import json
from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from simple_history.models import HistoricalRecords

from intake.faults import Refusal
from intake.models import Upload
from intake.sheets.writing import write_sheet
from intake.text import is_json
from intake.uploads import UploadForm
from intake.views import download
from studies.documents.kinds import file_stem
from studies.forms.importing import ImportChoices
from studies.models import Study
from studies.services.drafts import draft_spec
from studies.services.fault_words import in_words
from studies.services.importing import Progress, import_many, import_steps
from studies.services.reading import Delivery, Holds, read_delivery, read_sheet
from studies.services.sheets.writing import station_rows
from studies.views._import_preview import ImportReading

ROWS_SHOWN = 200


def upload(request: HttpRequest, study_id: int | None = None) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id) if study_id else None
    form = UploadForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        name, content = form.upload()
        try:
            if not is_json(content):
                read_sheet(content)  # faults in its cells are for the preview, beside the columns
            elif study:
                raise Refusal("A study file makes a study of its own. Use Import in the top bar.")
            else:
                read_delivery(content, name)
            return redirect(f"{request.path}{Upload.keep(name, content).pk}/")
        except Refusal as refusal:
            form.refuse(refusal)
    return render(request, "studies/import/upload.html", {"form": form, "study": study})


def preview(request: HttpRequest, upload_id: UUID, study_id: int | None = None) -> HttpResponse:
    reading = _reading(request, upload_id, study_id)
    context = {
        "upload": reading.upload,
        "study": reading.into,
        "upload_page": f"{request.path.rsplit('/', 2)[0]}/",
        "choices": reading.choices,
    }
    return render(request, "studies/import/preview.html", context | reading.context())


@require_POST
def confirm(request: HttpRequest, upload_id: UUID, study_id: int | None = None) -> HttpResponseBase:
    """Answers with a line of JSON for each step, which the preview shows as a progress bar."""
    reading = _reading(request, upload_id, study_id)

    def steps() -> Iterator[dict[str, Any]]:
        HistoricalRecords.context.request = request  # the middleware has returned by now
        deliveries: list[Delivery] = []
        try:
            deliveries = reading.deliveries()
            for step in _stored(deliveries, reading, request.user.get_username()):
                yield {"done": step.done, "total": step.total}
            reading.upload.delete()
            yield {"next": step.next_url}
        except Refusal as refusal:
            study = deliveries[0].study if len(deliveries) == 1 else None
            yield {"faults": [in_words(f, study) if study else str(f) for f in refusal.faults]}
        finally:
            del HistoricalRecords.context.request

    lines = (f"{json.dumps(step)}\n" for step in steps())
    headers = {"X-Accel-Buffering": "no"}  # or nginx holds the progress back
    return StreamingHttpResponse(lines, content_type="application/x-ndjson", headers=headers)


@require_safe
def template(request: HttpRequest, holds: str, format: str) -> HttpResponseBase:
    header = [column.name for column in Holds(holds).stored_columns]
    return download(write_sheet([header], format, holds.capitalize()), f"radhaz-{holds}.{format}")


@require_safe
def download_stations(request: HttpRequest, study_id: int, format: str) -> HttpResponseBase:
    study = get_object_or_404(Study, pk=study_id)
    sheet = write_sheet(station_rows(draft_spec(study)), format, "Stations")
    return download(sheet, f"{file_stem(study.title)}-stations.{format}")


def _reading(request: HttpRequest, upload_id: UUID, study_id: int | None) -> ImportReading:
    into = get_object_or_404(Study, pk=study_id) if study_id else None
    return ImportReading(get_object_or_404(Upload, pk=upload_id), ImportChoices(request.POST), into)


def _stored(deliveries: list[Delivery], reading: ImportReading, by: str) -> Iterator[Progress]:
    choices = reading.choices
    if reading.by_call_sign:
        return import_many(deliveries, choices.decide, by, choices.seen)
    return import_steps(deliveries[0], choices.decide, reading.into, by, seen=choices.seen)
