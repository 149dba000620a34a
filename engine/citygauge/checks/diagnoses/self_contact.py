"""How a ring meets itself (104): in a spike, in a point that it uses twice, with a corner on an edge, or crosswise."""

import numpy as np

from citygauge.arrays import Ints
from citygauge.checks.diagnosis import Diagnosis, point_culprits
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.outlines import Outlines
from citygauge.geometry.vectors import norm
from citygauge.i18n import tr
from citygauge.model.batch import Polygons


def diagnose_self_contact(polygons: Polygons, outlines: Outlines, one: Ints, other: Ints, touch: float) -> Diagnosis:
    """`one` and `other` are the corners at which the edges start that meet, the main pair first."""
    onward = outlines.next
    early, late = sorted((int(one[0]), int(other[0])))
    corners = [early, int(onward[early]), late, int(onward[late])]
    named, spots = point_culprits(polygons, outlines.rows[corners]), outlines.points[corners]
    touches = point_to_segment(spots, spots[[2, 2, 0, 0]], spots[[3, 3, 1, 1]])[0] < touch
    if not touches.any():
        remedy = None
        if len(one) == 1:
            remedy = tr(
                "Write positions {first} to {last} in reverse order. If the order is right, one of the four ends of"
                " these edges is misplaced.",
                first=named[1].position,
                last=named[2].position,
            )
        return Diagnosis("", [named[0], named[2], named[1], named[3]], remedy)
    for index in np.flatnonzero(touches).tolist():
        # A spike's tip is the corner between the one that touches and the edge that is touched.
        start, end = (2, 3) if index < 2 else (0, 1)
        if onward[corners[index]] == corners[start] or onward[corners[end]] == corners[index]:
            tip, base = (start, end) if onward[corners[index]] == corners[start] else (end, start)
            if norm(spots[index] - spots[base]) < touch:
                return Diagnosis(
                    tr("Position {n} is the tip of a spike without width.", n=named[tip].position),
                    [named[tip], named[max(index, base)], named[min(index, base)]],
                    tr("Delete the tip, and one of the two equal positions beside it."),
                )
            return Diagnosis(
                tr("At position {n} the ring turns back on itself.", n=named[tip].position),
                [named[tip], named[index], named[base]],
                tr("Delete the position at which the ring turns back."),
            )
    index, *twin = np.flatnonzero(touches).tolist()
    remedy = tr("Move that corner clear of the rest of the ring, or split the polygon there.")
    if twin and norm(spots[index] - spots[twin[-1]]) < touch:
        later = named[twin[-1]]
        sentence = tr("Position {n} repeats position {earlier}.", n=later.position, earlier=named[index].position)
        return Diagnosis(sentence, [later, named[index]], remedy)
    return Diagnosis(tr("They meet at position {n}.", n=named[index].position), [named[index], *named], remedy)
