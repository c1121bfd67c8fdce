"""When a station's exhibit may say "complies": the measures it needs, and what blocks it."""

from collections.abc import Iterator

from studies.exposure._objections import DOUBTFUL_DUTY_PERCENT as DOUBTFUL_DUTY_PERCENT
from studies.exposure._objections import REACH_OF_A_PERSON_M as REACH_OF_A_PERSON_M
from studies.exposure.measures import Serves
from studies.exposure.remarks import Remark
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M as PERSON_M


def needs(result: StationResult) -> dict[Serves, str]:
    """Whom a measure must serve, and why."""
    return dict(result.why_needed)


def blockers(result: StationResult) -> Iterator[Remark]:
    yield from result.blockers
