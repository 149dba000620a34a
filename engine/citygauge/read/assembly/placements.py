"""Putting templates in their places: in full while the allowance lasts, and then as boxes.

A template's polygons are listed for just one of the holders that place it, the example; the others repeat it. In
CityJSON one placement has several holders: the leader for the geometry, and one following for each type of surface.
"""

from dataclasses import replace

import numpy as np

from citygauge.arrays import Ints, distinct, each_name, expand, flags, ints, offsets_of, reduce_rows
from citygauge.i18n import ntr
from citygauge.model.batch import Batch, CurveKind, Curves
from citygauge.model.settings import Settings
from citygauge.read import limits
from citygauge.read.assembly.distortions import check_distortions
from citygauge.read.assembly.draft import TEMPLATE_SURFACE
from citygauge.read.reading import Tally

# One line along all twelve edges. The bits of a corner say in which axes it is high.
_BOX = np.array([0, 1, 3, 2, 0, 4, 5, 1, 5, 7, 3, 7, 6, 2, 6, 4])[:, None] >> np.arange(3) & 1


def allot_placements(batch: Batch, share: float, draw: bool, settings: Settings) -> Tally:
    """Report the placements that distort, count those that get only a box, and if `draw`, list all for drawing.

    `share` is the batch's share of its file.
    """
    uses, holder_count = batch.uses, len(batch.uses.complete)
    if not len(batch.placements):
        return Tally()
    leader, example = _share_placements(batch), np.arange(holder_count)
    repeating, repeated = uses.repeats.T
    example[repeating] = repeated
    leaders = distinct(leader[batch.holders.placement >= 0])
    batch.outcomes += check_distortions(batch, leaders, example[leaders], settings)

    leading, following = repeating[leader[repeating] == repeating], repeating[leader[repeating] != repeating]
    cost = _points_drawn(batch)[example[leading]]
    smallest_first = np.argsort(cost, kind="stable")
    leading = leading[smallest_first]
    fits = np.cumsum(cost[smallest_first]) <= max(limits.PLACED_POINTS * share, limits.PLACED_POINTS_FLOOR)
    boxed = leading[~fits]
    if draw and len(repeating):
        in_full = np.concatenate([leading[fits], following[~flags(holder_count, boxed)[leader[following]]]])
        _list_for_drawing(batch, in_full, boxed, example)
    return Tally.of(batch.addresses.lines[batch.holders.address[boxed]])


def _points_drawn(batch: Batch) -> Ints:
    """For each holder. A polygon or curve counts one more than its points, so that empty ones are not free."""
    uses, count = batch.uses, len(batch.uses.complete)
    of_polygons = np.diff(batch.polygons.ring_offsets[batch.polygons.offsets])[uses.polygon] + 1
    of_curves = np.diff(batch.curves.offsets)[uses.curve] + 1
    return ints(np.bincount(uses.holder, of_polygons, count) + np.bincount(uses.curve_holder, of_curves, count))


def _share_placements(batch: Batch) -> Ints:
    """The semantic surfaces of a placed template follow it, and are drawn by the same faces.

    For each holder, the one whose placement it has.
    """
    holders = batch.holders
    follows = each_name(TEMPLATE_SURFACE.__eq__, holders.name)
    leader = np.maximum.accumulate(np.where(follows, 0, np.arange(len(follows))))
    holders.placement = holders.placement[leader]
    return leader


def _list_for_drawing(batch: Batch, holder: Ints, boxed: Ints, example_of: Ints) -> None:
    """Give each `holder` a copy of its example's uses, and each of the `boxed` the box round its example."""
    uses, count, example = batch.uses, len(batch.uses.complete), example_of[holder]
    with_box = distinct(example_of[boxed])
    box = len(batch.curves) + np.searchsorted(with_box, example_of[boxed])
    batch.curves = _with_boxes(batch, with_box)
    face, face_of = _rows_of(uses.holder, example, count)
    curve, curve_of = _rows_of(uses.curve_holder, example, count)
    batch.uses = replace(
        uses,
        holder=np.concatenate([uses.holder, holder[face_of]]),
        polygon=np.concatenate([uses.polygon, uses.polygon[face]]),
        sign=np.concatenate([uses.sign, uses.sign[face]]),
        solid=np.concatenate([uses.solid, uses.solid[face]]),
        curve_holder=np.concatenate([uses.curve_holder, holder[curve_of], boxed]),
        curve=np.concatenate([uses.curve, uses.curve[curve], box]),
    )


def boxes_drawn(total: int) -> str:
    return ntr(
        "{n} placement of a template is checked, but drawn only as a box, to save memory.",
        "{n} placements of templates are checked, but drawn only as boxes, to save memory.",
        total,
    )


def _rows_of(holder: Ints, wanted: Ints, count: int) -> tuple[Ints, Ints]:
    """The rows that have each wanted holder, and for each its position in `wanted`."""
    index, position = expand(offsets_of(np.bincount(holder, minlength=count)), wanted)
    return np.argsort(holder, kind="stable")[index], position


def _with_boxes(batch: Batch, examples: Ints) -> Curves:
    """The batch's curves, and after them the bounding box of what each of these holders holds."""
    uses, curves, count = batch.uses, batch.curves, len(examples)
    low, high = np.full((count, 3), np.inf), np.full((count, 3), -np.inf)
    for holder, member, offsets, points in (
        (uses.holder, uses.polygon, batch.polygons.ring_offsets[batch.polygons.offsets], batch.polygons.points),
        (uses.curve_holder, uses.curve, curves.offsets, curves.points),
    ):
        rows, box = _rows_of(holder, examples, len(uses.complete))
        np.minimum.at(low, box, reduce_rows(np.minimum, points, offsets, np.inf)[member[rows]])
        np.maximum.at(high, box, reduce_rows(np.maximum, points, offsets, -np.inf)[member[rows]])
    corners = np.where(_BOX, high[:, None], low[:, None]).reshape(-1, 3)
    yes = np.ones(count, bool)
    return replace(
        curves,
        holder=np.concatenate([curves.holder, examples]),
        address=np.concatenate([curves.address, batch.holders.address[examples]]),
        pos_list=np.concatenate([curves.pos_list, np.full(count, -1)]),
        borrowed=np.concatenate([curves.borrowed, yes]),
        points=np.concatenate([curves.points, np.where(np.isfinite(corners), corners, 0)]),
        offsets=offsets_of(np.concatenate([np.diff(curves.offsets), np.full(count, len(_BOX))])),
        kind=np.concatenate([curves.kind, np.full(count, CurveKind.SKETCH)]),
        readable=np.concatenate([curves.readable, yes]),
        template=np.concatenate([curves.template, yes]),
    )
