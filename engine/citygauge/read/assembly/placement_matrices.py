"""The matrix that takes a template, as it was checked, to each of its places in the city."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Floats, Ints, ints, take_or
from citygauge.model.frame import Frame
from citygauge.model.pos_lists import PosLists
from citygauge.read.assembly.structure import Placed
from citygauge.read.assembly.template_shapes import offset_axes


def placement_matrices(placed: Sequence[Placed], pos_lists: PosLists, frames: list[Frame], holder_list: Ints) -> Floats:
    """Also points each placing holder at its anchor's position list, whose frame its findings are stated in.

    The template's points are in metres, shaped by its defining placement. So each matrix undoes that shaping, applies
    the file's own matrix, converts the offset to metres, and adds the anchor.
    """
    if not placed:
        return np.zeros((0, 3, 4))
    templates = placed[0].placement.templates
    holder, example = ints([(each.holder, each.example) for each in placed]).T
    written = np.array([each.placement.matrix for each in placed])
    anchor = ints([-1 if each.placement.anchor is None else each.placement.anchor for each in placed])
    has_anchor = take_or(np.diff(pos_lists.offsets), anchor, 0) > 0

    content = holder_list[example]
    template = take_or(pos_lists.template, content, 0)  # 0 where a link places ordinary geometry
    holder_list[holder] = np.where(has_anchor, anchor, content)
    to_metres = offset_axes(frames, take_or(pos_lists.system, holder_list[holder], 0), templates.in_degrees[template])
    shaping = np.where((template > 0)[:, None, None], templates.shaping[template], to_metres)

    result = to_metres @ written
    result[:, :, :3] = result[:, :, :3] @ np.linalg.inv(shaping)
    result[has_anchor, :, 3] += pos_lists.points[pos_lists.offsets[anchor[has_anchor]]]
    return result
