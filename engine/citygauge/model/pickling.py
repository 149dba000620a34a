"""Quick pickling for the records that workers send by the thousand."""

from collections import deque
from dataclasses import fields, is_dataclass
from itertools import chain, islice, repeat
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

_Item = TypeVar("_Item")


class Records(list[_Item]):
    """A list of one dataclass with slots. It is pickled a field at a time, not an object at a time."""

    def __reduce__(self) -> tuple[Any, ...]:
        if not self:
            return Records, ()
        record: Any = type(self[0])
        columns = {each.name: _packed(list(map(attrgetter(each.name), self))) for each in fields(record)}
        return _from_columns, (record, len(self), columns)


class _Tuples(NamedTuple):
    """A column of tuples of records."""

    sizes: list[int]
    items: Records[Any]


def _packed(column: list[Any]) -> list[Any] | _Tuples:
    example = next(filter(None, column), None)
    if isinstance(example, tuple) and is_dataclass(example[0]):
        return _Tuples(list(map(len, column)), Records(chain.from_iterable(column)))
    return column


def _from_columns(record: type[_Item], count: int, columns: dict[str, list[Any] | _Tuples]) -> Records[_Item]:
    records = Records(map(object.__new__, repeat(record, count)))
    for name, column in columns.items():
        values = (
            map(tuple, map(islice, repeat(iter(column.items)), column.sizes)) if isinstance(column, _Tuples) else column
        )
        deque(map(getattr(record, name).__set__, records, values), maxlen=0)
    return records
