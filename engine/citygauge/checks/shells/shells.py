"""How the faces of a shell or composite surface hang together (§9, §10, §13): 301 to 305, and 309."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Ints, components, distinct, flags, groups, numbered
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.crowding import diagnose_crowding
from citygauge.checks.diagnoses.gaps import GapDiagnoses
from citygauge.checks.diagnoses.pieces import diagnose_pieces, diagnose_pinch
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.checks.tins.tin_breaks import DemandedBreaks
from citygauge.geometry.vectors import norm
from citygauge.i18n import length, ntr, number, tr
from citygauge.model.codes import SHELL_CODES, SURFACE_CODES, Code
from citygauge.model.faults import Fault, Outcome, Skipped, counted
from citygauge.model.settings import Settings


def check_shells(welded: WeldedSurfaces, demanded: DemandedBreaks, settings: Settings) -> Iterator[Outcome]:
    yield from _members(welded)
    yield from _gaps(welded, settings)
    yield from _crowded_edges(welded, settings)
    pinched = _pinched_vertices(welded)
    yield from _pinches(welded, pinched & ~demanded.pinch)
    yield from _pieces(welded, demanded.island)
    yield from _like_a_polygon(welded, pinched)


def _members(welded: WeldedSurfaces) -> Iterator[Outcome]:
    surfaces, skin = welded.surfaces, welded.skin
    incomplete = tr("Some of its faces are missing or could not be read.")
    for row in np.flatnonzero(~surfaces.complete).tolist():
        yield Skipped(SHELL_CODES if welded.is_shell[row] else SURFACE_CODES, surfaces.site(row), incomplete)
    is_scant = (np.diff(surfaces.offsets) < 4) | (np.diff(skin.face_offsets) == 0)
    for row in np.flatnonzero(surfaces.complete & welded.is_shell & is_scant).tolist():
        members = surfaces.polygon[surfaces.offsets[row] : surfaces.offsets[row + 1]]
        if len(members) < 4:
            message = ntr(
                "The shell has {n} face; it takes 4 to enclose a volume.",
                "The shell has {n} faces; it takes 4 to enclose a volume.",
                len(members),
            )
            shapes = [witnesses.face_outlines(skin, skin.faces_of(row))]
            yield Fault(
                Code.TOO_FEW_FACES,
                surfaces.site(row),
                message,
                distinct(members),
                shapes,
                counted(len(members), limit=4),
            )
        else:
            yield Skipped(SHELL_CODES, surfaces.site(row), tr("All of its faces have collapsed."))


def _gaps(welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    skin, topology, gaps = welded.skin, welded.topology, welded.gaps
    if not len(gaps.sides):
        return
    sides, gap, diagnoses = gaps.sides, gaps.gap, GapDiagnoses(welded, settings)
    first = numbered(gap)[1]
    faces, ends = skin.face[sides], np.column_stack([skin.tail[sides], skin.head[sides]])

    def some(of_sides: Bools) -> Bools:
        return flags(len(first), gap[of_sides])

    of_broken_face = flags(len(skin.vertices), skin.tail[~skin.sound[skin.face]])
    doubtful = some(~skin.sound[faces]) & ~some(~of_broken_face[ends].all(axis=1))
    # The free rim of one surplus face is reported at the crowded edge that it hangs on.
    crowded = flags(len(skin.vertices), [skin.tail[topology.crowded_sides], skin.head[topology.crowded_sides]])
    loose = np.bincount(ends.ravel(), minlength=len(crowded))[ends] == 1
    surplus = some(loose.any(axis=1)) & ~some((loose & ~crowded[ends]).any(axis=1) | (faces != faces[first[gap]]))
    segments = skin.vertices[ends]
    around = np.bincount(gap, norm(segments[:, 1] - segments[:, 0])).tolist()
    cuts = distinct(gaps.cut_gap * len(skin.vertices) + gaps.cut_vertex)
    cut_points = skin.vertices[cuts % len(skin.vertices)]
    cut_offsets = cuts.searchsorted(np.arange(len(first) + 1) * len(skin.vertices)).tolist()
    for index, which in groups(gap):
        if doubtful[index]:
            site = welded.surfaces.site(int(skin.surface[faces[which[0]]]))
            yield Skipped((Code.SHELL_NOT_CLOSED,), site, tr("Whether it closes round a broken ring cannot be told."))
        elif not surplus[index]:
            message = ntr(
                "A gap of {n} edge, {length} long.",
                "A gap of {n} edges, {length} round.",
                len(which),
                length=length(around[index]),
            )
            shapes = [witnesses.segments(segments[which])]
            if gaps.is_slit[index]:
                shapes.insert(0, witnesses.points(cut_points[cut_offsets[index] : cut_offsets[index + 1]]))
            diagnosis = diagnoses.of(index, sides[which])
            yield welded.fault(Code.SHELL_NOT_CLOSED, faces[which], message, shapes, counted(len(which)), diagnosis)


def _crowded_edges(welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    skin, topology = welded.skin, welded.topology
    sides = topology.crowded_sides
    sides = sides[welded.checked[skin.surface[skin.face[sides]]]]
    for _, which in groups(topology.chains(sides)):
        edges, most = distinct(topology.edge[sides[which]]), int(topology.sharing[sides[which]].max())
        message = ntr(
            "{most} faces share one edge; 2 may.",
            "Up to {most} faces share each of {n} edges; 2 may.",
            len(edges),
            most=most,
        )
        shapes = [witnesses.segments(skin.segments(topology.edge_side[edges]))]
        yield welded.fault(
            Code.CROWDED_EDGE,
            skin.face[sides[which]],
            message,
            shapes,
            counted(most, limit=2),
            diagnose_crowding(welded, sides[which], settings.touch),
        )


def _pinched_vertices(welded: WeldedSurfaces) -> Bools:
    fans, closed_fans = welded.topology.umbrellas
    surface = welded.skin.vertex_surface
    # In a shell, fans that are all open stand at a gap, and closing the gap joins them.
    return welded.checked[surface] & (fans > 1) & ((closed_fans > 0) | ~welded.is_shell[surface])


def _pinches(welded: WeldedSurfaces, pinched: Bools) -> Iterator[Outcome]:
    skin = welded.skin
    sides = np.flatnonzero(pinched[skin.tail])
    for vertex, which in groups(skin.tail[sides]):
        fans = int(welded.topology.umbrellas[0][vertex])
        message = tr("{n} separate fans of faces meet in this one point.", n=fans)
        yield welded.fault(
            Code.PINCHED_POINT,
            skin.face[sides[which]],
            message,
            [witnesses.points(skin.vertices[vertex])],
            counted(fans, limit=1),
            diagnose_pinch(welded, sides[which]),
        )


def _pieces(welded: WeldedSurfaces, island: Ints) -> Iterator[Outcome]:
    skin, topology = welded.skin, welded.topology
    wanted = (topology.piece_counts > 1) & welded.checked
    if not wanted.any():
        return
    # Pieces that meet in a point have their finding there, as a pinch or a gap.
    at_points = np.flatnonzero(wanted[skin.surface[skin.face]])
    count = len(skin.surface)
    piece = components(count + len(skin.vertices), topology.piece[skin.face[at_points]], count + skin.tail[at_points])[
        topology.piece
    ]
    face_island = np.zeros(count, np.int64)
    face_island[skin.face[at_points]] = island[skin.tail[at_points]]
    wanted_faces = np.flatnonzero(wanted[skin.surface])
    for _, which in groups(skin.surface[wanted_faces] * (island.max(initial=0) + 1) + face_island[wanted_faces]):
        faces = wanted_faces[which]
        labels, number_of, sizes = np.unique(piece[faces], return_inverse=True, return_counts=True)
        if len(labels) > 1:
            rank = np.lexsort((np.bincount(number_of, norm(skin.area[faces])).round(6), sizes))
            loose = faces[number_of != rank[-1]]
            message = tr("The faces form {n} pieces that share no edge.", n=number(len(labels)))
            yield welded.fault(
                Code.SEVERAL_PIECES,
                loose,
                message,
                [witnesses.face_outlines(skin, loose)],
                counted(len(labels), limit=1),
                diagnose_pieces(welded, faces, np.argsort(rank[::-1])[number_of]),
            )


def _like_a_polygon(welded: WeldedSurfaces, pinched: Bools) -> Iterator[Outcome]:
    skin, topology = welded.skin, welded.topology
    wanted = welded.checked & ~welded.is_shell & (np.diff(skin.face_offsets) > 1)
    if not wanted.any():
        return
    irregular = flags(
        skin.count, np.concatenate([skin.vertex_surface[pinched], skin.surface[welded.orientation.one_sided]])
    )
    irregular |= topology.surfaces_with(topology.crowded_sides) | (topology.piece_counts != 1) | ~welded.triangulated
    closed = ~topology.surfaces_with(topology.open_sides)
    for row in np.flatnonzero(wanted & (closed | (~irregular & (topology.handles > 0)))).tolist():
        faces = skin.faces_of(row)
        if closed[row]:
            message = tr("The surface is closed, but is not the shell of a Solid.")
        else:
            message = ntr("The surface has {n} handle.", "The surface has {n} handles.", int(topology.handles[row]))
        if len(faces):
            yield welded.fault(Code.SURFACE_NOT_LIKE_POLYGON, faces, message, [witnesses.face_outlines(skin, faces)])
