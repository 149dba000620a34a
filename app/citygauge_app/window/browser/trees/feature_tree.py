"""The tree of files, features, their parts and polygons."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints
from citygauge.i18n import number, tr
from citygauge_app import wording
from citygauge_app.window.browser.trees import feature_rows, outline
from citygauge_app.window.browser.trees.outline import ROW, FlatTree, TreeNode
from citygauge_app.window.browser.trees.tree import Tree
from citygauge_app.window.browser.trees.tree_rows import TreeRow
from citygauge_app.window.session import Session
from citygauge_viewer.city import parts
from citygauge_viewer.city.listing.arranging import RowKind
from citygauge_viewer.city.listing.search import Filter
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.successors import successor

_MOST_EXPANDED = 200  # features at a time


class FeatureTree(Tree):
    """An item is a row of the city and its kind in one number."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._clicked: TreeNode | None = None  # if that was where a link lists it
        self._ways: set[TreeNode] = set()  # unfolded for the filter, not by the user
        self.setAccessibleName(self.tr("Features"))

    def outline(self) -> FlatTree:
        matches = self.session.matches
        return outline.feature_outline(self.session.city, matches.tops, matches.found, self.rows.unfolded)

    def describe(self, place: int) -> TreeRow:
        city, (kind, key) = self.session.city, self.rows.outline.node(place)
        if kind == RowKind.MODEL:
            path = city.models[key].path
            return TreeRow(wording.file_name(path), number(self.count(key)), tip=path, heading=True)
        if kind == RowKind.FACE:
            name = city.face_id(key & ROW) or tr("Line or point")
            return TreeRow(name, wording.line_name(city.faces.line[key & ROW]), tip=name)
        return feature_rows.node_row(self.session, key & ROW)

    def count(self, model: int | None = None) -> int:
        """Of the matches, in one file or in all."""
        nodes = self._matching()[0]
        return len(nodes) if model is None else int((self.session.city.features.model[nodes] == model).sum())

    def first_match(self) -> Selection:
        return next(iter(self._first_matches(1)), Selection())

    def trail(self) -> list[TreeNode]:
        session, clicked = self.session, self._clicked
        is_listed = clicked and self.shown_city is session.city and self.rows.outline.find(clicked) >= 0
        if clicked and is_listed and self._selection_of(clicked) == session.selection.without_point:
            return [clicked]
        return outline.trail_in_features(session.city, session.selection, self.rows.unfolded)

    def select_row(self, place: int, visit: bool) -> None:
        if (node := self.rows.outline.node(place)).kind != RowKind.MODEL:
            self._clicked = node if node.key > ROW else None
            self.session.select(self._selection_of(node), visit)

    def items_of(self, places: Ints) -> Ints:
        return (self.rows.outline.keys[places] & ROW) * len(RowKind) + self.rows.outline.kinds[places]

    def rows_within(self, items: Ints) -> Bools:
        return np.isin(self.items_of(np.arange(len(self.rows.outline))), items)

    def problems_of(self, items: Ints) -> Ints:
        """Those that the filter lets pass."""
        city, (models, features, faces) = self.session.city, self._split(items)
        wanted = city.problems_in(flags(len(city.features), features))
        wanted |= np.isin(city.problems.model, models)
        wanted[city.blamed.problem[np.isin(city.blamed.face, faces)]] = True
        return np.flatnonzero(wanted & self.session.matches.problems)

    def tops_of(self, items: Ints) -> Ints:
        city, (models, features, faces) = self.session.city, self._split(items)
        in_files = np.flatnonzero(self.session.matches.tops & np.isin(city.features.model, models))
        return distinct(np.concatenate([in_files, city.features.top[features], city.faces.top[faces]]))

    def nodes_of(self, items: Ints) -> Ints:
        city, (models, features, faces) = self.session.city, self._split(items)
        matching = self._matching()[0]
        in_files = matching[np.isin(city.features.model[matching], models)]
        return distinct(np.concatenate([in_files, features, city.faces.feature[faces]]))

    def models_of(self, items: Ints) -> Ints:
        return distinct(np.append(self._split(items)[0], self.session.city.features.model[self.tops_of(items)]))

    def names_of(self, items: Ints, in_full: bool) -> Iterator[str]:
        """The ids, or all that the rows say."""
        city, (models, features, faces) = self.session.city, self._split(items)
        yield from (city.models[model].path for model in models.tolist() if in_full)
        yield from (feature_rows.about(city, row) if in_full else city.ids[row] for row in features.tolist())
        for face in faces.tolist():
            yield wording.dotted(city.face_id(face), wording.line_name(city.faces.line[face]) * in_full)

    def branches(self) -> set[TreeNode]:
        """The files, and all parts of the chosen features: a whole city's polygons would be millions of rows."""
        city, (_, features, _) = self.session.city, self._split(self.chosen)
        families = [city.family(feature) for feature in features[:_MOST_EXPANDED].tolist()]
        return _as_nodes(np.concatenate([ints(), *families]).tolist()) | self._files()

    def unfold_for_a_start(self) -> None:
        """The ways to the first matches are opened. The next search shuts them, but for that to the selection."""
        session, unfolded = self.session, self.rows.unfolded
        if self._ways:
            unfolded -= self._ways - set(self.trail()[1:])
        first = self._first_matches(_MOST_EXPANDED) if session.matches.found else []
        ways = (parts.path_to(session.city, each.feature)[: None if each.face >= 0 else -1] for each in first)
        self._ways = _as_nodes(chain.from_iterable(ways)) - unfolded
        unfolded |= self._ways
        if session.filter != Filter():
            unfolded |= self._files()

    def unfolds_with(self, place: int) -> set[TreeNode]:
        """One that is only on the way to matches opens down to them."""
        node, found = self.rows.outline.node(place), self.session.matches.found
        if not found or node.kind != RowKind.FEATURE or found.covered[node.key & ROW]:
            return {node}
        family = self.session.city.family(node.key)
        return {node} | _as_nodes(family[found.ways[family] & ~found.covered[family]].tolist())

    def is_group(self, place: int) -> bool:
        return self.rows.outline.node(place).kind == RowKind.MODEL

    def carried(self, node: TreeNode) -> TreeNode:
        if node.kind != RowKind.FEATURE:
            return node
        row = successor(node.key & ROW, self.shown_city, self.session.city)
        return node._replace(key=node.key & ~ROW | row)

    def _matching(self) -> tuple[Ints, Ints]:
        """The nodes that match, and for each -1; then those of the faces that match, each with its face."""
        city, matches = self.session.city, self.session.matches
        nodes = np.flatnonzero(matches.found.nodes if matches.found else matches.tops)
        faces = matches.found.faces if matches.found else ints()
        return np.append(nodes, city.faces.feature[faces]), np.append(np.full(len(nodes), -1), faces)

    def _first_matches(self, most: int) -> list[Selection]:
        """In the order of the tree."""
        city, (nodes, faces) = self.session.city, self._matching()
        tops, turn = city.tops, np.zeros(len(city.features), np.int64)
        turn[tops] = np.arange(len(tops))
        first = np.lexsort((faces, nodes, turn[city.features.top[nodes]]))[:most]
        return [Selection(feature=int(nodes[each]), face=int(faces[each])) for each in first]

    def _selection_of(self, node: TreeNode) -> Selection:
        row = node.key & ROW
        if node.kind == RowKind.FACE:
            return Selection(feature=int(self.session.city.faces.feature[row]), face=row)
        return Selection(feature=row)

    def _files(self) -> set[TreeNode]:
        return {TreeNode(RowKind.MODEL, model) for model in range(len(self.session.city.models))}

    def _split(self, items: Ints) -> list[Ints]:
        keys, kinds = np.divmod(items, len(RowKind))
        return [keys[kinds == kind] for kind in (RowKind.MODEL, RowKind.FEATURE, RowKind.FACE)]


def _as_nodes(rows: Iterable[int]) -> set[TreeNode]:
    return {TreeNode(RowKind.FEATURE, row) for row in rows}
