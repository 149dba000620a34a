"""From the positions of a file to metres."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import flags, offsets_of, owners
from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.frame import Frame
from citygauge.model.pos_lists import PosLists
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.exteriors import settle_exteriors


def in_metres(pos_lists: PosLists, frames: list[Frame], draft: Draft) -> PosLists:
    pos_list = owners(pos_lists.offsets)
    points = pos_lists.points.copy()
    template, system = pos_lists.template[pos_list], pos_lists.system[pos_list]
    if len(draft.templates.matrices) > 1:
        members = np.flatnonzero(template)
        points[members] = draft.templates.shape(points[members], template[members], system[members], frames)
    for index, frame in enumerate(frames):
        if frame != Frame() and len(members := np.flatnonzero((system == index) & (template == 0))):
            points[members] = frame.to_metres(points.take(members, 0))
    lost = flags(len(pos_lists.readable), pos_list[np.flatnonzero(~(np.abs(points) < 1e18)) // 3])
    if lost.any():
        polygon_of = dict(
            zip(draft.polygons.ring_lists, owners(offsets_of(draft.polygons.ring_count)).tolist(), strict=True)
        )
        for index in np.flatnonzero(lost).tolist():
            row = polygon_of.get(index)
            holder, address = int(pos_lists.holder[index]), int(pos_lists.address[index])
            message = tr("A position lies outside all that its reference system can express.")
            draft.fault(Code.NOT_A_NUMBER, holder, address, message, () if row is None else (row,))
    readable = pos_lists.readable & ~lost & ~flags(len(lost), draft.unusable_lists)
    offsets = offsets_of(np.where(lost, 0, np.diff(pos_lists.offsets)))
    pos_lists = replace(pos_lists, points=points.compress(~lost[pos_list], 0), offsets=offsets, readable=readable)
    return settle_exteriors(pos_lists, draft) if draft.several_exteriors else pos_lists
