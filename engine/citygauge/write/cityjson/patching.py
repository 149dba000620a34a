"""From edited sheets to patches: new vertices and parts get their final numbers and ids, and all is spelled out."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import Any

from citygauge.read.cityjson.scan import as_list
from citygauge.read.files.store import Store
from citygauge.write.cityjson.pools import Pool, Row, texture_themes
from citygauge.write.cityjson.sheets import PART_MARK, Item, JsonStretch, Sheet, geometries_in, part_id
from citygauge.write.cityjson.spelling import Layout, as_bytes, as_text, inner_values, layout_of, respelled, spelled
from citygauge.write.workspace import TextPatch

_NEARBY = 4096  # bytes that hold the key before an object, or the last vertices of an array
_KEY_BEFORE = re.compile(r'(?P<space>\s*)"(?:[^"\\]|\\.)*"\s*:\s*\Z')
_LAST_ROW = re.compile(r"(?P<comma>\s*,)?(?P<space>\s*)(?P<row>\[[^\[\]]*\])\s*\]\Z")


class Patcher:
    def __init__(self, store: Store, taken_ids: set[str]) -> None:
        self._store, self._taken_ids = store, set(taken_ids)
        self._appended: dict[JsonStretch, dict[Row, int]] = defaultdict(dict)

    def patches(self, sheets: Sequence[Sheet]) -> list[TextPatch]:
        patches = [patch for sheet in sheets for patch in self._of_sheet(sheet)]
        patches += [self._appending(stretch, list(rows)) for stretch, rows in self._appended.items()]
        return sorted(patches, key=lambda patch: (patch.start, patch.end))

    def _text(self, start: int, end: int) -> str:
        return as_text(self._store.extract(max(start, 0), end).read())

    def _of_sheet(self, sheet: Sheet) -> Iterator[TextPatch]:
        names = {item.entry.id: self._free_id(item.entry.id) for item in sheet.items if item.end is None}
        olds = [(item.entry.start, item.end) for item in sheet.items if item.end is not None]
        for item in sheet.items:
            value = self._final_value(sheet, item, names)
            start, end = max(each for each in olds if each[0] <= item.entry.start)
            text = self._text(start, end)
            if item.end is not None:
                yield TextPatch(start, end, as_bytes(respelled(text, value)))
            else:
                layout = layout_of(text, inner_values(text), Layout())
                key = _KEY_BEFORE.search(self._text(start - _NEARBY, start))
                comma = "," + key["space"] if key and key["space"] else layout.comma
                member = spelled(names[item.entry.id], layout) + layout.colon + spelled(value, layout)
                yield TextPatch(end, end, as_bytes(comma + member))

    def _free_id(self, name: str) -> str:
        if name in self._taken_ids:
            names = (part_id(name.rpartition(PART_MARK)[0], number) for number in count(1))
            name = next(each for each in names if each not in self._taken_ids)
        self._taken_ids.add(name)
        return name

    def _final_value(self, sheet: Sheet, item: Item, names: dict[str, str]) -> Any:
        value = item.value()
        for geometry in geometries_in(value, sheet.of_templates):
            if sheet.vertices.rows and sheet.vertices_at:
                _renumber(geometry.get("boundaries"), partial(self._number, sheet.vertices, sheet.vertices_at), 0)
            if sheet.pairs.rows and sheet.pairs_at:
                for theme in texture_themes(geometry):
                    _renumber(theme["values"], partial(self._number, sheet.pairs, sheet.pairs_at), 1)
        for key in ("children", "parents") if item.end is None else ("children",):
            if names and (ids := as_list(value.get(key))):
                value[key] = [names.get(each, each) if isinstance(each, str) else each for each in ids]
        return value

    def _number(self, pool: Pool, array: JsonStretch, provisional: int) -> int:
        if provisional not in pool.rows:
            return provisional
        rows = self._appended[array]
        return rows.setdefault(pool.rows[provisional], pool.size + len(rows))

    def _appending(self, array: JsonStretch, rows: list[Row]) -> TextPatch:
        """Each row is written like the last one."""
        start, end, keys = array
        for key in keys:
            text = self._text(start, end)
            inner = {each.key: each for each in inner_values(text)}[key]
            start, end = start + len(as_bytes(text[: inner.start])), end - len(as_bytes(text[inner.end :]))
        tail = self._text(max(start, end - _NEARBY), end)
        last = _LAST_ROW.search(tail)
        model, comma = (last["row"], (last["comma"] or ",") + last["space"]) if last else ("[]", ",")
        place = end - len(tail) + len(tail[:-1].rstrip())
        numbers = ([int(each) if each.is_integer() and "." not in model else each for each in row] for row in rows)
        return TextPatch(place, place, as_bytes("".join(comma + respelled(model, row) for row in numbers)))


def _renumber(values: Any, number: Callable[[int], int], skipped: int) -> None:
    """`skipped` numbers at the start of each innermost array mean something else."""
    for index, each in enumerate(as_list(values)):
        if isinstance(each, list):
            _renumber(each, number, skipped)
        elif index >= skipped and type(each) is int:
            values[index] = number(each)
