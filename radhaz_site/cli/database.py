"""The commands that change or copy the database."""

import codecs
import getpass
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence

from django.conf import settings
from django.db import transaction

from antennas.merging import Match, OnConflict, compare, distinct
from fleet.services import call_signs_in_use
from intake.faults import Fault, Refusal
from intake.text import decode, is_json, read_path
from radhaz_site.accounts.forms import NewUserForm
from radhaz_site.accounts.models import Role, User
from radhaz_site.backup.restoring import restore_backup
from radhaz_site.backup.writing import write_backup
from radhaz_site.upgrading import prepare_database
from studies.models import Study
from studies.services.importing import combined, import_many, import_steps
from studies.services.reading import Delivery, read_by_call_sign, read_delivery
from studies.services.sheets.in_catalog import antennas_by_name
from studies.services.starter import load_starter_data


def import_file(options: Namespace) -> None:
    content, on_conflict = read_path(options.file), OnConflict.named(options.on_conflict or "")
    prepare_database()
    with transaction.atomic():
        load_starter_data()  # a sheet may name one of its antennas
        deliveries = _read(content, options)
        into = _study_to_join(options, deliveries[0])
        matches = distinct(compare(combined(deliveries).antennas))
        _print_notes(deliveries, matches, on_conflict)
        if len(deliveries) > 1:
            steps = import_many(deliveries, lambda match: on_conflict)
        else:
            steps = import_steps(deliveries[0], lambda match: on_conflict, into)
        for step in steps:
            if not step.finished and step.total > 500:
                print(f"Stored {step.done:,} of {step.total:,} antennas", file=sys.stderr)
        transaction.set_rollback(options.dry_run)
    print(*_report(matches, deliveries, step.studies, options.dry_run), sep="\n")


def _read(content: bytes, options: Namespace) -> list[Delivery]:
    how = options.file.name, antennas_by_name(), getattr(options, "worksheet", "")
    if not getattr(options, "by_call_sign", False):
        return [read_delivery(content, *how)]
    if options.into is not None or is_json(content):
        raise Refusal("--by-call-sign: it takes a station sheet, and makes studies of its own.")
    deliveries = read_by_call_sign(content, *how)
    signs = [each.study.call_sign for each in deliveries if each.study and each.study.call_sign]
    if taken := call_signs_in_use(signs):
        print(f"Note: other studies already have {', '.join(taken)}.", file=sys.stderr)
    return deliveries


def _study_to_join(options: Namespace, delivery: Delivery) -> Study | None:
    if options.into is None:
        return None
    into = Study.objects.filter(pk=options.into).first()
    if not (into and delivery.from_sheet):
        raise Refusal("--into: it takes a station sheet, and the number in a study's address.")
    return into


def _report(
    matches: list[Match], deliveries: list[Delivery], made: Sequence[Study], dry_run: bool
) -> Iterator[str]:
    counts = Counter(match.status for match in matches)
    tally = (f"{counts[status]:,} {status}" for status in ("new", "unchanged", "conflicting"))
    yield f"Antennas: {', '.join(tally)}."
    specs = [delivery.study for delivery in deliveries if delivery.study]
    for spec, study in zip(specs, made, strict=True):
        where = "" if dry_run else f", at {study.get_absolute_url()}"
        yield f"Stations: {len(spec.stations)}, in the study {study}{where}."
    if dry_run:
        yield "This was a dry run: nothing was stored."


def _print_notes(
    deliveries: list[Delivery], matches: list[Match], choice: OnConflict | None
) -> None:
    notes = [note for delivery in deliveries for note in delivery.notes]
    notes += [note for match in matches for note in _notes_on(match, choice)]
    sys.stderr.writelines(f"Note: {note}\n" for note in notes)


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
