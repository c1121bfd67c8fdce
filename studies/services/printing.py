"""PDFs for the server: made in worker processes, and kept for as long as they are current."""

import atexit
import multiprocessing
import threading
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from functools import cache

from django.conf import settings
from pebble import ProcessExpired, ProcessPool

from intake.changes import fingerprint
from studies.documents import worker
from studies.documents.kinds import Document, check_printable
from studies.documents.pdf import RenderFailed
from studies.exposure.study import StudySpec

WORKERS = 2
RENDERS_PER_WORKER = 20  # Pango and the allocator never give all their memory back
LONG_STATIONS = 20  # a longer study leaves so much behind that its workers go at once
KEPT_PDFS = 16
KEPT_BYTES = 32 * 1024 * 1024

Render = Callable[[Document, StudySpec], bytes]


class Printer:
    """A PDF is kept under a digest of everything it is made from, so none can be stale."""

    def __init__(self, seconds: float, render: Render = worker.render) -> None:
        self._seconds, self._render = seconds, render
        self._pool = _new_pool()
        self._lock = threading.RLock()
        self._jobs: OrderedDict[str, Future[bytes]] = OrderedDict()
        self._preparing = False
        self._next: StudySpec | None = None

    def start(self) -> None:
        """Load the workers now, so that the first PDF does not wait for them."""
        self._pool.schedule(int)

    def pdf(self, document: Document, study: StudySpec) -> bytes:
        check_printable(study)
        try:
            return self._job(document, study).result()
        except TimeoutError:
            raise RenderFailed(
                f"The PDF took more than {self._seconds:g} seconds, and was stopped. Try again, "
                "or split the study."
            ) from None
        except (ProcessExpired, CancelledError):
            raise RenderFailed("The program that draws PDFs stopped. Try again.") from None

    def prepare(self, study: StudySpec) -> None:
        """Render an exhibit ahead of its download. One worker at most is spent on this."""
        with self._lock:
            self._next = study
            if not self._preparing:
                self._prepare_next()

    def close(self) -> None:
        self._pool.stop()  # type: ignore[no-untyped-call]
        self._pool.join()

    def _prepare_next(self, finished: Future[bytes] | None = None) -> None:
        with self._lock:
            study, self._next = self._next, None
            self._preparing = study is not None
            if study is not None:
                self._job(Document.EXHIBIT, study).add_done_callback(self._prepare_next)

    def _job(self, document: Document, study: StudySpec) -> Future[bytes]:
        key = fingerprint([document, study.data()])
        with self._lock:
            job = self._jobs.pop(key, None)
            if job is None or (job.done() and not _size(job)):
                job = self._pool.schedule(self._render, [document, study], timeout=self._seconds)
                if len(study.stations) > LONG_STATIONS:
                    job.add_done_callback(self._replace_workers)
            self._jobs[key] = job
            while len(self._jobs) > 1 and (
                len(self._jobs) > KEPT_PDFS or sum(map(_size, self._jobs.values())) > KEPT_BYTES
            ):
                self._jobs.popitem(last=False)
            return job

    def _replace_workers(self, finished: Future[bytes]) -> None:
        """The old workers finish what they were given, and then leave."""
        with self._lock:
            if self._pool.active:
                old, self._pool = self._pool, _new_pool()
                old.close()  # type: ignore[no-untyped-call]
                threading.Thread(target=old.join, daemon=True).start()
                self.start()


def _new_pool() -> ProcessPool:
    spawning = multiprocessing.get_context("spawn")
    return ProcessPool(WORKERS, RENDERS_PER_WORKER, initializer=worker.start, context=spawning)


def _size(job: Future[bytes]) -> int:
    """The length of a finished job's PDF; 0 if it is still running or has failed."""
    return len(job.result()) if job.done() and not job.cancelled() and not job.exception() else 0


@cache
def printer() -> Printer:
    shared = Printer(settings.RENDER_SECONDS)
    atexit.register(shared.close)
    return shared
