"""The order in which a shell is stitched: the edits that move nothing come first, and new faces last."""

from citygauge.mend.stitch.filling import fill_gaps
from citygauge.mend.stitch.members import drop_dead_links, drop_doubles, link_spares, peel_fins
from citygauge.mend.stitch.seams import close_t_junctions, weld_gaps
from citygauge.mend.stitch.turning import turn_faces
from citygauge.mend.workpiece.edges import shell_edges
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import Code

_MOST_PASSES = 6  # over the seams of one reach; an edit may bring another gap within it
_REACHES = (2, 5, 15)  # in snap distances, before the widest


def stitch(piece: Workpiece, shell: int, widest: float, fill: bool = True) -> None:
    """`widest` is the widest gap that is closed without a new face."""
    terms = piece.terms
    if piece.shells[shell].has_recesses:  # cutting comes first
        return
    if piece.shells[shell].has_dead_links:
        if not terms.may_mend(Code.BAD_LINK):
            return
        drop_dead_links(piece, shell)
    if terms.may_mend(Code.CROWDED_EDGE) and shell_edges(piece, shell).crowded:
        drop_doubles(piece, shell)
    may_close = terms.may_mend(Code.TOO_FEW_FACES, Code.SHELL_NOT_CLOSED) and piece.shells[shell].is_closed_kind
    if may_close and shell_edges(piece, shell).open:
        _close_seams(piece, shell, widest)
    if terms.may_mend(Code.CROWDED_EDGE):
        peel_fins(piece, shell)
    may_turn = terms.may_mend(Code.FACE_REVERSED, Code.SHELL_INSIDE_OUT, Code.INNER_SHELL_REVERSED)
    if may_turn:
        turn_faces(piece, shell)
    if may_close and fill and shell_edges(piece, shell).open:
        fill_gaps(piece, shell)
        if may_turn:
            turn_faces(piece, shell)


def _close_seams(piece: Workpiece, shell: int, widest: float) -> None:
    touch = piece.terms.settings.touch
    link_spares(piece, shell, least_share=0.5)
    reaches = [touch * factor for factor in _REACHES if touch * factor < widest]
    for reach in (touch, *reaches, widest):
        for _ in range(_MOST_PASSES):
            if not shell_edges(piece, shell).open:
                return
            if not ((reach > touch and weld_gaps(piece, shell, reach)) or close_t_junctions(piece, shell, reach)):
                break
            drop_doubles(piece, shell)
        if reach == touch and link_spares(piece, shell, least_share=0.01):
            close_t_junctions(piece, shell, reach)
