"""The plain form of GML, in which nearly all large files are written: what may stand in what."""

from enum import IntEnum, auto
from functools import lru_cache

import numpy as np

from citygauge.arrays import Bools, Ints, flags
from citygauge.read.gml.names import STAND_IN, TAGS, Role, Tag, is_collection
from citygauge.read.gml.plain.markup import Markup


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
    IMPLICIT = auto()
    MATRIX = auto()
    TEMPLATE = auto()
    REFERENCE_POINT = auto()
    ANCHOR = auto()  # the point in it
    MULTI_SOLID = auto()
    COMPOSITE_SOLID = auto()
    SOLID_MEMBER = auto()
    SOLID = auto()
    SOLID_EXTERIOR = auto()
    SOLID_INTERIOR = auto()
    MULTI_SURFACE = auto()
    COMPOSITE = auto()
    ORIENTED = auto()
    SURFACE_MEMBER = auto()  # or the base of an OrientableSurface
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


_SURFACES = {
    "Polygon": Part.POLYGON,
    "CompositeSurface": Part.COMPOSITE,
    "TriangulatedSurface": Part.TRIANGULATED,
    "OrientableSurface": Part.ORIENTED,
    "TexturedSurface": Part.ORIENTED,
}
_SOLIDS = {"Solid": Part.SOLID, "CompositeSolid": Part.COMPOSITE_SOLID}
_HELD = {
    **_SURFACES,
    **_SOLIDS,
    "MultiSolid": Part.MULTI_SOLID,
    "MultiSurface": Part.MULTI_SURFACE,
    "MultiCurve": Part.MULTI_CURVE,
    "LineString": Part.LINE,
    "MultiPoint": Part.MULTI_POINT,
    "Point": Part.POINT,
}
GEOMETRIES = (*dict.fromkeys(_HELD.values()), Part.IMPLICIT)  # what a link may lead to
LINKING = (Part.HOLDER, Part.TEMPLATE, Part.SOLID_MEMBER, Part.SOLID_EXTERIOR, Part.SOLID_INTERIOR, Part.SURFACE_MEMBER)
_SHELLS = {"CompositeSurface": Part.COMPOSITE, "Shell": Part.COMPOSITE, "OrientableSurface": Part.ORIENTED}
_BY_NAME = {
    Part.BOUNDS: {"Envelope": Part.ENVELOPE},
    Part.HOLDER: {**_HELD, "ImplicitGeometry": Part.IMPLICIT},
    Part.TEMPLATE: _HELD,
    Part.REFERENCE_POINT: {"Point": Part.ANCHOR},
    Part.ANCHOR: {"pos": Part.POSITION},
    Part.MULTI_SOLID: {"solidMember": Part.SOLID_MEMBER},
    Part.COMPOSITE_SOLID: {"solidMember": Part.SOLID_MEMBER},
    Part.SOLID_MEMBER: _SOLIDS,
    Part.SOLID: {"exterior": Part.SOLID_EXTERIOR, "interior": Part.SOLID_INTERIOR},
    Part.SOLID_EXTERIOR: _SHELLS,
    Part.SOLID_INTERIOR: _SHELLS,
    Part.MULTI_SURFACE: {"surfaceMember": Part.SURFACE_MEMBER},
    Part.COMPOSITE: {"surfaceMember": Part.SURFACE_MEMBER},
    Part.ORIENTED: {"baseSurface": Part.SURFACE_MEMBER},
    Part.SURFACE_MEMBER: _SURFACES,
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
_IN_IMPLICIT = {  # in any namespace
    "transformationMatrix": Part.MATRIX,
    "relativeGMLGeometry": Part.TEMPLATE,
    "relativeGeometry": Part.TEMPLATE,
    "referencePoint": Part.REFERENCE_POINT,
    "mimeType": Part.IGNORED,
}
_REMARKS = ("name", "description", "identifier", "appearance")
_WITH_REMARKS = [part for part in GEOMETRIES if part not in (Part.LINE, Part.POINT)]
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
    Part.OBJECT: {
        **_IN_OBJECT,
        **{Role.NAME: Part.NAME, Role.LOD: Part.LOD, Role.BOUNDS: Part.BOUNDS, Role.MEMBER: Part.MEMBER},
    },
    Part.PROPERTY: _IN_OBJECT,
}
_ONE_CHILD = [
    *(*LINKING, Part.BOUNDS, Part.REFERENCE_POINT, Part.ORIENTED, Part.TRIANGULATED),
    *(Part.EXTERIOR, Part.INTERIOR, Part.CURVE_MEMBER, Part.POINT_MEMBER),
]


def one_of(parts: Ints, *wanted: Part) -> Bools:
    table = np.zeros(len(Part), bool)
    table[list(wanted)] = True
    return table.take(parts)


@lru_cache(maxsize=2048)
def _parts_for(name: str) -> bytes:
    """What an element of this name is in each part."""
    tag = TAGS[name]
    parts = [
        _BY_NAME.get(above, {}).get(tag.gml) or _BY_ROLE.get(above, {}).get(tag.role, Part.OTHER) for above in Part
    ]
    parts[Part.IMPLICIT] = _IN_IMPLICIT.get(tag.local, Part.OTHER)
    if tag.local in _REMARKS:
        for above in _WITH_REMARKS:
            parts[above] = Part.IGNORED
    elif tag.local == "member":  # in an object, it holds a part and no feature of its own
        parts[Part.OBJECT] = Part.OTHER
    elif tag.local == "Role":  # and this stands between a group and its member
        parts[Part.MEMBER] = Part.OTHER
    elif is_collection(tag.local) or tag.local in (STAND_IN, "pointFile"):
        parts = [Part.OTHER] * len(Part)
    parts[Part.IGNORED] = parts[Part.ENVELOPE] = Part.IGNORED
    return bytes(parts)


def classify(markup: Markup, tags: list[Tag]) -> Ints:
    """Each element's Part."""
    table = np.frombuffer(b"".join(map(_parts_for, markup.tags)), np.uint8).reshape(-1, len(Part))
    part = np.full(len(markup.tag) + 1, Part.COLLECTION, np.uint8)
    is_geometry = np.array([tag.role is Role.GEOMETRY for tag in tags])[markup.tag]
    holds_geometry = np.roll(is_geometry, -1) & (markup.children > 0)  # as a property of an ADE does
    for level in markup.levels:
        found = table[markup.tag[level], part[markup.parent[level]]]
        found[(found == int(Part.PROPERTY)) & holds_geometry[level]] = Part.HOLDER
        part[level] = found
    return part[:-1]


def misfits(markup: Markup, tags: list[Tag], part: Ints, links: Ints) -> Bools:
    """The elements that are unusual where they stand, or in which something is missing. `links` have an href."""
    parent, count = markup.parent, len(part)

    def all_of(*parts: Part) -> Ints:
        return np.flatnonzero(one_of(part, *parts))

    content = markup.children - np.bincount(parent[all_of(Part.IGNORED)] + 1, minlength=count + 1)[1:]
    content[links[one_of(part[links], *LINKING)]] += 1
    odd = one_of(part, Part.OTHER) | (one_of(part, *_ONE_CHILD) & (content != 1))
    odd |= one_of(part, *_BY_NAME) & (content == 0)
    takes_features = np.array([tag.role is Role.MEMBER or tag.takes_parts for tag in tags])
    odd[links[takes_features[markup.tag[links]]]] = True

    for whole, outer, inner in (
        (Part.POLYGON, Part.EXTERIOR, Part.INTERIOR),
        (Part.SOLID, Part.SOLID_EXTERIOR, Part.SOLID_INTERIOR),
    ):  # one exterior, and that first
        found = all_of(whole, outer, inner)
        odd[found[1:][(part[found[1:]] == outer) != (part[found[:-1]] == whole)]] = True
    lists = all_of(Part.POSITIONS)
    odd[lists[markup.children[parent[lists]] > 1]] = True

    if len(implicit := all_of(Part.IMPLICIT)):
        for each in (Part.MATRIX, Part.TEMPLATE, Part.REFERENCE_POINT):
            odd[implicit[np.bincount(parent[all_of(each)], minlength=count)[implicit] != 1]] = True

    # Only a top-level feature has members of its own, so that features get their rows in the order of the text.
    members = all_of(Part.MEMBER)
    nested = members[parent[members] >= 0]
    odd[nested[~flags(count, members)[parent[parent[nested]]]]] = True

    # An envelope comes before the geometry and the other envelopes in its feature.
    ordered, bounds = all_of(Part.HOLDER, Part.BOUNDS), all_of(Part.BOUNDS)
    bounds = bounds[parent[bounds] >= 0]
    odd[bounds[ordered[ordered.searchsorted(parent[bounds])] != bounds]] = True
    return odd
