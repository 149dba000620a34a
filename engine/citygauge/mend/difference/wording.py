"""Each edit in words."""

import math
from collections.abc import Iterator

from citygauge.i18n import length, ntr, number, tr
from citygauge.mend.difference.to_edits import Difference
from citygauge.mend.workpiece.faces import Face, Ring, RingCorner
from citygauge.mend.workpiece.workpiece import Loss, Shell
from citygauge.model.batch import SurfaceKind
from citygauge.model.repairs import Action, Mend

_MOST_LISTED = 4  # positions in one sentence


def mends_of(difference: Difference) -> Iterator[Mend]:
    names = difference.material.batch.polygon_names()
    for polygon in difference.reshaped:
        pieces = [difference.after.faces[key] for key in difference.pieces[polygon]]
        loss = difference.after.losses.get(polygon, Loss.NO_AREA)
        for action, message in _of_polygon(names[polygon], difference.old[polygon], pieces, loss):
            yield Mend(action=action, message=message, polygon=names[polygon])
    for key in difference.added:
        face = difference.after.faces[key]
        if face.polygon is None:
            message = tr("Fill a gap with a new face of {area} m².", area=number(face.area))
            yield Mend(action=Action.ADD_POLYGON, message=message)
        else:
            message = tr(
                "Use a mended copy of {polygon}, which stays as it is for its own feature.", polygon=names[face.polygon]
            )
            yield Mend(action=Action.ADD_POLYGON, message=message, polygon=names[face.polygon])
    yield from _of_shells(difference, names)


def _of_polygon(name: str, old: Face, pieces: list[Face], loss: Loss) -> Iterator[tuple[Action, str]]:
    if not pieces:
        why = {
            Loss.NO_AREA: tr("Delete {polygon}, which has no area.", polygon=name),
            Loss.DOUBLE: tr("Delete {polygon}, which lies on another face.", polygon=name),
            Loss.HIDDEN: tr("Delete {polygon}, which lies hidden inside the solid.", polygon=name),
        }
        yield Action.DELETE_POLYGON, why[loss]
        return
    if old.is_open:
        yield Action.CLOSE_RING, tr("Close the ring of {polygon}.", polygon=name)
    if len(pieces) > 1:
        yield Action.SPLIT, tr("Split {polygon} into {n} polygons.", polygon=name, n=number(len(pieces)))
    elif old.has_exteriors:
        yield Action.CHANGE_HOLES, tr("Make the further exterior rings of {polygon} its holes.", polygon=name)
    else:
        yield from _of_rings(name, old, pieces[0])
    shifts = [
        shift
        for corner in dict.fromkeys(corner for face in pieces for corner in face.corners())
        if corner.was and (shift := math.dist(corner.point, old.rings[corner.was[0]][corner.was[1]].point))
    ]
    if shifts:
        yield Action.MOVE_POINTS, ntr(
            "Move {n} point of {polygon} by {distance}.",
            "Move {n} points of {polygon} by at most {distance}.",
            len(shifts), polygon=name, distance=length(max(shifts), 2),
        )  # fmt: skip


def _of_rings(name: str, old: Face, new: Face) -> Iterator[tuple[Action, str]]:
    by_ring = {next((c.was[0] for c in ring if c.was), -1): ring for ring in reversed(new.rings)}
    orders = {index: _order(ring, index) for index, ring in by_ring.items()}
    if orders.get(0) == -1:
        yield Action.REVERSE, tr("Reverse {polygon}.", polygon=name)
    if len(by_ring) < len(new.rings) or -1 in by_ring or by_ring.get(0) is not new.rings[0]:
        yield Action.CHANGE_HOLES, tr("Draw the outline and the holes of {polygon} anew.", polygon=name)
        return
    for index, written in enumerate(old.rings):
        where = ring_name(name, index)
        if index not in by_ring:
            yield Action.CHANGE_HOLES, tr("Take out {hole}.", hole=where)
            continue
        if not orders[index]:
            yield Action.REORDER, tr("Put the points of {ring} in the order of its neighbours' edges.", ring=where)
        elif index and orders[index] != orders[0]:
            yield Action.REVERSE, tr("Reverse {polygon}.", polygon=where)
        yield from _of_points(where, written, by_ring[index], orders[index])


def _order(ring: Ring, index: int) -> int:
    """1 if the corners that it had run as they did, -1 if backwards, and 0 if neither."""
    kept = [corner.was[1] for corner in ring if corner.was and corner.was[0] == index]
    falls = sum(later < earlier for earlier, later in zip(kept, (*kept[1:], *kept[:1]), strict=True))
    return 1 if falls <= 1 else -1 if falls == len(kept) - 1 else 0


def _of_points(where: str, written: Ring, ring: Ring, order: int) -> Iterator[tuple[Action, str]]:
    kept = {corner.was for corner in ring}
    if dropped := [index + 1 for index, corner in enumerate(written) if corner.was not in kept]:
        yield Action.DELETE_POINTS, deleted_positions(dropped, where)
    own = {corner.was for corner in written}
    ordered: list[RingCorner] = list(ring[:: order or 1])
    after, inserted = next((c.was[1] for c in reversed(ordered) if c.was and c.was in own), 0), []
    for corner in ordered:
        if corner.was and corner.was in own:
            after = corner.was[1]
        else:
            inserted.append(after + 1)
    if inserted:
        yield Action.INSERT_POINTS, ntr(
            "Insert a point after position {positions} of {ring}.",
            "Insert {n} points in {ring}, after position {positions}.",
            len(inserted), positions=_listed(sorted(set(inserted))), ring=where,
        )  # fmt: skip


def ring_name(polygon: str, ring: int) -> str:
    return tr("hole {n} of {polygon}", n=ring, polygon=polygon) if ring else polygon


def deleted_positions(positions: list[int], ring: str) -> str:
    return ntr(
        "Delete position {positions} of {ring}.", "Delete the positions {positions} of {ring}.",
        len(positions), positions=_listed(positions), ring=ring,
    )  # fmt: skip


def _listed(positions: list[int]) -> str:
    return ", ".join(map(str, positions[:_MOST_LISTED])) + (", …" if len(positions) > _MOST_LISTED else "")


def _of_shells(difference: Difference, names: list[str]) -> Iterator[Mend]:
    before, after = difference.before, difference.after
    in_a_shell = {use.face for shell in after.shells for use in shell.uses}
    for key, face in after.faces.items():
        if before.shells and face.polygon is not None and key not in in_a_shell and not face.is_lent:
            message = tr("Take {polygon} out of the solid; it stays in the feature.", polygon=names[face.polygon])
            yield Mend(action=Action.UNLINK, message=message, polygon=names[face.polygon])
    for old, new in zip(before.shells, after.shells, strict=False):
        yield from _of_members(difference, old, new, names)
    for shell in difference.new_shells():
        if shell.origin is not None and shell.kind != SurfaceKind.INNER_SHELL:
            faces = number(len(shell.uses))
            message = (
                tr("Make a solid of its own from a separate piece of {n} faces.", n=faces)
                if shell.is_closed_kind
                else tr("Make a surface of its own from a separate piece of {n} faces.", n=faces)
            )
            yield Mend(action=Action.REGROUP, message=message)


def _of_members(difference: Difference, old: Shell, new: Shell, names: list[str]) -> Iterator[Mend]:
    if old.has_dead_links and not new.has_dead_links:
        yield Mend(action=Action.UNLINK, message=tr("Delete the dead links of a shell."))
    had = [use.face for use in old.uses]
    if set(had).isdisjoint(use.face for use in new.uses) and not difference.new_shells():
        yield Mend(action=Action.REGROUP, message=tr("Unite a shell with the one that it overlaps or completes."))
    for use in new.uses:
        polygon = difference.after.faces[use.face].polygon
        if polygon is not None and use.face in difference.before.spares:
            message = tr("Link {polygon} into the solid.", polygon=names[polygon])
            yield Mend(action=Action.LINK, message=message, polygon=names[polygon])
        elif polygon is not None and use.sign != use.written_sign:
            message = tr("Use {polygon} the other way round in this shell.", polygon=names[polygon])
            yield Mend(action=Action.REVERSE, message=message, polygon=names[polygon])
    has = [use.face for use in new.uses]
    for polygon in dict.fromkeys(had):
        if had.count(polygon) > has.count(polygon) > 0:
            message = tr("Use {polygon} only once in the shell.", polygon=names[polygon])
            yield Mend(action=Action.UNLINK, message=message, polygon=names[polygon])
