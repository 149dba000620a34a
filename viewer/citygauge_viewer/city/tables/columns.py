"""Columns that grow batch by batch."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray


def column(dtype: DTypeLike, *shape: int) -> NDArray[Any]:
    return np.empty((0, *shape), dtype)


class Table:
    """Subclasses declare their columns with `column`. Appending costs what is appended, not what is there."""

    def __init__(self) -> None:
        self._size = 0
        self._stores: dict[str, NDArray[Any]] = {}
        self._taken = [0]  # rows of the stores; shared with copies, of which only the first to grow may use the rest

    def __len__(self) -> int:
        return self._size

    def adopt(self, count: int, /, **columns: NDArray[Any]) -> None:
        """Fill an empty table without copying. It never writes into what it has adopted."""
        for name, values in columns.items():
            setattr(self, name, values.astype(getattr(self, name).dtype, copy=False))
        self._size = self._taken[0] = count

    def append(self, count: int, /, **columns: ArrayLike) -> None:
        end = self._size + count
        if self._taken[0] != self._size:
            self._stores, self._taken = {}, [0]
        for name, values in columns.items():
            filled = getattr(self, name)
            store = self._stores.get(name, filled)
            if len(store) < end:
                store = self._stores[name] = np.empty((max(end, 2 * len(store)), *filled.shape[1:]), filled.dtype)
                store[: self._size] = filled
            if count:
                store[self._size : end] = values
            setattr(self, name, store[:end])
        self._size = self._taken[0] = end
