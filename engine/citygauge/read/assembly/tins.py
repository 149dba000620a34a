"""Giving a Tin without patches the triangles that its control points stand for."""

from itertools import combinations

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, expand, ints, offsets_of
from citygauge.geometry.tins.triangulation import build_tin
from citygauge.i18n import ntr, tr
from citygauge.model.batch import PolygonKind, Tin
from citygauge.model.codes import TIN_CODES, Code
from citygauge.model.frame import Frame
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.assembly.draft import Draft, Node
from citygauge.read.systems.deciding import same_system


def add_tins(draft: Draft, pos_lists: PosLists, frames: list[Frame], settings: Settings) -> tuple[list[Tin], PosLists]:
    """The Tins to check, and the position lists with those of the built triangles added."""
    tins, rings = [], []
    like: list[int] = []  # for each new list, an old one in the same system
    patch_systems = _patch_systems(draft, pos_lists)
    for entry, of_patches in zip(draft.tins, patch_systems, strict=True):
        node = entry.node
        own_lists = ints(entry.control_points + entry.breaklines + entry.stoplines)
        if not pos_lists.readable[own_lists].all():
            draft.skip(TIN_CODES, node.holder, node.address, tr("Some positions of the Tin could not be read."))
            continue
        if clash := _clash(pos_lists, np.concatenate([pos_lists.system[own_lists], of_patches])):
            if not _clash(pos_lists, of_patches):  # which they report themselves
                message = tr("The Tin has positions in “{first}” and in “{second}”.", first=clash[0], second=clash[1])
                draft.fault(Code.MIXED_SYSTEMS, node.holder, node.address, message)
            draft.skip(TIN_CODES, node.holder, node.address, tr("The Tin's positions are not in one reference system."))
            continue
        points = pos_lists.points[expand(pos_lists.offsets, ints(entry.control_points))[0]]
        frame = frames[pos_lists.system[entry.control_points[0]]] if entry.control_points else Frame()
        unit = 1.0 if entry.max_length_in_metres or frame.centre else frame.unit
        lines = _segments(pos_lists, entry.breaklines), _segments(pos_lists, entry.stoplines)
        tin = Tin(draft.site(node.holder, node.address), points, *lines, entry.max_length * unit, _patches(node))
        tins.append(tin)
        if node.members or not len(points):
            continue
        triangles, hidden = build_tin(points, *lines, tin.max_length, settings.touch)
        if triangles is None:
            draft.skip(TIN_CODES, node.holder, node.address, tr("The breaklines allow no triangulation."))
            continue
        if hidden and len(triangles):
            reason = ntr(
                "{n} point lies above another and is left out of the Tin.",
                "{n} points lie above others and are left out of the Tin.",
                hidden,
            )
            draft.skip((Code.TIN_NOT_DELAUNAY,), node.holder, node.address, reason)
        first_list = len(pos_lists.readable) + len(like)
        new_lists = range(first_list, first_list + len(triangles))
        node.members = [
            draft.polygons.add(node.holder, node.address, PolygonKind.BUILT, "", [each]) for each in new_lists
        ]
        rings.append(triangles[:, [0, 1, 2, 0]].reshape(-1, 3))
        like += [entry.control_points[0]] * len(triangles)
    if not like:
        return tins, pos_lists
    source = np.concatenate([np.arange(len(pos_lists.readable)), like])
    offsets = offsets_of(np.concatenate([np.diff(pos_lists.offsets), np.full(len(like), 4)]))
    points = np.concatenate([pos_lists.points, *rings])
    return tins, PosLists(
        points,
        offsets,
        pos_lists.readable[source],
        pos_lists.system[source],
        pos_lists.names,
        pos_lists.template[source],
        pos_lists.holder[source],
        pos_lists.address[source],
    )


def _patches(node: Node) -> Ints:
    return ints([member for member in node.members if isinstance(member, int)])


def _patch_systems(draft: Draft, pos_lists: PosLists) -> list[Ints]:
    """For each Tin, the system of each ring of its patches; of none if there is only one system."""
    if len(pos_lists.names) < 2 or not draft.tins:
        return [ints()] * len(draft.tins)
    offsets, system = offsets_of(draft.polygons.ring_count), pos_lists.system[ints(draft.polygons.ring_lists)]
    return [system[expand(offsets, _patches(entry.node))[0]] for entry in draft.tins]


def _clash(pos_lists: PosLists, systems: Ints) -> tuple[str, str] | None:
    """Two names among the systems that cannot mean the same."""
    names = [name for index in distinct(systems).tolist() if (name := pos_lists.names[index]) is not None]
    return next(((one, other) for one, other in combinations(names, 2) if not same_system(one, other)), None)


def _segments(pos_lists: PosLists, rows: list[int]) -> Floats:
    index, line = expand(pos_lists.offsets, ints(rows))
    joined = line[1:] == line[:-1]
    return np.stack([pos_lists.points[index[:-1][joined]], pos_lists.points[index[1:][joined]]], axis=1)
