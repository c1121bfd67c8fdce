"""The `radhaz` command. Bad input exits 2, with a line for each fault on standard error."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from intake.faults import Refusal
from studies.version import VERSION

_DOCUMENTS = {
    "exhibit": "the radiation hazard exhibit",
    "faa": "the FAA statement",
    "signs": "the signs and labels",
    "appendix": "the technical appendix",
}
_STUDY = "a study file, or a station sheet as CSV or XLSX"


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    module, function = options.run.split(".")
    try:
        if module != "documents":
            _start_django()
        getattr(import_module(f"{__name__}.{module}"), function)(options)
    except (Refusal, ImproperlyConfigured) as refusal:
        print(refusal, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _start_django() -> None:
    import django
    from django.db import OperationalError, connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
    django.setup()
    try:
        connection.ensure_connection()
    except OperationalError as error:
        reason = str(error).splitlines()[0]
        raise Refusal(f"Cannot open the database ({reason}). Check DATABASE_URL.") from None


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="radhaz", description="RF exposure exhibits for earth stations."
    )
    parser.add_argument("--version", action="version", version=f"Radhaz {VERSION}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(name: str, run: str, help: str, file: str = "") -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=help, description=f"{help[0].upper()}{help[1:]}.")
        added.set_defaults(run=run, command=name)
        if file:
            added.add_argument("file", type=Path, metavar="FILE", help=file)
        return added

    serve = command("serve", "server.serve", "upgrade the database, then serve the application")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, default=8000, help="default: %(default)s")

    calculate = command("calculate", "documents.calculate", "print a study's results", _STUDY)
    calculate.add_argument("--json", action="store_true", help="unrounded, as result JSON")
    for name, what in _DOCUMENTS.items():
        printing = command(name, "documents.write_pdf", f"write {what} as a PDF", _STUDY)
        printing.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")

    importing = command(
        "import",
        "database.import_file",
        "store antennas or a study",
        f"{_STUDY}, or a catalog sheet",
    )
    importing.add_argument("--dry-run", action="store_true", help="report, but store nothing")
    importing.add_argument(
        "--into", type=int, metavar="ID", help="add a sheet's stations to this study"
    )
    importing.add_argument(
        "--on-conflict",
        choices=["keep", "copy", "replace"],
        help="where an antenna differs from the catalog's: use the catalog's, add the file's "
        "under a new name, or overwrite (default: refuse)",
    )

    command(
        "backup", "database.backup", "write the whole database to one file", "the file to write"
    )
    command("restore", "database.restore", "load a backup into an empty database", "the backup")

    user = command("adduser", "database.add_user", "make an account, which turns sign-in on")
    user.add_argument("name", metavar="NAME")
    user.add_argument(
        "--role",
        choices=["viewer", "editor", "administrator"],
        default="administrator",
        help="default: %(default)s",
    )
    return parser
