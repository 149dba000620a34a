"""New ids in place of doubled ones, for the elements and for all that meant them."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from citygauge.read.gml.names import MEMBERS, TAGS, Role
from citygauge.write.gml.editing.tree import Tagged, parse_tree, patches_for
from citygauge.write.gml.editing.web import id_in, named_by, respelled
from citygauge.write.workspace import TextPatch

MOST_COPIES = 4  # a face that is written more often is no copy: its exporter counts ids anew in each feature


class NewId(NamedTuple):
    place: int  # of its element, in the store
    old: bytes
    new: bytes


def renamings(text: bytes, doubles: Mapping[int, int]) -> tuple[list[TextPatch], list[NewId]]:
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
    olds, own, shared = {each.old for each in new_ids.values()}, set[Tagged](), list[tuple[Tagged, Tagged]]()
    redirected = {}
    for element in starts.values():
        if (name := id_in(_reference(element))) not in olds:
            continue
        candidates = [each for each in having[name] if _feature_of(each) is _feature_of(element)]
        if not candidates and having[name][0] not in places:  # else the file's first is not in this text
            candidates = having[name]
        if candidates and (meant := _meant(element, candidates)) in new_ids:
            redirected[element] = new_ids[meant].new
            own.update([meant] if element.local == b"target" else [])
        if element.local == b"target" and len(candidates) <= MOST_COPIES:
            shared += [(element, each) for each in candidates if each in new_ids and _is_geometry(each)]
    for target, surface in shared:
        if surface not in own:
            _dress_too(target, surface, new_ids)
    for element, name in redirected.items():
        _refer(element, name)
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
    return next(filter(_is_geometry, candidates), candidates[0])


def _is_geometry(element: Tagged) -> bool:
    return TAGS[element.local.decode("latin-1")].role is Role.GEOMETRY


def _dress_too(target: Tagged, surface: Tagged, new_ids: Mapping[Tagged, NewId]) -> None:
    """An entry that stays with the first surface of an id dressed this one too, so it gets a copy, if that fits."""
    above = target.parent
    entry = above.parent if above and above.parent and above.local == b"TextureAssociation" else target
    inner = {new_ids[each].old: each for each in surface.walk() if each in new_ids}
    twin = entry.copy()
    references = [each for each in twin.walk() if named_by(each)]
    if not all(id_in(_reference(each)) in inner for each in references):
        return
    rings = [inner[id_in(_reference(each))] for each in references if each.local != b"target"]
    lists = [each for each in twin.walk() if each.local == b"textureCoordinates"]
    if [_numbers_in(each) // 3 for each in rings] != [_numbers_in(each) // 2 for each in lists]:
        return
    for each in references:
        _refer(each, new_ids[inner[id_in(_reference(each))]].new)
    for each in twin.walk():
        if name := each.get(b"id"):
            each.set(b"id", name + new_ids[surface].new.removeprefix(new_ids[surface].old))
    entry.put_after(twin)


def _numbers_in(element: Tagged) -> int:
    return sum(len(each.text().replace(b",", b" ").split()) for each in element.walk())


def _reference(element: Tagged) -> bytes:
    return named_by(element) or element.get(b"href") or b""


def _refer(element: Tagged, name: bytes) -> None:
    reference = respelled(_reference(element), name)
    if not named_by(element):
        element.set(b"href", reference)
    elif attribute := next((each for each in (b"uri", b"ring") if element.get(each)), None):
        element.set(attribute, reference)
    else:
        element.set_text(reference)
