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

    def __len__(self) -> int:
        return self._size

    def append(self, count: int, /, **columns: ArrayLike) -> None:
        end = self._size + count
        for name, values in columns.items():
            filled = getattr(self, name)
            store = self._stores.get(name, filled)
            if len(store) < end:
                store = self._stores[name] = np.empty((max(end, 2 * len(store)), *filled.shape[1:]), filled.dtype)
                store[: self._size] = filled
            if count:
                store[self._size : end] = values
            setattr(self, name, store[:end])
        self._size = end
