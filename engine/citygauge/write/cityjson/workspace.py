"""Some families of city objects, taken out of their file."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

import numpy as np

from citygauge.arrays import Bools, Floats
from citygauge.model.batch import Batch
from citygauge.model.edits import Edit
from citygauge.model.settings import Settings
from citygauge.read.assembly.batching import build_batch
from citygauge.read.assembly.placements import allot_placements
from citygauge.read.cityjson.addresses import written_vertices
from citygauge.read.cityjson.objects import InFile, ObjectReader
from citygauge.read.cityjson.scan import ObjectText, decode
from citygauge.read.cityjson.templates import DefinedTemplate, Templates
from citygauge.read.reading import Notes, Reading
from citygauge.read.systems.per_file import Systems
from citygauge.write.cityjson.applying import apply_edits
from citygauge.write.cityjson.desk import Desk, Spot
from citygauge.write.cityjson.pools import PooledVertices, numbers_in
from citygauge.write.cityjson.sheets import Sheet
from citygauge.write.workspace import CannotWrite, Renaming


@dataclass(frozen=True, eq=False)
class JsonWorkspace:
    families: tuple[Sheet, ...]
    templates: Sheet  # those that they place
    template_count: int  # in the file
    foreign: dict[int, DefinedTemplate]  # the templates that an earlier family places, and mends
    srs_name: str | None
    systems: Systems

    @property
    def keys(self) -> Sequence[int]:
        return [key for family in self.families for key in family.keys]

    @property
    def spans(self) -> list[tuple[int, int]]:
        return [(item.entry.start, item.end) for family in self.families for item in family.items if item.end]

    def read(self, settings: Settings, draw: bool) -> Reading:
        reader = ObjectReader(self._readable_templates(), self.srs_name)
        for family in self.families:
            reader.use_vertices(PooledVertices(family.vertices, family.grid))
            reader.read(family.family())
        pos_lists = reader.finish()
        book = reader.address_book(InFile())
        batch = build_batch(reader.draft, pos_lists, book, self.systems, reader.links(), settings)
        if draw:
            book.vertices = written_vertices(pos_lists, self.families[0].grid.scale, self.families[0].grid.shift)
        return Reading(batch, Notes(systems=self.systems, boxed=allot_placements(batch, 1, draw, settings)))

    def _readable_templates(self) -> Templates:
        sheet, geometries = self.templates, list[Any]([None]) * self.template_count
        texts, line = ["null"] * self.template_count, sheet.items[0].entry.line if sheet.items else 1
        for item in sheet.items:
            geometries[int(item.entry.id)], texts[int(item.entry.id)] = decode(item.entry.text), item.entry.text
        text = ObjectText("geometry-templates", line, f'{{"templates":[{",".join(texts)}]}}', 0, None, [], [], False)
        return Templates(geometries, PooledVertices(sheet.vertices, sheet.grid), text, dict(self.foreign))

    def as_in_file(self) -> Self:
        *families, templates = (
            replace(sheet, items=tuple(item.as_in_file() for item in sheet.items))
            for sheet in (*self.families, self.templates)
        )
        return replace(self, families=tuple(families), templates=templates)

    def ids(self) -> Counter[str]:
        return Counter()

    def parts(self) -> Sequence[Self]:
        return [replace(self, families=(family,)) for family in self.families] if self.families[1:] else [self]

    def feature_keys(self, batch: Batch) -> dict[int, int]:
        tops = np.flatnonzero(batch.features.parent < 0).tolist()
        return {row: family.keys[0] for row, family in zip(tops, self.families, strict=True)}

    def frozen(self, batch: Batch) -> Bools:
        frozen, desk = batch.polygons.borrowed.copy(), _desk_to_read(self, _Same(batch))
        for row in np.flatnonzero(batch.polygons.template).tolist():
            item = desk.polygon_spot(row).item
            frozen[row] = int(item.sheet.items[item.place].entry.id) in self.foreign
        return frozen

    def dressed(self, batch: Batch) -> Bools:
        texts = (item.entry.text for sheet in (*self.families, self.templates) for item in sheet.items)
        if not any('"texture"' in text or '"material"' in text for text in texts):
            return np.zeros(len(batch.polygons), bool)
        desk = _desk_to_read(self, _Same(batch))
        return np.array([_is_dressed(desk, desk.polygon_spot(row)) for row in range(len(batch.polygons))], bool)

    def rounded(self, batch: Batch, polygon: int) -> Callable[[Floats], Floats]:
        desk = _desk_to_read(self, _Same(batch))
        grid = desk.polygon_spot(polygon).item.sheet.grid
        return lambda points: grid.points(desk.vertex_numbers(polygon, points))

    def edited(self, batch: Batch, edits: Sequence[Edit]) -> Self:
        desk = Desk((*self.families, self.templates), batch)
        apply_edits(desk, edits)
        *families, templates = desk.written()
        return replace(self, families=tuple(families), templates=templates)

    def renamed(self) -> tuple[Self, list[Renaming]]:
        """Only objects have ids, and nothing tells which of two with the same one a parent means."""
        return self, []

    def changes(self) -> list[Sheet]:
        return [
            replace(
                sheet,
                items=items,
                vertices=replace(sheet.vertices, rows=sheet.vertices.added()),
                pairs=replace(sheet.pairs, rows=sheet.pairs.added()),
            )
            for sheet in (*self.families, self.templates)
            if (items := tuple(item for item in sheet.items if item.is_edited))
        ]


@dataclass(frozen=True, eq=False)
class _Same:
    """A batch as a key, by its identity."""

    batch: Batch

    def __hash__(self) -> int:
        return id(self.batch)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.batch is self.batch


@lru_cache(maxsize=1)  # `rounded` is asked for each new point
def _desk_to_read(workspace: JsonWorkspace, key: _Same) -> Desk:
    return Desk((*workspace.families, workspace.templates), key.batch)


def _is_dressed(desk: Desk, spot: Spot) -> bool:
    try:
        face, common = desk.face(spot), spot.shape.common_materials()
    except CannotWrite:
        return True
    own = [material for theme, material in face.materials.items() if theme not in common]
    return bool(numbers_in([*own, *face.textures.values()]))
