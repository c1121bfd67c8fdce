from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from antennas.models import Antenna
from intake.records import Data
from intake.searching import searchable
from intake.storage import RecordRow, number_column
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec

# In `Place.distances`: the station is stated not to reach the place.
UNREACHED = "does not reach"


class Study(RecordRow):
    record = Filing

    title = models.TextField()
    applicant = models.TextField(blank=True)
    exhibit_label = models.TextField(blank=True)
    call_sign = models.TextField(blank=True)
    file_number = models.TextField(blank=True)
    licence_type = models.TextField(blank=True)
    preparer = models.TextField(blank=True)
    contact = models.TextField(blank=True)
    date = models.DateField(null=True, blank=True)
    site_address = models.TextField(blank=True)
    coordinates = models.TextField(blank=True)
    wavelength = models.TextField(default="exact")
    occupational_only = models.BooleanField(default=False)
    signature_block = models.BooleanField(default=False)
    introduction = models.TextField(blank=True)
    closing = models.TextField(blank=True)
    measure_wording = models.JSONField(default=dict)
    custom_measures = models.JSONField(default=list)
    latitude_deg = number_column()
    longitude_deg = number_column()
    layout = models.TextField(default="auto")
    preparer_block = models.TextField(blank=True)
    purpose = models.TextField(blank=True)
    license_expires = models.DateField(null=True, blank=True)
    signer_title = models.TextField(blank=True)
    certification = models.TextField(blank=True)
    appendix_title = models.TextField(blank=True)
    appendix_text = models.TextField(blank=True)

    # As in a study file, and empty for none. Its antennas are copies, apart from the catalog.
    licensed = models.JSONField(default=dict)
    # By the ids of stations and places: see `services.stored_surveys`.
    surveys = models.JSONField(default=list)

    # The last change of the stations' order, for the history: its number, and the names both ways.
    reordered = models.JSONField(default=list)

    # Pictures are named by digest, so that neither an edit nor its history row carries one.
    logo_digest = models.TextField(blank=True)
    drawing_digest = models.TextField(blank=True)
    drawing_placement = models.JSONField(default=dict)

    # A study is only ever put aside: as removed, or as archived once it has revisions.
    removed = models.BooleanField(default=False)
    archived = models.BooleanField(default=False)
    edited = models.DateTimeField(default=timezone.now)
    search_text = models.TextField()

    history = HistoricalRecords(excluded_fields=["edited", "search_text"])

    class Meta:
        verbose_name_plural = "studies"
        ordering = ["-edited", "-id"]
        indexes = [
            models.Index(fields=["removed", "archived", "edited", "id", "search_text"]),
            models.Index(fields=["removed", "archived", "license_expires"]),
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("studies:editor", args=[self.pk])

    def fill(self, data: Data) -> None:
        super().fill(data)
        self.search_text = searchable(self.title, self.applicant, self.call_sign, self.file_number)

    def live_stations(self) -> "models.QuerySet[Station]":
        return self.stations.filter(removed=False).select_related("antenna")

    def live_places(self) -> "models.QuerySet[Place]":
        return self.places.filter(removed=False)


class Station(RecordRow):
    record = StationSpec

    study = models.ForeignKey(Study, models.CASCADE, related_name="stations")
    antenna = models.ForeignKey(Antenna, models.PROTECT, related_name="stations")
    position = models.PositiveIntegerField()
    removed = models.BooleanField(default=False)

    name = models.TextField()
    transmitter = models.JSONField()
    gain_dbi = number_column()
    efficiency = number_column()
    area_m2 = number_column()
    near_field_method = models.TextField(default="area")
    ground_reflection = models.BooleanField(default=True)
    nearest_approach_m = number_column()
    antenna_ids = models.TextField(blank=True)
    terminals = models.PositiveIntegerField(null=True, blank=True)
    declared_flange_power_w = number_column()
    declared_eirp_dbw = number_column()
    site = models.JSONField(default=dict)
    measures = models.JSONField(default=list)
    notes = models.JSONField(default=dict)
    identical_at_site = models.PositiveIntegerField(null=True, blank=True)
    alternative_to = models.TextField(blank=True)
    accepted_warnings = models.JSONField(default=dict)
    transmits_with = models.TextField(blank=True)
    meets_25_209 = models.BooleanField(default=False)
    side_lobe_db = number_column()
    side_lobe_from_deg = number_column()
    blanket = models.BooleanField(default=False)
    replaces = models.TextField(blank=True)

    # For each code in `accepted_warnings`, the messages that its reason answers.
    answered = models.JSONField(default=dict)

    history = HistoricalRecords(excluded_fields=["position"])

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return f"{reverse('studies:editor', args=[self.study_id])}?station={self.pk}"


class Place(RecordRow):
    record = PlaceSpec

    study = models.ForeignKey(Study, models.CASCADE, related_name="places")
    removed = models.BooleanField(default=False)

    name = models.TextField()
    tier = models.TextField()
    height_m = models.FloatField()
    floor_m = models.FloatField(default=0.0)
    points = models.JSONField(default=list)
    # By the station's id, not its name, so that renaming a station changes no sum.
    distances = models.JSONField(default=dict)
    accepted_warnings = models.JSONField(default=dict)
    answered = models.JSONField(default=dict)  # as a station's

    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Revision(models.Model):
    """An issued exhibit. It refers to nothing that can change."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    note = models.TextField(blank=True)
    issued_at = models.DateTimeField(default=timezone.now)
    issued_by = models.TextField(blank=True)
    version = models.TextField()
    # As text, since a database's JSON type may rewrite numbers and reorder keys.
    inputs = models.TextField()
    results = models.TextField()
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="revision_number")]

    def __str__(self) -> str:
        return f"Revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("An issued revision cannot be changed.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("studies:revision", args=[self.study_id, self.number])

    def delete(self, *args: Any, **kwargs: Any) -> Any:
        raise TypeError("An issued revision cannot be deleted.")


class StoredPicture(models.Model):
    """A logo or a site drawing. Studies share it, and it is kept so that undo can restore it."""

    digest = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.digest

    @classmethod
    def read(cls, digest: str) -> bytes | None:
        return bytes(cls.objects.get(pk=digest).content) if digest else None


class Step(models.Model):
    """One change to a study, with the values that undoing it puts back."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="steps")
    label = models.TextField()
    made_at = models.DateTimeField(default=timezone.now)
    made_by = models.TextField(blank=True)
    # As text, since a database's JSON type may rewrite numbers.
    changes = models.TextField()
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.label


class UpgradeNotice(models.Model):
    """How a draft's outcome differed from its latest revision when a version first ran."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="notices")
    version = models.TextField()
    differences = models.JSONField(default=list)
    dismissed_by = models.JSONField(default=list)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["revision", "version"], name="one_notice")]

    def __str__(self) -> str:
        return f"{self.revision} under Radhaz {self.version}"


class StarterData(models.Model):
    """Marks the starter catalog as loaded, so that nothing a user removed comes back."""

    name = models.TextField(primary_key=True)

    def __str__(self) -> str:
        return self.name
