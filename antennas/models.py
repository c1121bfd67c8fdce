import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db import models
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from antennas.bands import letter_of
from antennas.patterns.cut import Cut
from antennas.spec import AntennaSpec
from intake.pictures import as_base64
from intake.records import Data
from intake.searching import searchable
from intake.storage import RecordRow, number_column

_supposed_cuts: ContextVar[Mapping[int, list[Data]] | None] = ContextVar("cuts", default=None)


def catalog_key(manufacturer: str, model: str) -> str:
    """Equal for names that differ only in case, on every database."""
    return f"{manufacturer}\t{model}".casefold()


class Antenna(RecordRow):
    record = AntennaSpec

    manufacturer = models.TextField()
    model = models.TextField()
    kind = models.TextField()
    design = models.TextField(blank=True)
    shape = models.TextField(blank=True)
    diameter_m = number_column()
    width_m = number_column()
    height_m = number_column()
    feed_diameter_cm = number_column()
    subreflector_diameter_cm = number_column()
    radome_loss_db = number_column()
    bands = models.JSONField(default=list)
    source = models.TextField(blank=True)
    datasheet = models.JSONField(default=dict)
    archived = models.BooleanField(default=False)
    # Of an archived duplicate: a file that names it gets this antenna instead.
    merged_into = models.ForeignKey(
        "self", models.SET_NULL, null=True, blank=True, related_name="duplicates"
    )

    # Derived by `fill`.
    key = models.TextField(unique=True)
    search_text = models.TextField()
    band_letters = models.TextField(blank=True)

    # Empty with no cuts, and different whenever they change, so results can be cached without them.
    cuts_stamp = models.TextField(blank=True)

    history = HistoricalRecords(
        excluded_fields=["key", "search_text", "band_letters", "cuts_stamp", "merged_into"]
    )

    class Meta:
        ordering = ["key"]
        # Holds all that a search reads, so that it never touches the wide rows.
        indexes = [models.Index(fields=["archived", "key", "search_text", "kind", "band_letters"])]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.model}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.cuts_stamp = _stamp_for(self.pk) if self.pk else ""
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("antennas:detail", args=[self.pk])

    def fill(self, data: Data) -> None:
        super().fill(data)
        letters = dict.fromkeys(map(letter_of, self.bands))
        self.key = catalog_key(self.manufacturer, self.model)
        self.band_letters = f" {' '.join(letters)} "
        size = f"{self.diameter_m:g} m" if self.diameter_m else ""
        self.search_text = searchable(str(self), self.kind, self.design, size, *letters)

    def attachments(self) -> Data:
        pictures = list(self.pictures.all())
        return {
            "photo": next((as_base64(p.content) for p in pictures if not p.caption), None),
            "patterns": [pattern.data() for pattern in self.cuts.all()],
            "plots": [
                {"caption": p.caption, "image": as_base64(p.content)} for p in pictures if p.caption
            ],
        }

    def spec(self, attachments: bool = False) -> AntennaSpec:
        return AntennaSpec.read(self.data() | (self.attachments() if attachments else {}))

    def studies(self) -> list[Any]:
        """The studies that have a station on this antenna."""
        stations = self.stations.filter(removed=False, study__removed=False)
        return list(
            dict.fromkeys(s.study for s in stations.select_related("study").order_by("study"))
        )


class Pattern(RecordRow):
    record = Cut

    antenna = models.ForeignKey(Antenna, models.CASCADE, related_name="cuts")
    plane = models.TextField()
    polarization = models.TextField(blank=True)
    component = models.TextField()
    frequency_mhz = models.FloatField()
    scan_angle_deg = number_column()
    computed = models.BooleanField(default=False)
    receive = models.BooleanField(default=False)
    points = models.JSONField()

    history = HistoricalRecords(excluded_fields=["points"])

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.plane} cut of {self.antenna}"


def measured_cuts(antenna_id: int) -> list[Data]:
    """The measured co-polar cuts, which can raise a reflector's off-axis gain."""
    if (supposed := (_supposed_cuts.get() or {}).get(antenna_id)) is not None:
        return [cut for cut in supposed if cut["component"] == "co" and not cut["computed"]]
    cuts = Pattern.objects.filter(antenna=antenna_id, component="co", computed=False)
    return [cut.data() for cut in cuts]


@contextmanager
def supposing_cuts(cuts: Mapping[int, list[Data]]) -> Iterator[None]:
    """In this block, the antennas with these ids are worked out with these cuts."""
    token = _supposed_cuts.set(cuts)
    try:
        yield
    finally:
        _supposed_cuts.reset(token)


def _stamp_for(antenna_id: int) -> str:
    return secrets.token_hex(8) if Pattern.objects.filter(antenna=antenna_id).exists() else ""


@receiver([post_save, post_delete], sender=Pattern)
def _restamp(instance: Pattern, **signal: Any) -> None:
    stamp = _stamp_for(instance.antenna_id)
    Antenna.objects.filter(pk=instance.antenna_id).update(cuts_stamp=stamp)


class Picture(models.Model):
    """A pattern plot, or with no caption the antenna's photo."""

    antenna = models.ForeignKey(Antenna, models.CASCADE, related_name="pictures")
    caption = models.TextField(blank=True)
    content = models.BinaryField()

    history = HistoricalRecords(excluded_fields=["content"])

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.caption or f"Photo of {self.antenna}"


class Receipt(models.Model):
    """What an import that made no single study did to the catalog."""

    summary = models.TextField()
    made_at = models.DateTimeField(default=timezone.now)
    # A Ledger, as text, since a database's JSON type may rewrite numbers.
    ledger = models.TextField()
    undone = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.summary

    def get_absolute_url(self) -> str:
        return reverse("antennas:receipt", args=[self.pk])
