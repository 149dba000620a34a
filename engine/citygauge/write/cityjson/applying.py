"""Carrying out edits on the geometries of a desk."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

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
)
from citygauge.read.cityjson.scan import clean
from citygauge.write.cityjson.desk import Desk, OpenItem, Spot
from citygauge.write.cityjson.new_faces import added_face, piece_of
from citygauge.write.cityjson.shapes import JsonFace, JsonGeometry, Shell, Solid

_PART_TYPES = {kind + ending: kind + "Part" for kind in ("Building", "Bridge", "Tunnel") for ending in ("", "Part")}
# Besides those that have parts, CityJSON allows these no MultiSolid.
_WITHOUT_MULTI_SOLID = {
    "BuildingRoom",
    "BuildingStorey",
    "BuildingUnit",
    "BridgeRoom",
    "TunnelHollowSpace",
    "WaterBody",
}


def apply_edits(desk: Desk, edits: Sequence[Edit]) -> None:
    _JsonEdits(desk, edits).run()


class _JsonEdits:
    """All edits name the geometry as it was, so shells get their new faces only when all have been looked up."""

    def __init__(self, desk: Desk, edits: Sequence[Edit]) -> None:
        self._desk, self._batch, self._edits = desk, desk.batch, edits
        self._pieces: dict[JsonFace, list[JsonFace]] = {}
        self._added = {edit.number: added_face(desk, edit) for edit in edits if isinstance(edit, AddPolygon)}
        self._members: dict[int, Shell] = {}  # by the identity of the shell that gets them
        self._placed: set[JsonFace] = set()  # all that an edit names as a member
        self._owners: dict[JsonGeometry, OpenItem] = {}  # of the geometries that change
        self._lenders: dict[JsonGeometry, OpenItem] = {}  # of those whose faces are named
        self._solids: dict[JsonGeometry, Solid] = {}  # what takes the place of loose surfaces
        self._consumed: set[JsonGeometry] = set()  # loose surfaces whose faces move into a new solid
        self._appended: list[tuple[JsonGeometry, Solid]] = []

    def run(self) -> None:
        for edit in self._edits:
            self._reshape(edit)
        for edit in self._edits:
            self._regroup(edit)
        for shape, item in self._lenders.items():
            # A MultiSurface may be a whole second model, so it keeps what it lends unless that is all that it has.
            if shape.type == "MultiSurface" and self._placed.issuperset(self._now(shape.faces())):
                self._consumed.add(shape)
                self._owners[shape] = item
        for shape, item in self._owners.items():
            item.changed.add(shape)
            if loose := self._settle(shape):
                item.further.append(shape.sibling("MultiSurface", [[loose]]))
        for shape, solid in self._appended:
            shape.solids.append(solid)
            shape.type = "MultiSolid" if len(shape.solids) > 1 else shape.type

    def _touch(self, spot: Spot) -> JsonGeometry:
        self._owners[spot.shape] = spot.item
        return spot.shape

    def _reshape(self, edit: Edit) -> None:
        desk = self._desk
        if isinstance(edit, ReshapePolygon):
            self._touch(spot := desk.polygon_spot(edit.polygon))
            self._pieces[desk.face(spot)] = [piece_of(desk, edit.polygon, rings) for rings in edit.pieces]
        elif isinstance(edit, ReshapeCurve):
            self._touch(spot := desk.spot(self._batch.curves.address[edit.curve]))
            line = desk.face(spot)
            self._pieces[line] = [replace(line, rings=list(map(desk.vertex, piece))) for piece in edit.pieces]

    def _regroup(self, edit: Edit) -> None:
        desk, batch = self._desk, self._batch
        if isinstance(edit, SetMembers):
            spot = desk.surface_spot(edit.surface)
            self._members[id(self._touch(spot).shell_at(spot.steps))] = self._shell(edit.members)
        elif isinstance(edit, AddSurface):
            spot = desk.surface_spot(edit.beside)
            spot.item.further.append(spot.shape.sibling("CompositeSurface", [[self._shell(edit.members)]]))
        elif isinstance(edit, AddSolids):
            solids = [list(map(self._shell, shells)) for shells in edit.solids]
            self._add_solids(desk.spot(batch.solids.address[edit.beside]), solids)
        elif isinstance(edit, GiveSolid):
            self._give_solid(edit)

    def _shell(self, members: Iterable[Member]) -> Shell:
        shell = []
        for polygon, piece, sign in members:
            if polygon is None:
                face = self._added[piece]
            else:
                spot = self._desk.polygon_spot(polygon)
                face, self._lenders[spot.shape] = self._now([self._desk.face(spot)])[piece], spot.item
            self._placed.add(face)
            shell.append(face if sign > 0 else face.reversed())
        return shell

    def _now(self, faces: Iterable[JsonFace]) -> list[JsonFace]:
        return [piece for face in faces for piece in self._pieces.get(face, [face])]

    def _add_solids(self, beside: Spot, solids: list[Solid]) -> None:
        item, shape = beside.item, beside.shape
        kind, is_single = clean(item.value.get("type")), len(solids) == 1
        may_aggregate = shape.type == "Solid" and kind not in _PART_TYPES and kind not in _WITHOUT_MULTI_SOLID
        new = shape.sibling("Solid" if is_single else "CompositeSolid", solids)
        if is_single and (may_aggregate or shape.type == "MultiSolid"):
            self._appended.append((self._touch(beside), solids[0]))
        elif kind in _PART_TYPES:
            item.parts.append((_PART_TYPES[kind], new))
        else:
            item.further.append(new)

    def _give_solid(self, edit: GiveSolid) -> None:
        """The geometry that gives most of the faces becomes the solid, and so keeps whatever else it says."""
        rows = [member.polygon for shell in edit.shells for member in shell if member.polygon is not None]
        spots = Counter(self._desk.polygon_spot(row)._replace(steps=()) for row in rows)
        self._consumed.update(self._touch(spot) for spot in spots if spot.shape.type == "MultiSurface")
        main, (first, *others) = spots.most_common(1)[0][0], map(self._shell, edit.shells)
        self._solids[self._touch(main)] = [first]
        for shell in others:
            kind = _PART_TYPES.get(clean(main.item.value.get("type")), "BuildingPart")
            main.item.parts.append((kind, main.shape.sibling("Solid", [[shell]])))

    def _settle(self, shape: JsonGeometry) -> list[JsonFace]:
        """Gives its shells their new faces, and returns those that no geometry holds any more."""
        loose, solids = list[JsonFace](), list[Solid]()
        for solid in shape.solids:
            shells = []
            for shell in solid:
                faces = self._now(shell)
                left = [face for face in faces if face not in self._placed]
                if id(shell) in self._members or shape in self._solids:
                    faces, loose = self._members.get(id(shell), []), loose + left
                elif shape in self._consumed:
                    faces = left
                shells.append(faces if faces or not shell else None)
            if shells and shells[0] is None:
                loose += [face for shell in shells for face in shell or () if face not in self._placed]
            else:
                solids.append([shell for shell in shells if shell is not None])
        shape.solids = solids
        if shape in self._solids:
            shape.type, shape.solids = "Solid", [self._solids[shape]]
        return loose
