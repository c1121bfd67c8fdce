"""Bringing a backup back. The file and the target are both checked before anything changes."""

import hashlib
import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from intake.faults import Refusal
from radhaz_site.backup.format import (
    APPS,
    FORMAT,
    MANIFEST,
    Node,
    applied_migrations,
    decode,
    tables_at,
)

BATCH = 50

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(LookupError, TypeError, ValueError, AttributeError),
)


def restore_backup(path: Path) -> int:
    """Returns the number of rows restored."""
    if not path.is_file():
        raise Refusal(f"Cannot read {path}: there is no such file. Check its name.")
    try:
        with zipfile.ZipFile(path) as archive:
            state = _verified_state(archive)
    except Refusal:
        raise
    except _DAMAGE:
        raise Refusal(f"{path} is damaged, or is no Radhaz backup. Use another copy.") from None
    if any(model._base_manager.exists() for model in tables_at(applied_migrations()).values()):
        raise Refusal(
            "The database is not empty. Restore into a new RADHAZ_DATA_DIR or a new PostgreSQL "
            "database, before Radhaz first starts there."
        )
    for node in state:
        MigrationExecutor(connection).migrate([node])
    try:
        with zipfile.ZipFile(path) as archive:
            rows = _load(archive, state)
    except DatabaseError as error:
        raise Refusal(f"The database refused the backup's rows, and kept none: {error}") from None
    call_command("migrate", verbosity=0)
    return rows


def _verified_state(archive: zipfile.ZipFile) -> list[Node]:
    manifest = json.loads(archive.read(MANIFEST))
    state = [(app, name) for app, name in manifest["migrations"]]
    known = MigrationLoader(None).graph.nodes
    if manifest["format"] != FORMAT or any(
        node not in known or node[0] not in APPS for node in state
    ):
        raise Refusal(f"This backup is from Radhaz {manifest['version']}. Upgrade to that first.")
    for name in tables_at(state):
        with archive.open(f"{name}.jsonl") as member:
            digest = hashlib.file_digest(member, "sha256")  # type: ignore[call-overload]
        if digest.hexdigest() != manifest["tables"][name]["sha256"]:
            raise zipfile.BadZipFile(name)
    if not state:
        raise zipfile.BadZipFile(MANIFEST)
    return state


@transaction.atomic
def _load(archive: zipfile.ZipFile, state: list[Node]) -> int:
    """Foreign keys are checked at the commit, so the order of the tables does not matter."""
    tables, rows = tables_at(state), 0
    for name, model in tables.items():
        with archive.open(f"{name}.jsonl") as member:
            while batch := [decode(model, json.loads(line)) for line in islice(member, BATCH)]:
                rows += len(model._base_manager.bulk_create(batch))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    return rows
