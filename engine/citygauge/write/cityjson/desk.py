"""The values of a workspace's texts, decoded when a row of its batch leads to them."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple, cast

import numpy as np

from citygauge.arrays import Floats, ints
from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.model.edits import Position
from citygauge.read.cityjson.addresses import JsonAddresses, Path
from citygauge.read.cityjson.scan import ObjectText, as_list
from citygauge.write.cityjson.pools import PooledVertices
from citygauge.write.cityjson.shapes import JsonFace, JsonGeometry
from citygauge.write.cityjson.sheets import Item, Sheet, part_id
from citygauge.write.workspace import CannotWrite

_MILLIMETRE = 0.001
_MILLIMETRE_IN_DEGREES = 1e-8


@dataclass(eq=False)
class OpenItem:
    """A city object or template, and what is to become of it."""

    sheet: Sheet  # with pools that may grow
    place: int
    shapes: dict[Path, JsonGeometry] = field(default_factory=dict)
    changed: set[JsonGeometry] = field(default_factory=set)
    further: list[JsonGeometry] = field(default_factory=list)  # new geometries
    parts: list[tuple[str, JsonGeometry]] = field(default_factory=list)  # the type and geometry of each new child

    @cached_property
    def value(self) -> Any:
        return self.sheet.items[self.place].value()

    def at(self, path: Path) -> Any:
        value = self.value
        for step in path:
            value = value[step]
        return value

    def shape(self, path: Path) -> JsonGeometry:
        if path not in self.shapes:
            self.shapes[path] = JsonGeometry.read(self.at(path))
        return self.shapes[path]

    def write_into(self, items: list[Item]) -> None:
        gone = [shape.geometry for shape in self.changed if not shape.solids]
        for shape in self.shapes.values():
            if shape in self.changed and shape.solids:
                shape.write()
        if gone or self.further or self.parts:
            if self.sheet.of_templates or not isinstance(self.value.get("geometry"), list):
                raise CannotWrite(tr("The repair needs another number of geometries, and there is room for just one."))
            kept = [each for each in self.value["geometry"] if not any(each is other for other in gone)]
            self.value["geometry"] = kept + [shape.write() for shape in self.further]
        for kind, shape in self.parts:
            self._add_part(items, kind, shape)
        items[self.place] = items[self.place].with_value(self.value)

    def _add_part(self, items: list[Item], kind: str, shape: JsonGeometry) -> None:
        parent, names, starts = items[self.place].entry, {i.entry.id for i in items}, {i.entry.start for i in items}
        name = next(name for number in count(1) if (name := part_id(parent.id, number)) not in names)
        start = next(start for start in count(parent.start) if start not in starts)
        children = self.value.get("children")
        self.value["children"] = [*(as_list(children) or ([children] if children else [])), name]
        entry = ObjectText(name, parent.line, "", start, None, [parent.id], [], False)
        value = {"type": kind, "parents": [parent.id], "geometry": [shape.write()]}
        items.append(Item(entry, None, self.place).with_value(value))


class Spot(NamedTuple):
    """Where an address leads."""

    item: OpenItem
    path: Path  # to the geometry
    steps: tuple[int, ...]  # into its boundaries

    @property
    def shape(self) -> JsonGeometry:
        return self.item.shape(self.path)


class Desk:
    def __init__(self, sheets: tuple[Sheet, ...], batch: Batch) -> None:
        """The last sheet is that of the templates."""
        self.batch, self._book = batch, cast(JsonAddresses, batch.addresses)
        self._sheets = [replace(each, vertices=each.vertices.copy(), pairs=each.pairs.copy()) for each in sheets]
        *families, templates = self._sheets
        self._objects = {
            item.entry.start: OpenItem(sheet, place) for sheet in families for place, item in enumerate(sheet.items)
        }
        self._templates = {int(item.entry.id): OpenItem(templates, place) for place, item in enumerate(templates.items)}
        self._decimals: dict[int, list[int]] = {}

    def spot(self, address: int) -> Spot:
        passage, path = self._book.values[address]
        if path[0] == "templates":
            item, path = self._templates[int(path[1])], path[2:]
        else:
            item = self._objects[self._book.source.passages[passage].in_store]
        split = path.index("boundaries") if "boundaries" in path else len(path)
        return Spot(item, path[:split], tuple(map(int, path[split + 1 :])))

    def polygon_spot(self, polygon: int) -> Spot:
        return self.spot(self.batch.polygons.address[polygon])

    def surface_spot(self, surface: int) -> Spot:
        """That of its first polygon, since a shell has the address of its solid."""
        return self.polygon_spot(self.batch.surfaces.polygon[self.batch.surfaces.offsets[surface]])

    def face(self, spot: Spot) -> JsonFace:
        """Only while its shell is as it was read."""
        return spot.shape.shell_at(spot.steps)[spot.steps[-1]]

    def vertex(self, position: Position) -> int:
        item, path, steps = self.spot(self._book.list_address[position.pos_list])
        numbers, ring = item.at((*path, "boundaries", *steps)), self._book.list_ring[position.pos_list]
        numbers = numbers[ring] if ring >= 0 else numbers
        return int(numbers[position.number % len(numbers)])

    def vertex_numbers(self, polygon: int, points: Floats) -> Floats:
        """The nearest that a vertex beside the polygon's may have, for points in the file's coordinates."""
        sheet, polygons = self.polygon_spot(polygon).item.sheet, self.batch.polygons
        if id(sheet) not in self._decimals:
            frame = self.batch.frames[polygons.frame[polygon]]
            is_in_degrees = frame.centre is not None and not frame.geocentric and not sheet.of_templates
            across = _MILLIMETRE_IN_DEGREES if is_in_degrees else _MILLIMETRE
            self._decimals[id(sheet)] = sheet.grid.decimals(sheet.vertices, (across, across, _MILLIMETRE))
        return sheet.grid.numbers(points, self._decimals[id(sheet)])

    def in_metres(self, polygon: int, vertices: list[int]) -> Floats:
        sheet, polygons = self.polygon_spot(polygon).item.sheet, self.batch.polygons
        points = PooledVertices(sheet.vertices, sheet.grid)[ints(vertices)]
        if sheet.of_templates:
            return np.asarray(points @ self.batch.shapings[polygons.shaping[polygon]].T)
        return self.batch.frames[polygons.frame[polygon]].to_metres(points)

    def written(self) -> tuple[Sheet, ...]:
        items = {id(sheet): list(sheet.items) for sheet in self._sheets}
        for item in (*self._objects.values(), *self._templates.values()):
            if item.changed or item.further or item.parts:
                item.write_into(items[id(item.sheet)])
        return tuple(replace(sheet, items=tuple(items[id(sheet)])) for sheet in self._sheets)
