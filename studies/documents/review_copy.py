"""The exhibit as it goes to the client: never fit to file, and with a last page to confirm."""

from collections.abc import Sequence
from dataclasses import dataclass

from intake.changes import Difference
from studies.documents.exhibit import exhibit_context
from studies.documents.kinds import Document, check_printable, page_html, running_head
from studies.documents.statements.confirmations import reasons_to_confirm
from studies.documents.statements.means import means
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec

_MOST_DIFFERENCES = 300  # about five pages


@dataclass(frozen=True)
class SinceRevision:
    """What differs from the last revision that was issued."""

    number: int
    differences: Sequence[Difference]


def review_copy_html(study: StudySpec, since: SinceRevision | None = None) -> str:
    check_printable(study)
    result = evaluate(study)
    differences = since.differences if since else ()
    undertakings = [
        (heading, line)
        for heading, lines in means(result.stations, result.places, result.surveys)
        for line in lines.splitlines()
    ]
    client_page = {
        "document": Document.EXHIBIT,
        "running_head": running_head(Document.EXHIBIT, study),
        "for_review": True,
        "mark": f"{'DRAFT' if result.draft else 'Copy'} for review: NOT FOR FILING",
        "undertakings": undertakings,
        "reasons": reasons_to_confirm(result),
        "since": since,
        "differences": differences[:_MOST_DIFFERENCES],
        "differences_left_out": len(differences[_MOST_DIFFERENCES:]),
    }
    return page_html("review_copy.html", study, exhibit_context(result) | client_page)
