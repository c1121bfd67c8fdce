"""The backup file: a ZIP of a manifest and, for each table, a line of JSON for each row.

Tables are read and written through the models of the migration state that the manifest names,
not through today's, so that a backup made by any earlier version still restores.
"""

import base64
import datetime
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

FORMAT = "radhaz-backup/1"
MANIFEST = "manifest.json"
# Sessions, sign-in attempts, the receipts of forms and uploads awaiting a preview are left behind.
APPS = ("accounts", "antennas", "studies", "fleet")
# So is work on many studies, which lasts a day and must not resume after a restore.
_TRANSIENT = ("fleet.batch", "fleet.batchitem")

Node = tuple[str, str]


def applied_migrations() -> list[Node]:
    """The last migration that each app has applied."""
    applied = MigrationRecorder(connection).applied_migrations()
    return list({app: (app, name) for app, name in sorted(applied) if app in APPS}.values())


def tables_at(state: list[Node]) -> dict[str, type[models.Model]]:
    found = MigrationLoader(None).project_state(state).apps.get_models()
    own = {model._meta.label_lower: model for model in found if model._meta.app_label in APPS}
    return {label: model for label, model in own.items() if label not in _TRANSIENT}


def encode(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    assert isinstance(value, datetime.date)
    return value.isoformat()


def decode(model: type[models.Model], row: dict[str, Any]) -> models.Model:
    fields = model._meta.fields
    return model(**{field.attname: field.to_python(row[field.attname]) for field in fields})
