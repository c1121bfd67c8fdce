"""What is kept of a review, for a day: the reading, and a PDF's file for its crops."""

from uuid import UUID, uuid5

from django.utils import timezone
from pydantic import TypeAdapter, ValidationError

from intake.models import KEPT_FOR, Upload
from review.exhibit import Exhibit

_READING = TypeAdapter(Exhibit)


def keep(name: str, content: bytes, exhibit: Exhibit) -> UUID:
    kept = Upload.keep(name, _READING.dump_json(exhibit))
    if exhibit.page_starts:
        Upload.objects.create(pk=_id_of_the_file(kept.pk), name=name, content=content)
    return kept.pk


def reading(upload_id: UUID) -> tuple[str, Exhibit] | None:
    """The file's name, and what was read from it."""
    kept = _fresh(upload_id)
    try:
        return (kept.name, _READING.validate_json(bytes(kept.content))) if kept else None
    except ValidationError:  # the id is that of a sheet
        return None


def pdf(upload_id: UUID) -> tuple[bytes, tuple[int, ...]] | None:
    """The file, and the line of its text at which each page starts."""
    file, read = _fresh(_id_of_the_file(upload_id)), reading(upload_id)
    return (bytes(file.content), read[1].page_starts) if file and read else None


def _fresh(upload_id: UUID) -> Upload | None:
    kept = Upload.objects.filter(pk=upload_id).first()
    oldest = timezone.now() - KEPT_FOR
    if kept and kept.received < oldest:
        Upload.objects.filter(received__lt=oldest).delete()
        return None
    return kept


def _id_of_the_file(upload_id: UUID) -> UUID:
    return uuid5(upload_id, "file")
