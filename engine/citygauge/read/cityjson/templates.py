"""The geometry templates of a file."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from citygauge.arrays import Floats
from citygauge.read.cityjson.scan import ObjectText


class DefinedTemplate(NamedTuple):
    """What the first placement of a template has settled."""

    matrix: Floats
    surface_types: list[str]


@dataclass(slots=True)
class Templates:
    geometries: list[Any]
    vertices: Floats
    text: ObjectText | None = None
    defined: dict[int, DefinedTemplate] = field(default_factory=dict)  # by this batch or an earlier one

    def unplaced(self) -> list[int]:
        return [index for index in range(len(self.geometries)) if index not in self.defined]
