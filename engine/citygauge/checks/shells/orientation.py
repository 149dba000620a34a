"""Which way the faces of a surface point (§9 iii, §10 iii): 307, 308 and 405."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Ints, contained, distinct, flags, groups, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import Diagnosis
from citygauge.checks.phrases import faces_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.shells.cells import shells_facing
from citygauge.i18n import ntr, tr
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, counted
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of


def _shared_faces(welded: WeldedSurfaces, wrong: Bools) -> Bools:
    """Faces whose polygon is another feature's, or is right as it is in another shell of its own feature."""
    skin, tops = welded.skin, welded.holder_tops
    is_own = tops[welded.batch.polygons.holder[skin.polygon]] == tops[welded.surfaces.holder[skin.surface]]
    is_needed = flags(len(welded.batch.polygons), skin.polygon[is_own & ~wrong & welded.is_shell[skin.surface]])
    return np.where(is_own, is_needed[skin.polygon], ~welded.batch.polygons.template[skin.polygon])


def _reversal(welded: WeldedSurfaces, faces: Ints, is_shared: Bools) -> Diagnosis:
    """Which faces to reverse, and whether in their rings or only in this use of them."""
    skin, first = welded.skin, faces[0]
    names, culprits = faces_name(welded.name(first), len(faces)), welded.face_culprits(faces)
    if welded.orientation.one_sided[first]:
        return Diagnosis(tr("The twist shows at {faces}.", faces=names), culprits, tr("Cut the surface apart there."))
    if (skin.sign[faces] < 0).all():
        remedy = tr("The surface uses these faces reversed. Use them as they are written.")
    elif is_shared[faces].any():
        remedy = tr("The face is not this solid's alone. Reverse only this use of it, with an OrientableSurface.")
    else:
        remedy = tr("Reverse the order of the points in every ring of these faces.")
    return Diagnosis(tr("That is {faces}.", faces=names), culprits, remedy)


def check_orientation(welded: WeldedSurfaces, intersecting: Bools, settings: Settings) -> Iterator[Fault]:
    skin, turn, kind = welded.skin, welded.orientation, welded.surfaces.kind
    is_cavity = (kind == SurfaceKind.INNER_SHELL)[skin.surface] & turn.has_inside
    wrong = np.where(is_cavity, -turn.outward, turn.outward) < 0
    clashes = turn.clashes[welded.checked[skin.surface[skin.face[turn.clashes]]]]
    sheets = distinct(turn.sheet[skin.face[clashes]])
    at_clash = flags(len(wrong), skin.face[contained(welded.topology.edge, distinct(welded.topology.edge[clashes]))])
    named = np.flatnonzero(contained(turn.sheet, sheets) & np.where(turn.one_sided, at_clash, wrong))
    is_shared = _shared_faces(welded, wrong) if len(named) else wrong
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
        shapes, diagnosis = [witnesses.face_normals(skin, faces)], _reversal(welded, faces, is_shared)
        yield welded.fault(Code.FACE_REVERSED, faces, message, shapes, counted(len(faces)), diagnosis)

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
