"""Giving a Tin without patches the triangles that its control points stand for."""

from itertools import combinations

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, expand, ints, offsets_of
from citygauge.geometry.terrain import build_tin
from citygauge.i18n import ntr, tr
from citygauge.model.batch import PolygonKind, Tin
from citygauge.model.frame import Frame
from citygauge.model.settings import Settings
from citygauge.read.crs import same_system
from citygauge.read.draft import Draft, Node, Runs
from citygauge.rules import TIN_CODES, Code


def add_tins(draft: Draft, runs: Runs, frames: list[Frame], settings: Settings) -> tuple[list[Tin], Runs]:
    """The Tins to check, and the runs with those of the built triangles added."""
    tins, rings = [], []
    like: list[int] = []  # for each new run, an old one in the same system
    patch_systems = _patch_systems(draft, runs)
    for entry, of_patches in zip(draft.tins, patch_systems, strict=True):
        node = entry.node
        own_runs = ints(entry.control_points + entry.breaklines + entry.stoplines)
        if not runs.readable[own_runs].all():
            draft.skip(TIN_CODES, node.holder, node.line, tr("Some positions of the Tin could not be read."))
            continue
        if clash := _clash(runs, np.concatenate([runs.system[own_runs], of_patches])):
            if not _clash(runs, of_patches):  # which they report themselves
                message = tr("The Tin has positions in “{first}” and in “{second}”.", first=clash[0], second=clash[1])
                draft.fault(Code.MIXED_SYSTEMS, node.holder, node.line, message)
            draft.skip(TIN_CODES, node.holder, node.line, tr("The Tin's positions are not in one reference system."))
            continue
        points = runs.points[expand(runs.offsets, ints(entry.control_points))[0]]
        frame = frames[runs.system[entry.control_points[0]]] if entry.control_points else Frame()
        unit = 1.0 if entry.max_length_in_metres or frame.centre else frame.unit
        lines = _segments(runs, entry.breaklines), _segments(runs, entry.stoplines)
        tin = Tin(draft.site(node.holder, node.line), points, *lines, entry.max_length * unit, _patches(node))
        tins.append(tin)
        if node.members or not len(points):
            continue
        triangles, hidden = build_tin(points, *lines, tin.max_length, settings.touch)
        if triangles is None:
            draft.skip(TIN_CODES, node.holder, node.line, tr("The breaklines allow no triangulation."))
            continue
        if hidden and len(triangles):
            reason = ntr(
                "{n} point lies above another and is left out of the Tin.",
                "{n} points lie above others and are left out of the Tin.",
                hidden,
            )
            draft.skip((Code.TIN_NOT_DELAUNAY,), node.holder, node.line, reason)
        first_run = len(runs.readable) + len(like)
        node.members = list(range(len(draft.polygons), len(draft.polygons) + len(triangles)))
        draft.polygons += [(node.holder, node.line, PolygonKind.BUILT, 1)] * len(triangles)
        draft.polygon_ids += [""] * len(triangles)
        draft.ring_runs += range(first_run, first_run + len(triangles))
        rings.append(triangles[:, [0, 1, 2, 0]].reshape(-1, 3))
        like += [entry.control_points[0]] * len(triangles)
    if not like:
        return tins, runs
    source = np.concatenate([np.arange(len(runs.readable)), like])
    offsets = offsets_of(np.concatenate([np.diff(runs.offsets), np.full(len(like), 4)]))
    points = np.concatenate([runs.points, *rings])
    return tins, Runs(
        points,
        offsets,
        runs.readable[source],
        runs.system[source],
        runs.names,
        runs.template[source],
        runs.origin[source],
    )


def _patches(node: Node) -> Ints:
    return ints([member for member in node.members if isinstance(member, int)])


def _patch_systems(draft: Draft, runs: Runs) -> list[Ints]:
    """For each Tin, the system of each ring of its patches; of none if there is only one system."""
    if len(runs.names) < 2 or not draft.tins:
        return [ints()] * len(draft.tins)
    offsets, system = offsets_of([rings for *_, rings in draft.polygons]), runs.system[ints(draft.ring_runs)]
    return [system[expand(offsets, _patches(entry.node))[0]] for entry in draft.tins]


def _clash(runs: Runs, systems: Ints) -> tuple[str, str] | None:
    """Two names among the systems that cannot mean the same."""
    names = [name for index in distinct(systems).tolist() if (name := runs.names[index]) is not None]
    return next(((one, other) for one, other in combinations(names, 2) if not same_system(one, other)), None)


def _segments(runs: Runs, rows: list[int]) -> Floats:
    index, line = expand(runs.offsets, ints(rows))
    joined = line[1:] == line[:-1]
    return np.stack([runs.points[index[:-1][joined]], runs.points[index[1:][joined]]], axis=1)
