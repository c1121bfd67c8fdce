"""Questions about a sheet's rows and cells, with their answers.

A question about what one column is belongs to its heading, as a `Question`.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from intake.changes import fingerprint
from intake.faults import Fault
from intake.sheets.heading import sentence

__all__ = ["Answers", "Query", "answers_in"]

Answers = tuple[tuple[str, str], ...]  # each with the key of its query

_PREFIX = "answer-"
_LONGEST_ANSWER = 200


@dataclass(frozen=True)
class Query:
    key: str
    place: str
    doubt: str
    options: Mapping[str, str]  # each answer with its words; with none, the answer is typed
    in_file: str  # how to settle it without the preview
    answer: str = ""

    @staticmethod
    def key_for(*subject: object) -> str:
        """The same for as long as the question is about the same cells, and no longer."""
        return _PREFIX + fingerprint(repr(subject))[:16]

    @property
    def choices(self) -> list[tuple[str, str]]:
        """For a template, in which a worksheet named "items" would hide the mapping's method."""
        return list(self.options.items())

    @property
    def fault(self) -> Fault:
        ways = f"In the file, {self.in_file}. Or answer in the import's preview."
        return Fault((sentence(self.place),), f"{self.doubt} {ways}")


def answers_in(posted: Mapping[str, object]) -> Answers:
    """The answers among the fields of a form."""
    typed = ((key, str(posted[key]).strip()) for key in posted if key.startswith(_PREFIX))
    return tuple((key, answer[:_LONGEST_ANSWER]) for key, answer in typed if answer)
