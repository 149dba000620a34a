"""What deleting a face without area (105) takes: the neighbour across its longest edge needs its other points."""

import numpy as np

from citygauge.arrays import Floats
from citygauge.checks.diagnosis import Diagnosis, point_culprits
from citygauge.checks.phrases import position_name
from citygauge.geometry.outlines import Outlines
from citygauge.geometry.vectors import norm
from citygauge.i18n import tr
from citygauge.model.batch import Polygons
from citygauge.model.faults import Culprit

_NEARBY = 3000  # corners before and after the face, among which its neighbours are sought


def diagnose_sliver(polygons: Polygons, outlines: Outlines, ring: int, ends: Floats, touch: float) -> Diagnosis:
    """`ring` is an exterior, and `ends` are its two outermost points."""
    row, (first, stop) = int(outlines.ring_polygon[ring]), outlines.ring_offsets[ring : ring + 2]
    remedy = tr("Delete the face, and in CityJSON its entry in the values of semantics, material and texture.")
    near = np.arange(max(first - _NEARBY, 0), min(stop + _NEARBY, len(outlines.rows)))
    x = outlines.points[near[0] : near[-1] + 1, 0]
    near = near[(np.abs(x - ends[0, 0]) < touch) | (np.abs(x - ends[1, 0]) < touch)]
    at_end = norm(outlines.points[near, None] - ends) < touch
    spanning = (at_end & (norm(outlines.points[outlines.next[near], None] - ends[::-1]) < touch)).any(axis=1)
    across = near[spanning & (outlines.ring[near] != ring)]
    own = np.arange(first, stop)
    middle = own[(norm(outlines.points[own, None] - ends) >= touch).all(axis=1)]
    if not len(across) or not len(middle):
        return Diagnosis("", [Culprit(row, 0)], remedy)
    is_foreign = polygons.holder[outlines.polygon[across]] != polygons.holder[row]
    corner = across[np.lexsort((np.abs(across - first), is_foreign))[0]]
    middle = middle[norm(outlines.points[middle] - outlines.points[corner]).argsort()]
    before, after, *points = point_culprits(polygons, outlines.rows[[corner, outlines.next[corner], *middle]])
    sentence = tr(
        "In a solid, also copy its {points} into {face}, between {a} and {b}.",
        points=", ".join(map(position_name, points)),
        face=polygons.id[outlines.polygon[corner]] or tr("the neighbour across its longest edge"),
        a=position_name(before),
        b=position_name(after),
    )
    return Diagnosis(sentence, [Culprit(row, 0), *points, before, after], remedy)
