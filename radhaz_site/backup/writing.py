"""Making a backup while the server runs."""

import hashlib
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.db import connection, models, transaction
from django.utils import timezone

from intake.faults import Refusal
from radhaz_site.backup.format import FORMAT, MANIFEST, applied_migrations, encode, tables_at
from radhaz_site.files import replacing
from studies.version import VERSION


def write_backup(path: Path) -> int:
    """Returns the number of rows written."""
    if not (state := applied_migrations()):
        raise Refusal("There is no Radhaz database here. Check RADHAZ_DATA_DIR and DATABASE_URL.")
    with (
        replacing(path, private=True) as output,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        with _snapshot():
            tables = {
                name: _write_table(archive, name, model) for name, model in tables_at(state).items()
            }
        manifest = {
            "format": FORMAT,
            "version": VERSION,
            "made": timezone.now().isoformat(),
            "migrations": state,
            "tables": tables,
        }
        archive.writestr(MANIFEST, json.dumps(manifest, indent=2))
    return sum(table["rows"] for table in tables.values())


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every query inside sees the database as it was at the first, and blocks no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    with connection.cursor() as cursor:  # atomic() would take SQLite's write lock
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_table(archive: zipfile.ZipFile, name: str, model: type[models.Model]) -> dict[str, Any]:
    digest, rows = hashlib.sha256(), 0
    with archive.open(f"{name}.jsonl", "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values().iterator(chunk_size=50):
            line = f"{json.dumps(row, default=encode)}\n".encode()
            member.write(line)
            digest.update(line)
            rows += 1
    return {"rows": rows, "sha256": digest.hexdigest()}
