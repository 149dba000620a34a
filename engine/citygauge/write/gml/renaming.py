"""New ids in place of doubled ones, for the elements and for all that meant them."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from citygauge.read.gml.names import MEMBERS, TAGS, Role
from citygauge.write.gml.editing.tree import Tagged, parse_tree, patches_for
from citygauge.write.gml.editing.web import id_in, named_by, respelled
from citygauge.write.workspace import Patch


class NewId(NamedTuple):
    place: int  # of its element, in the store
    old: bytes
    new: bytes


def renamings(text: bytes, doubles: Mapping[int, int]) -> tuple[list[Patch], list[NewId]]:
    """`doubles` has the offset in the store for each element of the text that is not the first with its id."""
    root, starts = parse_tree(text)
    places = {starts[position]: place for position, place in doubles.items() if position in starts}
    having = defaultdict[bytes, list[Tagged]](list)
    for element in starts.values():
        if name := element.get(b"id"):
            having[name.strip()].append(element)
    new_ids = {
        element: NewId(place, old, b"%s_%s" % (old, hashlib.sha256(b"%d" % place).hexdigest()[:8].encode()))
        for element, place in places.items()
        if (old := (element.get(b"id") or b"").strip()) and _feature_of(element) is not element
    }
    olds = {each.old for each in new_ids.values()}
    for element in starts.values():
        if (reference := named_by(element) or element.get(b"href")) and (name := id_in(reference)) in olds:
            candidates = [each for each in having[name] if _feature_of(each) is _feature_of(element)]
            if not candidates and having[name][0] not in places:  # else the file's first is not in this text
                candidates = having[name]
            if candidates and (new_id := new_ids.get(_meant(element, candidates))):
                _refer(element, respelled(reference, new_id.new))
    for element, new_id in new_ids.items():
        element.set(b"id", new_id.new)
    return patches_for(root, text), list(new_ids.values())


def _feature_of(element: Tagged) -> Tagged | None:
    """The top-level feature, as the reader sees it: a group's inline member is one."""
    for each in (element, *element.ancestors()):
        if each.parent and each.parent.local.decode("latin-1") in MEMBERS:
            return each
        if each.parent and not each.parent.name:  # a unit, which may be a feature without a member round it
            return each if each.local[:1].isupper() else None
    return None


def _meant(referrer: Tagged, candidates: list[Tagged]) -> Tagged:
    """A boundary surface and its polygon may have the same id, and only a link to a part means the former."""
    tag = TAGS[referrer.local.decode("latin-1")]
    if tag.takes_parts or tag.role is Role.MEMBER:
        return candidates[0]
    geometries = (each for each in candidates if TAGS[each.local.decode("latin-1")].role is Role.GEOMETRY)
    return next(geometries, candidates[0])


def _refer(element: Tagged, reference: bytes) -> None:
    if not named_by(element):
        element.set(b"href", reference)
    elif attribute := next((each for each in (b"uri", b"ring") if element.get(each)), None):
        element.set(attribute, reference)
    else:
        element.set_text(reference)
