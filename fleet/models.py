from django.db import models
from django.urls import reverse
from django.utils import timezone

from studies.models import Revision, Study


class State(models.TextChoices):
    DRAFT = "draft", "Draft"
    READY = "ready", "Ready"
    ISSUED = "issued", "Issued"
    CHANGED = "changed", "Changed since issued"
    CHECKING = "checking", "Being checked"


class Grant(models.Model):
    """The grant of the application that a revision was filed with. It can be corrected."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="grant")
    file_number = models.TextField()
    call_sign = models.TextField(blank=True)
    expires = models.DateField(null=True, blank=True)
    recorded_at = models.DateTimeField(default=timezone.now)
    recorded_by = models.TextField(blank=True)

    # Copied from the revision's inputs, so that issuing need not read every granted one.
    printed_date = models.DateField(null=True, blank=True)
    printed_file_number = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.file_number


class Approval(models.Model):
    revision = models.OneToOneField(Revision, models.PROTECT, related_name="approval")
    approved_by = models.TextField()

    def __str__(self) -> str:
        return self.approved_by


class Standing(models.Model):
    """A study's state when it was last worked out, which lets the list sort and filter by it.

    It holds only while `version` is this Radhaz and `edited` is the study's.
    """

    study = models.OneToOneField(Study, models.CASCADE, primary_key=True, related_name="standing")
    state = models.TextField(blank=True)
    has_blocker = models.BooleanField(default=False)
    version = models.TextField(blank=True)
    edited = models.DateTimeField(null=True, blank=True)
    # A check that began before the latest save is not stored.
    saves = models.PositiveBigIntegerField(default=0)
    # The study came from a release with fewer rules, and has not been checked since.
    inherited = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.state


class BlockerNotice(models.Model):
    """The blockers that a study gained by the upgrade, for as long as it has any of them."""

    study = models.OneToOneField(Study, models.CASCADE, related_name="blocker_notice")
    blockers = models.JSONField(default=list)
    dismissed_by = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"New blockers of {self.study}"


class Batch(models.Model):
    """Work on many studies, stored so that any web process can show it and carry it on."""

    class Work(models.TextChoices):
        ISSUE = "issue"
        DOWNLOAD = "download"

    work = models.TextField()
    started_at = models.DateTimeField(default=timezone.now)
    started_by = models.TextField(blank=True)

    # For issuing. With no date, each study keeps its own.
    date = models.DateField(null=True, blank=True)
    note = models.TextField(blank=True)
    approved_by = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Batch {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("fleet:batch", args=[self.pk])


class BatchItem(models.Model):
    class Status(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        SKIPPED = "skipped"

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="items")
    study = models.ForeignKey(Study, models.CASCADE, related_name="+")
    # Which saves of the study the user had seen. One that has moved on is not issued.
    stamp = models.TextField(blank=True)
    status = models.TextField(default=Status.WAITING)
    remark = models.TextField(blank=True)

    # For a download: the file, and its row of the index sheet.
    file_stem = models.TextField(blank=True)
    index_row = models.JSONField(default=dict)
    size = models.PositiveIntegerField(default=0)
    pdf = models.BinaryField(default=b"")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.study} in {self.batch}"
