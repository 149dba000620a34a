"""Ground, roof and wall surfaces that face the wrong way: 611 to 613."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import (
    Bools,
    Floats,
    Ints,
    contained,
    expand,
    first_of_each,
    flags,
    groups,
    ints,
    offsets_of,
    take_or,
)
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.facing import Surroundings
from citygauge.geometry.faces import Faces
from citygauge.geometry.shells.skin import weld_surfaces
from citygauge.geometry.vectors import cross, norm, ratio, unit
from citygauge.i18n import against_limit, later, tr
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Site, degrees
from citygauge.model.settings import Settings

# The code, the largest angle in degrees between the normal and where it should point, and the message.
_RULES = {
    "GroundSurface": (
        Code.GROUND_NOT_DOWN,
        90.0,
        later("The ground does not face down: its normal is {angle} from straight down."),
    ),
    "RoofSurface": (
        Code.ROOF_NOT_UP,
        90.0,
        later("The roof does not face up: its normal is {angle} from straight up."),
    ),
    "WallSurface": (Code.WALL_NOT_UPRIGHT, 45.0, later("The wall leans {angle} from upright; 45° is allowed.")),
}
_WALL = list(_RULES).index("WallSurface")
_UPRIGHT = 1e-4  # degrees from 90 that only arithmetic accounts for


def check_boundary_surfaces(
    batch: Batch, faces: Faces, misdirected: list[Fault], settings: Settings
) -> Iterator[Fault]:
    """A ground or roof that its shell's check has found reversed is not reported a second time."""
    uses, holders, names = batch.uses, batch.holders, list(_RULES)
    kind = np.select([batch.features.of_type(name.__eq__) for name in names], list(range(len(names))), -1)
    kind = take_or(kind, holders.feature, -1)
    rows, user = _uses_by(batch, kind >= 0)
    kind, polygon, placement = kind[user], uses.polygon[rows], holders.placement[user]
    normal = _placed_normals(batch, faces.planes.normal[polygon], placement)
    wanted = faces.sound[polygon] & (~batch.polygons.template[polygon] | (placement >= 0)) & normal.any(axis=1)
    chosen = np.flatnonzero(wanted & (~_found_reversed(batch, misdirected, user, polygon) | (kind == _WALL)))
    # A polygon is judged once for each feature that it bounds, and for each placement.
    judge = np.where(placement >= 0, len(batch.features) + placement, batch.holder_tops()[user])
    chosen = chosen[first_of_each(((judge * len(batch.polygons) + polygon) * 3 + kind)[chosen])]
    rows, user, kind, polygon = rows[chosen], user[chosen], kind[chosen], polygon[chosen]
    tilt = np.degrees(np.arccos(np.clip(normal[chosen, 2] * uses.sign[rows], -1, 1)))
    angle = np.choose(kind, [180 - tilt, tilt, np.abs(90 - tilt)])
    # Moving a corner by the snap distance must not change the verdict. An upright roof or ground faces neither way.
    perimeter = np.bincount(faces.outlines.polygon, faces.outlines.edge_length, len(faces.outlines))
    play = np.degrees(ratio(settings.touch * perimeter[polygon], 2 * norm(faces.area[polygon])))
    allowed = np.where(kind == _WALL, 45 + play, 90 - np.clip(play, _UPRIGHT, 1))
    wrong = np.flatnonzero(angle > allowed)
    if not len(wrong):
        return
    skin = weld_surfaces(
        faces, len(wrong), np.arange(len(wrong)), polygon[wrong], uses.sign[rows[wrong]], settings.snap
    )
    normals = witnesses.face_normals(skin, np.arange(len(wrong)))
    surroundings = Surroundings(batch, faces, polygon[wrong])
    for holder, which in groups(user[wrong]):
        which = which[np.argsort(-angle[wrong[which]].round(6), kind="stable")]
        worst = wrong[which[0]]
        code, limit, message = _RULES[names[kind[worst]]]
        address = (
            holders.address[holder]
            if batch.polygons.holder[polygon[worst]] != holder
            else batch.polygons.address[polygon[worst]]
        )
        shapes = [(normals[0], normals[1].reshape(-1, 2, 3)[which].reshape(-1, 3))]
        measured = float(angle[worst])
        if kind[worst] != _WALL and measured < limit + _UPRIGHT:
            limit = round(float(allowed[worst]), 8)  # it fails at 90° and just below, so that is not its limit
        yield Fault(
            code,
            Site(holder, int(address)),
            tr(message, angle=against_limit(measured, limit, "deg")[0]),
            polygon[wrong[which]],
            shapes,
            degrees(measured, limit),
            remedy=surroundings.remedy(code, holder, int(polygon[worst]), float(tilt[worst])),
        )


def _found_reversed(batch: Batch, misdirected: list[Fault], holder: Ints, polygon: Ints) -> Bools:
    """Whether a shell of the holder's own feature, or of the template, has the polygon reversed."""
    tops, count = batch.holder_tops(), len(batch.polygons)
    blamed = ints([row for each in misdirected for row in each.polygons])
    blamer = ints([each.site.holder for each in misdirected]).repeat([len(each.polygons) for each in misdirected])
    in_template = (flags(count, blamed) & batch.polygons.template)[polygon]
    return in_template | contained(tops[holder] * count + polygon, np.sort(tops[blamer] * count + blamed))


def _uses_by(batch: Batch, is_wanted: Bools) -> tuple[Ints, Ints]:
    """The rows of `batch.uses` that these holders reach, also by placing a template again, and the holder of each."""
    uses, count = batch.uses, len(is_wanted)
    rows = np.flatnonzero((is_wanted & ~flags(count, uses.repeats[:, 0]))[uses.holder])
    holder, example = uses.repeats[is_wanted[uses.repeats[:, 0]]].T
    if not len(holder):
        return rows, uses.holder[rows]
    index, which = expand(offsets_of(np.bincount(uses.holder, minlength=count)), example)
    repeated = np.argsort(uses.holder, kind="stable")[index]
    return np.concatenate([rows, repeated]), np.concatenate([uses.holder[rows], holder[which]])


def _placed_normals(batch: Batch, normals: Floats, placement: Ints) -> Floats:
    """A mirrored face keeps its outer side, since 812 reports the mirroring. One that loses its area has no normal."""
    if len(moved := np.flatnonzero(placement >= 0)):
        columns = batch.placements[:, :, :3].transpose(0, 2, 1)
        cofactors = cross(columns[:, [1, 2, 0]], columns[:, [2, 0, 1]])
        cofactors[np.linalg.det(columns) < 0] *= -1
        normals[moved] = unit(np.einsum("nij,ni->nj", cofactors[placement[moved]], normals[moved]))
    return normals
