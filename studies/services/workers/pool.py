"""A few warm workers that share the work, and are replaced whenever and however they die."""

import queue
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from studies.services.turns import take_seat
from studies.services.workers.process import Result, Worker, WorkerDied
from studies.services.workers.scratch import remove_abandoned


class Pool:
    def __init__(self, size: int, most_calls: int, prepare: Callable[[], object]) -> None:
        self._size, self._most_calls, self._prepare = size, most_calls, prepare
        self._workers: dict[int, Worker] = {}  # by seat
        self._free_seats: queue.SimpleQueue[int] = queue.SimpleQueue()
        for seat in range(size):
            self._free_seats.put(seat)
        self._lock = threading.Lock()
        self._started = self._closed = False

    def start(self) -> None:
        """Start every worker now, so that no call has to wait for one to load."""
        if not self._started:
            self._started = True
            remove_abandoned()
            for seat in range(self._size):
                with suppress(WorkerDied):  # the first call will report it
                    self._worker_in(seat)

    def submit(
        self,
        function: Callable[..., Result],
        arguments: Sequence[Any],
        seconds: float,
        then_replace: bool = False,
    ) -> Future[Result]:
        """The call may be made twice, so it must change nothing."""
        take_seat()
        self.start()
        job: Future[Result] = Future()

        def run() -> None:
            try:
                result = self._call(function, arguments, seconds, then_replace)
            except BaseException as error:
                job.set_exception(error)
            else:
                job.set_result(result)

        # An executor's threads would hold up the server's exit until the call was over.
        threading.Thread(target=run, daemon=True).start()
        return job

    def close(self) -> None:
        with self._lock:
            self._closed = True
            while self._workers:
                self._workers.popitem()[1].kill()

    def _call(
        self,
        function: Callable[..., Result],
        arguments: Sequence[Any],
        seconds: float,
        then_replace: bool,
    ) -> Result:
        seat = self._free_seats.get()
        try:
            with suppress(WorkerDied):  # most likely killed from outside, so try a fresh one
                return self._worker_in(seat).call(function, arguments, seconds)
            return self._worker_in(seat).call(function, arguments, seconds)
        finally:
            try:
                with suppress(WorkerDied):  # a replacement loads while there is no work for it
                    self._worker_in(seat, replace=then_replace)
            finally:
                self._free_seats.put(seat)

    def _worker_in(self, seat: int, replace: bool = False) -> Worker:
        with self._lock:
            if self._closed:
                raise WorkerDied
            worker = self._workers.get(seat)
            if worker and (replace or worker.calls >= self._most_calls or not worker.usable):
                self._workers.pop(seat).stop()
            if seat not in self._workers:
                self._workers[seat] = Worker(self._prepare)
            return self._workers[seat]
