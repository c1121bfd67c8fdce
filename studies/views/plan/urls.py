from django.urls import path

from studies.documents.plan_files import PlanFormat
from studies.views.plan import edits, pages

urlpatterns = [
    path("", pages.show_plan, name="plan"),
    path("marks/", pages.marks, name="plan_marks"),
    path("zones/", pages.zones, name="plan_zones"),
    path("picture/", pages.picture, name="plan_picture"),
    *(
        path(f"site-plan.{format}", pages.download_plan, {"format": format}, name=f"plan_{format}")
        for format in PlanFormat
    ),
    path("stations/<int:station_id>/", edits.save_station, name="plan_station"),
    path("stations/<int:station_id>/grid/", edits.place_antennas, name="plan_grid"),
    path("places/", edits.add_place, name="plan_place_add"),
    path("places/suggest/", edits.suggest_fence, name="plan_suggest"),
    path("places/<int:place_id>/", edits.save_place, name="plan_place"),
    path("places/<int:place_id>/remove/", edits.remove_place, name="plan_place_remove"),
    path("places/<int:place_id>/restore/", edits.restore_place, name="plan_place_restore"),
    path("origin/", edits.save_origin, name="plan_origin"),
    path("drawing/", edits.save_drawing, name="plan_drawing"),
    path("drawing/upload/", edits.upload_drawing, name="plan_drawing_upload"),
    path("drawing/scale/", edits.scale_drawing, name="plan_drawing_scale"),
    path("drawing/remove/", edits.remove_drawing, name="plan_drawing_remove"),
]
