"""Everything that is open, in one set of tables and one frame near the origin."""

from bisect import bisect_right
from copy import copy

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, ints, take_or
from citygauge.model.addresses import Span
from citygauge.model.events import Anchor
from citygauge.model.findings import FileReport, Finding, NotChecked, WitnessKind
from citygauge.model.source import SourceText
from citygauge_viewer.city.maps.islands import Plot
from citygauge_viewer.city.tables.belonging import Belonging, PartLinks, belonging
from citygauge_viewer.city.tables.records import (
    BlameTable,
    FaceTable,
    FaceUses,
    FeatureTable,
    OpenModel,
    ProblemTable,
    Stretch,
)
from citygauge_viewer.city.tables.shapes import Shapes


class City:
    def __init__(self, earlier: "City | None" = None) -> None:
        """`earlier` lends its frame, so that a camera keeps its meaning across a reload."""
        self.origin: Floats | None = earlier.origin if earlier else None
        self.shapes = Shapes()
        self.faces = FaceTable()
        self.features = FeatureTable()
        self.problems = ProblemTable()
        self.blamed = BlameTable()
        self.links = PartLinks()
        self.ids: list[str] = []
        self.names: list[str] = []
        self.types: list[str] = []
        self.lods: list[str] = [""]
        self.findings: list[Finding] = []
        self.models: list[OpenModel] = []
        self.stretches: list[Stretch] = []
        self.plots: list[Plot] = []
        self.anchors: list[Anchor | None] = []  # in their batch's rows, and without their plot's shift
        self._belongings: dict[int, tuple[Stretch, Belonging]] = {}  # by the stretch's id; snapshots share it

    @property
    def reports(self) -> tuple[FileReport, ...]:
        return tuple(model.report for model in self.models if model.report)

    @property
    def retired(self) -> Bools:
        """Per feature row: it belongs to another version than the one that this city shows."""
        return self.features.retired

    @property
    def retired_faces(self) -> Bools:
        """Per face: no feature of this state holds it or links to it."""
        return self.faces.retired

    @property
    def standing(self) -> Bools:
        """Per problem row: it counts in this state."""
        return self.problems.standing

    @property
    def drawable(self) -> bool:
        """A Tin that yields no triangles still has its control points to show."""
        return len(self.shapes.points) > 0 or not np.isnan(self.problems.spot).all()

    @property
    def tops(self) -> Ints:
        """The top-level features, in the order of their files."""
        features = self.features
        rows = np.flatnonzero((features.parent < 0) & ~self.retired)
        return rows[np.lexsort((features.rank[rows], features.line[features.opened[rows]], features.model[rows]))]

    def current(self, feature: int) -> int:
        """The top-level row that stands for a feature in this state. `feature` may be of any version."""
        features = self.features
        if not self.retired[feature]:
            return int(features.top[feature])
        return int(((features.opened == features.opened[feature]) & ~self.retired).argmax())

    def snapshot(self) -> "City":
        """The city as it is now, which another thread may read while this one grows. The columns are shared."""
        still = copy(self)
        still.shapes = self.shapes.snapshot()
        still.faces, still.features = copy(self.faces), copy(self.features)
        still.problems, still.blamed, still.links = copy(self.problems), copy(self.blamed), copy(self.links)
        still.models, still.stretches = self.models[:-1] + list(map(copy, self.models[-1:])), list(self.stretches)
        still.types, still.lods = list(self.types), list(self.lods)
        return still

    def shares_rows_with(self, other: "City") -> bool:
        """Whether both come from one check, so that a row which both have means the same in them."""
        return self.plots is other.plots

    def witnesses(self, problem: int, group: int = -1) -> list[tuple[WitnessKind, Floats]]:
        """Those of one of the finding's groups, if that has any of its own."""
        if (anchor := self.anchors[problem]) is None:
            return []
        return [
            (kind, points + self.plots[self.problems.plot[problem]].shift)
            for kind, points in (anchor.groups[group].witnesses if group >= 0 else ()) or anchor.witnesses
            if len(points) and np.isfinite(points).all()
        ]

    def group_count(self, problem: int) -> int:
        """How many fans, pieces or pairs of faces a finding tells apart."""
        return len(anchor.groups) if (anchor := self.anchors[problem]) else 0

    def faces_about(self, problem: int, group: int = -1) -> Ints:
        """Those of one of the finding's groups, or else all that it blames."""
        if group < 0 or (anchor := self.anchors[problem]) is None:
            return self.blamed_faces(problem)
        return anchor.groups[group].faces + self.stretches[self.problems.stretch[problem]].first_face

    def blamed_faces(self, problem: int) -> Ints:
        first = self.problems.first_face[problem]
        return self.blamed.face[first : first + self.problems.face_count[problem]].astype(np.int64)

    def problems_of(self, feature: int) -> Ints:
        """Those that belong to a node or to what it holds, errors first."""
        if self.features.parent[feature] < 0:
            rows = np.flatnonzero(self.problems.top == feature)
        else:
            own = self._belonging(self._stretch_number(feature))
            rows = np.sort(own.problem[own.node == feature])
        rows = rows[self.standing[rows]]
        return rows[np.lexsort((self.problems.line[rows], ~self.problems.error[rows]))]

    def problems_in(self, nodes: Bools) -> Bools:
        """Per problem row: it belongs to one of these, which go by feature rows."""
        found = take_or(nodes, self.problems.top, False)
        pairs = self._belonging_near(nodes & ~nodes[self.features.top])
        found[pairs.problem[nodes[pairs.node]]] = True
        return found & self.standing

    def having(self, nodes: Bools, problems: Bools) -> Bools:
        """Those of the nodes that one of these problems belongs to."""
        found, tops = np.zeros(len(nodes), bool), self.problems.top[problems]
        pairs = self._belonging_near(nodes & (self.features.parent >= 0))
        found[tops[tops >= 0]] = found[pairs.node[problems[pairs.problem]]] = True
        return found & nodes

    def not_checked(self, feature: int) -> list[NotChecked]:
        top = int(self.features.top[feature])
        own = self.stretch_of(top).not_checked.get(top, [])
        return (
            own
            and [each for each in self.loose_not_checked(self.features.model[top]) if each.feature == self.ids[top]]
            + own
        )

    def not_checked_in(self, model: int) -> list[tuple[int, NotChecked]]:
        """What the batches say was not checked, in the order of the file, each with its top-level feature."""
        features = self.features
        tops = np.flatnonzero(features.unchecked & ~self.retired & (features.model == model))
        tops = tops[np.argsort(features.rank[tops])]
        return [(top, entry) for top in tops.tolist() for entry in self.stretch_of(top).not_checked[top]]

    def loose_not_checked(self, model: int) -> tuple[NotChecked, ...]:
        """What a model's report says was not checked, and no batch does."""
        report = self.models[model].report
        return report.not_checked[: self.models[model].loose_not_checked] if report else ()

    def family(self, feature: int) -> Ints:
        """A feature and all that it holds, also by links."""
        found = [ints([feature])]
        kin = self._kin(feature)
        holders, held = np.append(self.features.parent[kin], self.links.holder), np.append(kin, self.links.held)
        while len(found[-1]):
            below = distinct(held[np.isin(holders, found[-1])])
            found.append(np.setdiff1d(below, np.concatenate(found), assume_unique=True))
        return np.concatenate(found)

    def children(self, feature: int) -> tuple[Ints, Ints]:
        """The features and the faces that a feature holds directly."""
        return self.nodes_in(feature), self.own_faces(feature)

    def nodes_in(self, feature: int) -> Ints:
        kin = self._kin(feature)
        return kin[self.features.parent[kin] == feature]

    def own_faces(self, feature: int) -> Ints:
        """Those that it has or links to, but for those that are listed under something in it."""
        uses = self.stretch_of(feature).uses
        faces = distinct(uses.face[uses.feature == feature])
        is_own = self.faces.feature[faces] == feature
        if is_own.all():
            return faces
        return faces[is_own | ~np.isin(faces, uses.face[np.isin(uses.feature, self.family(feature)[1:])])]

    def linked(self, feature: int) -> Ints:
        """The nodes that it holds by a link."""
        return ints(self.links.held[self.links.holder == feature])

    def uses_of(self, feature: int) -> FaceUses:
        """Those of a feature and what it holds."""
        uses = self.stretch_of(feature).uses
        return uses.where(np.isin(uses.feature, self.family(feature)))

    def faces_of(self, feature: int) -> Ints:
        return distinct(self.uses_of(feature).face)

    def stretch_of(self, feature: int) -> Stretch:
        return self.stretches[self._stretch_number(feature)]

    def stretch_of_face(self, face: int) -> Stretch:
        return self.stretch_of(self.faces.top[face])

    def element_of(self, face: int) -> Span | None:
        """Where a polygon or curve stands in the text of its stretch."""
        stretch = self.stretch_of_face(face)
        return stretch.addresses.element(int(stretch.shape_address[face - stretch.first_face]))

    def pos_list(self, face: int, ring: int) -> int:
        """In the address book of the face's stretch. A curve has one ring."""
        stretch = self.stretch_of_face(face)
        row, polygons = face - stretch.first_face, len(stretch.face_ids)
        return int(stretch.ring_list[stretch.face_offsets[min(row, polygons)] + max(row - polygons, 0) + ring])

    def face_id(self, face: int) -> str:
        """Empty for a curve."""
        stretch = self.stretch_of_face(face)
        row = face - stretch.first_face
        return stretch.face_ids[row] if row < len(stretch.face_ids) else ""

    def ring_sizes(self, face: int) -> Ints:
        stretch = self.stretch_of_face(face)
        row = face - stretch.first_face
        if row >= len(stretch.face_ids):
            return self.shapes.faces.point_count[face : face + 1]
        return np.diff(stretch.ring_offsets[stretch.face_offsets[row] : stretch.face_offsets[row + 1] + 1])

    def source_at(self, model: int, line: int, feature: int) -> SourceText | None:
        """The text that holds a line; the feature's own for choice, since a whole file may be one line."""
        own = [self.stretch_of(feature)] if feature >= 0 else []
        # Of the others, those as opened come first: a later version may run on into the lines of its neighbours.
        sources = (stretch.source for stretch in own + self.stretches if stretch.model == model)
        return next((source for source in sources if source.first_line <= line <= source.last_line), None)

    def find(self, key: str, path: str | None = None) -> int:
        """The feature with this id, top-level for choice, or -1."""
        models = [number for number, model in enumerate(self.models) if path in (None, model.path)]
        for number in models:
            if key in self.models[number].tops:
                return self.models[number].tops[key]
        rows = (row for row, name in enumerate(self.ids[: len(self.features)]) if key and name == key)
        return next((row for row in rows if self.features.model[row] in models and not self.retired[row]), -1)

    def type_of(self, feature: int) -> str:
        return self.types[self.features.type[feature]]

    def _stretch_number(self, feature: int) -> int:
        return bisect_right(self.stretches, feature, key=lambda stretch: stretch.first_feature) - 1

    def _belonging(self, number: int) -> Belonging:
        stretch = self.stretches[number]
        if id(stretch) not in self._belongings:
            rows = np.flatnonzero(self.problems.stretch == number)
            tables = self.problems, self.blamed, self.faces, self.features, self.links
            self._belongings[id(stretch)] = stretch, belonging(rows, stretch.uses, *tables)
        return self._belongings[id(stretch)][1]

    def _belonging_near(self, nodes: Bools) -> Belonging:
        """Of the stretches in which the feature of one of these nodes has a problem."""
        tops = np.zeros(len(nodes), bool)
        tops[self.features.top[nodes]] = True
        numbers = distinct(self.problems.stretch[take_or(tops, self.problems.top, False)])
        found = [Belonging(ints(), ints()), *map(self._belonging, numbers[numbers >= 0].tolist())]
        return Belonging(*map(np.concatenate, zip(*found, strict=True)))

    def _kin(self, feature: int) -> Ints:
        stretch = self.stretch_of(feature)
        tops = self.features.top[stretch.first_feature : stretch.first_feature + stretch.feature_count]
        return np.flatnonzero(tops == self.features.top[feature]) + stretch.first_feature
