"""A small cache that is left behind when its owner is pickled."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    """Keeps the `size` results used last. Unlike `lru_cache` on a method, it dies with its owner."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: dict[Hashable, Value] = {}
        self._lock = Lock()

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        with self._lock:
            value = self._values.pop(key) if key in self._values else compute()
            self._values[key] = value
            if len(self._values) > self._size:
                del self._values[next(iter(self._values))]
            return value

    def __reduce__(self) -> tuple[type, tuple[int]]:
        return Memo, (self._size,)
