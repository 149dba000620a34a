"""Faces that a shell lacks, though its feature has them; and faces that it has too many of."""

from dataclasses import replace

from citygauge.mend.workpiece.edges import ShellEdges, edge_of, shell_edges
from citygauge.mend.workpiece.faces import Face
from citygauge.mend.workpiece.outlines import inner_point
from citygauge.mend.workpiece.workpiece import Loss, Use, Workpiece

_INSIDE = 0.6  # the winding number above which a point counts as inside a shell that may have gaps
_KEPT_OF_A_TYPE = 0.5
_KEPT_OF_THE_DRESSED = 0.85


def link_spares(piece: Workpiece, shell: int, least_share: float) -> bool:
    """Take in loose faces that crowd no edge, and of whose edges this share is open."""
    is_changed = False
    while piece.spares:
        edges = shell_edges(piece, shell)

        def fit(face: Face, edges: ShellEdges = edges) -> float:
            counts = [len(edges.sides.get(edge_of(*edge), ())) for edge in face.edges]
            return counts.count(1) / len(counts) if counts and max(counts) == 1 else 0

        key = max(piece.spares, key=lambda each: fit(piece.spares[each]))
        if fit(piece.spares[key]) < least_share:
            break
        piece.faces[key] = piece.spares.pop(key)
        piece.set_uses(shell, (*edges.uses, Use(key)))
        is_changed = True
    return is_changed


def drop_dead_links(piece: Workpiece, shell: int) -> None:
    piece.shells[shell] = replace(piece.shells[shell], has_dead_links=False)


def drop_doubles(piece: Workpiece, shell: int) -> None:
    """Of faces with the same edges one stays. If they lay back to back, that one is a fin or an inner wall then."""
    edges = shell_edges(piece, shell)
    alike: dict[frozenset[object], list[int]] = {}
    for index, face in enumerate(edges.faces):
        alike.setdefault(frozenset(edge_of(*edge) for edge in face.edges), []).append(index)

    def worth(use: int) -> tuple[bool, bool, int]:
        face, agreeing = edges.faces[use], 0
        for sides in (edges.sides[edge_of(*edge)] for edge in face.edges):
            own = next(side for side in sides if side.use == use)
            agreeing += sum(side.is_forward != own.is_forward for side in sides)
        return face.is_dressed, bool(face.surface_type), agreeing

    doubles = [use for uses in alike.values() if len(uses) > 1 for use in sorted(uses, key=worth, reverse=True)[1:]]
    if doubles:
        piece.release(shell, doubles, Loss.DOUBLE)


def peel_fins(piece: Workpiece, shell: int) -> None:
    """Take out sheets that have a free rim and hang on the rest only by crowded edges, the smallest first."""
    while (edges := shell_edges(piece, shell)).open and edges.crowded:
        at_rims = {side.use for side in edges.open.values()}
        fins = [
            sheet
            for sheet in edges.groups(across_crowded=False)
            if not at_rims.isdisjoint(sheet) and _hangs_on(edges, set(sheet))
        ]
        if not fins or 2 * edges.area(fin := min(fins, key=edges.area)) > edges.area(range(len(edges.uses))):
            return
        set_aside(piece, shell, edges, [fin])


def _hangs_on(edges: ShellEdges, sheet: set[int]) -> bool:
    others = [
        sum(side.use not in sheet for side in edges.sides[edge]) - len(edges.sides[edge]) for edge in edges.crowded
    ]
    left = [len(edges.sides[edge]) + change for edge, change in zip(edges.crowded, others, strict=True) if change]
    return bool(left) and 1 not in left


def set_aside(piece: Workpiece, shell: int, edges: ShellEdges, sheets: list[list[int]]) -> None:
    """What the solid cannot hold leaves it: for good if it lies hidden inside, and else to stay in the feature."""
    leaving = {use for sheet in sheets for use in sheet}
    rest = [use for use in range(len(edges.uses)) if use not in leaving]
    hidden = [use for use in sorted(leaving) if _is_inside(edges, edges.faces[use], rest)]
    part_with(piece, shell, hidden, sorted(leaving.difference(hidden)))


def _is_inside(edges: ShellEdges, face: Face, rest: list[int]) -> bool:
    if not face.area:
        return False
    middle = inner_point(face)
    spots = [middle, *(middle + 0.9 * (point - middle) for point in face.points[:: len(face.points) // 8 + 1])]
    return all(abs(edges.winding(spot, rest)) > _INSIDE for spot in spots)


def part_with(piece: Workpiece, shell: int, hidden: list[int], visible: list[int]) -> None:
    """Hidden faces stay in the feature too if they are much of what it has of a type of surface, or of textures."""
    uses = piece.shells[shell].uses
    faces = [piece.faces[use.face] for use in uses]

    def share_kept(among: list[int]) -> float:
        total = sum(faces[use].area for use in among)
        return 1 - sum(faces[use].area for use in set(among).intersection(hidden)) / total if total else 1

    precious: set[int] = set()
    for surface_type in {faces[use].surface_type for use in hidden} - {""}:
        of_type = [use for use, face in enumerate(faces) if face.surface_type == surface_type]
        precious.update(of_type if share_kept(of_type) < _KEPT_OF_A_TYPE else ())
    dressed = [use for use, face in enumerate(faces) if face.is_dressed]
    precious.update(dressed if share_kept(dressed) < _KEPT_OF_THE_DRESSED else ())

    gone = [use for use in hidden if use not in precious]
    staying = {uses[use] for use in (*visible, *precious.intersection(hidden))}
    piece.release(shell, gone, Loss.HIDDEN)
    piece.release(shell, [index for index, use in enumerate(piece.shells[shell].uses) if use in staying], None)
