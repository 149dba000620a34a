"""Putting geometry beside other geometry, and taking it away, wherever it is held or linked to."""

from citygauge.i18n import tr
from citygauge.write.gml.editing.appearances import undress
from citygauge.write.gml.editing.tree import Tagged, new_element
from citygauge.write.gml.editing.web import Web, inherited, is_object, keep_context, nest, step_in, top_of
from citygauge.write.workspace import CannotWrite

ARRAYS = (b"surfaceMembers", b"solidMembers", b"curveMembers", b"geometryMembers")
PATCHES = (b"patches", b"trianglePatches", b"polygonPatches")
ORIENTED = (b"OrientableSurface", b"TexturedSurface")
_DESCRIPTIONS = (b"name", b"description", b"descriptionReference", b"identifier", b"metaDataProperty", b"appearance")
_OF_BOUNDARIES = (b"lod", b"opening", b"filling")
_AGGREGATES = {
    b"Solid": (b"MultiSolid", b"solidMember"),
    b"CompositeSolid": (b"MultiSolid", b"solidMember"),
    b"LineString": (b"MultiCurve", b"curveMember"),
}


def member_properties(geometry: Tagged) -> list[Tagged]:
    return [each for each in geometry.elements() if each.local not in _DESCRIPTIONS]


def takes_many(holder: Tagged) -> bool:
    return holder.local.endswith(b"Member") and holder.parent is not None and holder.parent.prefix == holder.prefix


def put_beside(web: Web, old: Tagged, new: Tagged) -> None:
    """Whatever holds or links to `old` then has `new` too."""
    links, holder = web.links_to(old), old.parent
    assert holder is not None
    if holder.local in (*ARRAYS, *PATCHES):
        old.put_after(new)
    else:
        _repeat(web, holder, old, new, is_link=False)
    for link in links:
        _repeat(web, link, old, new, is_link=True)


def _repeat(web: Web, holder: Tagged, old: Tagged, new: Tagged, is_link: bool) -> None:
    wrapper = holder.parent
    if holder.local == b"baseSurface" and wrapper is not None:
        twin = wrapper.copy()
        base = twin.elements()[wrapper.elements().index(holder)]
        base.children = []
        if wrapper.get(b"id"):
            web.give_id(twin, wrapper)
        _fill(web, base, new, is_link, step_in(old))
        return put_beside(web, wrapper, twin)
    if not takes_many(holder):
        if not holder.local.lower().endswith(b"geometry") and not holder.local.endswith(b"Property"):
            raise CannotWrite(tr("Its property has room for one geometry only."))
        holder = wrap(web, holder, *_AGGREGATES.get(old.local, (b"MultiSurface", b"surfaceMember")), old.prefix)
    holder.put_after(further := holder.copy(deep=False))
    _fill(web, further, new, is_link, step_in(old))


def _fill(web: Web, holder: Tagged, geometry: Tagged, is_link: bool, step: bytes) -> None:
    if is_link:
        web.link(holder, geometry)
    else:
        holder.append(geometry, step)


def wrap(web: Web, holder: Tagged, aggregate: bytes, member: bytes, prefix: bytes) -> Tagged:
    """What a property has becomes the first member of a new aggregate. Returns the member's property."""
    content, step, is_link = web.content(holder), step_in(holder), not holder.elements()
    assert content is not None
    if is_link:
        holder.set(b"href", None)
    else:
        content.detach()
    _fill(web, inner := nest(holder, (prefix + aggregate, prefix + member), step), content, is_link, step)
    return inner


def take_away(web: Web, element: Tagged) -> None:
    """A geometry or a nested object goes with its links, its entries in appearances, and what is left empty."""
    links = [link for each in element.walk() if each.get(b"id") for link in web.links_to(each)]
    for each in element.walk():
        if each.get(b"id"):
            undress(web, each)
    holder = element.parent
    element.detach()
    for emptied in (holder, *links):
        if emptied is not None and not emptied.elements() and web.is_attached(emptied):
            drop_property(web, emptied)


def drop_property(web: Web, holder: Tagged) -> None:
    owner = holder.parent
    holder.detach()
    if owner is None or not is_object(owner) or owner in web.awaiting_members:
        return
    if owner is not top_of(owner) and _is_left_empty(owner, holder):
        take_away(web, owner)


def _is_left_empty(owner: Tagged, lost: Tagged) -> bool:
    """A boundary surface is, once it has no geometry; a geometry, once it has no members."""
    if owner.local == b"ImplicitGeometry" or (owner.local, lost.local) == (b"Solid", b"exterior"):
        return True
    if lost.local.startswith(_OF_BOUNDARIES):
        has_geometry = any(each.local.startswith(_OF_BOUNDARIES) for each in owner.elements())
        return owner.local.endswith(b"Surface") and not has_geometry
    return lost.local.endswith((b"Member", b"Members", b"baseSurface", *PATCHES)) and not member_properties(owner)


def move_into(holder: Tagged, geometry: Tagged, context: dict[bytes, bytes], step: bytes) -> None:
    """A property, which may have been a link to it, holds the geometry."""
    holder.set(b"href", None)
    holder.append(geometry, step)
    keep_context(geometry, context)


def new_geometry(web: Web, holder: Tagged, local: bytes, like: Tagged) -> Tagged:
    """An empty one in a property, in the coordinates of another."""
    holder.append(made := new_element(like.prefix + local), step_in(like))
    keep_context(made, inherited(like))
    if web.is_version_3:  # GML 3.2.1 demands one
        web.give_id(made, like)
    return made
