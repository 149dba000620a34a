"""From the positions of a file to metres."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import flags, groups, offsets_of, owners
from citygauge.i18n import tr
from citygauge.model.frame import Frame
from citygauge.read.draft import Draft, Runs
from citygauge.read.exteriors import settle_exteriors
from citygauge.rules import Code


def in_metres(runs: Runs, frames: list[Frame], draft: Draft) -> Runs:
    run = owners(runs.offsets)
    points = runs.points.copy()
    template, system = runs.template[run], runs.system[run]
    if len(draft.templates.matrices) > 1:
        members = np.flatnonzero(template)
        points[members] = draft.templates.shape(points[members], template[members], system[members], frames)
    for index, members in groups(np.where(template > 0, -1, system)):
        if index >= 0 and frames[index] != Frame():
            points[members] = frames[index].to_metres(points[members])
    lost = flags(len(runs.readable), run[~(np.abs(points) < 1e18).all(axis=1)])
    if lost.any():
        polygon_of = dict(
            zip(draft.ring_runs, owners(offsets_of([p[3] for p in draft.polygons])).tolist(), strict=True)
        )
        for index in np.flatnonzero(lost).tolist():
            row = polygon_of.get(index)
            holder, line = runs.origin[index].tolist()
            message = tr("A position lies outside all that its reference system can express.")
            draft.fault(Code.NOT_A_NUMBER, holder, line, message, () if row is None else (row,))
    readable = runs.readable & ~lost & ~flags(len(lost), draft.unusable_runs)
    offsets = offsets_of(np.where(lost, 0, np.diff(runs.offsets)))
    runs = replace(runs, points=points[~lost[run]], offsets=offsets, readable=readable)
    return settle_exteriors(runs, draft) if draft.several_exteriors else runs
