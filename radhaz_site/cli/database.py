"""The commands that change or copy the database."""

import codecs
import getpass
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator

from django.conf import settings
from django.db import transaction

from antennas.merging import Match, OnConflict, compare, distinct
from intake.faults import Fault, Refusal
from intake.text import decode, read_path
from radhaz_site.accounts.forms import NewUserForm
from radhaz_site.accounts.models import Role, User
from radhaz_site.backup.restoring import restore_backup
from radhaz_site.backup.writing import write_backup
from radhaz_site.upgrading import prepare_database
from studies.models import Study
from studies.services.importing import import_steps
from studies.services.reading import read_delivery
from studies.services.starter import load_starter_data


def import_file(options: Namespace) -> None:
    delivery = read_delivery(read_path(options.file), options.file.name)
    sys.stderr.writelines(f"Note: {note}\n" for note in delivery.notes)
    prepare_database()
    into = Study.objects.filter(pk=options.into).first() if options.into is not None else None
    if options.into is not None and not (into and delivery.from_sheet):
        raise Refusal("--into: it takes a station sheet, and the number in a study's address.")
    on_conflict = OnConflict.named(options.on_conflict or "")
    with transaction.atomic():
        load_starter_data()
        matches = distinct(compare(delivery.antennas))
        counts = Counter(match.status for match in matches)
        for match in matches:
            sys.stderr.writelines(f"Note: {note}\n" for note in _notes_on(match, on_conflict))
        for step in import_steps(delivery, lambda match: on_conflict, into):
            if not step.finished and step.total > 500:
                print(f"Stored {step.done:,} of {step.total:,} antennas", file=sys.stderr)
        transaction.set_rollback(options.dry_run)
    tally = (f"{counts[status]:,} {status}" for status in ("new", "unchanged", "conflicting"))
    print(f"Antennas: {', '.join(tally)}.")
    if step.study and delivery.study:
        where = "" if options.dry_run else f", at {step.study.get_absolute_url()}"
        print(f"Stations: {len(delivery.study.stations)}, in the study {step.study}{where}.")
    if options.dry_run:
        print("This was a dry run: nothing was stored.")


def _notes_on(match: Match, choice: OnConflict | None) -> Iterator[str]:
    """What the import's preview would show of an antenna that the catalog has."""
    if match.existing is None or (match.differences and choice in (None, OnConflict.COPY)):
        return
    for figure in match.comparison.borrowed:
        yield f"{match.existing}: {figure.label} is taken from the catalog: {figure.before}."
    if match.overwrites(choice):
        if titles := [study.title for study in match.existing.studies()]:
            yield f"Overwriting {match.existing} changes these studies: {'; '.join(titles)}."
    elif labels := [detail.label for detail in match.comparison.details]:
        yield f"{match.existing} keeps the catalog's details: {'; '.join(labels)}."


def backup(options: Namespace) -> None:
    if options.file.resolve().is_relative_to(settings.DATA_DIR) and options.file.exists():
        raise Refusal(f"{options.file} is one of Radhaz's own files. Name another.")
    print(f"Wrote {write_backup(options.file):,} records to {options.file}.")


def restore(options: Namespace) -> None:
    print(f"Restored {restore_backup(options.file):,} records.")


def add_user(options: Namespace) -> None:
    prepare_database()
    role = Role[options.role.upper()]
    if role != Role.ADMINISTRATOR and not User.objects.exists():
        raise Refusal("--role: the first account must be an administrator. Leave it out.")
    password, again = _ask_password()
    form = NewUserForm(
        {"username": options.name, "role": role, "password1": password, "password2": again}
    )
    if not form.is_valid():
        errors = {
            (name.rstrip("12"), str(e)): None for name, found in form.errors.items() for e in found
        }
        raise Refusal(Fault((name,), message) for name, message in errors)
    print(f"Added {form.save()} as {options.role}. Every page now needs sign-in.")


def _ask_password() -> tuple[str, str]:
    """Twice at a terminal. A pipe gives it once, as bytes in whatever encoding its writer used."""
    if sys.stdin.isatty():
        return getpass.getpass("Password: "), getpass.getpass("Password again: ")
    line = sys.stdin.buffer.readline()
    if line.startswith(codecs.BOM_UTF16_LE) and line.endswith(b"\n"):
        line += b"\0"  # the other half of the line's last character
    password = decode(line)[0].rstrip("\r\n")
    return password, password
