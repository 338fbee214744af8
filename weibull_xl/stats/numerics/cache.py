"""Caches of bounded size, so that cells that need the same fit or simulation share it."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

Result = TypeVar("Result")

_ALL: "list[dict[Hashable, object]]" = []


class Cache(Generic[Result]):
    """Keeps the `size` most recently used results. Keys are digests and results are small: no data is held."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._results: dict[Hashable, Result] = {}
        self._lock = Lock()
        _ALL.append(self._results)  # type: ignore[arg-type]

    def __len__(self) -> int:
        return len(self._results)

    def get(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        with self._lock:
            result = self._results.pop(key, None)
        if result is None:
            result = compute()
        with self._lock:
            self._results[key] = result
            if len(self._results) > self._size:
                del self._results[next(iter(self._results))]
        return result


def clear_caches() -> None:
    for results in _ALL:
        results.clear()
