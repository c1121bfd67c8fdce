"""How many requests may wait for slow work. Each holds a web thread, which pages need too.

A request keeps what it took until it ends. Outside a request, nothing is bounded.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

SEATS = 16
_READERS = 2  # reading a file in the web process slows every page, so few may at once

_seats = threading.BoundedSemaphore(SEATS)
_readers = threading.BoundedSemaphore(_READERS)


class _Request(threading.local):
    held: list[threading.BoundedSemaphore] | None = None


_request = _Request()


class Busy(Exception):
    """Every seat is taken. Nothing was done, so the request may be made again."""


def begin_request() -> None:
    end_request()
    _request.held = []


def end_request() -> None:
    held, _request.held = _request.held, None
    for semaphore in held or ():
        semaphore.release()


def take_seat() -> None:
    """Call this before waiting for slow work, and before changing anything."""
    if _request.held is not None and _seats not in _request.held:
        if not _seats.acquire(blocking=False):
            raise Busy
        _request.held.append(_seats)


def take_turn_to_read() -> None:
    take_seat()
    if _request.held is not None and _readers not in _request.held:
        _readers.acquire()
        _request.held.append(_readers)


@contextmanager
def not_waiting() -> Iterator[None]:
    """Work that a request starts here, and does not wait for, needs no seat."""
    held, _request.held = _request.held, None
    try:
        yield
    finally:
        _request.held = held
