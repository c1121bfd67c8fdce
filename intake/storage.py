"""The base of the models that store a record, one column for each of its fields."""

import datetime
from functools import cache
from typing import ClassVar

from django.db import models

from intake.records import Data, Record


class RecordRow(models.Model):
    """Nested records and lists are JSON columns: they are only ever read with their row."""

    record: ClassVar[type[Record]]

    class Meta:
        abstract = True

    @classmethod
    @cache
    def columns(cls) -> list[str]:
        stored = {field.name for field in cls._meta.fields if not field.is_relation}
        return [name for name in cls.record.model_fields if name in stored]

    def data(self) -> Data:
        """The stored fields as JSON values, unvalidated."""
        data = {}
        for name in self.columns():
            value = getattr(self, name)
            if value == "" and self.record.__pydantic_fields__[name].default is None:
                value = None
            data[name] = value.isoformat() if isinstance(value, datetime.date) else value
        return data

    def fill(self, data: Data) -> None:
        for name in self.columns():
            if name in data:
                empty = data[name] is None and not self._meta.get_field(name).null
                setattr(self, name, "" if empty else data[name])


def number_column() -> "models.FloatField[float | None, float | None]":
    return models.FloatField(null=True, blank=True)
