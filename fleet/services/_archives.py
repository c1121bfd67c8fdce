"""A finished download as one ZIP: each exhibit under a name of its own, and an index sheet."""

import hashlib
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from itertools import count
from typing import IO, Any

from django.utils import timezone
from django.utils.text import slugify

from fleet.models import Batch, BatchItem, State
from fleet.services._assessing import Assessment
from intake.records import Data
from intake.sheets.writing import write_sheet
from studies.documents.kinds import file_stem

MOST_MEGABYTES = 200

_COLUMNS = (
    *("File", "Call sign", "Title", "Applicant", "File number", "License expires"),
    *("State", "Revision", "Remark", "SHA-256"),
)
_DRAFT = "DRAFT"
# Windows cannot make a file of these names, whatever its extension.
_DEVICES = {"con", "prn", "aux", "nul", *(f"{p}{n}" for p in ("com", "lpt") for n in range(10))}


def archive_stem(study: Any, is_draft: bool) -> str:
    """`study` comes from `with_details`."""
    call_sign, title = slugify(study.known_call_sign), file_stem(study.title)
    if call_sign and (title == call_sign or title.startswith(f"{call_sign}-")):
        title = title.removeprefix(call_sign).strip("-")
    return "-".join(filter(None, [call_sign.upper(), title, _DRAFT if is_draft else ""]))


def index_row(study: Any, found: Assessment, pdf: bytes) -> Data:
    is_stored = found.state == State.ISSUED
    return _identity(study, study.known_call_sign) | {
        "State": found.state.label,
        "Revision": found.revision.number if found.revision and is_stored else None,
        "SHA-256": hashlib.sha256(pdf).hexdigest(),
    }


def write_archive(batch: Batch) -> IO[bytes]:
    """A temporary file, at its start. PDFs are read one at a time, and are compressed already."""
    items = list(batch.items.defer("pdf").select_related("study"))
    names = dict(_file_names(items))
    output = tempfile.TemporaryFile()  # noqa: SIM115  (the response closes it)
    made_at = timezone.localtime().timetuple()[:6]
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr(_entry("index.xlsx", made_at), _index(items, names))
        for item_id, name in names.items():
            pdf = BatchItem.objects.values_list("pdf", flat=True).get(pk=item_id)
            archive.writestr(_entry(name, made_at), bytes(pdf))
    output.seek(0)
    return output


def _entry(name: str, made_at: Any) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(name, made_at)
    entry.external_attr = 0o644 << 16
    return entry


def _identity(study: Any, call_sign: str) -> Data:
    expires = study.license_expires
    return {
        "Call sign": call_sign,
        "Title": study.title,
        "Applicant": study.applicant,
        "File number": study.file_number,
        "License expires": expires.isoformat() if expires else None,
    }


def _file_names(items: Sequence[BatchItem]) -> Iterator[tuple[int, str]]:
    """No two are alike, even on a system that ignores case."""
    taken = set(_DEVICES)
    for item in items:
        if item.status == BatchItem.Status.DONE:
            stems = (item.file_stem if n == 1 else f"{item.file_stem}-{n}" for n in count(1))
            stem = next(stem for stem in stems if stem.casefold() not in taken)
            taken.add(stem.casefold())
            yield item.pk, f"{stem}.pdf"


def _index(items: Sequence[BatchItem], names: dict[int, str]) -> bytes:
    rows = [
        (item.index_row or _identity(item.study, item.study.call_sign) | {"State": "Skipped"})
        | {"File": names.get(item.pk), "Remark": item.remark}
        for item in items
    ]
    cells = [[row.get(column) for column in _COLUMNS] for row in rows]
    return write_sheet([_COLUMNS, *cells], "xlsx", "Exhibits")
