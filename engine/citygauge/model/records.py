"""Results that come by the thousand. Workers send them as columns, and they become objects only where they are read."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import MISSING, fields, make_dataclass
from functools import cache, cached_property
from itertools import islice, repeat
from typing import Any, NamedTuple, TypeVar

_Item = TypeVar("_Item")


class Nested(NamedTuple):
    """A column of tuples."""

    items: Iterable[Any]
    sizes: list[int]

    def tuples(self) -> Iterator[tuple[Any, ...]]:
        return map(tuple, map(islice, repeat(iter(self.items)), self.sizes))


class Records(Sequence[_Item]):
    """Instances of one frozen dataclass with slots. A field without a column gets its default."""

    def __init__(self, record: type[_Item], /, **columns: list[Any] | Nested) -> None:
        self._record, self._columns = record, columns

    @cached_property
    def _items(self) -> list[_Item]:
        twin, defaults = _unfrozen_twin(self._record)  # type: ignore[arg-type]
        given = {name: each.tuples() if isinstance(each, Nested) else each for name, each in self._columns.items()}
        columns = [given.pop(name) if name in given else repeat(defaults[name]) for name in twin.__slots__]
        if given:
            raise TypeError(f"{self._record.__name__} has no field {min(given)}")
        items, self._columns = list(map(twin, *columns)), {}
        for each in items:
            each.__class__ = self._record
        return items

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[_Item]:
        return iter(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]


@cache
def _unfrozen_twin(record: Any) -> tuple[Any, dict[str, Any]]:
    """A class with the same slots, which it fills several times as fast as a frozen one; and their defaults."""
    twin = make_dataclass("Unfrozen", [each.name for each in fields(record)], slots=True, repr=False, eq=False)
    return twin, {each.name: each.default for each in fields(record) if each.default is not MISSING}
