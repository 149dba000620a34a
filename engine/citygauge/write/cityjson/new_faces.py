"""The faces that edits spell out, with their vertices and texture vertices."""

from dataclasses import replace
from typing import Any

import numpy as np

from citygauge.i18n import tr
from citygauge.model.edits import AddPolygon, Position, Rings, WrittenCorner
from citygauge.model.hand_edits import TypedNumber
from citygauge.read.cityjson.scan import as_index, as_list
from citygauge.write.cityjson.desk import Desk
from citygauge.write.cityjson.pools import decimals_of, numbers_in
from citygauge.write.cityjson.shapes import JsonFace, misfit
from citygauge.write.texturing import continued
from citygauge.write.workspace import CannotWrite

_TEXTURE_DECIMALS = 4  # at least: a fifth of a pixel in an image 2,000 wide


def piece_of(desk: Desk, polygon: int, rings: Rings) -> JsonFace:
    old, vertices = desk.face(desk.polygon_spot(polygon)), _vertices(desk, polygon, rings)
    textures = {
        theme: _Texture(desk, polygon, old, given).of(rings, vertices) if numbers_in([given]) else None
        for theme, given in old.textures.items()
    }
    return replace(old, rings=vertices, textures=textures)


def added_face(desk: Desk, edit: AddPolygon) -> JsonFace:
    """No image shows it, but it has the materials of a neighbour of its own type."""
    spot = desk.polygon_spot(edit.neighbour)
    alike = (face for face in (desk.face(spot), *spot.shape.faces()) if face.surface_type == edit.surface_type)
    materials = next((face.materials for face in alike), spot.shape.common_materials())
    return JsonFace(_vertices(desk, edit.neighbour, edit.rings), new_type=edit.surface_type, materials=materials)


def _vertices(desk: Desk, polygon: int, rings: Rings) -> list[list[int]]:
    sheet = desk.polygon_spot(polygon).item.sheet
    pool = sheet.vertices

    def vertex(corner: WrittenCorner) -> int:
        if isinstance(corner.at, Position):
            return desk.vertex(corner.at)
        if isinstance(corner.at[0], TypedNumber):
            if sheet.grid.is_given and not all(each.is_integer() for each in corner.at):
                raise CannotWrite(tr("This file has a transform, so the numbers of a vertex must be whole."))
            return pool.number_of(tuple(each + 0.0 for each in corner.at))
        return pool.number_of(tuple(desk.vertex_numbers(polygon, np.array([corner.at]))[0].tolist()))

    return [list(map(vertex, ring)) for ring in rings]


class _Texture:
    """Of one polygon in one theme."""

    def __init__(self, desk: Desk, polygon: int, face: JsonFace, given: Any) -> None:
        self._desk, self._polygon, self._face = desk, polygon, face
        self._pool = desk.polygon_spot(polygon).item.sheet.pairs
        self._rings = {index: ring for index, ring in enumerate(as_list(given)) if numbers_in([ring])}
        if not self._rings or not all(self._fits(index, ring) for index, ring in self._rings.items()):
            raise misfit()

    def _fits(self, index: int, ring: Any) -> bool:
        return (
            index < len(self._face.rings)
            and len(as_list(ring)) == len(self._face.rings[index]) + 1
            and all(as_index(pair) in self._pool.rows for pair in ring[1:])
        )

    def of(self, rings: Rings, vertices: list[list[int]]) -> list[list[Any]]:
        return [self._ring(corners, own) for corners, own in zip(rings, vertices, strict=True)]

    def _ring(self, corners: tuple[WrittenCorner, ...], vertices: list[int]) -> list[Any]:
        sources = [corner.was[0] for corner in corners if corner.was]
        textured = [source for source in sources if source in self._rings]
        if sources and not textured:
            return [None]
        image = self._rings[min(textured or self._rings)][0]
        return [image, *(self._pair(image, *each) for each in zip(corners, vertices, strict=True))]

    def _pair(self, image: Any, corner: WrittenCorner, vertex: int) -> Any:
        rings = {index: ring[1:] for index, ring in self._rings.items() if ring[0] == image}
        if corner.was and (own := rings.get(corner.was[0])):
            return own[corner.was[1] % len(own)]
        known = [
            (self._desk.in_metres(self._polygon, self._face.rings[index]), np.array([self._pool.rows[n] for n in ring]))
            for index, ring in rings.items()
        ]
        pair = continued(known, self._desk.in_metres(self._polygon, [vertex])[0])
        decimals = max(_TEXTURE_DECIMALS, decimals_of([each for _, pairs in known for each in pairs.flat]))
        return self._pool.number_of(tuple(round(each, decimals) + 0.0 for each in pair))
