"""How the pipeline's batches and reports enter a city."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats, Ints, flags, ints
from citygauge.model.events import CheckedBatch, Event
from citygauge.model.features import State
from citygauge.model.findings import FileReport, Finding, NotChecked
from citygauge.model.mesh import Mesh
from citygauge.model.settings import Severity
from citygauge_viewer.city.arriving.placement import Placer, PlotRows
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.blocks import Block
from citygauge_viewer.city.tables.measures import measures_of
from citygauge_viewer.city.tables.records import EVERY_LOD, FaceUses, OpenModel, Stretch


def city_of(events: Iterable[Event]) -> City:
    intake = Intake(City())
    for event in events:
        intake.take(event)
    return intake.city


def _not_checked_by_top(batch: CheckedBatch) -> dict[int, list[NotChecked]]:
    """Namesakes, and features without an id, are told apart by where they stand."""
    features, named = batch.features, dict[str | None, list[int]]()
    for top in np.flatnonzero((features.parent < 0) & (batch.states >= State.NOT_CHECKED)).tolist():
        named.setdefault(None if features.anonymous[top] else features.id[top], []).append(top)
    found: dict[int, list[NotChecked]] = {}
    for entry in batch.not_checked:
        tops = named.get(entry.feature, [0])
        before = bisect_right(tops, entry.line or 0, key=lambda top: features.line[top])
        found.setdefault(tops[max(before - 1, 0)], []).append(entry)
    return found


class Intake:
    def __init__(self, city: City) -> None:
        self.city = city
        self._model_rows: dict[str, int] = {}  # of the models that are still being read
        self._not_checked = Counter[int]()  # how many entries the batches of each have brought
        self._placer = Placer(city)

    def take(self, event: Event) -> None:
        if isinstance(event, CheckedBatch):
            self._add(event)
        elif isinstance(event, FileReport):
            self._finish(event)

    def _add(self, checked: CheckedBatch) -> None:
        number = self._model_row(checked.path)
        model, features, first = self.city.models[number], checked.features, len(self.city.features)
        self.append(number, checked.mesh, *self._placer.place(checked, number))
        for row in np.flatnonzero(features.parent < 0).tolist():
            model.tops.setdefault(features.id[row], row + first)
        model.batch_findings += len(checked.findings)
        self._not_checked[number] += len(checked.not_checked)

    def append(self, number: int, as_read: Mesh, block: Block, plots: PlotRows) -> None:
        """Fill a further stretch of a model."""
        city = self.city
        batch, mesh = block.batch, block.batch.mesh
        first_feature, first_face, count = len(city.features), len(city.faces), len(block.shapes)
        lods = ints([*(self._lod(label) for label in mesh.lods), 0])
        uses = FaceUses(
            face=(block.use_face + first_face).astype(np.int32),
            feature=(block.use_feature + first_feature).astype(np.int32),
            lod=lods[block.use_lod].astype(np.int32),
            solid=block.use_solid.astype(np.int32),
        )
        not_checked, held = _not_checked_by_top(batch), batch.volumes
        city.stretches.append(
            Stretch(
                model=number,
                first_feature=first_feature,
                feature_count=len(batch.features),
                first_face=first_face,
                addresses=batch.addresses,
                words=block.words,
                face_ids=tuple(mesh.face_id),
                ring_offsets=mesh.ring_offsets.astype(np.int32),
                face_offsets=mesh.face_offsets.astype(np.int32),
                shape_address=np.concatenate([mesh.face_address, mesh.curve_address], dtype=np.int32),
                ring_list=np.concatenate([mesh.ring_list, mesh.curve_list], dtype=np.int32),
                uses=uses,
                not_checked={top + first_feature: entries for top, entries in not_checked.items()},
                volumes=replace(
                    held, feature=held.feature + first_feature, lod=lods[held.lod], face=held.face + first_face
                ),
                points_as_read=None if mesh is as_read else np.concatenate([as_read.points, as_read.curve_points]),
            )
        )
        city.shapes.extend(block.shapes)
        rows = np.arange(first_face, first_face + count)
        use_bits = np.uint64(1) << uses.lod.astype(np.uint64)
        bits = np.zeros(count, np.uint64)
        np.bitwise_or.at(bits, block.use_face, use_bits)
        curves = (0, count - len(mesh.face_id))
        city.faces.append(
            count,
            feature=block.face_feature + first_feature,
            top=batch.features.top[block.face_feature] + first_feature,
            lods=np.where(bits == 0, EVERY_LOD, bits),
            line=np.concatenate([mesh.face_line, batch.addresses.lines[mesh.curve_address]]),
            key=np.pad(mesh.face_key, curves, constant_values=-1),
            borrowed=np.pad(mesh.face_borrowed, curves),
            source=np.concatenate([mesh.face_source + first_face, rows[len(mesh.face_id) :]]),
            twin=rows,
            plot=plots.of_shape,
            is_extent=np.pad(mesh.face_is_extent, curves),
            retired=False,
        )
        self._add_features(block, number, lods, use_bits, list(not_checked))
        features = [anchor.feature + first_feature if anchor.feature >= 0 else -1 for anchor in batch.anchors]
        faces = [anchor.faces[anchor.faces >= 0] + first_face for anchor in batch.anchors]
        self._add_problems(number, batch.findings, features, faces, block.spots, plots.of_finding)
        city.anchors += batch.anchors

    def _finish(self, report: FileReport) -> None:
        """Close a model: take the findings that belong to no batch, and settle what spans batches."""
        city = self.city
        number = self._model_row(report.path)
        model = city.models[number]
        model.report = report
        model.loose_not_checked = len(report.not_checked) - self._not_checked.pop(number, 0)
        del self._model_rows[report.path]
        loose = list(report.findings[: len(report.findings) - model.batch_findings])  # a report lists them first
        tops = [model.tops.get(finding.feature or "", -1) for finding in loose]
        nowhere = np.full((len(loose), 3), np.nan)
        self._add_problems(number, loose, tops, [ints()] * len(loose), nowhere, np.full(len(loose), -1))
        city.anchors += [None] * len(loose)
        for finding, top in zip(loose, tops, strict=True):
            if top >= 0:
                state = State.ERRORS if finding.severity == Severity.ERROR else State.WARNINGS
                city.features.state[top] = max(city.features.state[top], state)
        self._find_twins(np.arange(model.first_face, len(city.faces)))
        self._placer.settle(number)

    def _model_row(self, path: str) -> int:
        city = self.city
        if path not in self._model_rows:
            self._model_rows[path] = len(city.models)
            city.models.append(OpenModel(path, len(city.faces)))
        return self._model_rows[path]

    def _lod(self, label: str) -> int:
        city = self.city
        if label not in city.lods and len(city.lods) < 64:
            city.lods.append(label)
        return city.lods.index(label) if label in city.lods else 0

    def _add_features(self, block: Block, model: int, lods: Ints, use_bits: Ints, unchecked: list[int]) -> None:
        city = self.city
        features, first = block.batch.features, len(city.features)
        city.types += sorted(set(features.type).difference(city.types))
        type_rows = {name: row for row, name in enumerate(city.types)}
        bits = np.zeros(len(features), np.uint64)
        np.bitwise_or.at(bits, features.top[block.use_feature], use_bits)
        city.features.append(
            len(features),
            model=model,
            parent=np.where(features.parent < 0, -1, features.parent + first),
            top=features.top + first,
            type=[type_rows[name] for name in features.type],
            line=features.line,
            state=block.batch.states,
            own_state=block.batch.states,
            unchecked=flags(len(features), unchecked),
            lods=bits,
            best_lod=lods[block.best_lod],
            key=block.batch.keys,
            opened=features.top + first,
            rank=(block.batch.number << 32) + features.top.astype(np.int64),
            retired=False,
        )
        city.links.append(len(features.links), holder=features.links[:, 0] + first, held=features.links[:, 1] + first)
        city.ids += features.id
        city.names += features.name

    def _add_problems(
        self,
        model: int,
        findings: Sequence[Finding],
        features: list[int],
        faces: list[Ints],
        spots: Floats,
        plots: Ints,
    ) -> None:
        city = self.city
        counts, first = ints([len(rows) for rows in faces]), len(city.problems)
        city.problems.append(
            len(findings),
            model=model,
            code=[finding.code for finding in findings],
            error=[finding.severity == Severity.ERROR for finding in findings],
            feature=features,
            top=[city.features.top[row] if row >= 0 else -1 for row in features],
            lod=[self._lod(finding.lod or "") for finding in findings],
            line=[finding.line or 0 for finding in findings],
            spot=spots,
            plot=plots,
            stretch=np.where(plots < 0, -1, len(city.stretches) - 1),
            first_face=len(city.blamed) + np.cumsum(counts) - counts,
            face_count=counts,
            standing=True,
            **measures_of(findings),
        )
        owners = np.repeat(np.arange(first, len(city.problems)), counts)
        city.blamed.append(len(owners), face=np.concatenate([ints(), *faces]), problem=owners)
        city.findings += findings

    def _find_twins(self, rows: Ints) -> None:
        city = self.city
        faces, boxes = city.faces, city.shapes.faces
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
