from django.db import models
from django.utils import timezone


class Receipt(models.Model):
    """A post that is being acted on, or was. It is kept for a month, and left out of backups."""

    key = models.CharField(max_length=64, primary_key=True)
    path = models.TextField()
    received = models.DateTimeField(default=timezone.now, db_index=True)
    finished = models.BooleanField(default=False)

    # A form's answer is an address and its notices. A script's is a body, which may name one.
    address = models.TextField(blank=True)
    notices = models.JSONField(default=list)
    status = models.PositiveSmallIntegerField(default=302)
    content_type = models.TextField(blank=True)
    body = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return self.path
