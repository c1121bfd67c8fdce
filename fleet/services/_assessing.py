"""A study's state, worked out from its draft and its latest revision."""

from dataclasses import dataclass

from fleet.models import State
from intake.faults import Refusal
from studies.documents.kinds import check_printable
from studies.exposure.evaluate import evaluate
from studies.exposure.results import StudyResult
from studies.models import Revision, Study
from studies.services.drafts import draft_spec
from studies.services.revisions import is_changed, issued_for_comparing


@dataclass(frozen=True)
class Assessment:
    """`result` is None if the draft cannot be calculated, and `blockers` then says why."""

    state: State
    blockers: list[str]
    result: StudyResult | None
    revision: Revision | None

    @property
    def first_blocker(self) -> str:
        others = len(self.blockers) - 1
        return (
            f"{self.blockers[0]} ({others} more on its checklist)" if others else self.blockers[0]
        )


def assess(study: Study) -> Assessment:
    revision = study.revisions.defer("pdf", "results").first()
    try:
        spec = draft_spec(study)
        check_printable(spec)
    except Refusal as refusal:
        state = State.CHANGED if revision else State.DRAFT
        return Assessment(state, [fault.message for fault in refusal.faults], None, revision)
    result = evaluate(spec)
    blockers = [f"{name}: {remark.message}" for name, remark in result.blockers]
    if revision:
        issued = issued_for_comparing(revision, spec)
        state = State.CHANGED if is_changed(issued, spec) else State.ISSUED
    else:
        state = State.DRAFT if result.draft else State.READY
    return Assessment(state, blockers, result, revision)
