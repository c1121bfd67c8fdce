"""Bringing a database up to this version before it is used."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from intake.faults import Refusal
from radhaz_site.backup.format import APPS, applied_migrations
from radhaz_site.backup.writing import write_backup
from radhaz_site.files import locked
from studies.services.reasons import bind_all_arrivals
from studies.version import VERSION

_MIGRATION_LOCK = 0x52_46_48_5A


def prepare_database() -> None:
    with _one_at_a_time():
        executor = MigrationExecutor(connection)
        graph, applied = executor.loader.graph, executor.loader.applied_migrations
        if any(node[0] in APPS and node not in graph.nodes for node in applied):
            raise Refusal("A newer Radhaz has used this database. Upgrade, or restore a backup.")
        if executor.migration_plan(graph.leaf_nodes()):
            if connection.vendor == "sqlite" and applied_migrations():
                _back_up()
            call_command("migrate", verbosity=0)
        bind_all_arrivals()


def _back_up() -> None:
    folder = settings.DATA_DIR / "backups"
    folder.mkdir(exist_ok=True)
    path = folder / f"before-{VERSION}-{timezone.now():%Y%m%d-%H%M%S}.zip"
    write_backup(path)
    print(f"Backed up the database to {path} before upgrading it.", file=sys.stderr)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Web processes that start together must not all migrate."""
    if connection.vendor != "postgresql":
        with locked(settings.DATA_DIR / "upgrade.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
