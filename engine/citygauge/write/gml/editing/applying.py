"""Applying a list of edits: first to polygons and lines, then to the shells and solids that have them."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from citygauge.i18n import tr
from citygauge.model.batch import Batch, SurfaceKind
from citygauge.model.edits import (
    AddPolygon,
    AddSolids,
    AddSurface,
    Edit,
    GiveSolid,
    Member,
    ReshapeCurve,
    ReshapePolygon,
    SetMembers,
    Shells,
)
from citygauge.write.gml.editing import features
from citygauge.write.gml.editing.members import (
    drop_property,
    member_properties,
    move_into,
    new_geometry,
    put_beside,
    take_away,
)
from citygauge.write.gml.editing.reshaping import Reshaper
from citygauge.write.gml.editing.scope import stretches_for
from citygauge.write.gml.editing.shells import ShellEditor, Signed
from citygauge.write.gml.editing.tree import Tagged, new_element, patches_for
from citygauge.write.gml.editing.web import Web, inherited, is_object, keep_context, nest, step_in
from citygauge.write.workspace import CannotWrite, TextPatch


def splices(batch: Batch, edits: Sequence[Edit]) -> list[TextPatch]:
    """Changes to the text that the batch was read from. Of an appearance, only targets and their insides change."""
    web = Web(batch, stretches_for(batch, edits))
    try:
        _GmlEdits(web).apply(edits)
        return patches_for(web.root, web.text)
    finally:
        web.untie()


class _GmlEdits:
    def __init__(self, web: Web) -> None:
        self._web, self._batch = web, web.batch
        self._reshaper, self._shells = Reshaper(web), ShellEditor(web)
        self._pieces: dict[int | None, dict[int, Tagged]] = {None: {}}

    def apply(self, edits: Sequence[Edit]) -> None:
        web = self._web
        places = {each: self._shell_at(each.surface) for each in edits if isinstance(each, SetMembers)}
        buildings = {each.feature: self._feature_at(each.feature) for each in edits if isinstance(each, GiveSolid)}
        web.awaiting_members = {shell for each in places.values() for shell in (each, *each.elements()[:1])}
        for edit in edits:
            if isinstance(edit, AddPolygon):
                self._add_polygon(edit)
        for edit in edits:
            if isinstance(edit, ReshapePolygon):
                self._pieces[edit.polygon] = dict(enumerate(self._reshaper.polygon(edit)))
            elif isinstance(edit, ReshapeCurve):
                self._reshaper.curve(edit)
        web.awaiting_members = set()
        for edit, place in places.items():
            if is_object(place):
                self._shells.set_members(place, self._faces(edit.members))
            else:
                self._shells.set_faces(place, self._faces(edit.members).elements())
        for edit in edits:
            if isinstance(edit, AddSolids):
                self._add_solids(edit)
            elif isinstance(edit, AddSurface):
                self._add_surface(edit)
            elif isinstance(edit, GiveSolid):
                self._give_solid(edit, buildings[edit.feature])
        for each in (*self._shells.settle(), *places.values()):
            if web.is_attached(each) and not any(True for _ in self._faces_under(each)):
                self._clear(each)

    def _faces_under(self, element: Tagged) -> Iterable[Signed | None]:
        geometry = element if is_object(element) else self._web.content(element)
        return self._shells.faces_in(geometry) if geometry else ()

    def _clear(self, element: Tagged) -> None:
        if is_object(element):
            take_away(self._web, element)
        elif inner := element.elements():
            take_away(self._web, inner[0])
        else:
            drop_property(self._web, element)

    def _shell_at(self, row: int) -> Tagged:
        """A composite surface, or the property of a solid."""
        surfaces, solids = self._batch.surfaces, self._batch.solids
        element = self._web.at(int(surfaces.address[row]))
        if surfaces.kind[row] == SurfaceKind.COMPOSITE:
            if not is_object(element):  # it stands in another feature
                raise CannotWrite(tr("Its place in the text cannot be told."))
            return element
        shells = solids.members(int(solids.offsets.searchsorted(np.flatnonzero(solids.member == row)[0], "right")) - 1)
        properties = sorted(member_properties(element), key=lambda each: each.local != b"exterior")
        if len(properties) != len(shells) or any(map(is_object, properties)):
            raise CannotWrite(tr("Its place in the text cannot be told."))
        return properties[shells.tolist().index(row)]

    def _polygon(self, row: int) -> Tagged:
        return self._web.at(int(self._batch.polygons.address[row]))

    def _faces(self, members: Iterable[Member]) -> Counter[Signed]:
        return Counter(
            Signed(self._pieces[row][piece] if row in self._pieces else self._polygon(row or 0), sign)
            for row, piece, sign in members
        )

    def _add_polygon(self, edit: AddPolygon) -> None:
        web, neighbour = self._web, self._polygon(edit.neighbour)
        self._pieces[None][edit.number] = polygon = self._reshaper.written_like(edit.neighbour, edit.rings)
        for each in polygon.elements():
            if each.local in (b"name", b"description", b"identifier"):
                each.detach()
        polygon.rename(b"Polygon")
        if neighbour.get(b"id"):
            web.give_id(polygon, neighbour)
        if edit.surface_type and (member := features.typed_member(web, neighbour, edit.surface_type.encode())):
            move_into(member, polygon, inherited(neighbour), step_in(neighbour))
        else:
            self._shells.offer(polygon, inherited(neighbour))

    def _fill_solid(self, solid: Tagged, shells: Shells) -> None:
        for number, members in enumerate(shells):
            holder = nest(solid, [solid.prefix + (b"interior" if number else b"exterior")], step_in(solid))
            self._shells.set_members(self._shells.new_shell(holder, solid), self._faces(members))

    def _add_solids(self, edit: AddSolids) -> None:
        web, volume = self._web, self._web.at(int(self._batch.solids.address[edit.beside]))
        beside, local = volume, b"Solid" if len(edit.solids) == 1 else b"CompositeSolid"
        volume = next((each for each in list(volume.ancestors())[::-1] if each.local == b"CompositeSolid"), volume)
        if volume.parent and features.has_parts(volume.parent):
            made = new_geometry(web, features.part_property(web, volume.parent), local, beside)
        else:
            made = self._geometry_beside(volume, local)
        for shells in edit.solids:
            solid = made
            if local == b"CompositeSolid":
                solid = new_geometry(web, features.add_member(made, b"solidMember", step_in(beside)), b"Solid", beside)
            self._fill_solid(solid, shells)

    def _geometry_beside(self, other: Tagged, local: bytes) -> Tagged:
        made, context = new_element(other.prefix + local), inherited(other)
        if other.get(b"id"):
            self._web.give_id(made, other)
        put_beside(self._web, other, made)
        keep_context(made, context)
        return made

    def _add_surface(self, edit: AddSurface) -> None:
        beside = self._web.at(int(self._batch.surfaces.address[edit.beside]))
        made = self._geometry_beside(beside, b"CompositeSurface")
        self._shells.set_members(made, self._faces(edit.members))

    def _feature_at(self, row: int) -> Tagged:
        batch = self._batch
        own = np.flatnonzero(batch.holders.feature == row)
        inner = np.flatnonzero(np.append(batch.features.parent, -1)[batch.holders.feature] == row)
        holder = self._web.at(int(batch.holders.address[np.append(own, inner)[0]]))
        return features.feature_round(holder, batch.features.type[row].encode())

    def _give_solid(self, edit: GiveSolid, feature: Tagged) -> None:
        web = self._web
        first = features.solid_property(web, feature, int(edit.lod))
        for number, members in enumerate(edit.shells):
            like = next(each.polygon for each in self._faces(members) if each.polygon.parent)
            solid = new_geometry(web, features.part_property(web, first) if number else first, b"Solid", like)
            self._fill_solid(solid, (members,))
