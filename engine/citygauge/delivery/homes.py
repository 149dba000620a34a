"""Which earlier file a model is a later version of. Findings that have no place need that, and so do the remarks."""

import re
from collections import defaultdict
from collections.abc import Iterable

_SEPARATOR = re.compile(r"[/\\]")


def steps_of(path: str) -> list[str]:
    return _SEPARATOR.split(path)


def _shared_ending(one: str, other: str) -> int:
    pairs = list(zip(reversed(steps_of(one)), reversed(steps_of(other)), strict=False))
    return next((count for count, (own, others) in enumerate(pairs) if own != others), len(pairs))


def _by_name(paths: Iterable[str]) -> defaultdict[str, list[str]]:
    named = defaultdict(list)
    for path in dict.fromkeys(paths):
        named[steps_of(path)[-1]].append(path)
    return named


class Homes:
    def __init__(self, earlier: Iterable[str], present: Iterable[str]) -> None:
        """`present` are the paths of this check, as far as they are known beforehand."""
        self._earlier, self._present = _by_name(earlier), _by_name(present)
        self.later: dict[str, str] = {}  # the path that each earlier file has now

    def namesakes(self, path: str) -> set[str]:
        """The earlier files of this name whose folders agree best, unless they agree better with another's."""
        name = steps_of(path)[-1]
        shared = {each: _shared_ending(each, path) for each in self._earlier.get(name, ())}
        most = max(shared.values(), default=0)
        found = {
            each
            for each, count in shared.items()
            if count == most and all(_shared_ending(each, rival) <= most for rival in self._present.get(name, ()))
        }
        self.later |= dict.fromkeys(found, path)
        return found

    def is_orphan(self, earlier: str) -> bool:
        """Whether no file goes by its name any more, and none was found to be it."""
        return earlier not in self.later and steps_of(earlier)[-1] not in self._present
