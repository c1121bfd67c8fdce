import datetime
import uuid
from typing import Self

from django.db import models
from django.utils import timezone

KEPT_FOR = datetime.timedelta(days=1)


class Upload(models.Model):
    """A file that waits between its preview and its import, where any web process finds it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    name = models.TextField()
    content = models.BinaryField()
    received = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def keep(cls, name: str, content: bytes) -> Self:
        cls.objects.filter(received__lt=timezone.now() - KEPT_FOR).delete()
        return cls.objects.create(name=name, content=content)
