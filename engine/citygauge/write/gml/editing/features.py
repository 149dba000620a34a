"""Where a feature has room for more geometry, in the order that the schemas demand."""

import re

from citygauge.i18n import tr
from citygauge.write.gml.editing.members import new_geometry, wrap
from citygauge.write.gml.editing.tree import Tagged, new_element
from citygauge.write.gml.editing.web import Web, is_object, nest, step_in, top_of
from citygauge.write.workspace import CannotWrite

_SOLID_PROPERTY = re.compile(rb"lod(\d)Solid")
_WITH_PARTS = re.compile(rb"(Building|Bridge|Tunnel)(Part)?")
_OUTSIDE = (b"WallSurface", b"RoofSurface", b"GroundSurface")
_INSIDE = (b"InteriorWallSurface", b"CeilingSurface", b"FloorSurface")


def holder_of(geometry: Tagged) -> Tagged:
    """The outermost property within its feature or template."""
    for each in (geometry, *geometry.ancestors()):
        if each.parent and (each.local.startswith((b"lod", b"relativeG")) or each.parent is top_of(each)):
            return each
    raise CannotWrite(tr("Its property has room for one geometry only."))


def loose_member(web: Web, beside: Tagged, like: Tagged) -> Tagged:
    """A new, empty member for a surface that leaves the geometry `beside`."""
    holder, step = holder_of(beside), step_in(like)
    content = web.content(holder)
    if (lod := _SOLID_PROPERTY.fullmatch(holder.local)) and holder.parent:
        if web.is_version_3 and lod[1] == b"1":
            raise CannotWrite(tr("Its property has room for one geometry only."))
        name = b"lod%sMultiSurface" % lod[1]
        surfaces = next((each for each in holder.parent.elements() if each.local == name), None)
        if surfaces is None:
            holder.put_after(surfaces := new_element(holder.prefix + name))
            new_geometry(web, surfaces, b"MultiSurface", like)
        content = next(iter(surfaces.elements()), None)
    elif content and content.local not in (b"MultiSurface", b"MultiGeometry"):
        if not holder.local.lower().endswith(b"geometry"):
            raise CannotWrite(tr("Its property has room for one geometry only."))
        content = wrap(web, holder, b"MultiGeometry", b"geometryMember", like.prefix).parent
    if content is None:
        raise CannotWrite(tr("Its property has room for one geometry only."))
    return add_member(content, b"geometryMember" if content.local == b"MultiGeometry" else b"surfaceMember", step)


def add_member(aggregate: Tagged, local: bytes, step: bytes) -> Tagged:
    """An array of members comes last in the schema."""
    member = new_element(aggregate.prefix + local)
    if array := next((each for each in aggregate.elements() if each.local == local + b"s"), None):
        array.put_before(member)
    else:
        aggregate.append(member, step)
    return member


def typed_member(web: Web, neighbour: Tagged, surface_type: bytes) -> Tagged | None:
    """The empty member of a new boundary surface, beside that of a polygon. None if that is in none."""
    for use in (neighbour, *(link for each in (neighbour, *neighbour.ancestors()) for link in web.links_to(each))):
        chain = list(use.ancestors())
        boundary = next((each for each in chain if each.local in (b"boundedBy", b"boundary")), None)
        lod = next((each for each in chain if each.local.startswith(b"lod")), None)
        if boundary and lod and boundary.parent:
            kinds = [
                inner
                for each in boundary.parent.elements()
                if each.local == boundary.local
                for inner in each.elements()
            ]
            like = next((each for each in kinds if each.local in _OUTSIDE + _INSIDE), None)
            if like is None:
                return None
            if like.local in _INSIDE and surface_type in _OUTSIDE and not any(each.local in _OUTSIDE for each in kinds):
                surface_type = _INSIDE[_OUTSIDE.index(surface_type)]
            boundary.put_after(further := new_element(boundary.name))
            step = step_in(neighbour)
            surface = nest(further, [like.prefix + surface_type], step)
            if like.get(b"id"):
                web.give_id(surface, like)
            holder = nest(surface, [lod.prefix + lod.local[:4] + b"MultiSurface"], step)
            return add_member(new_geometry(web, holder, b"MultiSurface", neighbour), b"surfaceMember", step)
    return None


def has_parts(holder: Tagged) -> bool:
    return bool(
        _SOLID_PROPERTY.fullmatch(holder.local) and holder.parent and _WITH_PARTS.fullmatch(holder.parent.local)
    )


def part_property(web: Web, holder: Tagged) -> Tagged:
    """A property like this one, empty, in a new part of its feature."""
    feature, step = holder.parent, step_in(holder)
    assert feature is not None
    kind = feature.local.removesuffix(b"Part")
    if web.is_version_3:  # where a part has no parts
        feature = next((each for each in (feature, *feature.ancestors()) if each.local == kind), feature)
        name, later = kind.lower() + b"Part", (b"adeOf" + kind,)
    else:
        name, later = b"consistsOf%sPart" % kind, (b"address",)
    own = [each for each in feature.elements() if each.prefix in (feature.prefix, holder.prefix) or web.is_version_3]
    last = [each for each in own if each.local not in later][-1]
    last.put_after(further := new_element(feature.prefix + name))
    part = nest(further, [feature.prefix + kind + b"Part"], step)
    web.give_id(part, feature)
    return nest(part, [holder.name], step)


def solid_property(web: Web, feature: Tagged, lod: int) -> Tagged:
    """A new, empty lodNSolid."""
    children = feature.elements()
    boundaries = [
        each
        for each in children
        if each.local in (b"boundary", b"boundedBy")
        and not any(b"Envelope" in inner.local for inner in each.elements())
    ]
    levels = {each: int(found[1]) for each in children if (found := re.match(rb"lod(\d)", each.local))}
    if web.is_version_3:
        levels = {
            each: level
            for each, level in levels.items()
            if each.local.endswith((b"Solid", b"Surface", b"Point", b"MultiCurve"))
        }
    if not (anchors := [*boundaries, *levels]) or any(each.local == b"lod%dSolid" % lod for each in levels):
        raise CannotWrite(tr("Its property has room for one geometry only."))
    made = new_element(anchors[0].prefix + b"lod%dSolid" % lod)
    after_boundaries = web.is_version_3 or lod > 2
    later = [each for each in children if levels.get(each, -1) >= lod]
    if not after_boundaries:
        later += [*boundaries, *(each for each in children if each.local.endswith(b"Installation"))]
    if later:
        min(later, key=children.index).put_before(made)
    else:
        max(anchors, key=children.index).put_after(made)
    return made


def feature_round(element: Tagged, local: bytes) -> Tagged:
    found = next((each for each in element.ancestors() if each.local == local and is_object(each)), None)
    if found is None:
        raise CannotWrite(tr("Its place in the text cannot be told."))
    return found
