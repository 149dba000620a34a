"""Results that come by the thousand. Making and pickling them a field at a time is several times as fast."""

from collections.abc import Iterable, Iterator
from dataclasses import MISSING, fields, is_dataclass, make_dataclass
from functools import cache
from itertools import chain, islice, repeat
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

_Item = TypeVar("_Item")


class Records(list[_Item]):
    """A list of one dataclass with slots."""

    def __reduce__(self) -> tuple[Any, ...]:
        if not self:
            return Records, ()
        record: Any = type(self[0])
        columns = {each.name: _packed(list(map(attrgetter(each.name), self))) for each in fields(record)}
        return _unpacked, (record, columns)


def records_of(record: type[_Item], /, **columns: Iterable[Any]) -> Records[_Item]:
    """Records from a column for each field. A field without one gets its default."""
    twin, defaults = _unfrozen_twin(record)  # type: ignore[arg-type]
    values = [columns.pop(name) if name in columns else repeat(defaults[name]) for name in twin.__slots__]
    if columns:
        raise TypeError(f"{record.__name__} has no field {min(columns)}")
    records = Records(map(twin, *values))
    for each in records:
        each.__class__ = record
    return records


@cache
def _unfrozen_twin(record: Any) -> tuple[Any, dict[str, Any]]:
    """A class with the same slots, which it fills five times as fast as a frozen one; and their defaults."""
    twin = make_dataclass("Unfrozen", [each.name for each in fields(record)], slots=True, repr=False, eq=False)
    return twin, {each.name: each.default for each in fields(record) if each.default is not MISSING}


def in_tuples(items: Iterable[_Item], sizes: Iterable[int]) -> Iterator[tuple[_Item, ...]]:
    """The items in their order, so many at a time."""
    return map(tuple, map(islice, repeat(iter(items)), sizes))


class _Tuples(NamedTuple):
    """A column of tuples of records."""

    items: Records[Any]
    sizes: list[int]


def _packed(column: list[Any]) -> list[Any] | _Tuples:
    example = next(filter(None, column), None)
    if isinstance(example, tuple) and is_dataclass(example[0]):
        return _Tuples(Records(chain.from_iterable(column)), list(map(len, column)))
    return column


def _unpacked(record: type[_Item], columns: dict[str, list[Any] | _Tuples]) -> Records[_Item]:
    plain = {name: in_tuples(*each) if isinstance(each, _Tuples) else each for name, each in columns.items()}
    return records_of(record, **plain)
