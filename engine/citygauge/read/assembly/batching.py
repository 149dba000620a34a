"""From a draft and its positions to a batch."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from citygauge.arrays import Bools, Floats, Ints, expand, flags, ints, offsets_of, owners, reduce_rows, take_or
from citygauge.i18n import tr
from citygauge.model.addresses import AddressBook
from citygauge.model.batch import Batch, Curves, Holders, Polygons, Surfaces, Uses, Volumes
from citygauge.model.codes import Code
from citygauge.model.faults import Fault
from citygauge.model.features import Features, made_up_polygon_name
from citygauge.model.frame import Frame
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.flatten import ShellLinks, flatten
from citygauge.read.assembly.link_graph import Resolver
from citygauge.read.assembly.metres import in_metres
from citygauge.read.assembly.part_links import part_links
from citygauge.read.assembly.placement_matrices import placement_matrices
from citygauge.read.assembly.structure import Nodes, Structure
from citygauge.read.assembly.tins import add_tins
from citygauge.read.systems.deciding import same_system
from citygauge.read.systems.per_file import Systems


def build_batch(
    draft: Draft,
    pos_lists: PosLists,
    addresses: AddressBook,
    systems: Systems,
    links: Resolver | Structure,
    settings: Settings,
    shell_links: ShellLinks | None = None,
) -> Batch:
    """`links` follows the draft's links, or is what they come to if the reader knows that already."""
    frames = [systems[name].frame if name in systems else Frame() for name in pos_lists.names] or [Frame()]
    pos_lists = in_metres(pos_lists, frames, draft)
    tins, pos_lists = add_tins(draft, pos_lists, frames, settings)
    structure = links if isinstance(links, Structure) else flatten(draft, links, shell_links or ShellLinks())
    polygons, polygon_list = _polygons(draft, pos_lists)
    polygon_system = _polygon_systems(draft, pos_lists, polygons)
    surfaces = _surfaces(draft, structure, polygons, polygon_system, pos_lists.names)
    solids, composites = _groups(draft, structure.solids), _groups(draft, structure.composites)
    uses = _uses(structure, surfaces, solids, len(draft.holders))
    curves, curve_list = _curves(draft, pos_lists)

    holder_list = np.full(len(draft.holders), -1)  # one of its position lists, to tell its frame
    holder_list[uses.curve_holder] = curve_list[uses.curve]
    holder_list[uses.holder] = polygon_list[uses.polygon]
    for tin in draft.tins:
        holder_list[tin.node.holder] = max([holder_list[tin.node.holder], *tin.control_points])
    placements = placement_matrices(structure.placed, pos_lists, frames, holder_list)
    lods = list(dict.fromkeys(draft.holders.lod))
    holders = _holders(draft, structure, lods, take_or(pos_lists.system, holder_list, 0))
    labels = [
        systems[name].label if name in systems and systems[name].is_on_earth else None for name in pos_lists.names
    ]
    return Batch(
        _features(draft), holders, polygons, curves, surfaces, solids, composites, uses, tins, placements,
        draft.templates.shaping, frames, labels or [None], lods, addresses, list(dict.fromkeys(draft.outcomes)),
    )  # fmt: skip


def _located(draft: Draft, holders: ArrayLike, addresses: ArrayLike) -> tuple[Ints, Ints, Bools]:
    holder = ints(holders)
    return holder, ints(addresses), holder >= draft.first_borrowed


def _gather(pos_lists: PosLists, rows: Ints) -> tuple[Floats, Ints]:
    return pos_lists.points.take(expand(pos_lists.offsets, rows)[0], 0), offsets_of(np.diff(pos_lists.offsets)[rows])


def _polygons(draft: Draft, pos_lists: PosLists) -> tuple[Polygons, Ints]:
    """With the position list of each one's exterior, or -1."""
    rows = draft.polygons
    ring_list, offsets = ints(rows.ring_lists), offsets_of(rows.ring_count)
    exterior = np.where(np.diff(offsets) > 0, take_or(ring_list, offsets[:-1], -1), -1)
    polygons = Polygons(
        *_located(draft, rows.holder, rows.address),
        *_gather(pos_lists, ring_list),
        offsets=offsets,
        ring_list=ring_list,
        id=_polygon_ids(draft),
        kind=ints(rows.kind),
        readable=reduce_rows(np.logical_and, pos_lists.readable[ring_list], offsets),
        template=take_or(pos_lists.template, exterior, 0) > 0,
        frame=take_or(pos_lists.system, exterior, 0),
        shaping=take_or(pos_lists.template, exterior, 0),
    )
    return polygons, exterior


def _polygon_ids(draft: Draft) -> list[str]:
    """A borrowed polygon without an id gets the name that it has in its own batch."""
    if draft.own_features in (None, len(draft.features)):
        return draft.polygons.id
    ids, counts = [], Counter[int]()
    for identifier, holder in zip(draft.polygons.id, draft.polygons.holder, strict=True):
        if holder >= draft.first_borrowed and (top := draft.top_feature(holder)) < len(draft.features):
            counts[top] += 1
            identifier = identifier or made_up_polygon_name(draft.features.id[top], counts[top])
        ids.append(identifier)
    return ids


def _curves(draft: Draft, pos_lists: PosLists) -> tuple[Curves, Ints]:
    rows, pos_list = draft.curves, ints(draft.curves.pos_list)
    curves = Curves(
        *_located(draft, rows.holder, rows.address),
        *_gather(pos_lists, pos_list),
        pos_list=pos_list,
        kind=ints(rows.kind),
        other_form=rows.other_form,
        readable=pos_lists.readable[pos_list],
        template=pos_lists.template[pos_list] > 0,
    )
    return curves, pos_list


def _mixed(names: list[str | None], system: Ints, offsets: Ints) -> dict[int, str]:
    """The rows whose values are in different systems, each with the message."""
    found = {}
    if len(names) > 1:
        for row in np.flatnonzero(reduce_rows(np.minimum, system, offsets) != reduce_rows(np.maximum, system, offsets)):
            given = [names[index] for index in np.unique(system[offsets[row] : offsets[row + 1]])]
            if message := mixed_systems(given):
                found[int(row)] = message
    return found


def mixed_systems(names: Sequence[str | None]) -> str | None:
    given = [name for name in names if name is not None]
    for other in given[1:]:
        if other != given[0] and not same_system(given[0], other):
            return tr("One geometry has positions in “{first}” and in “{second}”.", first=given[0], second=other)
    return None


def _polygon_systems(draft: Draft, pos_lists: PosLists, polygons: Polygons) -> Ints:
    ring_system = pos_lists.system[polygons.ring_list]
    for row, message in _mixed(pos_lists.names, ring_system, polygons.offsets).items():
        draft.outcomes.append(Fault(Code.MIXED_SYSTEMS, polygons.site(row), message, (row,)))
        polygons.readable[row] = False
    return reduce_rows(np.maximum, ring_system, polygons.offsets)


def _signed(faces: Ints) -> tuple[Ints, Ints]:
    return np.maximum(faces, ~faces), np.where(faces < 0, -1, 1)


def _surfaces(
    draft: Draft, structure: Structure, polygons: Polygons, system: Ints, names: list[str | None]
) -> Surfaces:
    holder, address, (offsets, faces), complete, excused = structure.surfaces
    polygon, sign = _signed(faces)
    complete = complete & reduce_rows(np.logical_and, polygons.readable[polygon], offsets, True)
    surfaces = Surfaces(
        *_located(draft, holder, address), offsets, polygon, sign, structure.surface_kind, complete, excused
    )
    for row, message in _mixed(names, system[polygon], offsets).items():
        if complete[row]:
            site = surfaces.site(row)
            members = tuple(polygon[offsets[row] : offsets[row + 1]].tolist())
            draft.outcomes.append(Fault(Code.MIXED_SYSTEMS, site, message, members))
            complete[row] = False
    return surfaces


def _groups(draft: Draft, nodes: Nodes) -> Volumes:
    return Volumes(*_located(draft, nodes.holder, nodes.address), *nodes.members, nodes.complete, nodes.excused)


def _uses(structure: Structure, surfaces: Surfaces, solids: Volumes, holder_count: int) -> Uses:
    holder = structure.holder
    face_offsets, faces = structure.held_faces
    solid_offsets, solid = structure.held_solids
    curve_offsets, curve = structure.held_curves
    shell, shell_use = expand(solids.offsets, solid)
    member, member_shell = expand(surfaces.offsets, solids.member[shell])
    solid_use = shell_use[member_shell]
    polygon, sign = _signed(faces)
    return Uses(
        holder=np.concatenate([holder[owners(solid_offsets)[solid_use]], holder[owners(face_offsets)]]),
        polygon=np.concatenate([surfaces.polygon[member], polygon]),
        sign=np.concatenate([surfaces.sign[member], sign]),
        solid=np.concatenate([solid[solid_use], np.full(len(polygon), -1)]),
        curve_holder=holder[owners(curve_offsets)],
        curve=curve,
        complete=~flags(holder_count, structure.incomplete),
        repeats=ints([(each.holder, each.example) for each in structure.placed if each.holder != each.example]).reshape(
            -1, 2
        ),
        proxies=ints(structure.proxies).reshape(-1, 2),
        foreign_tins=ints(structure.foreign_tins).reshape(-1, 2),
    )


def _holders(draft: Draft, structure: Structure, lods: list[str], frame: Ints) -> Holders:
    rows, placement = draft.holders, np.full(len(draft.holders), -1)
    placement[[each.holder for each in structure.placed]] = np.arange(len(structure.placed))
    lod_index = {text: index for index, text in enumerate(lods)}
    lod = ints([lod_index[text] for text in rows.lod])
    return Holders(ints(rows.feature), lod, rows.name, ints(rows.address), frame, placement)


def _features(draft: Draft) -> Features:
    rows, own = draft.features, slice(draft.own_features)
    parent, anonymous = ints(rows.parent[own]), np.array(rows.anonymous[own], bool)
    top = np.where(parent < 0, np.arange(len(parent)), parent)
    while not np.array_equal(higher := top[top], top):
        top = higher
    links = part_links(rows.parent, draft.part_links)
    return Features(rows.id[own], anonymous, rows.type[own], rows.name[own], ints(rows.line[own]), parent, top, links)
