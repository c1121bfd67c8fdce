"""Reading a file in another process, under a time limit."""

import atexit
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from intake.faults import Refusal
from intake.text import check_size
from review import worker
from review.exhibit import Exhibit, Spot
from review.files.limits import MOST_SECONDS, SHORTEN
from studies.services.workers.pool import Pool
from studies.services.workers.process import WorkerDied

READS_PER_WORKER = 200  # each crop of a page counts as one

_Result = TypeVar("_Result")


class Reader:
    """Its worker starts with the first file, so a server that reviews nothing pays nothing."""

    def __init__(self, seconds: float = MOST_SECONDS) -> None:
        self._seconds = seconds
        self._pool = Pool(1, READS_PER_WORKER, worker.start)

    def read(self, content: bytes) -> Exhibit:
        return self._run(worker.read_exhibit, content)

    def explain(self, content: bytes) -> list[str]:
        """A line for each number, with the rule that placed it."""
        return self._run(worker.explain_exhibit, content)

    def crop(self, content: bytes, page_starts: tuple[int, ...], spots: list[Spot]) -> list[bytes]:
        """For each spot of a PDF, a PNG of its part of the page. Empty if it is not found there."""
        return self._run(worker.crop_pages, content, page_starts, spots)

    def _run(self, job: Callable[..., _Result], content: bytes, *more: object) -> _Result:
        check_size(len(content))
        try:
            return self._pool.submit(job, [content, *more], self._seconds).result()
        except TimeoutError:
            stopped = (
                f"Reading this file took more than {self._seconds:g} seconds, and was stopped."
            )
            raise Refusal(f"{stopped} {SHORTEN}") from None
        except (WorkerDied, MemoryError):
            raise Refusal(
                "This file could not be read, and may be damaged. Save it again as a PDF, or "
                "paste its text."
            ) from None

    def close(self) -> None:
        self._pool.close()


@cache
def reader() -> Reader:
    shared = Reader()
    atexit.register(shared.close)
    return shared
