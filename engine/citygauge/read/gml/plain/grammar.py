"""The plain form of GML, in which nearly all large files are written: what may stand in what."""

from enum import IntEnum, auto
from functools import lru_cache

import numpy as np

from citygauge.arrays import Bools, Ints
from citygauge.read.gml.names import Role, Tag, is_collection
from citygauge.read.gml.plain.markup import Markup, NotPlain


class Part(IntEnum):
    """What an element is, given where it stands."""

    OTHER = 0  # not plain
    COLLECTION = auto()
    IGNORED = auto()
    INERT = auto()  # a property of the collection
    MEMBER = auto()
    OBJECT = auto()
    PROPERTY = auto()
    NAME = auto()
    LOD = auto()
    BOUNDS = auto()
    ENVELOPE = auto()
    HOLDER = auto()
    MULTI_SOLID = auto()
    SOLID_MEMBER = auto()
    SOLID = auto()
    SOLID_EXTERIOR = auto()
    MULTI_SURFACE = auto()
    COMPOSITE = auto()
    SURFACE_MEMBER = auto()
    TRIANGULATED = auto()
    PATCHES = auto()
    POLYGON = auto()
    EXTERIOR = auto()
    INTERIOR = auto()
    RING = auto()
    POSITIONS = auto()
    MULTI_CURVE = auto()
    CURVE_MEMBER = auto()
    LINE = auto()
    POSITION = auto()
    MULTI_POINT = auto()
    POINT_MEMBER = auto()
    POINT = auto()


_BY_NAME = {
    Part.BOUNDS: {"Envelope": Part.ENVELOPE},
    Part.HOLDER: {
        "MultiSolid": Part.MULTI_SOLID,
        "Solid": Part.SOLID,
        "MultiSurface": Part.MULTI_SURFACE,
        "CompositeSurface": Part.COMPOSITE,
        "TriangulatedSurface": Part.TRIANGULATED,
        "Polygon": Part.POLYGON,
        "MultiCurve": Part.MULTI_CURVE,
        "LineString": Part.LINE,
        "MultiPoint": Part.MULTI_POINT,
        "Point": Part.POINT,
    },
    Part.MULTI_SOLID: {"solidMember": Part.SOLID_MEMBER},
    Part.SOLID_MEMBER: {"Solid": Part.SOLID},
    Part.SOLID: {"exterior": Part.SOLID_EXTERIOR},
    Part.SOLID_EXTERIOR: {"CompositeSurface": Part.COMPOSITE, "Shell": Part.COMPOSITE},
    Part.MULTI_SURFACE: {"surfaceMember": Part.SURFACE_MEMBER},
    Part.COMPOSITE: {"surfaceMember": Part.SURFACE_MEMBER},
    Part.SURFACE_MEMBER: {"Polygon": Part.POLYGON, "CompositeSurface": Part.COMPOSITE},
    Part.TRIANGULATED: {"trianglePatches": Part.PATCHES, "patches": Part.PATCHES},
    Part.PATCHES: {"Triangle": Part.POLYGON},
    Part.POLYGON: {"exterior": Part.EXTERIOR, "interior": Part.INTERIOR},
    Part.EXTERIOR: {"LinearRing": Part.RING},
    Part.INTERIOR: {"LinearRing": Part.RING},
    Part.RING: {"posList": Part.POSITIONS, "pos": Part.POSITION},
    Part.MULTI_CURVE: {"curveMember": Part.CURVE_MEMBER},
    Part.CURVE_MEMBER: {"LineString": Part.LINE},
    Part.LINE: {"posList": Part.POSITIONS, "pos": Part.POSITION},
    Part.MULTI_POINT: {"pointMember": Part.POINT_MEMBER},
    Part.POINT_MEMBER: {"Point": Part.POINT},
    Part.POINT: {"pos": Part.POSITION},
}
_IN_OBJECT = {
    Role.IGNORED: Part.IGNORED,
    Role.PROPERTY: Part.PROPERTY,
    Role.OBJECT: Part.OBJECT,
    Role.GEOMETRY_PROPERTY: Part.HOLDER,
}
_BY_ROLE = {
    Part.COLLECTION: {
        Role.IGNORED: Part.IGNORED,
        Role.MEMBER: Part.MEMBER,
        Role.BOUNDS: Part.BOUNDS,
        Role.NAME: Part.INERT,
        Role.PROPERTY: Part.INERT,
    },
    Part.INERT: {Role.PROPERTY: Part.INERT, Role.OBJECT: Part.INERT, Role.NAME: Part.INERT},
    Part.MEMBER: {Role.IGNORED: Part.IGNORED, Role.OBJECT: Part.OBJECT},
    Part.OBJECT: {**_IN_OBJECT, Role.NAME: Part.NAME, Role.LOD: Part.LOD, Role.BOUNDS: Part.BOUNDS},
    Part.PROPERTY: _IN_OBJECT,
}
_ONE_CHILD = [
    *(Part.BOUNDS, Part.HOLDER, Part.SOLID_MEMBER, Part.SOLID, Part.SOLID_EXTERIOR, Part.SURFACE_MEMBER),
    *(Part.TRIANGULATED, Part.EXTERIOR, Part.INTERIOR, Part.CURVE_MEMBER, Part.POINT_MEMBER),
]


def one_of(parts: Ints, *wanted: Part) -> Bools:
    table = np.zeros(len(Part), bool)
    table[list(wanted)] = True
    return table[parts]


@lru_cache(maxsize=2048)
def _parts_for(tag: Tag) -> list[Part]:
    """What the tag is in each part."""
    parts = [
        _BY_NAME.get(above, {}).get(tag.gml) or _BY_ROLE.get(above, {}).get(tag.role, Part.OTHER) for above in Part
    ]
    if is_collection(tag.local):
        parts = [Part.OTHER] * len(Part)
    parts[Part.IGNORED] = parts[Part.ENVELOPE] = Part.IGNORED
    return parts


def classify(markup: Markup, tags: list[Tag], is_link: Bools) -> Ints:
    """Each element's Part. Raises NotPlain for anything missing, empty or unusual."""
    table = np.array([_parts_for(tag) for tag in tags], np.uint8)
    part = np.full(len(markup.tag) + 1, Part.COLLECTION, np.uint8)
    is_geometry = np.array([tag.role is Role.GEOMETRY for tag in tags])[markup.tag]
    holds_geometry = np.roll(is_geometry, -1) & (markup.children > 0)  # as a property of an ADE does
    for level in markup.levels:
        found = table[markup.tag[level], part[markup.parent[level]]]
        found[(found == int(Part.PROPERTY)) & holds_geometry[level]] = Part.HOLDER
        part[level] = found
    part, children = part[:-1], markup.children
    takes_features = np.array([tag.role is Role.MEMBER or tag.takes_parts for tag in tags])[markup.tag]
    if (is_link & takes_features).any():
        raise NotPlain
    is_link = is_link & (part == Part.SURFACE_MEMBER)
    odd = (part == Part.OTHER) | (one_of(part, *_ONE_CHILD) & (children + is_link != 1))
    odd |= one_of(part, *_BY_NAME) & (children + is_link == 0)
    odd |= one_of(part, Part.EXTERIOR) != (np.roll(part, 1) == Part.POLYGON)
    if odd.any() or (children[markup.parent[part == Part.POSITIONS]] > 1).any():
        raise NotPlain
    return part
