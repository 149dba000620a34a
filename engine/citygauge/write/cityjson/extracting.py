"""Taking families and templates out of the documents of a file."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from citygauge.arrays import Floats
from citygauge.read.cityjson.families import Family
from citygauge.read.cityjson.header import Header
from citygauge.read.cityjson.objects import ObjectReader
from citygauge.read.cityjson.scan import JsonDocument, as_dict, as_index, as_list, as_numbers, as_vertices, decode
from citygauge.write.cityjson.pools import Grid, Pool, numbers_in, texture_themes
from citygauge.write.cityjson.sheets import Item, JsonStretch, Sheet, geometries_in
from citygauge.write.cityjson.spelling import as_bytes, as_text, inner_values

_SPARE_NUMBERS = 1000  # a repair adds fewer vertices than the file has, and so many more


class Arrays:
    """The vertices and texture vertices that the objects of a document, or its templates, share."""

    def __init__(self, document: JsonDocument, vertices: Floats, vertices_at: JsonStretch | None, grid: Grid) -> None:
        self._vertices, self._vertices_at, self._grid = vertices, vertices_at, grid
        self._pairs = as_list(as_dict(document.members.get("appearance")).get("vertices-texture"))
        extent = document.extents.get("appearance")
        self._pairs_at = JsonStretch(*extent, ("vertices-texture",)) if extent else None

    def sheet(self, items: Sequence[Item], of_templates: bool = False) -> Sheet:
        geometries = [each for item in items for each in geometries_in(decode(item.entry.text), of_templates)]
        used = numbers_in([each.get("boundaries") for each in geometries])
        present = sorted(number for number in used if 0 <= number < len(self._vertices))
        vertices = dict(zip(present, map(tuple, self._vertices[present].tolist()), strict=True))
        used_pairs = numbers_in([theme["values"] for each in geometries for theme in texture_themes(each)])
        pairs = {
            number: tuple(pair)
            for number in sorted(used_pairs)
            if 0 <= number < len(self._pairs) and (pair := as_numbers(self._pairs[number], 2))
        }
        pools = _pool(vertices, len(self._vertices), used), _pool(pairs, len(self._pairs), used_pairs)
        return Sheet(tuple(items), *pools, self._grid, self._vertices_at, self._pairs_at, of_templates)


def _pool(rows: dict[int, Any], size: int, used: set[int]) -> Pool:
    return Pool(rows, size, size > 0 and not any(size <= number < 2 * size + _SPARE_NUMBERS for number in used))


def family_sheets(document: JsonDocument, grid: Grid, families: Sequence[tuple[Family, list[int]]]) -> list[Sheet]:
    """Each family comes with its wanted offsets. One that uses a vertex which the file lacks is always wanted."""
    extent = document.extents.get("vertices")
    arrays = Arrays(
        document, as_vertices(document.members.get("vertices")), JsonStretch(*extent) if extent else None, grid
    )
    sheets = [replace(arrays.sheet(list(map(Item.of, family))), keys=tuple(keys)) for family, keys in families]
    if not all(sheet.vertices.may_grow for sheet in sheets):
        for sheet in sheets:
            sheet.vertices.may_grow = False
    return sheets


class Preamble:
    """A header, with its templates. Each belongs to the first family that places it, as it does in validation."""

    def __init__(self, header: Header, document: JsonDocument) -> None:
        self.header = header
        self.grid = Grid(header.scale, header.shift, "scale" in as_dict(document.members.get("transform")))
        self.owners: dict[int, int] = {}  # for each template, the start of that family
        self._items = _template_items(document)
        text, given = document.templates, as_dict(document.members.get("geometry-templates"))
        stretch = JsonStretch(text.start, text.start + len(text.written()), ("vertices-templates",)) if text else None
        self._arrays = Arrays(document, as_vertices(given.get("vertices-templates")), stretch, Grid())

    @property
    def has_unplaced(self) -> bool:
        return len(self.owners) < len(self._items)

    def note_placements(self, family: Family) -> None:
        if self.placed_by(relative.entry.text for relative in family) - self.owners.keys():
            ObjectReader(self.header.templates, None).read(family)
            self.owners = dict.fromkeys(self.header.templates.defined, family[0].entry.start) | self.owners

    def placed_by(self, texts: Iterable[str]) -> set[int]:
        values = (decode(text) for text in texts if self._items and "template" in text)
        numbers = (as_index(each.get("template")) for value in values for each in geometries_in(value, False))
        return {number for number in numbers if number is not None and 0 <= number < len(self._items)}

    def templates(self, numbers: set[int]) -> Sheet:
        return self._arrays.sheet([self._items[number] for number in sorted(numbers)], of_templates=True)


def _template_items(document: JsonDocument) -> list[Item]:
    entry = document.templates
    if entry is None or not as_list(as_dict(document.members["geometry-templates"]).get("templates")):
        return []
    text = as_text(entry.written())
    array = {each.key: each for each in inner_values(text)}["templates"]
    items, byte, counted = [], entry.start, 0
    for each in inner_values(text[array.start : array.end]):
        start, end = array.start + each.start, array.start + each.end
        byte, counted, data = byte + len(as_bytes(text[counted:start])), start, as_bytes(text[start:end])
        own = entry._replace(id=str(each.key), text=entry.text[start:end], start=byte, misspelled=data)
        items.append(Item(own, byte + len(data)))
    return items
