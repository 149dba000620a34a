"""Quick pickling for the records that workers send by the thousand."""

from collections import deque
from dataclasses import fields
from itertools import repeat
from operator import attrgetter, call
from typing import Any, TypeVar

_Record = TypeVar("_Record", bound=type[Any])


def quick_to_pickle(record: _Record) -> _Record:
    """For a frozen dataclass with slots and several fields. Its own methods look these up anew for each object."""
    names = [each.name for each in fields(record)]
    values, setters = attrgetter(*names), [getattr(record, name).__set__ for name in names]

    def get_state(self: object) -> object:
        return values(self)

    def set_state(self: object, state: tuple[object, ...]) -> None:
        deque(map(call, setters, repeat(self), state), maxlen=0)

    record.__getstate__, record.__setstate__ = get_state, set_state  # type: ignore[assignment]
    return record
