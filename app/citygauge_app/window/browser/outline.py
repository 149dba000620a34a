"""The two trees, flattened to arrays of the rows that are unfolded. A city's worth costs milliseconds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, groups, ints
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing import RowKind
from citygauge_viewer.city.selection import Selection


class Node(NamedTuple):
    kind: RowKind
    key: int  # a row of the city, or the key of a group of problems


@dataclass(frozen=True, slots=True)
class Outline:
    kinds: Ints
    keys: Ints
    depths: Ints

    def __len__(self) -> int:
        return len(self.keys)

    def node(self, row: int) -> Node:
        return Node(RowKind(self.kinds[row]), int(self.keys[row]))

    def depth(self, row: int) -> int:
        return int(self.depths[row])

    @property
    def branches(self) -> Bools:
        """The rows that are followed by what they hold."""
        return np.diff(self.depths, append=0) > 0

    def find(self, node: Node) -> int:
        found = np.flatnonzero((self.kinds == node.kind) & (self.keys == node.key))
        return int(found[0]) if len(found) else -1

    def parent(self, row: int) -> int:
        above = np.flatnonzero(self.depths[:row] < self.depth(row))
        return int(above[-1]) if len(above) else -1


def feature_outline(city: City, passing: Bools, unfolded: set[Node]) -> Outline:
    tops = city.tops
    tops = tops[passing[tops]]
    if len(city.models) < 2:
        return Outline(*_features(city, tops, 0, unfolded).T)
    parts = [_rows(RowKind.MODEL, ints(), 0)]
    for model, rows in groups(city.features.model[tops]):
        parts.append(_rows(RowKind.MODEL, ints([model]), 0))
        if Node(RowKind.MODEL, model) in unfolded:
            parts.append(_features(city, tops[rows], 1, unfolded))
    return Outline(*np.concatenate(parts).T)


def trail_in_features(city: City, selection: Selection) -> list[Node]:
    """The selection's node, then its ancestors."""
    if selection.feature < 0:
        return []
    trail = [Node(RowKind.FACE, selection.face)] if selection.face >= 0 else []
    feature = int(city.faces.feature[selection.face]) if trail else selection.feature
    model = int(city.features.model[feature])
    while feature >= 0:
        trail.append(Node(RowKind.FEATURE, feature))
        feature = int(city.features.parent[feature])
    return [*trail, Node(RowKind.MODEL, model)]


def _rows(kind: RowKind, keys: Ints, depth: int) -> Ints:
    """With a column for each field of an Outline."""
    return np.column_stack([np.full(len(keys), int(kind)), keys, np.full(len(keys), depth)])


def _features(city: City, features: Ints, depth: int, unfolded: set[Node]) -> Ints:
    rows, parts, done = _rows(RowKind.FEATURE, features, depth), [], 0
    for place in np.flatnonzero(np.isin(features, [key for kind, key in unfolded if kind == RowKind.FEATURE])).tolist():
        children, faces = city.children(int(features[place]))
        parts += [
            rows[done : place + 1],
            _features(city, children, depth + 1, unfolded),
            _rows(RowKind.FACE, faces, depth + 1),
        ]
        done = place + 1
    return np.concatenate([*parts, rows[done:]])
