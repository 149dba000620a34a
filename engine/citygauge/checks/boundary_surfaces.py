"""Ground, roof and wall surfaces that face the wrong way: 611 to 613."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Ints, flags, groups, numbered
from citygauge.checks import witnesses
from citygauge.geometry.faces import Faces
from citygauge.geometry.skin import weld_surfaces
from citygauge.geometry.vectors import norm, ratio
from citygauge.i18n import against_limit, later, tr
from citygauge.model.batch import Batch
from citygauge.model.faults import Fault, Site, degrees
from citygauge.model.settings import Settings
from citygauge.rules import Code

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


def check_boundary_surfaces(batch: Batch, faces: Faces, reversed_polygons: Ints, settings: Settings) -> Iterator[Fault]:
    """A ground or roof that its shell's check has found reversed is not reported a second time."""
    uses, holders, names = batch.uses, batch.holders, list(_RULES)
    kind = np.select([batch.features.of_type(name.__eq__) for name in names], list(range(len(names))), -1)
    kind = kind[holders.feature[uses.holder]]
    rows = np.flatnonzero((kind >= 0) & faces.sound[uses.polygon] & ~batch.polygons.template[uses.polygon])
    rows = rows[~flags(len(batch.polygons), reversed_polygons)[uses.polygon[rows]] | (kind[rows] == _WALL)]
    rows = rows[numbered(uses.polygon[rows] * 3 + kind[rows])[1]]
    kind, polygon = kind[rows], uses.polygon[rows]
    tilt = np.degrees(np.arccos(np.clip(faces.planes.normal[polygon, 2] * uses.sign[rows], -1, 1)))
    angle = np.choose(kind, [180 - tilt, tilt, np.abs(90 - tilt)])
    # Moving a corner by the snap distance must not change the verdict. An upright roof or ground faces neither way.
    outlines = faces.outlines
    perimeter = np.bincount(
        outlines.polygon, norm(outlines.points - outlines.points.take(outlines.next, 0)), len(outlines)
    )
    play = np.degrees(ratio(settings.touch * perimeter[polygon], 2 * norm(faces.area[polygon])))
    allowed = np.where(kind == _WALL, 45 + play, 90 - np.clip(play, _UPRIGHT, 1))
    wrong = np.flatnonzero(angle > allowed)
    if not len(wrong):
        return
    skin = weld_surfaces(
        faces, len(wrong), np.arange(len(wrong)), polygon[wrong], uses.sign[rows[wrong]], settings.snap
    )
    normals = witnesses.face_normals(skin, np.arange(len(wrong)))
    for holder, which in groups(uses.holder[rows[wrong]]):
        which = which[np.argsort(-angle[wrong[which]].round(6), kind="stable")]
        worst = wrong[which[0]]
        code, limit, message = _RULES[names[kind[worst]]]
        line = (
            holders.line[holder]
            if batch.polygons.holder[polygon[worst]] != holder
            else batch.polygons.line[polygon[worst]]
        )
        shapes = [(normals[0], normals[1].reshape(-1, 2, 3)[which].reshape(-1, 3))]
        measured = float(angle[worst])
        if kind[worst] != _WALL and measured < limit + _UPRIGHT:
            limit = round(float(allowed[worst]), 8)  # it fails at 90° and just below, so that is not its limit
        yield Fault(
            code,
            Site(holder, int(line)),
            tr(message, angle=against_limit(measured, limit, "deg")[0]),
            polygon[wrong[which]],
            shapes,
            degrees(measured, limit),
        )
