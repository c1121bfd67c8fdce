"""Carrying a study on from one application to the next, and comparing it with its license."""

from dataclasses import replace

from fleet.models import Grant
from fleet.services._grants import grants_of
from intake.faults import Refusal
from intake.records import Data
from studies.changes import StationChange, changes_of
from studies.exposure.evaluate import evaluate
from studies.exposure.study import Licensed, Purpose, StudySpec
from studies.models import Revision, Study
from studies.services import studies
from studies.services.drafts import draft_data, draft_faults, draft_spec
from studies.services.renames import renames_since
from studies.services.revisions import issued_spec
from studies.services.undo import undoable


def purposes_after(revision: Revision) -> list[Purpose]:
    """What can follow a revision. Nothing can, once a later one has been granted."""
    latest = grants_of(revision.study_id).first()
    if latest is None or latest.revision.number < revision.number:
        return [Purpose.AMENDMENT]
    if latest.revision.number == revision.number:
        return [Purpose.MODIFICATION, Purpose.RENEWAL, Purpose.STA]
    return []


def start_application(revision: Revision, purpose: Purpose, by: str) -> None:
    """Take the revision's stations as the licensed ones, in one step that can be undone."""
    with undoable(revision.study_id, f"Starting: {purpose.label.lower()}", by) as recording:
        if purpose not in purposes_after(revision):
            raise Refusal("The grants of this study have changed. Open it again.")
        study, issued = recording.study, issued_spec(revision)
        grant = Grant.objects.filter(revision=revision).first()
        known_faults = draft_faults(study.pk)
        file_number = grant.file_number if grant else issued.file_number
        _take_as_licensed(study, _frozen(issued, file_number), _replacements(revision, issued))
        call_sign = study.call_sign or (grant.call_sign if grant else "")
        filing = {"purpose": purpose.value, "call_sign": call_sign, "date": None, "file_number": ""}
        studies.edit(study.pk, {}, filing)
        if faults := [fault for fault in draft_faults(study.pk) if fault not in known_faults]:
            raise Refusal(f"The stations of {revision} do not fit this draft. {faults[0].message}")


def stop_comparing(study_id: int, by: str) -> None:
    with undoable(study_id, "Removing the licensed stations", by) as recording:
        _take_as_licensed(recording.study, {}, {})


def as_modification(spec: StudySpec, call_sign: str, file_number: str) -> StudySpec:
    """A study that proposes, so far, just what is licensed."""
    filing = {"purpose": Purpose.MODIFICATION, "call_sign": call_sign}
    return StudySpec.read(spec.data() | filing | {"licensed": _frozen(spec, file_number)})


def station_changes(study: Study) -> list[StationChange]:
    """Places are not compared, so their searches are spared."""
    spec = draft_spec(study)
    stations_alone = evaluate(spec.model_copy(update={"places": (), "surveys": ()}))
    return changes_of(replace(stations_alone, study=spec))


def _frozen(spec: StudySpec, file_number: str) -> Data:
    stations = [station.data() | {"replaces": ""} for station in spec.stations]
    return Licensed.read({"file_number": file_number, "stations": stations}).data()


def _replacements(revision: Revision, issued: StudySpec) -> dict[str, str]:
    """For each station that has been renamed since the revision, the name that it had there."""
    draft = draft_data(revision.study)
    renamed = renames_since(revision, issued.data(), draft).stations
    names = {station["name"] for station in draft["stations"]}
    found = {now: was for was, now in renamed.items() if now in names}
    # A new station under a licensed name is compared with that one, which takes it from the other.
    while taken := [now for now, was in found.items() if was in names and was not in found]:
        found = {now: was for now, was in found.items() if now not in taken}
    return found


def _take_as_licensed(study: Study, licensed: Data, replacements: dict[str, str]) -> None:
    study.licensed = licensed
    study.save()
    for row in study.stations.all():
        replaces = "" if row.removed else replacements.get(row.name, "")
        if row.replaces != replaces:
            row.replaces = replaces
            row.save()
