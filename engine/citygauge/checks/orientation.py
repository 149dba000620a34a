"""Which way the faces of a surface point (§9 iii, §10 iii): 307, 308 and 405."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, contained, distinct, flags, groups, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.shells.cells import shells_facing
from citygauge.i18n import ntr, tr
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, counted
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of


def check_orientation(welded: WeldedSurfaces, intersecting: Bools, settings: Settings) -> Iterator[Fault]:
    skin, turn, kind = welded.skin, welded.orientation, welded.surfaces.kind
    is_cavity = (kind == SurfaceKind.INNER_SHELL)[skin.surface] & turn.has_inside
    wrong = np.where(is_cavity, -turn.outward, turn.outward) < 0
    clashes = turn.clashes[welded.checked[skin.surface[skin.face[turn.clashes]]]]
    sheets = distinct(turn.sheet[skin.face[clashes]])
    at_clash = flags(len(wrong), skin.face[contained(welded.topology.edge, distinct(welded.topology.edge[clashes]))])
    named = np.flatnonzero(contained(turn.sheet, sheets) & np.where(turn.one_sided, at_clash, wrong))
    for sheet, which in groups(turn.sheet[named]):
        faces = named[which]
        if turn.one_sided[sheet]:
            message = tr("The surface is twisted like a Möbius strip: no orientation fits all its faces.")
        elif turn.has_inside[sheet]:
            message = ntr("{n} face points into the solid.", "{n} faces point into the solid.", len(faces))
        else:
            message = ntr(
                "{n} face points the other way than the rest.",
                "{n} faces point the other way than the rest.",
                len(faces),
            )
        yield welded.fault(
            Code.FACE_REVERSED, faces, message, [witnesses.face_normals(skin, faces)], counted(len(faces))
        )

    inward = (wrong & turn.has_inside & (turn.plainly | ~intersecting[skin.surface])) | ~skin.sound
    judged = welded.is_shell & welded.checked & flags(skin.count, skin.surface[skin.sound])
    all_inward = judged & reduce_rows(np.logical_and, inward, skin.face_offsets)
    # Surplus faces and gaps break a shell into sheets, of which none may have an inside by itself.
    in_sheets = judged & ~all_inward & flags(skin.count, skin.surface[turn.sheet != skin.face_offsets[skin.surface]])
    inside_out = all_inward.copy()
    if in_sheets.any():
        facing = shells_facing(skin, turn, in_sheets, intersecting, settings.touch)
        inside_out |= facing == np.where(kind == SurfaceKind.INNER_SHELL, 1, -1)
    for row in np.flatnonzero(inside_out).tolist():
        faces = skin.faces_of(row)
        if kind[row] == SurfaceKind.OUTER_SHELL:
            code = Code.SHELL_INSIDE_OUT
            if all_inward[row]:
                message = tr("All faces point inward: the shell is inside out.")
            else:
                message = tr("The faces that enclose the volume point inward: the shell is inside out.")
        elif severity_of(Code.INNER_SHELL, settings) is not Severity.ERROR:
            code = Code.INNER_SHELL_REVERSED
            message = tr("The inner shell's faces point into the solid, not into the cavity.")
        else:
            continue
        yield welded.fault(code, faces, message, [witnesses.face_normals(skin, faces)], counted(len(faces)))
