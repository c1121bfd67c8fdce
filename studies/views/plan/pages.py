"""What anyone who may read a study can see of its site plan."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from intake.pictures import media_type
from intake.views import download
from studies.documents.plan_files import PlanFormat, plan_file
from studies.exposure.coordinates import datum_warning
from studies.exposure.limits import Tier
from studies.exposure.positions import MOST_POINTS
from studies.models import StoredPicture, Study
from studies.plan.layout import read_floor, zone_name, zones_meaning
from studies.services.drafts import draft_spec
from studies.services.plan import stored_layout
from studies.services.printing import printer
from studies.services.turns import take_seat
from studies.views.editor import CAN_EDIT
from studies.views.plan.fields import form_rows, grid_fields
from studies.views.plan.scene import scene_of
from studies.views.steps import user_of


@require_safe
@never_cache
def show_plan(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    context = {
        "study": study,
        "editable": not (study.removed or study.archived) and request.META.get(CAN_EDIT, False),
        "scene": scene_of(study, user_of(request), search_areas=False),
        "forms": form_rows(),
        "grid_fields": grid_fields(),
        "datum_warning": datum_warning(study.coordinates),
        "zone_names": {tier: zone_name(tier) for tier in Tier},
        "most_points": MOST_POINTS,
    }
    return render(request, "studies/plan/page.html", context)


@require_safe
@never_cache
def marks(request: HttpRequest, study_id: int) -> HttpResponse:
    """With `quick`, a slow search is put off, and the scene says that it is pending."""
    study, search_areas = get_object_or_404(Study, pk=study_id), "quick" not in request.GET
    if search_areas:
        take_seat()
    return JsonResponse({"scene": scene_of(study, user_of(request), search_areas)})


@require_safe
@never_cache
def zones(request: HttpRequest, study_id: int) -> HttpResponse:
    """Each zone's rings. It takes no lock, so a move never waits for it."""
    from studies.plan.zones import rings, zones_of  # loads Shapely and contourpy

    floor_m = read_floor(request.GET.get("floor", ""))
    take_seat()
    found = zones_of(stored_layout(get_object_or_404(Study, pk=study_id)), floor_m)
    outlines = {tier: [r.round(3).tolist() for r in rings(zone)] for tier, zone in found.items()}
    return JsonResponse({"zones": outlines, "floor": floor_m, "meaning": zones_meaning(floor_m)})


@require_safe
@cache_control(private=True, no_cache=True)
def picture(request: HttpRequest, study_id: int) -> HttpResponse:
    content = StoredPicture.read(get_object_or_404(Study, pk=study_id).drawing_digest)
    if content is None:
        raise Http404
    return HttpResponse(content, content_type=media_type(content))


@require_safe
def download_plan(request: HttpRequest, study_id: int, format: PlanFormat) -> HttpResponseBase:
    spec = draft_spec(get_object_or_404(Study, pk=study_id))
    content = plan_file(spec, format, read_floor(request.GET.get("floor", "")), printer().html_pdf)
    return download(content, format.file_name(spec.title))
