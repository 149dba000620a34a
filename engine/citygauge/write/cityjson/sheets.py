"""The texts that a workspace edits."""

import json
from dataclasses import dataclass
from typing import Any, NamedTuple

from citygauge.read.cityjson.families import LooseTie, Relative
from citygauge.read.cityjson.objects import geometries_of
from citygauge.read.cityjson.scan import ObjectText, as_dict, decode
from citygauge.write.cityjson.pools import Grid, Pool
from citygauge.write.cityjson.spelling import as_bytes, as_text, respelled

PART_MARK = "-part"


class Item(NamedTuple):
    """A city object or a template."""

    entry: ObjectText  # a template's id is its number
    end: int | None  # of its text in the store; None for a new part, which starts within the text of its parent
    parent: int = -1  # its place in the sheet
    loose_ties: tuple[LooseTie, ...] = ()
    unedited: str | None = None  # its text in the file, once it is edited; the new one is not yet spelled like that

    @classmethod
    def of(cls, relative: Relative) -> "Item":
        entry = relative.entry
        return cls(entry, entry.start + len(entry.written()), relative.parent, tuple(relative.loose_ties))

    @property
    def is_edited(self) -> bool:
        return self.unedited is not None

    def value(self) -> Any:
        return decode(as_text(self.entry.written()))

    def with_value(self, value: Any) -> "Item":
        unedited = self.entry.text if self.unedited is None else self.unedited
        return self._replace(entry=self.entry._replace(text=json.dumps(value), misspelled=None), unedited=unedited)

    def as_in_file(self) -> "Item":
        if not self.unedited:
            return self
        text = as_bytes(respelled(self.unedited, self.value())).decode(errors="replace")
        return self._replace(entry=self.entry._replace(text=text))


class JsonStretch(NamedTuple):
    """Of the store: a value, and the keys that lead from it to an array."""

    start: int
    end: int
    keys: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Sheet:
    """A top-level object with its descendants, or some templates, and what they use of the file's arrays."""

    items: tuple[Item, ...]
    vertices: Pool
    pairs: Pool  # the texture vertices
    grid: Grid
    vertices_at: JsonStretch | None
    pairs_at: JsonStretch | None
    of_templates: bool = False
    keys: tuple[int, ...] = ()  # the wanted offsets in it

    def family(self) -> list[Relative]:
        return [Relative(item.entry, item.parent, list(item.loose_ties)) for item in self.items]


def geometries_in(value: Any, is_template: bool) -> list[dict[str, Any]]:
    return [as_dict(value)] if is_template else [as_dict(each) for _, each in geometries_of(as_dict(value))]


def part_id(parent: str, number: int) -> str:
    return f"{parent}{PART_MARK}{number}"
