from django.urls import include, path, re_path

from antennas.models import Pattern, Picture
from antennas.views import attachments, catalog, duplicates, receipts

app_name = "antennas"

_one_antenna = [
    path("", catalog.show_antenna, name="detail"),
    path("edit/", catalog.edit_antenna, name="edit"),
    path("datasheet/", catalog.edit_antenna, {"datasheet": True}, name="datasheet"),
    path("clone/", catalog.clone_antenna, name="clone"),
    path("merge/", duplicates.merge_duplicate, name="merge"),
    path("archive/", catalog.archive_antenna, {"archived": True}, name="archive"),
    path("restore/", catalog.archive_antenna, {"archived": False}, name="restore"),
    path("delete/", catalog.delete_antenna, name="delete"),
    path("history/", catalog.antenna_history, name="history"),
    path("photo/", attachments.add_picture, {"plot": False}, name="photo"),
    path("plots/new/", attachments.add_picture, {"plot": True}, name="plot"),
    path("pictures/<int:picture_id>/", attachments.show_picture, name="picture"),
    path(
        "pictures/<int:item_id>/remove/",
        attachments.remove_attachment,
        {"model": Picture},
        name="picture_remove",
    ),
    path("patterns/new/", attachments.upload_pattern, name="pattern"),
    path("patterns/<uuid:upload_id>/", attachments.preview_pattern, name="pattern_preview"),
    path(
        "patterns/<int:item_id>/remove/",
        attachments.remove_attachment,
        {"model": Pattern},
        name="pattern_remove",
    ),
]

urlpatterns = [
    path("", catalog.list_antennas, name="list"),
    path("new/", catalog.add_antenna, name="new"),
    path("imported/<int:receipt_id>/", receipts.show_receipt, name="receipt"),
    re_path(r"^catalog\.(?P<format>csv|xlsx)$", catalog.export_catalog, name="export"),
    path("<int:antenna_id>/", include(_one_antenna)),
]
