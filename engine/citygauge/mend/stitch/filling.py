"""New faces for the gaps that are still open. They span between vertices that the shell has."""

from collections.abc import Iterator

import shapely

from citygauge.mend.flatten.splitting import is_planar, planar_pieces
from citygauge.mend.stitch.members import set_aside
from citygauge.mend.workpiece.edges import ShellEdges, edge_of, loops_of, shell_edges
from citygauge.mend.workpiece.faces import UPRIGHT, Face, Ring, is_on_a_line
from citygauge.mend.workpiece.outlines import FrontView
from citygauge.mend.workpiece.workpiece import Terms, Use, Workpiece

_MOST_CORNERS = 80  # of a gap that is not planar; finding its faces takes their square
_FLAT_SHEET = 0.9  # a piece whose lids are this share of its own area, or more, encloses next to nothing


def fill_gaps(piece: Workpiece, shell: int) -> None:
    edges = shell_edges(piece, shell)
    if not edges.open:
        return
    groups = sorted(edges.groups(across_crowded=True), key=edges.area, reverse=True)
    if strays := [group for group in groups[1:] if _is_a_mere_sheet(edges, group)]:
        set_aside(piece, shell, edges, strays)
        edges = shell_edges(piece, shell)
    if _is_flat(edges, piece.terms):
        return
    loops = [loop for loop in _rims(edges, range(len(edges.uses))) if _has_area(loop, piece.terms)]
    is_typed = any(face.surface_type for face in edges.faces)
    uses = list(edges.uses)
    for lid in _lids(loops, edges, piece.terms):
        piece.faces[key := piece.new_key()] = Face(lid.rings, None, surface_type_of(lid) if is_typed else "")
        uses.append(Use(key))
    piece.set_uses(shell, uses)


def surface_type_of(face: Face) -> str:
    rise = face.plane.normal[2]
    return "RoofSurface" if rise > UPRIGHT else "GroundSurface" if rise < -UPRIGHT else "WallSurface"


def _rims(edges: ShellEdges, uses: range | list[int]) -> list[Ring]:
    """The gaps, each running as a face that closes it must."""
    own = set(uses)
    return loops_of((b, a) if side.is_forward else (a, b) for (a, b), side in edges.open.items() if side.use in own)


def _has_area(loop: Ring, terms: Terms) -> bool:
    return not is_on_a_line([corner.point for corner in loop], terms.settings.touch)


def _is_a_mere_sheet(edges: ShellEdges, group: list[int]) -> bool:
    return sum(Face((loop,), None).area for loop in _rims(edges, group)) >= _FLAT_SHEET * edges.area(group)


def _is_flat(edges: ShellEdges, terms: Terms) -> bool:
    corners = tuple(corner for face in edges.faces for corner in face.corners())
    return Face((corners,), None).plane.deviation <= terms.settings.planarity_tol


def _lids(loops: list[Ring], edges: ShellEdges, terms: Terms) -> Iterator[Face]:
    """A gap that lies in a larger one, in its plane, and runs the other way is its hole."""
    left = sorted((Face((loop,), None) for loop in loops), key=lambda face: -face.area)
    while left:
        lid = left.pop(0)
        holes = [other for other in left if _is_hole_of(other, lid, terms)]
        left = [other for other in left if other not in holes]
        lid = lid.with_rings([*lid.rings, *(hole.rings[0] for hole in holes)])
        if is_planar(lid, terms.settings):
            yield lid
        elif holes or len(lid.rings[0]) > _MOST_CORNERS:
            yield from planar_pieces(lid, terms.settings)
        else:
            yield from _by_chords(lid, edges, terms)


def _is_hole_of(inner: Face, outer: Face, terms: Terms) -> bool:
    heights = abs(outer.plane.local(inner.points)[:, 2])
    if inner.area_vector @ outer.area_vector >= 0 or heights.max() > outer.plane.deviation + terms.max_move:
        return False
    view = FrontView(outer)
    view.know(inner.corners())
    return bool(shapely.make_valid(view.polygon()).contains(shapely.Point(view.flat(inner.rings[0][0].vertex))))


def _by_chords(lid: Face, edges: ShellEdges, terms: Terms) -> Iterator[Face]:
    """Cut off one planar face after another: one that leaves a planar rest, or else the one of most edges."""
    while not is_planar(lid, terms.settings):
        ring = lid.rings[0]
        best: tuple[tuple[bool, int, float], Face, Face] | None = None
        for start in range(len(ring)):
            turned = ring[start:] + ring[:start]
            for count in range(3, len(ring)):
                part, rest = lid.with_rings([turned[:count]]), lid.with_rings([turned[count - 1 :] + turned[:1]])
                if not _has_area(part.rings[0], terms):
                    continue
                if not is_planar(part, terms.settings):
                    break
                is_free = edge_of(turned[0].vertex, turned[count - 1].vertex) not in edges.sides
                if is_free and _has_area(rest.rings[0], terms) and _fits(part, edges):
                    ends_it = is_planar(rest, terms.settings) and _fits(rest, edges)
                    rank = ends_it, 0 if ends_it else count, -round(part.area + rest.area, 6)
                    if best is None or rank > best[0]:
                        best = rank, part, rest
        if best is None:
            yield from planar_pieces(lid, terms.settings)
            return
        _, part, lid = best
        yield part
    yield lid


def _fits(lid: Face, edges: ShellEdges) -> bool:
    """It does not cross itself, and is not folded back on to a neighbour."""
    for edge in lid.edges:
        side = edges.open.get(edge_of(*edge))
        if side and edges.faces[side.use].plane.normal @ lid.plane.normal * edges.uses[side.use].sign < -0.999:
            return False
    return bool(FrontView(lid).polygon().is_valid)
