"""Opening the database for a command, and saying plainly why it cannot be used."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from intake.faults import Refusal

# PostgreSQL's codes for "insufficient privilege" and "no schema to create in".
_NOT_PERMITTED = ("42501", "3F000")
_GRANT = (
    "The user in DATABASE_URL must be able to create tables, and must own Radhaz's. As the "
    "database's owner, run: GRANT USAGE, CREATE ON SCHEMA public TO {user};"
)
_CHECK = "Check DATABASE_URL and RADHAZ_DATA_DIR."


@contextmanager
def connected() -> Iterator[None]:
    import django
    from django.db import DatabaseError, connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
    django.setup()
    from radhaz_site.disks import full_disk  # which needs the settings

    try:
        connection.ensure_connection()
    except DatabaseError as error:
        cure = full_disk(error) or _CHECK
        raise Refusal(f"Cannot open the database ({_reason(error)}). {cure}") from None
    if connection.vendor == "postgresql":
        _warn_unless_utf8(connection.connection.info.parameter_status("server_encoding"))
    try:
        yield
    except DatabaseError as error:
        cause, cure = _first_cause(error), full_disk(error) or _CHECK
        if getattr(cause, "sqlstate", "") in _NOT_PERMITTED:
            cure = _GRANT.format(user=connection.ops.quote_name(connection.connection.info.user))
        raise Refusal(f"Cannot use the database ({_reason(cause)}). {cure}") from None


def _warn_unless_utf8(encoding: str) -> None:
    if encoding != "UTF8":
        print(
            f"Warning: the database's encoding is {encoding}, so it cannot store every character. "
            "Back it up, and restore into one created with ENCODING 'UTF8'.",
            file=sys.stderr,
        )


def _first_cause(error: BaseException) -> BaseException:
    """Django wraps the driver's error, and a migration wraps it again."""
    while not hasattr(error, "sqlstate") and (cause := error.__cause__ or error.__context__):
        error = cause
    return error


def _reason(error: BaseException) -> str:
    return str(error).partition("\n")[0]
