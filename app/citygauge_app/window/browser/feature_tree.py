"""The tree of files, features, their parts and polygons."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints, take_or
from citygauge.i18n import number, tr
from citygauge.model.features import State
from citygauge_app import wording
from citygauge_app.window.browser import outline
from citygauge_app.window.browser.outline import Node, Outline
from citygauge_app.window.browser.tree_rows import Row
from citygauge_app.window.browser.trees import Tree
from citygauge_viewer.city.listing import RowKind
from citygauge_viewer.city.revisions import same_feature
from citygauge_viewer.city.search import Filter
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette

_MOST_EXPANDED = 200  # features at a time


class FeatureTree(Tree):
    """An item is a node's key and kind in one number."""

    def outline(self) -> Outline:
        return outline.feature_outline(self.session.city, self.session.matches.tops, self.rows.unfolded)

    def describe(self, place: int) -> Row:
        session, city, (kind, key) = self.session, self.session.city, self.rows.outline.node(place)
        if kind == RowKind.MODEL:
            count, path = np.count_nonzero(session.matches.tops & (city.features.model == key)), city.models[key].path
            return Row(wording.file_name(path), number(int(count)), tip=path, heading=True)
        if kind == RowKind.FACE:
            name = city.face_id(key) or tr("Line or point")
            return Row(name, wording.line_name(city.faces.line[key]), tip=name)
        state, name = State(city.features.state[key]), wording.feature_name(city, key)
        colour, kind_name = palette.state_colour(state, session.look.dark), city.type_of(key)
        tip = self._about(key)
        hint = city.names[key] if city.ids[key] and city.names[key] else kind_name * (name != kind_name)
        return Row(
            name, wording.state_name(state), hint, tip, colour, state != State.ERRORS, colour * (state != State.VALID)
        )

    def trail(self) -> list[Node]:
        return outline.trail_in_features(self.session.city, self.session.selection)

    def select_row(self, place: int, visit: bool) -> None:
        kind, key = self.rows.outline.node(place)
        if kind == RowKind.FEATURE:
            self.session.select(Selection(feature=key), visit)
        elif kind == RowKind.FACE:
            self.session.select(Selection(feature=int(self.session.city.faces.feature[key]), face=key), visit)

    def items_of(self, places: Ints) -> Ints:
        return self.rows.outline.keys[places] * len(RowKind) + self.rows.outline.kinds[places]

    def rows_within(self, items: Ints) -> Bools:
        return np.isin(self.items_of(np.arange(len(self.rows.outline))), items)

    def problems_of(self, items: Ints) -> Ints:
        """Those that the filter lets pass."""
        city, (models, features, faces) = self.session.city, self._split(items)
        is_top = city.features.parent[features] < 0
        wanted = take_or(flags(len(city.features), features[is_top]), city.problems.top, False)
        wanted |= np.isin(city.problems.model, models)
        wanted[city.blamed.problem[np.isin(city.blamed.face, faces)]] = True
        parts = features[~is_top]
        for part in parts[~np.isin(city.features.top[parts], features[is_top])].tolist():
            wanted[city.problems_of(part)] = True
        return np.flatnonzero(wanted & self.session.matches.problems)

    def tops_of(self, items: Ints) -> Ints:
        city, (models, features, faces) = self.session.city, self._split(items)
        in_files = np.flatnonzero(self.session.matches.tops & np.isin(city.features.model, models))
        return distinct(np.concatenate([in_files, city.features.top[features], city.faces.top[faces]]))

    def models_of(self, items: Ints) -> Ints:
        return distinct(np.append(self._split(items)[0], self.session.city.features.model[self.tops_of(items)]))

    def names_of(self, items: Ints, in_full: bool) -> Iterator[str]:
        """The ids, or all that the rows say."""
        city, (models, features, faces) = self.session.city, self._split(items)
        yield from (city.models[model].path for model in models.tolist() if in_full)
        yield from (self._about(row) if in_full else city.ids[row] for row in features.tolist())
        for face in faces.tolist():
            yield wording.dotted(city.face_id(face), wording.line_name(city.faces.line[face]) * in_full)

    def branches(self) -> set[Node]:
        """The files, and all parts of the chosen features: a whole city's polygons would be millions of rows."""
        city, (_, features, _) = self.session.city, self._split(self.chosen)
        families = [city.family(feature) for feature in features[:_MOST_EXPANDED].tolist()]
        parts = {Node(RowKind.FEATURE, row) for row in np.concatenate([ints(), *families]).tolist()}
        return parts | self._files()

    def unfold_for_a_start(self) -> None:
        if self.session.filter != Filter():
            self.rows.unfolded |= self._files()

    def is_group(self, place: int) -> bool:
        return self.rows.outline.node(place).kind == RowKind.MODEL

    def carried(self, node: Node) -> Node:
        if node.kind != RowKind.FEATURE:
            return node
        return node._replace(key=same_feature(node.key, self.shown_city, self.session.city))

    def _about(self, feature: int) -> str:
        city = self.session.city
        state = wording.state_name(city.features.state[feature])
        return wording.dotted(city.ids[feature], city.names[feature], city.type_of(feature), state)

    def _files(self) -> set[Node]:
        return {Node(RowKind.MODEL, model) for model in range(len(self.session.city.models))}

    def _split(self, items: Ints) -> list[Ints]:
        keys, kinds = np.divmod(items, len(RowKind))
        return [keys[kinds == kind] for kind in (RowKind.MODEL, RowKind.FEATURE, RowKind.FACE)]
