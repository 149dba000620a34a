"""Changing which faces a shell has. What stays keeps its text, and what leaves stays in the feature."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.write.gml.editing.appearances import undress
from citygauge.write.gml.editing.features import add_member, loose_member
from citygauge.write.gml.editing.members import ARRAYS, ORIENTED, PATCHES, member_properties, move_into, new_geometry
from citygauge.write.gml.editing.tree import Tagged, new_element
from citygauge.write.gml.editing.web import Web, inherited, nest, step_in, top_of
from citygauge.write.workspace import CannotWrite

_POLYGONS = (b"Polygon", b"PolygonPatch", b"Triangle", b"Rectangle")
_COMPOSITES = (b"CompositeSurface", b"Shell")


class Signed(NamedTuple):
    polygon: Tagged
    sign: int


class _Homeless(NamedTuple):
    context: dict[bytes, bytes]
    member: Tagged | None  # the shell that it has left; None for a new polygon


class ShellEditor:
    def __init__(self, web: Web) -> None:
        self._web = web
        self._homeless: dict[Tagged, _Homeless] = {}
        self._emptied: list[Tagged] = []

    def offer(self, polygon: Tagged, context: dict[bytes, bytes]) -> None:
        """A new polygon, to be written in the first shell that has it."""
        self._homeless[polygon] = _Homeless(context, None)

    def faces_in(self, geometry: Tagged | None, sign: int = 1, depth: int = 0) -> Iterator[Signed | None]:
        """None stands for a dead link."""
        if geometry is None or depth > limits.NESTING:
            yield None
        elif geometry.local in _POLYGONS:
            yield Signed(geometry, sign)
        else:
            sign *= -1 if geometry.local in ORIENTED and (geometry.get(b"orientation") or b"").strip() == b"-" else 1
            for each in member_properties(geometry):
                for inner in (*each.elements(),) or (self._web.content(each),):
                    yield from self.faces_in(inner, sign, depth + 1)

    def set_faces(self, holder: Tagged, faces: Iterable[Signed]) -> None:
        """For the shell that a solid's property holds or links to."""
        content, wanted = self._web.content(holder), Counter(faces)
        is_own = content is not None and top_of(content) is top_of(holder)
        if content and is_own and content.local not in (*ORIENTED, *_POLYGONS):
            return self.set_members(content, wanted)
        like = next(iter(wanted)).polygon if wanted else content
        self._release(holder, holder)
        holder.set(b"href", None)
        if like and wanted:
            self.set_members(self.new_shell(holder, like), wanted)

    def new_shell(self, holder: Tagged, like: Tagged) -> Tagged:
        local = b"Shell" if self._web.is_version_3 else b"CompositeSurface"
        return nest(holder, [like.prefix + local], step_in(holder))

    def set_members(self, shell: Tagged, wanted: Counter[Signed]) -> None:
        wanted, unfit = wanted.copy(), list[Tagged]()
        self._sift(shell, wanted, unfit)
        for member in unfit:
            own = {each.polygon for each in self._faces_of(member) if each}
            place = member if member.parent and member.parent.local not in (*ARRAYS, *PATCHES) else None
            self._release(member, shell)
            for face in [each for each in wanted.elements() if each.polygon in own] if place else ():
                member.put_before(further := new_element(member.name))
                self._fill(further, face)
                wanted[face] -= 1
            if place:
                member.detach()
        patches = next((each for each in shell.elements() if each.local in PATCHES), None)
        for face in wanted.elements():
            if patches is None:
                self._fill(add_member(shell, b"surfaceMember", step_in(shell)), face)
            else:
                self._add_patch(patches, face)
        self._emptied += [each for each in shell.walk() if each is not shell and each.local in (*_COMPOSITES, *ARRAYS)]

    def _faces_of(self, member: Tagged) -> list[Signed | None]:
        """A member is a property, or a geometry in an array."""
        return list(self.faces_in(member if member.local[:1].isupper() else self._web.content(member)))

    def _sift(self, shell: Tagged, wanted: Counter[Signed], unfit: list[Tagged]) -> None:
        """Strike off what the shell has, and list its members that cannot stay as they are."""
        for each in member_properties(shell):
            for member in each.elements() if each.local in (*ARRAYS, *PATCHES) else [each]:
                faces, inner = Counter(self._faces_of(member)), next(iter(member.elements()), None)
                if all(face and count <= wanted[face] for face, count in faces.items()):
                    wanted.subtract({face: count for face, count in faces.items() if face})
                elif member is each and inner and inner.local in _COMPOSITES and not self._web.links_to(inner):
                    self._sift(inner, wanted, unfit)
                else:
                    unfit.append(member)

    def _release(self, member: Tagged, shell: Tagged) -> None:
        """The geometry that stands in a member leaves it."""
        for geometry in [member] if member.local[:1].isupper() else member.elements():
            context, links = inherited(geometry), self._web.links_to(geometry)
            if geometry.local in _POLYGONS:
                geometry.detach()
                self._homeless[geometry] = _Homeless(context, shell)
            elif links:
                geometry.detach()
                move_into(links[0], geometry, context, step_in(links[0]))
            else:
                for each in member_properties(geometry):
                    self._release(each, shell)
                undress(self._web, geometry)
                geometry.detach()

    def _fill(self, member: Tagged, face: Signed) -> None:
        polygon, step = face.polygon, step_in(member)
        if face.sign < 0:
            turned = new_geometry(self._web, member, b"OrientableSurface", member)
            turned.set(b"orientation", b"-")
            member = nest(turned, [member.prefix + b"baseSurface"], step)
        if polygon in self._homeless:
            move_into(member, _as_polygon(polygon), self._homeless.pop(polygon).context, step)
        else:
            self._web.link(member, _linkable(polygon))

    def _add_patch(self, patches: Tagged, face: Signed) -> None:
        if face.sign < 0 or face.polygon not in self._homeless:
            raise CannotWrite(tr("A surface of patches cannot link to a face or turn it."))
        del self._homeless[face.polygon]
        face.polygon.set(b"id", None)
        if patches.local != b"trianglePatches":
            face.polygon.rename(b"PolygonPatch")
        elif face.polygon.local != b"Triangle":
            face.polygon.rename(b"Triangle")
        patches.append(face.polygon, step_in(patches))

    def settle(self) -> list[Tagged]:
        """Polygons that no shell took back go where a link to them is, or else become loose surfaces.

        Returns the aggregates that may be empty now.
        """
        for polygon, (context, shell) in self._homeless.items():
            links = self._web.links_to(polygon)
            if links or shell is not None:
                member = links[0] if links else loose_member(self._web, shell or polygon, shell or polygon)
                move_into(member, _as_polygon(polygon), context, step_in(member))
        self._homeless.clear()
        return self._emptied


def _as_polygon(polygon: Tagged) -> Tagged:
    if polygon.local != b"Polygon":
        polygon.rename(b"Polygon")
    return polygon


def _linkable(polygon: Tagged) -> Tagged:
    """A patch has no id, but a Surface of just that patch has."""
    if polygon.local == b"Polygon":
        return polygon
    if polygon.parent and polygon.parent.parent and polygon.parent.elements() == [polygon]:
        return polygon.parent.parent
    raise CannotWrite(tr("A surface of patches cannot link to a face or turn it."))
