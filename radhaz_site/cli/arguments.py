"""The commands and their arguments. Each names the function that runs it, as `module.function`."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path

from studies.version import VERSION

_STUDY = "a study file, or a station sheet as CSV, XLSX, XLS or ODS"
_OTHER_DOCUMENTS = {
    "faa": "the FAA statement",
    "signs": "the signs and labels",
    "appendix": "the technical appendix",
}

_Command = Callable[..., ArgumentParser]


def parser() -> ArgumentParser:
    radhaz = ArgumentParser(prog="radhaz", description="RF exposure exhibits for earth stations.")
    radhaz.add_argument("--version", action="version", version=f"Radhaz {VERSION}")
    commands = radhaz.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(name: str, run: str, help: str, file: str = "") -> ArgumentParser:
        added = commands.add_parser(name, help=help, description=f"{help[0].upper()}{help[1:]}.")
        added.set_defaults(run=run, command=name)
        if file:
            added.add_argument("file", type=Path, metavar="FILE", help=file)
        if file.startswith(_STUDY):
            added.add_argument(
                "--worksheet", default="", metavar="NAME", help="which worksheet of a workbook"
            )
        return added

    for add in (_serve, _review, _documents, _plan, _pattern, _import, _backup, _adduser):
        add(command)
    return radhaz


def _serve(command: _Command) -> None:
    serve = command("serve", "server.serve", "upgrade the database, then serve the application")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, default=8000, help="default: %(default)s")


def _review(command: _Command) -> None:
    review = command(
        "review",
        "review.review",
        "check the figures and findings of an old exhibit",
        "the exhibit, as a PDF, Word, spreadsheet or text file",
    )
    review.add_argument("--json", action="store_true", help="print the review as JSON")
    review.add_argument(
        "--explain", action="store_true", help="print each number with the rule that placed it"
    )
    review.add_argument(
        "-o", "--output", type=Path, metavar="STUDY.json", help="also write it as a study file"
    )


def _documents(command: _Command) -> None:
    calculate = command("calculate", "documents.calculate", "print a study's results", _STUDY)
    calculate.add_argument("--json", action="store_true", help="unrounded, as result JSON")
    exhibit = command(
        "exhibit",
        "documents.write_pdf",
        "write the radiation hazard exhibit as a PDF or a Word file",
        _STUDY,
    )
    _add_output(exhibit, "OUT", "the file to write: OUT.pdf, or OUT.docx for Word")
    exhibit.add_argument(
        "--for-review",
        action="store_true",
        help="mark it NOT FOR FILING, and end it with a page for the client to confirm",
    )
    for name, what in _OTHER_DOCUMENTS.items():
        printing = command(name, "documents.write_pdf", f"write {what} as a PDF", _STUDY)
        _add_output(printing, "OUT.pdf", "the file to write")


def _plan(command: _Command) -> None:
    plan = command("plan", "plan.write_plan", "write the site plan as PDF, SVG or KML", _STUDY)
    _add_output(plan, "OUT", "the file to write: OUT.pdf, OUT.svg or OUT.kml")
    plan.add_argument(
        "--floor",
        default="0",
        metavar="M",
        help="the height of the roof or deck to draw the zones on (default: the ground)",
    )


def _pattern(command: _Command) -> None:
    pattern = command(
        "pattern",
        "pattern.run_pattern",
        "read a gain pattern as the catalog would",
        "a sheet of angles and gains, or a Planet or NSMA file",
    )
    pattern.add_argument(
        "--gain-dbi", type=float, required=True, metavar="N", help="the antenna's listed gain"
    )
    pattern.add_argument(
        "--scale",
        choices=["dbi", "relative", "attenuation", "voltage", "power"],
        help="what the file's levels are, where it does not say",
    )
    peak = pattern.add_mutually_exclusive_group()
    peak.add_argument("--set-peak", action="store_true", help="shift the peak to the listed gain")
    peak.add_argument("--keep-peak", action="store_true", help="accept a peak that disagrees")
    pattern.add_argument("--json", action="store_true", help="print the cuts as JSON")


def _import(command: _Command) -> None:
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
        "--by-call-sign", action="store_true", help="make one study for each call sign of a sheet"
    )
    importing.add_argument(
        "--on-conflict",
        choices=["keep", "copy", "replace"],
        help="where an antenna differs from the catalog's: use the catalog's, add the file's "
        "under a new name, or overwrite (default: refuse)",
    )


def _backup(command: _Command) -> None:
    command(
        "backup", "database.backup", "write the whole database to one file", "the file to write"
    )
    command("restore", "database.restore", "load a backup into an empty database", "the backup")


def _adduser(command: _Command) -> None:
    user = command("adduser", "database.add_user", "make an account, which turns sign-in on")
    user.add_argument("name", metavar="NAME")
    user.add_argument(
        "--role",
        choices=["viewer", "editor", "administrator"],
        default="administrator",
        help="default: %(default)s",
    )


def _add_output(command: ArgumentParser, metavar: str, help: str) -> None:
    command.add_argument("-o", "--output", type=Path, required=True, metavar=metavar, help=help)
