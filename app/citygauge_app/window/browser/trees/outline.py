"""The two trees, flattened to arrays of the rows that are unfolded. A city's worth costs milliseconds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, contained, groups, ints
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.arranging import RowKind
from citygauge_viewer.city.listing.found import Found
from citygauge_viewer.city.parts import path_to
from citygauge_viewer.city.selection import Selection

# A node or a face is listed once more in each node that links to it. Above its row, such a key tells the way there.
_ROW_BITS, _WAY_BITS = 32, 27
ROW = (1 << _ROW_BITS) - 1
_FEW_FACES = 12


class TreeNode(NamedTuple):
    kind: RowKind
    key: int  # a row of the city, or the key of a group of problems


@dataclass(frozen=True, slots=True)
class FlatTree:
    kinds: Ints
    keys: Ints
    depths: Ints

    def __len__(self) -> int:
        return len(self.keys)

    def node(self, row: int) -> TreeNode:
        return TreeNode(RowKind(self.kinds[row]), int(self.keys[row]))

    def depth(self, row: int) -> int:
        return int(self.depths[row])

    @property
    def branches(self) -> Bools:
        """The rows that are followed by what they hold."""
        return np.diff(self.depths, append=0) > 0

    def find(self, node: TreeNode) -> int:
        found = np.flatnonzero((self.kinds == node.kind) & (self.keys == node.key))
        return int(found[0]) if len(found) else -1

    def parent(self, row: int) -> int:
        above = np.flatnonzero(self.depths[:row] < self.depth(row))
        return int(above[-1]) if len(above) else -1


def feature_outline(city: City, passing: Bools, found: Found | None, unfolded: set[TreeNode]) -> FlatTree:
    tops, keys = city.tops, np.sort(ints([key for kind, key in unfolded if kind == RowKind.FEATURE]))
    tops = tops[passing[tops]]
    if len(city.models) < 2:
        return FlatTree(*_features(city, tops, 0, found, keys).T)
    parts = [_rows(RowKind.MODEL, ints(), 0)]
    for model, rows in groups(city.features.model[tops]):
        parts.append(_rows(RowKind.MODEL, ints([model]), 0))
        if TreeNode(RowKind.MODEL, model) in unfolded:
            parts.append(_features(city, tops[rows], 1, found, keys))
    return FlatTree(*np.concatenate(parts).T)


def trail_in_features(city: City, selection: Selection, unfolded: set[TreeNode]) -> list[TreeNode]:
    """The selection's node, then its ancestors. A part stands for its face where its many faces would bury it."""
    if selection.feature < 0:
        return []
    feature = int(city.faces.feature[selection.face]) if selection.face >= 0 else selection.feature
    trail = [TreeNode(RowKind.FEATURE, row) for row in reversed(path_to(city, feature))]
    if selection.face >= 0 and (trail[0] in unfolded or len(city.own_faces(feature)) <= _FEW_FACES):
        trail.insert(0, TreeNode(RowKind.FACE, selection.face))
    return [*trail, TreeNode(RowKind.MODEL, int(city.features.model[feature]))]


def _rows(kind: RowKind, keys: Ints, depth: int) -> Ints:
    """With a column for each field of a FlatTree."""
    return np.column_stack([np.full(len(keys), int(kind)), keys, np.full(len(keys), depth)])


def _features(city: City, keys: Ints, depth: int, found: Found | None, unfolded: Ints) -> Ints:
    rows, parts, done = _rows(RowKind.FEATURE, keys, depth), [], 0
    for place in np.flatnonzero(contained(keys, unfolded)).tolist():
        children, faces = _contents(city, int(keys[place]), found)
        parts += [
            rows[done : place + 1],
            _features(city, children, depth + 1, found, unfolded),
            _rows(RowKind.FACE, faces, depth + 1),
        ]
        done = place + 1
    return np.concatenate([*parts, rows[done:]])


def _contents(city: City, key: int, found: Found | None) -> tuple[Ints, Ints]:
    """The keys of the nodes and of the faces in a node. One that is only on the way to a match has just that way."""
    node, children = key & ROW, city.nodes_in(key & ROW)
    if found and not found.covered[node]:
        return children[found.ways[children]], found.faces[city.faces.feature[found.faces] == node]
    way, onward = key - node, (hash((key, key)) % (1 << _WAY_BITS) + 1) << _ROW_BITS
    faces = ints(city.own_faces(node))
    faces += np.where(city.faces.feature[faces] == node, way, onward)
    return np.append(children + way, city.linked(node) + onward), faces
