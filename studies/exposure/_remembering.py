"""What spares a cell edit the work that it left alone."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar

_T = TypeVar("_T")

_MOST_REMEMBERED = 6
_MOST_SEARCHES = 1024


class Memo:
    """The last few things worked out from one station. It lives and dies with that result.

    No cache of a fixed size is shared among stations, so a large study cannot overrun it.
    """

    def __init__(self) -> None:
        self._entries: list[tuple[object, Any]] = []

    def get(self, key: object, work: Callable[[], _T]) -> _T:
        entries = self._entries
        entry = next((entry for entry in entries if entry[0] == key), None) or (key, work())
        others = (other for other in entries if other is not entry)
        self._entries = [entry, *others][:_MOST_REMEMBERED]
        found: _T = entry[1]
        return found


_found: dict[Hashable, Any] = {}
_lock = Lock()


class SlowSearches:
    """Runs the searches that can take seconds or, for a quick answer, notes that some must wait."""

    def __init__(self, run: bool = True) -> None:
        self._run = run
        self.pending = False

    def find(self, search: Callable[..., _T | None], *arguments: Hashable) -> _T | None:
        """What the search finds. One that has been run before never waits."""
        key = (search, arguments)
        with _lock:
            if key in _found:
                found: _T | None = _found.pop(key)
                _found[key] = found  # now the most recent
                return found
        if not self._run:
            self.pending = True
            return None
        found = search(*arguments)
        with _lock:
            _found[key] = found
            if len(_found) > _MOST_SEARCHES:
                del _found[next(iter(_found))]
        return found
