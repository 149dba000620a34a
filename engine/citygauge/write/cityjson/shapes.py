"""A geometry as faces that carry their semantics, materials and textures, so that these follow them anywhere."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from citygauge.i18n import tr
from citygauge.read.cityjson.objects import vertex_numbers
from citygauge.read.cityjson.scan import as_dict, as_index, as_list
from citygauge.read.cityjson.semantics import values_by_polygon
from citygauge.write.cityjson.pools import numbers_in
from citygauge.write.workspace import CannotWrite

# The number of arrays round each face. A line counts as one.
_DEPTHS = {"MultiLineString": 1, "MultiSurface": 1, "CompositeSurface": 1, "Solid": 2}
_DEPTHS |= {"MultiSolid": 3, "CompositeSolid": 3}


@dataclass(eq=False, slots=True)
class JsonFace:
    rings: list[Any]  # for a line, its vertices
    surface: Any = None  # its entry of semantics.values
    surfaces: list[Any] = field(default_factory=list)  # what that is an index into
    new_type: str | None = None  # of the semantic surface that an added face is still to get
    materials: dict[str, Any] = field(default_factory=dict)  # by theme
    textures: dict[str, Any] = field(default_factory=dict)

    @property
    def surface_type(self) -> Any:
        return as_dict(_at(self.surfaces, self.surface)).get("type")

    def reversed(self) -> "JsonFace":
        """Each ring keeps its first vertex."""
        textures = {
            theme: [ring[:2] + ring[:1:-1] if isinstance(ring, list) else ring for ring in as_list(rings)] or rings
            for theme, rings in self.textures.items()
        }
        return replace(self, rings=[ring[:1] + ring[:0:-1] for ring in self.rings], textures=textures)


Shell = list[JsonFace]
Solid = list[Shell]


class JsonGeometry:
    """Whatever its type, it has solids of shells. `write` puts them into the geometry."""

    def __init__(self, geometry: dict[str, Any], solids: list[Solid]) -> None:
        self.geometry, self.solids, self.type = geometry, solids, str(geometry["type"])
        self._surfaces = as_list(as_dict(geometry.get("semantics")).get("surfaces"))
        self._copies: dict[int, int] = {}  # the place here of another geometry's semantic surface, by its identity

    @classmethod
    def read(cls, geometry: dict[str, Any]) -> "JsonGeometry":
        kind = geometry.get("type")
        depth = _DEPTHS.get(kind, 0) if isinstance(kind, str) else 0
        boundaries = vertex_numbers(geometry.get("boundaries"), depth + (1 if kind == "MultiLineString" else 2))
        if not depth or boundaries is None:
            raise CannotWrite(tr("Geometry of this kind cannot be edited."))
        nested = [[boundaries]] if depth == 1 else [boundaries] if depth == 2 else boundaries
        shape = cls(geometry, [[list(map(JsonFace, shell)) for shell in solid] for solid in nested])
        shape._dress(boundaries, depth)
        return shape

    def _dress(self, boundaries: list[Any], depth: int) -> None:
        faces = list(self.faces())
        values, _ = values_by_polygon(as_dict(self.geometry.get("semantics")).get("values"), boundaries, depth)
        for face, value in zip(faces, values, strict=False):
            face.surface, face.surfaces = value, self._surfaces
        for theme, given in self._themes("material").items():
            values = list(_leaves(given["values"], boundaries, depth)) if "values" in given else []
            for face, value in zip(faces, values or [given.get("value")] * len(faces), strict=True):
                face.materials[theme] = value
        for theme, given in self._themes("texture").items():
            for face, value in zip(faces, _leaves(given.get("values"), boundaries, depth), strict=True):
                face.textures[theme] = value

    def sibling(self, kind: str, solids: list[Solid]) -> "JsonGeometry":
        """A new geometry of the same LoD."""
        lod = {"lod": self.geometry["lod"]} if "lod" in self.geometry else {}
        return JsonGeometry({"type": kind, **lod}, solids)

    def faces(self) -> Iterator[JsonFace]:
        return (face for solid in self.solids for shell in solid for face in shell)

    def solid_at(self, steps: tuple[int, ...]) -> Solid:
        """`steps` are indices into the boundaries, and lead to it or to something in it."""
        return self.solids[steps[0] if _DEPTHS[self.type] == 3 else 0]

    def shell_at(self, steps: tuple[int, ...]) -> Shell:
        depth = _DEPTHS[self.type]
        return self.solid_at(steps)[steps[depth - 2] if depth > 1 else 0]

    def common_materials(self) -> dict[str, Any]:
        """Those that it gives to all its faces at once."""
        return {theme: own.get("value") for theme, own in self._themes("material").items() if "values" not in own}

    def write(self) -> dict[str, Any]:
        geometry, faces, common = self.geometry, list(self.faces()), self.common_materials()
        geometry["type"], geometry["boundaries"] = self.type, self._nested(lambda face: face.rings)
        values = self._nested(self._surface_of)
        if numbers_in(values) or "values" in as_dict(geometry.get("semantics")):
            semantics = _member(geometry, "semantics")
            if self._surfaces:
                semantics["surfaces"] = self._surfaces
            _set_values(semantics, values)
        for theme in dict.fromkeys(theme for face in faces for theme in face.materials):
            if theme not in common or any(face.materials.get(theme) != common[theme] for face in faces):
                self._write_theme("material", theme, self._nested(lambda face, t=theme: face.materials.get(t)))
        for theme in dict.fromkeys([*self._themes("texture"), *(theme for face in faces for theme in face.textures)]):
            values = self._nested(lambda face, t=theme: face.textures.get(t) or [[None] for _ in face.rings])
            self._write_theme("texture", theme, values)
        return geometry

    def _write_theme(self, kind: str, theme: str, values: list[Any]) -> None:
        if numbers_in(values) or theme in self._themes(kind):
            own = _member(_member(self.geometry, kind), theme)
            own.pop("value", None)
            _set_values(own, values)

    def _themes(self, kind: str) -> dict[str, dict[str, Any]]:
        return {theme: own for theme, own in as_dict(self.geometry.get(kind)).items() if isinstance(own, dict)}

    def _nested(self, value_of: Callable[..., Any]) -> list[Any]:
        values: list[Any] = [[list(map(value_of, shell)) for shell in solid] for solid in self.solids]
        for _ in range(3 - _DEPTHS[self.type]):
            values = values[0]
        return values

    def _surface_of(self, face: JsonFace) -> Any:
        if face.new_type:
            bare = {"type": face.new_type}
            if bare not in self._surfaces:
                self._surfaces.append(bare)
            return self._surfaces.index(bare)
        return face.surface if face.surfaces is self._surfaces else self._copied(face.surfaces, face.surface)

    def _copied(self, surfaces: list[Any], index: Any) -> int | None:
        """The place here of another geometry's semantic surface. Its ancestors come with it."""
        if not isinstance(surface := _at(surfaces, index), dict):
            return None
        if id(surface) not in self._copies:
            self._copies[id(surface)] = place = len(self._surfaces)
            self._surfaces.append({key: value for key, value in surface.items() if key not in ("parent", "children")})
            if (parent := self._copied(surfaces, surface.get("parent"))) is not None:
                self._surfaces[place]["parent"] = parent
                self._surfaces[parent].setdefault("children", []).append(place)
        return self._copies[id(surface)]


def _at(values: list[Any], index: Any) -> Any:
    place = as_index(index)
    return values[place] if place is not None and 0 <= place < len(values) else None


def _member(owner: dict[str, Any], key: str) -> dict[str, Any]:
    owner[key] = member = as_dict(owner.get(key))
    return member


def _leaves(values: Any, boundaries: list[Any], depth: int) -> Iterator[Any]:
    """One for each face. A null may stand for a whole shell or solid."""
    if values is None:
        values = [None] * len(boundaries)
    if not isinstance(values, list) or len(values) != len(boundaries):
        raise misfit()
    for value, part in zip(values, boundaries, strict=True):
        yield from _leaves(value, part, depth - 1) if depth > 1 else [value]


def misfit() -> CannotWrite:
    return CannotWrite(tr("Its materials or textures do not fit its polygons, so they could not follow an edit."))


def _set_values(owner: dict[str, Any], values: list[Any]) -> None:
    owner["values"] = _with_nulls_of(owner.get("values", []), values)


def _with_nulls_of(old: Any, new: Any) -> Any:
    """A null that stood for a whole array stays while that has nothing else."""
    if old is None and not numbers_in([new]):
        return None
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(_with_nulls_of, old, new))
    return new
