"""What differs between a revision and the draft, in inputs and in findings."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from intake.changes import Difference, differences
from intake.faults import Refusal
from intake.records import Data, Record
from studies.exposure.evaluate import evaluate
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec
from studies.models import Revision, Study
from studies.services.drafts import draft_data
from studies.services.outcomes import outcome_differences
from studies.services.renames import Renames, renames_since
from studies.services.result_file import result_data
from studies.services.revisions import NEVER_PRINTED, issued_for_comparing, issued_spec
from studies.version import VERSION


@dataclass(frozen=True)
class Comparison:
    inputs: list[Difference]
    findings: list[Difference]


def since(revision: Revision, study: Study) -> Comparison:
    """Findings are compared with those that were issued, not with a new calculation of them."""
    draft = draft_data(study)
    spec = _valid(draft)
    issued = (issued_for_comparing(revision, spec) if spec else issued_spec(revision)).data()
    draft = (spec.data() if spec else draft) | {key: issued[key] for key in NEVER_PRINTED}
    if issued == draft and revision.version == VERSION:
        return Comparison([], [])
    renames = renames_since(revision, issued, draft)
    inputs = [
        *_name_differences("Station", renames.stations, draft["stations"]),
        *_name_differences("Place", renames.places, draft["places"]),
        *input_differences(renames.applied_to_inputs(issued), draft),
    ]
    return Comparison(inputs, _result_differences(revision, spec, renames))


def outcome_changes(revision: Revision, study: Study) -> list[Difference]:
    """The findings, distances and ready state in which the draft differs from the revision."""
    draft = draft_data(study)
    renames = renames_since(revision, json.loads(revision.results), draft)
    return _result_differences(revision, _valid(draft), renames, gist_only=True)


def _valid(draft: Data) -> StudySpec | None:
    try:
        return StudySpec.read(draft)
    except Refusal:
        return None


def _result_differences(
    revision: Revision, draft: StudySpec | None, renames: Renames, gist_only: bool = False
) -> list[Difference]:
    if draft is None:
        return [Difference("Results", "as issued", "none, until its inputs are corrected")]
    issued = renames.applied_to_results(json.loads(revision.results))
    return outcome_differences(issued, result_data(evaluate(draft)), gist_only)


def _name_differences(noun: str, renames: Mapping[str, str], parts: list[Data]) -> list[Difference]:
    names = {part["name"] for part in parts}
    return [Difference(f"{noun} name", was, now) for was, now in renames.items() if now in names]


def input_differences(before: Data, after: Data) -> Iterator[Difference]:
    filings = ({name: data.get(name) for name in Filing.model_fields} for data in (before, after))
    yield from differences(Filing, *filings)
    for key, label in (("logo", "Logo"), ("site_drawing", "Site drawing")):
        if (was := before.get(key)) != (now := after.get(key)):
            replaced = "changed" if was else "present"
            yield Difference(label, "present" if was else "absent", replaced if now else "absent")
    yield from _licensed_differences(before.get("licensed"), after.get("licensed"))
    yield from _parts(StationSpec, "Station", before["stations"], after["stations"])
    yield from _parts(PlaceSpec, "Place", before["places"], after["places"])
    yield from _survey_differences(before.get("surveys", []), after.get("surveys", []))


def _licensed_differences(before: Data | None, after: Data | None) -> Iterator[Difference]:
    """They are frozen, and replaced only as a whole."""
    if before != after:
        was, now = _licensed_in_words(before), _licensed_in_words(after)
        yield Difference("Licensed stations", was, f"{now}, changed" if now == was else now)


def _licensed_in_words(licensed: Data | None) -> str:
    if not licensed:
        return "none"
    count, file_number = len(licensed["stations"]), licensed.get("file_number")
    stations = f"{count} station{'' if count == 1 else 's'}"
    return f"{stations} of {file_number}" if file_number else stations


def _survey_differences(before: list[Data], after: list[Data]) -> Iterator[Difference]:
    for number, (was, now) in enumerate(zip(before, after, strict=False), 1):
        for found in differences(SurveySpec, was, now):
            yield replace(found, label=f"Survey {number}: {found.label}")
    for survey in before[len(after) :]:
        yield Difference(f"Survey of {survey['date']}", "present", "absent")
    for survey in after[len(before) :]:
        yield Difference(f"Survey of {survey['date']}", "absent", "present")


def _parts(
    record: type[Record], noun: str, before: list[Data], after: list[Data]
) -> Iterator[Difference]:
    old, new = ({part["name"]: part for part in parts} for parts in (before, after))
    for name in old | new:
        if name in old and name in new:
            found = differences(record, old[name], new[name])
            yield from (replace(d, label=f"{name}: {d.label}") for d in found)
        else:
            was, now = ("present", "absent") if name in old else ("absent", "present")
            yield Difference(f"{noun} {name}", was, now)
    orders = [[name for name in side if name in old and name in new] for side in (old, new)]
    if orders[0] != orders[1]:
        yield Difference(f"{noun} order", *(", ".join(order) for order in orders))
