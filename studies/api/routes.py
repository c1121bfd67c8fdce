"""The API's routes. Bodies are the study file's own records."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Annotated, Any, Literal

from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.utils.functional import SimpleLazyObject
from ninja import Schema
from ninja.pagination import paginate
from pydantic import Field

from antennas import catalog
from antennas.merging import OnConflict
from antennas.models import Antenna
from antennas.spec import ATTACHMENTS, AntennaSpec
from fleet.models import State
from fleet.services import Sort, StateFilter, check_states, find_studies, with_details
from intake.changes import Difference, Stale, differences, fingerprint
from intake.faults import Fault
from intake.records import Data
from intake.views import MEDIA_TYPES, download
from studies.api.base import Paging, Problems, api
from studies.documents.kinds import Document
from studies.documents.plan_files import PlanFormat, plan_file
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.models import Study
from studies.plan.layout import read_floor
from studies.services.comparing import input_differences
from studies.services.drafts import draft_data, held
from studies.services.importing import import_study
from studies.services.printing import printer
from studies.services.reading import from_study
from studies.services.result_file import result_data

_VERSION = "As last read. An update that carries an old one is refused; one without overwrites."
_FAULTS = {409: Problems, 422: Problems}


class AntennaResource(AntennaSpec):
    id: int | None = None
    version: str | None = Field(None, description=_VERSION)


class StudyResource(StudySpec):
    id: int | None = None
    version: str | None = Field(None, description=_VERSION)


class AntennaSummary(Schema):
    id: int
    manufacturer: str
    model: str
    kind: str


class StudySummary(Schema):
    id: int
    title: str
    applicant: str
    edited: datetime
    call_sign: str = Field("", validation_alias="known_call_sign")
    license_expires: date | None = None
    state: State = Field(State.CHECKING, description="Ask again while it is `checking`.")
    has_blocker: bool | None = None


def _answers_with(*suffixes: str) -> dict[str, Any]:
    """The schema's entry for a route that gives a file."""
    content: dict[str, Any] = {MEDIA_TYPES[suffix]: {} for suffix in suffixes}
    return {"responses": {200: {"description": "The file", "content": content}}}


@api.post("/calculate", response={200: dict[str, Any], 422: Problems})
def calculate(request: HttpRequest, body: StudySpec) -> Any:
    """The result JSON of a study file. Nothing is stored."""
    return JsonResponse(result_data(evaluate(body)))


@api.post("/exhibit", response={422: Problems}, openapi_extra=_answers_with(".pdf", ".docx"))
def exhibit(request: HttpRequest, body: StudySpec, format: Literal["pdf", "docx"] = "pdf") -> Any:
    """The exhibit of a study file. Nothing is stored."""
    name = Document.EXHIBIT.file_name(body.title, format)
    if format == "docx":
        return download(printer().word_copy(body), name)
    return download(printer().pdf(Document.EXHIBIT, body), name)


@api.post("/plan", response={422: Problems}, openapi_extra=_answers_with(".pdf", ".svg", ".kml"))
def plan(
    request: HttpRequest, body: StudySpec, format: PlanFormat = PlanFormat.PDF, floor: str = "0"
) -> Any:
    """The site plan of a study file, with the zones `floor` meters up. Nothing is stored."""
    content = plan_file(body, format, read_floor(floor), printer().html_pdf)
    return download(content, format.file_name(body.title))


@api.get("/antennas", response=list[AntennaSummary])
@paginate(Paging)
def list_antennas(request: HttpRequest, q: str = "", archived: bool = False) -> Any:
    return catalog.search(q, archived=archived)


@api.post("/antennas", response={201: AntennaResource} | _FAULTS)
def create_antenna(request: HttpRequest, body: AntennaResource) -> Any:
    catalog.check_new_receive_gains(body, None)
    return JsonResponse(_antenna(catalog.store(body)), status=201)


@api.get("/antennas/{int:antenna_id}", response={200: AntennaResource, 404: Problems})
def read_antenna(request: HttpRequest, antenna_id: int) -> Any:
    return JsonResponse(_antenna(Antenna.objects.get(pk=antenna_id)))


@api.put("/antennas/{int:antenna_id}", response={200: AntennaResource, 404: Problems} | _FAULTS)
def update_antenna(request: HttpRequest, antenna_id: int, body: AntennaResource) -> Any:
    """Replace the antenna. A photo, patterns or plots that the body leaves out are kept."""
    with transaction.atomic():
        antenna = catalog.locked(Antenna.objects.get(pk=antenna_id))
        stored, sent = _antenna(antenna), body.data()
        own = {name: sent[name] for name in antenna.data()}
        _check_version(body.version, stored, differences(AntennaSpec, antenna.data(), own))
        catalog.check_new_receive_gains(body, antenna)
        changed = [n for n in ATTACHMENTS if n in body.model_fields_set and sent[n] != stored[n]]
        return JsonResponse(_antenna(catalog.store(body, antenna, changed)))


@api.get("/studies", response=list[StudySummary])
@paginate(Paging)
def list_studies(
    request: HttpRequest,
    q: str = "",
    archived: bool = False,
    state: StateFilter | None = None,
    expires_within_days: Annotated[int, Field(ge=0, le=36_500)] | None = None,
    sort: Sort = "-edited",
) -> Any:
    """A filter by state keeps the studies that are being checked. Each call checks some more."""
    check_states(include_large=True)
    shelf = "archived" if archived else ""
    return with_details(find_studies(q, shelf, state or "", expires_within_days, sort))


@api.post("/studies", response={201: StudyResource} | _FAULTS)
def create_study(
    request: HttpRequest, body: StudyResource, on_conflict: OnConflict | None = None
) -> Any:
    """Store a study file. Its antennas are matched by make, model and physical figures."""
    return JsonResponse(_study(import_study(from_study(body, []), on_conflict)), status=201)


@api.get("/studies/{int:study_id}", response={200: StudyResource, 404: Problems})
def read_study(request: HttpRequest, study_id: int) -> Any:
    return JsonResponse(_study(Study.objects.get(pk=study_id, removed=False)))


@api.put("/studies/{int:study_id}", response={200: StudyResource, 404: Problems} | _FAULTS)
def update_study(
    request: HttpRequest, study_id: int, body: StudyResource, on_conflict: OnConflict | None = None
) -> Any:
    """Replace the study. Stations and places are matched by name, and keep their history."""
    with held(study_id) as study:
        _check_version(
            body.version, _study(study), input_differences(draft_data(study), body.data())
        )
        return JsonResponse(_study(import_study(from_study(body, []), on_conflict, into=study)))


def _antenna(antenna: Antenna) -> Data:
    return _resource(antenna.pk, antenna.data() | antenna.attachments())


def _study(study: Study) -> Data:
    return _resource(study.pk, draft_data(study, attachments=True))


def _resource(pk: int, data: Data) -> Data:
    return {"id": pk, "version": fingerprint(data)} | data


def _check_version(sent: str | None, stored: Data, found: Iterable[Difference]) -> None:
    if sent and sent != stored["version"]:
        both = "".join(
            f" {d.label} is now “{d.before}”, and yours is “{d.after}”." for d in list(found)[:10]
        )
        raise Stale([Fault(("version",), f"Someone else changed this first.{both} Read it again.")])


# Lazy, because the site adds the routes of other packages to the API after importing this.
urls: Any = SimpleLazyObject(lambda: api.urls)
