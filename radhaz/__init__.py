"""Radhaz for scripts. It needs no database and no Django set-up; docs/python.md is the guide."""

from intake.faults import Refusal
from radhaz._reviews import Review, review_exhibit
from radhaz._studies import evaluate, read_study, write_exhibit
from studies.exposure.results import StudyResult
from studies.exposure.study import StudySpec

__all__ = [
    "Refusal",
    "Review",
    "StudyResult",
    "StudySpec",
    "evaluate",
    "read_study",
    "review_exhibit",
    "write_exhibit",
]
