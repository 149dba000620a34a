"""The geometry templates of a file."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from citygauge.arrays import Floats, Ints
from citygauge.read.cityjson.scan import ObjectText


class Vertices(Protocol):
    """An array of points, or something that has only those which are asked for."""

    def __len__(self) -> int: ...

    def __getitem__(self, numbers: Ints, /) -> Floats: ...


class DefinedTemplate(NamedTuple):
    """What the first placement of a template has settled."""

    matrix: Floats
    surface_types: list[str]


@dataclass(slots=True)
class Templates:
    geometries: list[Any]
    vertices: Vertices
    text: ObjectText | None = None
    defined: dict[int, DefinedTemplate] = field(default_factory=dict)  # by this batch or an earlier one

    def unplaced(self) -> list[int]:
        return [index for index in range(len(self.geometries)) if index not in self.defined]
