"""The geometry templates of a file."""

from dataclasses import dataclass, field
from typing import Any

from citygauge.arrays import Floats


@dataclass(slots=True)
class Templates:
    geometries: list[Any]
    vertices: Floats
    scales: dict[int, float] = field(default_factory=dict)  # of those that an earlier batch has checked

    def unplaced(self) -> list[int]:
        return [index for index in range(len(self.geometries)) if index not in self.scales]
