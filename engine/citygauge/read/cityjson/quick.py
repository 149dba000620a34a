"""Well-formed JSON, read with msgspec, which is several times as fast as `json`.

It is stricter: it declines NaN, 1e999, half a surrogate pair and a raw line break in a string. Whatever it declines is
left to `json`, so that one parser decides what a file means and words the errors.
"""

import re
import sys
from collections.abc import Callable
from functools import cache, reduce
from operator import iadd
from types import GenericAlias
from typing import Any, TypedDict

import numpy as np

from citygauge.arrays import Floats, floats
from citygauge.read import limits

_STRIDE = 16
# What every 16th character shows of an integer that is too long for Python, which msgspec would pass over unread.
_ENDLESS_NUMBER = re.compile(rf"(?<![0-9])[0-9]{{{sys.int_info.default_max_str_digits // _STRIDE}}}")


class Declined(Exception):
    """`json` must read this text."""


class _Ties(TypedDict, total=False):
    type: Any
    parents: Any
    children: Any
    members: Any


@cache
def _decoder(shape: Any) -> Callable[[str], Any]:
    from msgspec.json import Decoder  # late, since a small GML file has no use for it

    return Decoder(shape).decode


def decode(text: str, shape: Any = Any) -> Any:
    try:
        return _decoder(shape)(text)
    except (ValueError, RecursionError):
        raise Declined from None


def rows(text: str, size: int) -> Floats:
    """An array of arrays that have `size` numbers each."""
    found = decode(text, GenericAlias(list, GenericAlias(tuple, (float,) * size)))
    numbers = floats(reduce(iadd, found, []))
    if not (np.abs(numbers) < limits.ORDINATE).all():
        raise Declined
    return numbers.reshape(-1, size)


def are_whole_numbers(value: Any, depth: int) -> bool:
    """Whether it is integers in arrays so deep."""
    from msgspec import convert

    try:
        convert(value, _nested(depth))
    except ValueError:  # also for half a surrogate pair
        return False
    return True


@cache
def _nested(depth: int) -> Any:
    return GenericAlias(list, _nested(depth - 1)) if depth else int


class Skimmer:
    """Verifies the city objects of a text, and builds nothing of them but their type and the ids that they name."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._looked_at = 0

    def city_object(self, start: int) -> tuple[dict[str, Any], int] | None:
        """With its end. That is guessed from the braces, and is right if the text up to there is well-formed."""
        # A brace in a string can lead a guess far ahead. No text is searched twice, or the time would be quadratic.
        if start < self._looked_at or not self._text.startswith("{", start):
            return None
        self._looked_at = end = self._closing(start)
        own = self._text[start:end]
        if _ENDLESS_NUMBER.search(own[::_STRIDE]):
            return None
        try:
            return decode(own, _Ties), end
        except Declined:
            return None

    def _closing(self, start: int) -> int:
        text, depth, position = self._text, 1, start + 1
        while depth and (end := text.find("}", position) + 1):
            depth, position = depth - 1 + text.count("{", position, end), end
        return len(text) if depth else position
