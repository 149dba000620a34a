"""Which earlier file a model is a later version of. Findings that have no place need that, and so do the remarks."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

_SEPARATOR = re.compile(r"[/\\]")


def steps_of(path: str) -> list[str]:
    return _SEPARATOR.split(path)


def _endings(path: str) -> list[tuple[str, ...]]:
    """The longest first."""
    steps = steps_of(path)
    return [tuple(steps[start:]) for start in range(len(steps))]


def _by_ending(paths: Iterable[str]) -> dict[tuple[str, ...], set[str]]:
    found = defaultdict(set)
    for path in paths:
        for ending in _endings(path):
            found[ending].add(path)
    return found


class Homes:
    def __init__(self, earlier: Iterable[str], present: Collection[str]) -> None:
        """`present` are the paths of this check, as far as they are known beforehand."""
        self._earlier, self._present = _by_ending(earlier), _by_ending(present)
        self._awaited = set(map(self.namesake, present))
        self.later: dict[str, str] = {}  # the path that each earlier file has now

    def namesake(self, path: str) -> str | None:
        """The earlier file of this name. Folders decide among several; if they do not, there is none."""
        ending = next((each for each in _endings(path) if each in self._earlier), None)
        if ending is None or len(self._earlier[ending]) > 1 or not self._present.get(ending, set()) <= {path}:
            return None
        return min(self._earlier[ending])

    def is_orphan(self, earlier: str) -> bool:
        """Whether no file goes by its name any more, and none was found to be it."""
        return earlier not in self.later and earlier not in self._awaited
