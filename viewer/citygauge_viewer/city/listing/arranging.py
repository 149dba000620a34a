"""Findings sorted and grouped into a tree, which is kept as flat arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum, StrEnum

import numpy as np

from citygauge.arrays import Bools, Ints, ints, numbered, run_starts
from citygauge.model.codes import Code
from citygauge_viewer.city.listing.entries import Entries

MANY = 4  # findings of one rule in one feature; so many are folded
_STIR = np.int64(0x2545F4914F6CDD1D)  # odd, so that multiplying by it loses nothing


class Sorting(StrEnum):
    SIZE = "size"
    PLACE = "place"


class Grouping(StrEnum):
    RULE = "rule"
    FEATURE = "feature"
    FILE = "file"


class RowKind(IntEnum):
    RULE = 0
    PROBLEM = 1
    MODEL = 2
    FEATURE = 3
    FACE = 4
    PART = 5
    ACCEPTED = 6
    REASON = 7


@dataclass(frozen=True, slots=True)
class Listing:
    """`rows` are those of the entries, in the order of the list. The other arrays have a value for each node."""

    entries: Entries
    rows: Ints
    kinds: Ints
    keys: Ints  # a problem's row, or a number by which a group is known in the next listing too
    depths: Ints
    starts: Ints  # what the node holds of `rows`
    stops: Ints

    def members(self, node: int) -> Ints:
        return self.rows[self.starts[node] : self.stops[node]]

    def ancestors(self, node: int) -> list[int]:
        """The nearest first."""
        return np.flatnonzero(self.stops[:node] > self.starts[node])[::-1].tolist()

    def node_of(self, row: int) -> int:
        found = np.flatnonzero((self.kinds == RowKind.PROBLEM) & (self.keys == row))
        return int(found[0]) if len(found) else -1

    def shown(self, unfolded: Bools) -> Ints:
        """The nodes that no folded group hides."""
        hidden_until = np.maximum.accumulate(np.where(unfolded, 0, self.stops))
        return np.flatnonzero(self.starts >= np.append(0, hidden_until)[:-1])

    def followed_by(self, other: "Listing") -> "Listing":
        return Listing(
            self.entries,
            np.append(self.rows, other.rows),
            np.append(self.kinds, other.kinds),
            np.append(self.keys, other.keys),
            np.append(self.depths, other.depths),
            np.append(self.starts, other.starts + len(self.rows)),
            np.append(self.stops, other.stops + len(self.rows)),
        )


def arrange(entries: Entries, passing: Bools, order: Sorting, grouping: Grouping) -> Listing:
    tree = _Tree(entries, passing, order)
    if grouping == Grouping.FILE:
        tree.group(RowKind.MODEL, entries.file[tree.rows])
    tree.group_findings(by_feature=grouping == Grouping.FEATURE)
    return tree.listing()


def arrange_accepted(entries: Entries, passing: Bools, order: Sorting, reason_of: Sequence[str | None]) -> Listing:
    """All in one group, and in that by reason. `reason_of` goes by the passing rows, ascending."""
    tree, reasons = _Tree(entries, passing, order), np.zeros(len(passing), np.int64)
    reasons[passing] = [hash(reason) >> 8 for reason in reason_of]
    tree.group(RowKind.ACCEPTED, np.zeros(len(tree.rows), np.int64))
    tree.group(RowKind.REASON, reasons[tree.rows])
    tree.group_findings(by_feature=False)
    return tree.listing()


class _Tree:
    """Built a level at a time. Every array has a value for each of `rows`."""

    def __init__(self, entries: Entries, passing: Bools, order: Sorting) -> None:
        ranked = entries.by_size if order == Sorting.SIZE else entries.by_place
        self.rows: Ints = ranked[passing[ranked]]
        self._entries, self._order = entries, order
        self._key = np.zeros(len(self.rows), np.int64)
        self._count = np.zeros(len(self.rows), np.int64)  # in the group of the last level
        self._levels: list[tuple[RowKind, Ints, Bools]] = []
        self._ranks: list[Ints] = []

    def group_findings(self, by_feature: bool) -> None:
        entries, rows = self._entries, self.rows
        levels = [(RowKind.RULE, entries.rule_rank[rows]), (RowKind.FEATURE, entries.feature[rows])]
        outer, (kind, values) = levels[::-1] if by_feature else levels
        self.group(*outer)
        self._fold(kind, values, lambda count: count >= MANY)
        whole, parts = self._count, entries.part[rows]
        # A feature that has no parts is not named a second time.
        self._fold(RowKind.PART, parts, lambda count: (whole >= MANY) & (count > 1) & ((parts != 0) | (count < whole)))

    def group(self, kind: RowKind, values: Ints) -> None:
        """Every row gets a heading."""
        number, first = self._split(kind, values)
        entries, rows = self._entries, self.rows
        if kind == RowKind.RULE:
            rank = values
        elif self._order == Sorting.PLACE:
            rank = first[number]
        else:  # sizes of different rules cannot be compared, so it is their number that counts
            weights = (None, entries.error[rows], entries.code[rows] == Code.UNREADABLE_FILE)
            worst_first = np.lexsort((first, *(-np.bincount(number, each, len(first)) for each in weights)))
            rank = np.argsort(worst_first)[number]
        self._levels.append((kind, self._key, np.ones(len(rows), bool)))
        self._ranks.append(rank)

    def listing(self) -> Listing:
        count, order = len(self.rows), np.lexsort(self._ranks[::-1])
        depth, nodes = np.zeros(count, np.int64), []
        for kind, keys, has_heading in self._levels:
            keys, has_heading = keys[order], has_heading[order]
            bounds = np.append(np.flatnonzero(run_starts(keys)), count)
            starts, stops = (each[has_heading[bounds[:-1]]] for each in (bounds[:-1], bounds[1:]))
            nodes.append((np.full(len(starts), int(kind)), keys[starts], depth[starts], starts, stops))
            depth = depth + has_heading
        rows, places = ints(self.rows[order]), np.arange(count)
        nodes.append((np.full(count, int(RowKind.PROBLEM)), rows, depth, places, places + 1))
        columns = [np.concatenate(column) for column in zip(*nodes, strict=True)]
        in_turn = np.argsort(columns[3], kind="stable")
        return Listing(self._entries, rows, *(column[in_turn] for column in columns))

    def _fold(self, kind: RowKind, values: Ints, is_enough: Callable[[Ints], Bools]) -> None:
        """Enough rows get a heading, which stands where the first of them would. The others stay where they are."""
        number, first = self._split(kind, values)
        has_heading = is_enough(self._count)
        self._levels.append((kind, self._key, has_heading))
        self._ranks.append(np.where(has_heading, first[number], np.arange(len(number))))

    def _split(self, kind: RowKind, values: Ints) -> tuple[Ints, Ints]:
        self._key = (self._key + ints(values) * len(RowKind) + int(kind) + 1) * _STIR
        number, first = numbered(self._key)
        self._count = np.bincount(number)[number]
        return number, first
