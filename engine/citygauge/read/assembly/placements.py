"""Putting templates in their places: in full while the allowance lasts, and then as boxes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, each_name, expand, flags, ints, offsets_of, reduce_rows
from citygauge.i18n import ntr
from citygauge.model.batch import Batch, CurveKind, Curves
from citygauge.model.frame import Frame
from citygauge.model.settings import Settings
from citygauge.read import limits
from citygauge.read.assembly.distortions import check_distortions
from citygauge.read.assembly.draft import TEMPLATE_SURFACE, PosLists
from citygauge.read.assembly.structure import Placed
from citygauge.read.assembly.template_shapes import offset_axes
from citygauge.read.reading import Tally

# One line along all twelve edges. The bits of a corner say in which axes it is high.
_BOX = np.array([0, 1, 3, 2, 0, 4, 5, 1, 5, 7, 3, 7, 6, 2, 6, 4])[:, None] >> np.arange(3) & 1


def placement_matrices(placed: Sequence[Placed], pos_lists: PosLists, frames: list[Frame], holder_list: Ints) -> Floats:
    """Also points each placing holder at its anchor's position list, whose frame its findings are stated in."""
    if not placed:
        return np.zeros((0, 3, 4))
    holder, example = ints([each[:2] for each in placed]).T
    matrix = np.array([each.placement.matrix for each in placed])
    anchor = ints([-1 if each.placement.anchor is None else each.placement.anchor for each in placed])
    anchored = np.append(np.diff(pos_lists.offsets), 0)[anchor] > 0
    holder_list[holder] = holder_list[example]
    templates = placed[0].placement.templates
    template = np.append(pos_lists.template, 0)[holder_list[holder]]
    holder_list[holder[anchored]] = anchor[anchored]
    axes = offset_axes(frames, np.append(pos_lists.system, 0)[holder_list[holder]], templates.in_degrees[template])
    shaping = np.where((template > 0)[:, None, None], templates.shaping[template], axes)
    result = axes @ matrix
    result[:, :, :3] = result[:, :, :3] @ np.linalg.inv(shaping)
    result[anchored, :, 3] += pos_lists.points[pos_lists.offsets[anchor[anchored]]]
    return result


def allot_placements(batch: Batch, share: float, draw: bool, settings: Settings) -> Tally:
    """Report the placements that distort, count those that get only a box, and if `draw`, list all for drawing.

    `share` is the batch's share of its file.
    """
    uses, polygons = batch.uses, batch.polygons
    if not len(batch.placements):
        return Tally()
    leader, example = _share_placements(batch), np.arange(len(uses.complete))
    example[uses.repeats[:, 0]] = uses.repeats[:, 1]
    leaders = distinct(leader[batch.holders.placement >= 0])
    batch.outcomes += check_distortions(batch, leaders, example[leaders], settings)
    if not len(uses.repeats):
        return Tally()
    count, point_offsets = len(uses.complete), polygons.ring_offsets[polygons.offsets]
    cost = np.bincount(uses.holder, np.diff(point_offsets)[uses.polygon] + 1, count).astype(np.int64)
    cost += np.bincount(uses.curve_holder, np.diff(batch.curves.offsets)[uses.curve] + 1, count).astype(np.int64)
    leads = leader[uses.repeats[:, 0]] == uses.repeats[:, 0]
    repeats, followers = uses.repeats[leads], uses.repeats[~leads]
    repeats = repeats[np.argsort(cost[repeats[:, 1]], kind="stable")]  # the small ones first
    fits = np.cumsum(cost[repeats[:, 1]]) <= max(limits.PLACED_POINTS * share, limits.PLACED_POINTS_FLOOR)
    if draw:
        followers = followers[~flags(count, repeats[~fits, 0])[leader[followers[:, 0]]]]
        _list_for_drawing(batch, np.concatenate([repeats[fits], followers]), repeats[~fits], point_offsets)
    return Tally.of(batch.holders.line[repeats[~fits, 0]])


def _share_placements(batch: Batch) -> Ints:
    """The semantic surfaces of a placed template follow it, and are drawn by the same faces.

    For each holder, the one whose placement it has.
    """
    holders = batch.holders
    follows = each_name(TEMPLATE_SURFACE.__eq__, holders.name)
    leader = np.maximum.accumulate(np.where(follows, 0, np.arange(len(follows))))
    holders.placement = holders.placement[leader]
    return leader


def _list_for_drawing(batch: Batch, whole: Ints, boxed: Ints, point_offsets: Ints) -> None:
    uses, count, (holder, example) = batch.uses, len(batch.uses.complete), whole.T
    examples = distinct(boxed[:, 1])
    box = len(batch.curves) + np.searchsorted(examples, boxed[:, 1])
    batch.curves = _with_boxes(batch, examples, point_offsets)
    face, face_of = _rows_of(uses.holder, example, count)
    curve, curve_of = _rows_of(uses.curve_holder, example, count)
    batch.uses = replace(
        uses,
        holder=np.concatenate([uses.holder, holder[face_of]]),
        polygon=np.concatenate([uses.polygon, uses.polygon[face]]),
        sign=np.concatenate([uses.sign, uses.sign[face]]),
        solid=np.concatenate([uses.solid, uses.solid[face]]),
        curve_holder=np.concatenate([uses.curve_holder, holder[curve_of], boxed[:, 0]]),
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


def _with_boxes(batch: Batch, examples: Ints, point_offsets: Ints) -> Curves:
    """The batch's curves, and after them the bounding box of what each of these holders holds."""
    uses, curves, count = batch.uses, batch.curves, len(examples)
    low, high = np.full((count, 3), np.inf), np.full((count, 3), -np.inf)
    for holder, member, offsets, points in (
        (uses.holder, uses.polygon, point_offsets, batch.polygons.points),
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
        line=np.concatenate([curves.line, batch.holders.line[examples]]),
        borrowed=np.concatenate([curves.borrowed, yes]),
        points=np.concatenate([curves.points, np.where(np.isfinite(corners), corners, 0)]),
        offsets=offsets_of(np.concatenate([np.diff(curves.offsets), np.full(count, len(_BOX))])),
        kind=np.concatenate([curves.kind, np.full(count, CurveKind.SKETCH)]),
        readable=np.concatenate([curves.readable, yes]),
        template=np.concatenate([curves.template, yes]),
    )
