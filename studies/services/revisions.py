"""Issuing an exhibit as a numbered revision, and starting again from one."""

import hashlib
import json
from dataclasses import replace

from antennas.merging import OnConflict
from intake.changes import Stale, fingerprint
from intake.faults import Fault, Refusal, refuse_any
from studies.documents.kinds import Document, check_printable
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services.drafts import changing, draft_spec
from studies.services.importing import import_study
from studies.services.printing import printer
from studies.services.reading import from_study
from studies.services.result_file import result_data
from studies.services.study_file import read_study, study_data, write_study
from studies.version import VERSION

_MOVED_ON = "The study or one of its antennas changed after you opened this page. Check it again."


def version_of(spec: StudySpec) -> str:
    return fingerprint(spec.data())


def ready_spec(study: Study) -> StudySpec:
    """The draft, or a refusal that lists what keeps it from being issued."""
    spec = draft_spec(study)
    check_printable(spec)
    refuse_any(Fault((name,), remark.message) for name, remark in evaluate(spec).blockers)
    return spec


def issue(study: Study, reviewed: str, by: str, note: str = "") -> Revision:
    """Freeze the draft, provided that it is still the version that the user reviewed."""
    spec = ready_spec(study)
    if version_of(spec) != reviewed:
        raise Stale(_MOVED_ON)
    pdf = printer().pdf(Document.EXHIBIT, spec)  # slow, so outside the transaction
    digest = hashlib.sha256(pdf).hexdigest()
    inputs = write_study(study_data(spec)).decode()
    with changing(study.pk) as current:
        if draft_spec(current) != spec:
            raise Stale(_MOVED_ON)
        last = current.revisions.only("number", "sha256", "study").first()
        if last and last.sha256 == digest:
            raise Refusal(f"The exhibit is the same as revision {last.number}. Change it first.")
        return current.revisions.create(
            number=last.number + 1 if last else 1,
            note=note,
            issued_by=by,
            version=VERSION,
            inputs=inputs,
            results=json.dumps(result_data(evaluate(spec)), indent=2, ensure_ascii=False),
            pdf=pdf,
            sha256=digest,
        )


def issued_pdf(revision: Revision) -> bytes:
    pdf = bytes(revision.pdf)
    if hashlib.sha256(pdf).hexdigest() != revision.sha256:
        raise Refusal("The stored PDF no longer matches its SHA-256. Restore it from a backup.")
    return pdf


def issued_spec(revision: Revision) -> StudySpec:
    return read_study(revision.inputs.encode())[0]


def start_draft(revision: Revision) -> Study:
    """A new study with the revision's figures. An antenna that has since changed is copied."""
    delivery = from_study(issued_spec(revision), [])
    physical = [incoming.physical_only() for incoming in delivery.antennas]
    return import_study(replace(delivery, antennas=physical), OnConflict.COPY)
