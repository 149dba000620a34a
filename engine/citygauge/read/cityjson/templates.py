"""The geometry templates of a file."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np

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

    def only(self, numbers: Collection[int], defined: dict[int, DefinedTemplate]) -> "Templates":
        """For a piece that places no others. `defined` are those of the earlier pieces."""
        if not numbers:
            return Templates([], np.zeros((0, 3)))
        geometries = [each if number in numbers else None for number, each in enumerate(self.geometries)]
        return Templates(geometries, self.vertices, self.text, {n: defined[n] for n in numbers if n in defined})

    def unplaced(self) -> list[int]:
        return [index for index in range(len(self.geometries)) if index not in self.defined]
