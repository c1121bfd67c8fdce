"""The threads that work through batches, so that no request waits for a PDF.

The queue is only in memory. After a restart, opening a batch's page puts what is left of it back.
"""

import queue
import threading

from django.db import connection

from fleet.models import Batch, BatchItem
from fleet.services._batch_items import work_on
from studies.services.printing import WORKERS

_queue: queue.SimpleQueue[int] = queue.SimpleQueue()
_queued: set[int] = set()
_threads: list[threading.Thread] = []
_lock = threading.Lock()


def carry_on(batch: Batch) -> None:
    """Queue each of the batch's studies that is waiting and that this process does not have."""
    waiting = batch.items.filter(status=BatchItem.Status.WAITING).values_list("pk", flat=True)
    item_ids = list(waiting)
    with _lock:
        for item_id in item_ids:
            if item_id not in _queued:
                _queued.add(item_id)
                _queue.put(item_id)
        _threads[:] = [thread for thread in _threads if thread.is_alive()]
        # One for each worker, so another user's PDF waits behind one of theirs at most.
        while item_ids and len(_threads) < WORKERS:
            _threads.append(threading.Thread(target=_work, name="batch", daemon=True))
            _threads[-1].start()


def _work() -> None:
    while True:
        item_id = _queue.get()
        try:
            work_on(item_id)
        finally:
            connection.close()
            with _lock:
                _queued.discard(item_id)
