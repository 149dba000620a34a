"""Everything that is open, in one set of tables and one frame near the origin."""

from bisect import bisect_right
from collections.abc import Iterable
from copy import copy

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, flags, ints, spans
from citygauge.model.events import CheckedBatch, Event
from citygauge.model.features import State
from citygauge.model.findings import FileReport, Finding, NotChecked, WitnessKind
from citygauge.model.settings import Severity
from citygauge.model.source import SourceText
from citygauge_viewer.blocks import Block, prepare
from citygauge_viewer.facts import EVERY_LOD, Blamed, FaceFacts, FeatureFacts, Model, Problems, Stretch
from citygauge_viewer.placement import SAME_MAP, beside, bounds_of
from citygauge_viewer.shapes import Shapes


class City:
    def __init__(self, earlier: "City | None" = None) -> None:
        """`earlier` lends its frame, so that a camera keeps its meaning across a reload."""
        self.origin: Floats | None = earlier.origin if earlier else None
        self.shapes = Shapes()
        self.faces = FaceFacts()
        self.features = FeatureFacts()
        self.problems = Problems()
        self.blamed = Blamed()
        self.ids: list[str] = []
        self.names: list[str] = []
        self.types: list[str] = []
        self.lods: list[str] = [""]
        self.findings: list[Finding] = []
        self.models: list[Model] = []
        self.stretches: list[Stretch] = []
        self._witnesses: list[tuple[tuple[WitnessKind, Floats], ...]] = []
        self._model_rows: dict[str, int] = {}

    @classmethod
    def of(cls, events: Iterable[Event]) -> "City":
        city = cls()
        for event in events:
            city.take(event)
        return city

    @property
    def reports(self) -> tuple[FileReport, ...]:
        return tuple(model.report for model in self.models if model.report)

    @property
    def drawable(self) -> bool:
        """A Tin that yields no triangles still has its control points to show."""
        return len(self.shapes.points) > 0 or not np.isnan(self.problems.spot).all()

    @property
    def tops(self) -> Ints:
        """The top-level features, in the order of their files."""
        rows = np.flatnonzero(self.features.parent < 0)
        return rows[np.lexsort((self.features.line[rows], self.features.model[rows]))]

    def snapshot(self) -> "City":
        """The city as it is now, which another thread may read while this one grows. The columns are shared."""
        still = copy(self)
        still.shapes = self.shapes.snapshot()
        still.faces, still.features = copy(self.faces), copy(self.features)
        still.problems, still.blamed = copy(self.problems), copy(self.blamed)
        still.models, still.stretches = self.models[:-1] + list(map(copy, self.models[-1:])), list(self.stretches)
        still.types, still.lods = list(self.types), list(self.lods)
        return still

    def take(self, event: Event) -> None:
        if isinstance(event, CheckedBatch):
            self._add(prepare(event))
        elif isinstance(event, FileReport):
            self._finish(event)

    def _add(self, block: Block) -> None:
        batch, mesh = block.batch, block.batch.mesh
        number = self._model_row(batch.path)
        model = self.models[number]
        if model.shift is None and block.centre is not None:
            far = self.origin is None or bool(np.abs(block.centre - self.origin).max() > SAME_MAP)
            if self.origin is None or (far and not len(self.shapes)):
                self.origin = block.centre
            model.moved = far and len(self.shapes) > 0
            model.shift = -block.centre if model.moved else -self.origin
        shift = np.zeros(3) if model.shift is None else model.shift
        first_feature, first_face, count = len(self.features), len(self.faces), len(block.shapes)
        lods = ints([*(self._lod(label) for label in mesh.lods), 0])
        uses = np.column_stack(
            [block.use_face + first_face, block.use_feature + first_feature, lods[block.use_lod], block.use_solid]
        )
        self.stretches.append(
            Stretch(
                number,
                first_feature,
                len(batch.features),
                first_face,
                batch.source,
                block.words,
                mesh.face_id,
                mesh.ring_offsets.astype(np.int32),
                mesh.face_offsets.astype(np.int32),
                uses.astype(np.int32),
            )
        )
        block.shapes.move(range(count), shift)
        self.shapes.extend(block.shapes)
        rows = np.arange(first_face, first_face + count)
        use_bits = np.uint64(1) << uses[:, 2].astype(np.uint64)
        bits = np.zeros(count, np.uint64)
        np.bitwise_or.at(bits, block.use_face, use_bits)
        curves = (0, count - len(mesh.face_id))
        self.faces.append(
            count,
            feature=block.face_feature + first_feature,
            top=batch.features.top[block.face_feature] + first_feature,
            lods=np.where(bits == 0, EVERY_LOD, bits),
            line=np.pad(mesh.face_line, curves),
            key=np.pad(mesh.face_key, curves, constant_values=-1),
            borrowed=np.pad(mesh.face_borrowed, curves),
            source=np.concatenate([mesh.face_source + first_face, rows[len(mesh.face_id) :]]),
            twin=rows,
        )
        self._add_features(block, number, lods, use_bits)
        features = [anchor.feature + first_feature if anchor.feature >= 0 else -1 for anchor in batch.anchors]
        faces = [anchor.faces[anchor.faces >= 0] + first_face for anchor in batch.anchors]
        self._add_problems(number, batch.findings, features, faces, block.spots + shift)
        self._witnesses += [anchor.witnesses for anchor in batch.anchors]
        model.anchored.update(map(id, batch.findings))

    def _finish(self, report: FileReport) -> None:
        """Close a model: take the findings that belong to no batch, and settle what spans batches."""
        number = self._model_row(report.path)
        model = self.models[number]
        model.report = report
        del self._model_rows[report.path]
        loose = [finding for finding in report.findings if id(finding) not in model.anchored]
        model.anchored.clear()
        tops = [model.tops.get(finding.feature or "", -1) for finding in loose]
        self._add_problems(number, loose, tops, [ints()] * len(loose), np.full((len(loose), 3), np.nan))
        self._witnesses += [()] * len(loose)
        for finding, top in zip(loose, tops, strict=True):
            if top >= 0:
                state = State.ERRORS if finding.severity == Severity.ERROR else State.WARNINGS
                self.features.state[top] = max(self.features.state[top], state)
        faces = np.arange(model.first_face, len(self.faces))
        self._find_twins(faces)
        model.bounds = bounds_of(self.shapes, faces)
        others = [other for other in self.models[:number] if other.bounds is not None]
        if model.bounds is not None and others and (model.moved or any(model.is_version_of(o) for o in others)):
            shift = beside(model.bounds, np.array([other.bounds for other in others]))
            self.shapes.move(range(faces[0], faces[-1] + 1), shift)
            self.problems.spot[self.problems.model == number] += shift
            model.shift, model.bounds, model.moved = model.shift + shift, model.bounds + shift, True

    def witnesses(self, problem: int) -> list[tuple[WitnessKind, Floats]]:
        shift = self.models[self.problems.model[problem]].shift
        drawn = self._witnesses[problem] if shift is not None else ()
        return [(kind, points + shift) for kind, points in drawn if len(points) and np.isfinite(points).all()]

    def blamed_faces(self, problem: int) -> Ints:
        first = self.problems.first_face[problem]
        return self.blamed.face[first : first + self.problems.face_count[problem]].astype(np.int64)

    def problems_of(self, feature: int) -> Ints:
        """The problems of a feature and of what it holds, errors first."""
        rows = np.flatnonzero(self.problems.top == self.features.top[feature])
        if self.features.parent[feature] >= 0:
            faces, which = spans(self.problems.first_face[rows], self.problems.face_count[rows])
            touching = flags(len(rows), which[np.isin(self.blamed.face[faces], self.faces_of(feature))])
            rows = rows[touching | np.isin(self.problems.feature[rows], self.family(feature))]
        return rows[np.lexsort((self.problems.line[rows], ~self.problems.error[rows]))]

    def not_checked(self, feature: int) -> list[NotChecked]:
        top = self.features.top[feature]
        report = self.models[self.features.model[top]].report
        entries = report.not_checked if report and self.features.unchecked[top] else ()
        return [entry for entry in entries if entry.feature == self.ids[top]]

    def family(self, feature: int) -> Ints:
        """A feature and all that it holds."""
        found = [ints([feature])]
        kin = self._kin(feature)
        while len(found[-1]):
            found.append(kin[np.isin(self.features.parent[kin], found[-1])])
        return np.concatenate(found)

    def children(self, feature: int) -> tuple[Ints, Ints]:
        """The features and the faces that a feature holds directly."""
        stretch = self.stretch_of(feature)
        faces = distinct(stretch.uses[stretch.uses[:, 1] == feature, 0])
        kin = self._kin(feature)
        return kin[self.features.parent[kin] == feature], faces[self.faces.feature[faces] == feature]

    def uses_of(self, feature: int) -> Ints:
        """Rows of face, feature, LoD and solid for a feature and what it holds."""
        uses = self.stretch_of(feature).uses
        return uses[np.isin(uses[:, 1], self.family(feature))]

    def faces_of(self, feature: int) -> Ints:
        return distinct(self.uses_of(feature)[:, 0])

    def stretch_of(self, feature: int) -> Stretch:
        return self.stretches[bisect_right(self.stretches, feature, key=lambda stretch: stretch.first_feature) - 1]

    def face_id(self, face: int) -> str:
        """Empty for a curve."""
        stretch = self.stretch_of(self.faces.top[face])
        row = face - stretch.first_face
        return stretch.face_ids[row] if row < len(stretch.face_ids) else ""

    def ring_sizes(self, face: int) -> Ints:
        stretch = self.stretch_of(self.faces.top[face])
        row = face - stretch.first_face
        if row >= len(stretch.face_ids):
            return self.shapes.faces.point_count[face : face + 1]
        return np.diff(stretch.ring_offsets[stretch.face_offsets[row] : stretch.face_offsets[row + 1] + 1])

    def source_at(self, model: int, line: int, feature: int) -> SourceText | None:
        """The text that holds a line; the feature's own for choice, since a whole file may be one line."""
        own = [self.stretch_of(feature)] if feature >= 0 else []
        sources = (stretch.source for stretch in own + self.stretches if stretch.model == model)
        return next((source for source in sources if source.first_line <= line <= source.last_line), None)

    def find(self, key: str, path: str | None = None) -> int:
        """The feature with this id, top-level for choice, or -1."""
        models = [number for number, model in enumerate(self.models) if path in (None, model.path)]
        for number in models:
            if key in self.models[number].tops:
                return self.models[number].tops[key]
        rows = (row for row, name in enumerate(self.ids) if key and name == key and self.features.model[row] in models)
        return next(rows, -1)

    def type_of(self, feature: int) -> str:
        return self.types[self.features.type[feature]]

    def _kin(self, feature: int) -> Ints:
        stretch = self.stretch_of(feature)
        tops = self.features.top[stretch.first_feature : stretch.first_feature + stretch.feature_count]
        return np.flatnonzero(tops == self.features.top[feature]) + stretch.first_feature

    def _model_row(self, path: str) -> int:
        if path not in self._model_rows:
            self._model_rows[path] = len(self.models)
            self.models.append(Model(path, len(self.faces)))
        return self._model_rows[path]

    def _lod(self, label: str) -> int:
        if label not in self.lods and len(self.lods) < 64:
            self.lods.append(label)
        return self.lods.index(label) if label in self.lods else 0

    def _add_features(self, block: Block, model: int, lods: Ints, use_bits: Ints) -> None:
        features, first = block.batch.features, len(self.features)
        self.types += sorted(set(features.type).difference(self.types))
        type_rows = {name: row for row, name in enumerate(self.types)}
        bits = np.zeros(len(features), np.uint64)
        np.bitwise_or.at(bits, features.top[block.use_feature], use_bits)
        tops = np.flatnonzero(features.parent < 0).tolist()
        unchecked = {entry.feature for entry in block.batch.not_checked}
        self.features.append(
            len(features),
            model=model,
            parent=np.where(features.parent < 0, -1, features.parent + first),
            top=features.top + first,
            type=[type_rows[name] for name in features.type],
            line=features.line,
            state=block.batch.states,
            unchecked=flags(len(features), [row for row in tops if features.id[row] in unchecked]),
            lods=bits,
            best_lod=lods[block.best_lod],
        )
        self.ids += features.id
        self.names += features.name
        for row in tops:
            self.models[model].tops.setdefault(features.id[row], row + first)

    def _add_problems(
        self, model: int, findings: list[Finding], features: list[int], faces: list[Ints], spots: Floats
    ) -> None:
        counts, first = ints([len(rows) for rows in faces]), len(self.problems)
        self.problems.append(
            len(findings),
            model=model,
            code=[finding.code for finding in findings],
            error=[finding.severity == Severity.ERROR for finding in findings],
            feature=features,
            top=[self.features.top[row] if row >= 0 else -1 for row in features],
            lod=[self._lod(finding.lod or "") for finding in findings],
            line=[finding.line or 0 for finding in findings],
            spot=spots,
            first_face=len(self.blamed) + np.cumsum(counts) - counts,
            face_count=counts,
        )
        owners = np.repeat(np.arange(first, len(self.problems)), counts)
        self.blamed.append(len(owners), face=np.concatenate([ints(), *faces]), problem=owners)
        self.findings += findings

    def _find_twins(self, rows: Ints) -> None:
        faces, boxes = self.faces, self.shapes.faces
        borrowed, own = rows[faces.borrowed[rows]], rows[~faces.borrowed[rows]]
        if not len(borrowed) or not len(own):
            return
        own = own[np.argsort(faces.key[own], kind="stable")]
        home = own[np.minimum(np.searchsorted(faces.key[own], faces.key[borrowed]), len(own) - 1)]
        found = faces.key[home] == faces.key[borrowed]
        borrowed, home = borrowed[found], home[found]
        faces.source[borrowed] = faces.source[home]
        same_place = np.abs(boxes.root[borrowed] - boxes.root[home]).max(1) < 1e-6  # a template's copy stands elsewhere
        faces.twin[borrowed[same_place]] = home[same_place]
