"""The volumes of a node, of its parts, and of the solids that a face bounds."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, groups
from citygauge.model.volumes import HeldVolumes, Soundness
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.ground import cubic_metre
from citygauge_viewer.city.gauging.positions import chart_of_face, points_as_read
from citygauge_viewer.city.tables.blocks import lod_order

_SAME_SCALE = 30.0  # metres; within them, a map's scale changes a volume by less than a part in 10,000


class Volume(NamedTuple):
    lod: str
    solids: int  # how many it is the sum of
    soundness: Soundness
    cubic_metres: float | None  # only if all are sound


def volumes_of(city: City, feature: int) -> list[Volume]:
    """One for each of its own geometries that has solids."""
    held = city.stretch_of(feature).volumes
    return _in_order([_sum(city, held, row) for row in np.flatnonzero(held.feature == feature)[:, None]])


def volumes_of_parts(city: City, feature: int) -> list[Volume]:
    """Of its building, bridge or tunnel parts together, for each LoD. Rooms and furniture lie within those."""
    held = city.stretch_of(feature).volumes
    parts = [row for row in city.family(feature)[1:].tolist() if city.type_of(row).endswith("Part")]
    rows = np.flatnonzero(np.isin(held.feature, parts))
    # A part that has parts itself may be made of their solids, which must not count twice.
    by_lod = (rows[own] for _, own in groups(held.lod[rows]))
    return _in_order([_sum(city, held, own) for own in by_lod if not _are_nested(city, held.feature[own])])


def volumes_round(city: City, face: int) -> list[Volume]:
    """Of the geometries in which the face bounds a solid."""
    stretch = city.stretch_of_face(face)
    uses, held = stretch.uses, stretch.volumes
    uses = uses.where((uses.face == face) & (uses.solid >= 0))
    rows = np.flatnonzero(((held.feature[:, None] == uses.feature) & (held.lod[:, None] == uses.lod)).any(1))
    return _in_order([_sum(city, held, row) for row in rows[:, None]])


def _are_nested(city: City, features: Ints) -> bool:
    above = city.features.parent[features]
    while len(above := above[above >= 0]):
        if np.isin(above, features).any():
            return True
        above = city.features.parent[above]
    return False


def _sum(city: City, held: HeldVolumes, rows: Ints) -> Volume:
    soundness, total = Soundness(held.soundness[rows].max()), None
    if soundness is Soundness.SOUND:
        faces = held.face[rows]
        cells = np.column_stack([city.faces.plot[faces], city.shapes.faces.low[faces, :2] // _SAME_SCALE])
        _, first, cell = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        scales = [
            cubic_metre(chart_of_face(city, face), points_as_read(city, face)[0]) for face in faces[first].tolist()
        ]
        total = float(held.cubic_metres[rows] @ np.array(scales)[cell.ravel()])
    return Volume(city.lods[held.lod[rows[0]]], int(held.solids[rows].sum()), soundness, total)


def _in_order(volumes: list[Volume]) -> list[Volume]:
    return sorted(volumes, key=lambda volume: lod_order(volume.lod))
