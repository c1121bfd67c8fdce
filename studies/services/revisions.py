"""Issuing an exhibit as a numbered revision, and starting again from one."""

import hashlib
import json
from dataclasses import replace

from antennas.merging import OnConflict
from antennas.models import Pattern
from intake.changes import Stale, fingerprint
from intake.faults import Fault, Refusal, refuse_any
from intake.records import Data
from studies.documents.kinds import Document, check_printable, document_html
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services.drafts import changing, draft_spec
from studies.services.importing import import_study
from studies.services.printing import printer
from studies.services.reading import Delivery, from_study
from studies.services.result_file import result_data
from studies.services.study_file import read_study, study_data, write_study
from studies.version import VERSION

# A change to one of these leaves a study as it was issued.
NEVER_PRINTED = ("license_expires",)

_LONGEST_TITLE = 200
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
    return freeze(study, spec, reviewed_pdf(spec, reviewed), by, note)


def reviewed_pdf(spec: StudySpec, reviewed: str) -> bytes:
    """The exhibit, if the user reviewed this version. It is slow, so no transaction holds it."""
    if version_of(spec) != reviewed:
        raise Stale(_MOVED_ON)
    return printer().pdf(Document.EXHIBIT, spec)


def freeze(study: Study, spec: StudySpec, pdf: bytes, by: str, note: str = "") -> Revision:
    """Store a ready draft and its exhibit as the next revision, unless the draft has moved on."""
    digest = hashlib.sha256(pdf).hexdigest()
    inputs = write_study(study_data(spec)).decode()
    results = json.dumps(result_data(evaluate(spec)), indent=2, ensure_ascii=False)
    with changing(study.pk) as current:
        if draft_spec(current) != spec:
            raise Stale(_MOVED_ON)
        last = current.revisions.defer("pdf", "results").first()
        if last and last.sha256 == digest and not is_changed(issued_spec(last), spec):
            raise Refusal(f"The exhibit is the same as revision {last.number}. Change it first.")
        return current.revisions.create(
            number=last.number + 1 if last else 1,
            note=note,
            issued_by=by,
            version=VERSION,
            inputs=inputs,
            results=results,
            pdf=pdf,
            sha256=digest,
        )


def is_changed(issued: StudySpec, draft: StudySpec) -> bool:
    """Whether a draft differs in its own inputs, or in what the exhibit says of its antennas.

    Both are read by today's records, so a key that is newer than the revision makes no difference.
    """
    if _own_inputs(issued) != _own_inputs(draft):
        return True
    if [s.antenna for s in issued.stations] == [s.antenna for s in draft.stations]:
        return False
    # The catalog also holds other bands and a datasheet, which the exhibit may never mention.
    return document_html(Document.EXHIBIT, issued) != document_html(Document.EXHIBIT, draft)


def _own_inputs(spec: StudySpec) -> Data:
    left_out: Data = dict.fromkeys(NEVER_PRINTED, True) | {"stations": {"__all__": {"antenna"}}}
    return spec.model_dump(exclude=left_out)


def issued_pdf(revision: Revision) -> bytes:
    pdf = bytes(revision.pdf)
    if hashlib.sha256(pdf).hexdigest() != revision.sha256:
        raise Refusal("The stored PDF no longer matches its SHA-256. Restore it from a backup.")
    return pdf


def issued_spec(revision: Revision) -> StudySpec:
    return read_study(revision.inputs.encode())[0]


def issued_for_comparing(revision: Revision, draft: StudySpec) -> StudySpec:
    """The revision's inputs, with any measured cuts that its version left out.

    Earlier versions kept fewer cuts with a revision. If no cut has changed since, the draft's
    are those that the antenna had then.
    """
    issued = issued_spec(revision)
    cuts = {each.antenna.catalog_name: each.antenna.patterns for each in draft.stations}
    if revision.version == VERSION or not any(cuts.values()) or _cuts_changed_since(revision):
        return issued
    stations = []
    for station in issued.stations:
        patterns = station.antenna.patterns or cuts.get(station.antenna.catalog_name, ())
        antenna = station.antenna.model_copy(update={"patterns": patterns})
        stations.append(station.model_copy(update={"antenna": antenna}))
    return issued.model_copy(update={"stations": tuple(stations)})


def _cuts_changed_since(revision: Revision) -> bool:
    antennas = revision.study.live_stations().values("antenna")
    later = Pattern.history.filter(antenna_id__in=antennas, history_date__gt=revision.issued_at)
    return bool(later.exists())


def draft_delivery(revision: Revision) -> Delivery:
    """The revision's figures, for a study of their own. The license stays with the original."""
    spec = issued_spec(revision)
    suffix = f" (from revision {revision.number})"
    title = spec.title[: _LONGEST_TITLE - len(suffix)].strip() + suffix
    return from_study(spec.model_copy(update={"title": title, "license_expires": None}), [])


def start_draft(revision: Revision) -> Study:
    """A new study with the revision's figures. An antenna that has since changed is copied."""
    delivery = draft_delivery(revision)
    physical = [incoming.physical_only() for incoming in delivery.antennas]
    return import_study(replace(delivery, antennas=physical), OnConflict.COPY)
