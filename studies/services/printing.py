"""Documents for the server: made in worker processes, and kept while they are current."""

import atexit
import threading
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache, partial

from django.conf import settings

from intake.changes import fingerprint
from studies.documents import worker
from studies.documents.kinds import Document, check_printable
from studies.documents.pdf import RenderFailed
from studies.documents.review_copy import SinceRevision
from studies.exposure.study import StudySpec
from studies.services.turns import not_waiting, take_seat
from studies.services.workers.pool import Pool
from studies.services.workers.process import SECONDS_TO_START, WorkerDied

WORKERS = 2
RENDERS_PER_WORKER = 20  # Pango and the allocator never give all their memory back
LONG_STATIONS = 20  # a longer study leaves so much behind that its worker goes at once
KEPT_PDFS = 16
KEPT_BYTES = 32 * 1024 * 1024

Render = Callable[[Document, StudySpec], bytes]


class Printer:
    """A PDF is kept under a digest of everything it is made from, so none can be stale."""

    def __init__(self, seconds: float, render: Render = worker.render) -> None:
        self._seconds, self._render = seconds, render
        self._pool = Pool(WORKERS, RENDERS_PER_WORKER, worker.start)
        self._lock = threading.RLock()
        self._jobs: OrderedDict[str, Future[bytes]] = OrderedDict()
        self._preparing = False
        self._next: StudySpec | None = None
        self._trial: Future[bool] | None = None

    def start(self) -> None:
        """Load the workers now, so that the first PDF does not wait for them."""
        self._trial = self._pool.submit(worker.lacks_pango, [], SECONDS_TO_START)

    @property
    def lacks_pango(self) -> bool:
        """False until a worker has tried to load it."""
        return bool(self._trial and _succeeded(self._trial) and self._trial.result())

    def pdf(self, document: Document, study: StudySpec) -> bytes:
        check_printable(study)
        return self._wait_for(self._document_job(document, study))

    def word_copy(self, study: StudySpec, document: Document = Document.EXHIBIT) -> bytes:
        check_printable(study)
        make = partial(worker.render_word, document=document)
        return self._wait_for(self._study_job(f"word {document}", make, study), "Word file")

    def review_copy(self, study: StudySpec, since: SinceRevision | None = None) -> bytes:
        check_printable(study)
        make = partial(worker.render_review_copy, since=since)
        return self._wait_for(self._study_job(f"review copy {since}", make, study))

    def html_pdf(self, html: str) -> bytes:
        """A PDF of something other than a study's documents."""
        job = self._job(
            fingerprint(html), lambda: self._pool.submit(worker.render_html, [html], self._seconds)
        )
        return self._wait_for(job)

    def prepare(self, study: StudySpec) -> None:
        """Render an exhibit ahead of its download. One worker at most is spent on this."""
        with self._lock, not_waiting():
            self._next = study
            if not self._preparing:
                self._prepare_next()

    def close(self) -> None:
        self._pool.close()

    def _prepare_next(self, finished: Future[bytes] | None = None) -> None:
        with self._lock:
            study, self._next = self._next, None
            self._preparing = study is not None
            if study is not None:
                self._document_job(Document.EXHIBIT, study).add_done_callback(self._prepare_next)

    def _document_job(self, document: Document, study: StudySpec) -> Future[bytes]:
        return self._study_job(document, partial(self._render, document), study)

    def _study_job(
        self, name: str, make: Callable[[StudySpec], bytes], study: StudySpec
    ) -> Future[bytes]:
        is_long = len(study.stations) > LONG_STATIONS
        return self._job(
            fingerprint([name, study.data()]),
            lambda: self._pool.submit(make, [study], self._seconds, is_long),
        )

    def _job(self, key: str, submit: Callable[[], Future[bytes]]) -> Future[bytes]:
        """The job kept under this key, unless there is none or it has failed."""
        with self._lock:
            job = self._jobs.pop(key, None)
            if job is None or (job.done() and not _succeeded(job)):
                job = submit()
            self._jobs[key] = job
            while len(self._jobs) > 1 and self._holds_too_much():
                self._jobs.popitem(last=False)
            return job

    def _holds_too_much(self) -> bool:
        pdf_bytes = sum(len(job.result()) for job in self._jobs.values() if _succeeded(job))
        return len(self._jobs) > KEPT_PDFS or pdf_bytes > KEPT_BYTES

    def _wait_for(self, job: Future[bytes], kind: str = "PDF") -> bytes:
        if not job.done():
            take_seat()
        try:
            return job.result()
        except TimeoutError:
            raise RenderFailed(
                f"The {kind} took more than {self._seconds:g} seconds, and was stopped. Try "
                "again, or split the study."
            ) from None
        except (WorkerDied, MemoryError):
            raise RenderFailed(
                f"The program that makes {kind}s stopped, perhaps for lack of memory. Try again, "
                "or split the study."
            ) from None


def _succeeded(job: Future[bytes] | Future[bool]) -> bool:
    return job.done() and not job.exception()


@cache
def printer() -> Printer:
    shared = Printer(settings.RENDER_SECONDS)
    atexit.register(shared.close)
    return shared
