"""What a diagnosis adds to a fault."""

from collections.abc import Sequence
from typing import NamedTuple

from citygauge.arrays import Ints, ints
from citygauge.model.batch import Polygons
from citygauge.model.faults import Culprit, Fault, Group, Shape

MOST_CULPRITS = 50  # a finding keeps no more, so more are not worked out
MOST_GROUPS = 100  # more than anyone steps through


class Diagnosis(NamedTuple):
    sentence: str = ""  # follows the check's own message
    culprits: Sequence[Culprit] = ()
    remedy: str | None = None
    groups: Sequence[Group] = ()
    shapes: Sequence[Shape] = ()  # further witnesses

    def applied_to(self, fault: Fault) -> Fault:
        message, culprits = f"{fault.message} {self.sentence}".strip(), list(dict.fromkeys(self.culprits))
        return Fault(
            fault.code,
            fault.site,
            message,
            fault.polygons,
            [*fault.shapes, *self.shapes],
            fault.measure,
            culprits or fault.culprits,
            self.remedy,
            self.groups,
        )


def point_culprits(polygons: Polygons, points: Ints | Sequence[int], most: int | None = MOST_CULPRITS) -> list[Culprit]:
    """`points` are rows of the polygons' points."""
    rows = ints(points[:most])
    ring = polygons.ring_offsets.searchsorted(rows, "right") - 1
    polygon = polygons.offsets.searchsorted(ring, "right") - 1
    number, position = ring - polygons.offsets[polygon], rows - polygons.ring_offsets[ring] + 1
    return list(map(Culprit, polygon.tolist(), number.tolist(), position.tolist()))
