"""Telling a full disk from other failures, and saying which disk it is."""

import errno
import json
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import cast

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.views import defaults

from radhaz_site.problems import PROGRESS, refuse
from studies.services.workers.process import WorkerDied

_NO_ROOM = {errno.ENOSPC, getattr(errno, "EDQUOT", errno.ENOSPC)}
_POSTGRESQL_DISK_FULL = "53100"
_NEARLY_EMPTY_BYTES = 1024 * 1024
_CURE = "Free some space there, then try again. What was saved before is safe."


def full_disk(error: BaseException) -> str:
    """The message for an error that a full disk caused, or nothing."""
    cause: BaseException | None = error
    while cause is not None:
        if disk := _disk_of(cause):
            return f"{disk} is full. {_CURE}"
        cause = cause.__cause__ or cause.__context__
    return ""


def refuse_if_disk_is_full(
    request: HttpRequest, error: BaseException | None
) -> HttpResponse | None:
    reason = error and full_disk(error)
    return refuse(request, 507, "A disk is full", reason) if reason else None


def server_error(request: HttpRequest) -> HttpResponse:
    """The answer to a fault outside any view, as while an upload is received."""
    return refuse_if_disk_is_full(request, sys.exception()) or defaults.server_error(request)


def report_in_stream(response: HttpResponseBase) -> None:
    """Work that reports its progress fails after its answer has begun, so its last line says it."""

    def reporting(lines: Iterable[bytes]) -> Iterator[bytes]:
        try:
            yield from lines
        except Exception as error:
            if not (reason := full_disk(error)):
                raise
            yield f"{json.dumps({'faults': [reason]})}\n".encode()

    if isinstance(response, StreamingHttpResponse) and response.get("Content-Type") == PROGRESS:
        response.streaming_content = reporting(cast(Iterable[bytes], response.streaming_content))


def _disk_of(error: BaseException) -> str:
    if getattr(error, "sqlstate", "") == _POSTGRESQL_DISK_FULL:
        return "The disk of the PostgreSQL server"
    if sqlite_error := getattr(error, "sqlite_errorname", ""):
        return _disk_of_sqlite(sqlite_error)
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return f"The disk that holds {error.filename}" if error.filename else _temporary_disk()
    # A worker that has no room dies, and lxml has an error of its own for it.
    is_vague = isinstance(error, WorkerDied) or "IO_ENOSPC" in str(error.args[:1])
    return _temporary_disk() if is_vague and _has_no_room(_temporary_folder()) else ""


def _disk_of_sqlite(error_name: str) -> str:
    """With no room for its journal, SQLite reports only that it could not write or open it."""
    folder = Path(connection.settings_dict["NAME"]).parent
    is_vague = error_name.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN"))
    if error_name == "SQLITE_FULL" or (is_vague and _has_no_room(folder)):
        return f"The disk that holds Radhaz's database, in {folder.resolve()},"
    return ""


def _temporary_disk() -> str:
    """A write that fails does not name its file. Outside the database, Radhaz writes only here."""
    return f"The disk that holds temporary files, in {_temporary_folder()},"


def _temporary_folder() -> Path:
    return Path(settings.FILE_UPLOAD_TEMP_DIR or tempfile.gettempdir())


def _has_no_room(folder: Path) -> bool:
    with suppress(OSError):
        return shutil.disk_usage(folder).free < _NEARLY_EMPTY_BYTES
    return False
