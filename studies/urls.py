from django.urls import URLPattern, URLResolver, include, path, re_path

from studies.forms.studies import DetailsForm, WordingForm
from studies.views import (
    answers,
    blocks,
    documents,
    editor,
    importing,
    network,
    notices,
    parts,
    revisions,
    saving,
    steps,
    studies,
    surveys,
    transmitters,
)

app_name = "studies"

_imports = [
    path("", importing.upload, name="import"),
    path("<uuid:upload_id>/", importing.preview, name="import_preview"),
    path("<uuid:upload_id>/confirm/", importing.confirm, name="import_confirm"),
]

_one_station = [
    path("", parts.act_on_station, name="station"),
    path("cell/", saving.save_station_cell, name="station_cell"),
    path("antenna/", parts.change_antenna, name="station_antenna"),
    path("antenna/new/", parts.change_to_new_antenna, name="station_new_antenna"),
    path("transmitter/", transmitters.add_transmitter, name="station_transmitter"),
    path("airports/", parts.edit_airports, name="station_airports"),
]

_one_revision = [
    path("", revisions.show_revision, name="revision"),
    path("draft/", revisions.start_draft, name="revision_draft"),
    re_path(
        r"^(?P<part>exhibit\.pdf|study\.json|results\.json)$",
        revisions.download_revision,
        name="revision_file",
    ),
]

_one_study: list[URLPattern | URLResolver] = [
    path("", editor.show_study, name="editor"),
    path(
        "details/",
        studies.edit_study,
        {"form_class": DetailsForm, "heading": "Filing details"},
        name="details",
    ),
    path(
        "wording/",
        studies.edit_study,
        {"form_class": WordingForm, "heading": "Wording"},
        name="wording",
    ),
    path("duplicate/", studies.duplicate_study, name="duplicate"),
    path("delete/", studies.delete_study, name="delete"),
    path("restore/", studies.restore_study, name="restore"),
    path("history/", studies.study_history, name="history"),
    path("import/", include(_imports)),
    path("stations/", editor.add_station, name="station_add"),
    path("stations/with-antenna/", editor.add_station_with_antenna, name="station_add_antenna"),
    path("stations/apply/", network.apply_to_stations, name="apply"),
    path("stations/<int:station_id>/", include(_one_station)),
    path("places/", editor.add_place, name="place_add"),
    path("places/<int:place_id>/", parts.act_on_place, name="place"),
    path("places/<int:place_id>/cell/", saving.save_place_cell, name="place_cell"),
    path("surveys/", surveys.edit_survey, name="survey_add"),
    path("surveys/<int:survey_id>/", surveys.edit_survey, name="survey"),
    path("surveys/<int:survey_id>/remove/", surveys.remove_survey, name="survey_remove"),
    path("answers/", answers.answer_items, name="answers"),
    path("cell/", saving.save_study_cell, name="study_cell"),
    path("cells/", blocks.save_cells, name="cells"),
    path("cures/", blocks.accept_cures, name="cures"),
    path("undo/", steps.turn_step, {"undoing": True}, name="undo"),
    path("redo/", steps.turn_step, {"undoing": False}, name="redo"),
    path("stamp/", steps.show_stamp, name="stamp"),
    path("exhibit.docx", documents.download_word, name="word"),
    re_path(r"^(?P<kind>faa|appendix)\.docx$", documents.download_word, name="word"),
    path("for-review.pdf", documents.download_for_review, name="for_review"),
    path("plan/", include("studies.views.plan.urls")),
    path("preview/", documents.preview, name="preview"),
    path("prepare/", documents.prepare, name="prepare"),
    path("study.json", documents.download_study, name="file"),
    re_path(r"^(?P<kind>exhibit|faa|signs|appendix)\.pdf$", documents.download_pdf, name="pdf"),
    re_path(r"^summary\.(?P<format>csv|xlsx)$", documents.download_summary, name="summary"),
    re_path(r"^stations\.(?P<format>csv|xlsx)$", importing.download_stations, name="station_sheet"),
    path("issue/", revisions.issue, name="issue"),
    path("changes/", revisions.changes, name="changes"),
    path("revisions/<int:number>/", include(_one_revision)),
]

urlpatterns = [
    path("", studies.list_studies, name="list"),
    path("new/", studies.add_study, name="new"),
    path("notice/dismiss/", notices.dismiss_notice, name="notice_dismiss"),
    path("picker/", editor.pick_antenna, name="picker"),
    path("import/", include(_imports)),
    re_path(
        r"^templates/(?P<holds>stations|antennas)\.(?P<format>csv|xlsx)$",
        importing.template,
        name="template",
    ),
    path("<int:study_id>/", include(_one_study)),
]
