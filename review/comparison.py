"""A printed figure beside the bulletin's."""

from dataclasses import dataclass

from review._doubt import Doubt
from review.exhibit import Input, Printed
from review.slips import Cause


@dataclass(frozen=True)
class Comparison:
    """`agrees` is None for a question, and where an input is missing, so that `ours` is too."""

    printed: Printed
    ours: float | None
    agrees: bool | None
    cause: Cause | None = None
    doubt: Doubt | None = None  # why it is a question
    unconfirmed: tuple[Input, ...] = ()  # the inputs under a question that nothing bears out

    @property
    def is_error(self) -> bool:
        return self.agrees is False and not (self.cause and self.cause.is_method)

    @property
    def understates(self) -> bool:
        """A density that is too low, or a region that is too short."""
        return self.agrees is False and self.printed.value < (self.ours or 0)
