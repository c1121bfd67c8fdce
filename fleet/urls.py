from django.urls import include, path

from fleet.models import Batch
from fleet.views import _batch_pages, _license_pages

app_name = "fleet"

_one_study = [
    path("license/", _license_pages.show_license, name="license"),
    path("license/remove/", _license_pages.remove_licensed, name="license_remove"),
    path("revisions/<int:number>/grant/", _license_pages.edit_grant, name="grant"),
    path("revisions/<int:number>/grant/withdraw/", _license_pages.withdraw, name="grant_withdraw"),
    path("revisions/<int:number>/modify/", _license_pages.modify, name="modify"),
]

urlpatterns = [
    path("studies/<int:study_id>/", include(_one_study)),
    path("issue/", _batch_pages.confirm_batch, {"work": Batch.Work.ISSUE}, name="issue"),
    path("download/", _batch_pages.confirm_batch, {"work": Batch.Work.DOWNLOAD}, name="download"),
    path("batches/<int:batch_id>/", _batch_pages.show_batch, name="batch"),
    path("batches/<int:batch_id>/stop/", _batch_pages.stop, name="batch_stop"),
    path("batches/<int:batch_id>/exhibits.zip", _batch_pages.download_archive, name="batch_zip"),
]
