"""What the Appearance elements of a text say, before any id is looked up."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.read.gml.raw_text import TAG, blanked, is_empty, local_name
from citygauge_viewer.appearance.gml.spelling import HREF, ID, RING, URI, name_in, name_of, numbers_of, text_of


class Kind(Enum):
    MATERIAL = b"X3DMaterial"
    PARAMETERIZED = b"ParameterizedTexture"
    GEOREFERENCED = b"GeoreferencedTexture"


_KINDS = {kind.value: kind for kind in Kind}
_TARGETS = (b"target", b"textureParameterization")
_PROPERTIES = frozenset({
    b"isFront", b"diffuseColor", b"transparency", b"imageURI", b"wrapMode", b"borderColor", b"preferWorldFile",
    b"orientation",
})  # fmt: skip


@dataclass(slots=True, eq=False)
class Appearance:
    theme: str = ""


@dataclass(slots=True, eq=False)
class SurfaceData:
    """A material or a texture."""

    kind: Kind
    name: bytes
    appearance: Appearance  # the one that it stands in
    start: int  # in the text
    properties: dict[bytes, str] = field(default_factory=dict)

    def flag(self, name: bytes) -> bool:
        """All flags are true unless they are stated."""
        return self.properties.get(name, "").lower() not in ("false", "0")

    def numbers(self, name: bytes, *counts: int) -> list[float] | None:
        values = numbers_of(self.properties.get(name, "").encode())
        return values if len(values) in counts and np.isfinite(values).all() else None


class Parameterization(NamedTuple):
    """A TexCoordList or a TexCoordGen. One that cannot be read has neither rings nor a matrix."""

    rings: dict[bytes, Floats]
    matrix: Floats | None = None
    is_list: bool = True


class Target(NamedTuple):
    data: SurfaceData
    surface: bytes
    start: int  # in the text
    parameterization: Parameterization | bytes | None = None  # or the id of one
    association: bytes = b""  # its own id, in CityGML 3.0


@dataclass(slots=True)
class _Element:
    name: bytes
    tag: bytes
    start: int
    content: bytes = b""  # if it has no children
    children: list["_Element"] = field(default_factory=list)

    def first(self, name: bytes) -> "_Element | None":
        return next((child for child in self.children if child.name == name), None)


class Declarations:
    def __init__(self, codec: str) -> None:
        self.data: list[SurfaceData] = []
        self.targets: list[Target] = []
        self.parameterizations: dict[bytes, Parameterization] = {}  # those that have an id
        self.data_links: list[tuple[Appearance, bytes]] = []
        self.association_links: list[tuple[SurfaceData, bytes]] = []
        self._codec = codec

    def read(self, text: bytes, markup: bytes, tick: Callable[[], None]) -> None:
        """`markup` is the text `blanked`."""
        position = 0
        while (found := markup.find(b"Appearance", position)) >= 0:
            tag = TAG.match(markup, max(markup.rfind(b"<", max(found - 100, position), found), position))
            if tag and not tag[1] and local_name(tag[2]) == b"Appearance" and tag.end() > found:
                position = self._walk(text, markup, tag.start(), None, tick)
            else:
                position = found + 1

    def read_targets(self, text: bytes, data: SurfaceData, tick: Callable[[], None]) -> None:
        """From a text that has been taken out of `data`."""
        markup, position = blanked(text)[0], 0
        while tag := TAG.search(markup, position):
            position = self._walk(text, markup, tag.start(), data, tick)

    def _walk(self, text: bytes, markup: bytes, start: int, data: SurfaceData | None, tick: Callable[[], None]) -> int:
        """Through one element, or as far as it is well-formed. Only a child of surface data is ever held as a tree."""
        appearance, data_depth = Appearance(), 0  # how many elements are open round the children of `data`
        stack: list[_Element] = []
        for tag in TAG.finditer(markup, start):
            name = local_name(tag[2])
            if not tag[1]:
                stack.append(_Element(name, tag[0], tag.start()))
                if data is None and name in _KINDS:
                    data = SurfaceData(_KINDS[name], name_in(tag[0], ID, self._codec), appearance, tag.start())
                    data_depth = len(stack)
                    self.data.append(data)
                if not is_empty(tag):
                    continue
            elif not stack or name != stack[-1].name:
                return tag.end()
            element = stack.pop()
            if data is not None and len(stack) < data_depth:
                data = None
            elif data is not None or len(stack) == 1:
                if not element.children and (data is not None or name == b"theme"):
                    element.content = text[element.start + len(element.tag) : tag.start()]
                if data is None:
                    self._of_appearance(appearance, element)
                elif len(stack) == data_depth:
                    tick()
                    self._of_data(data, element)
                else:
                    stack[-1].children.append(element)
            if not stack:
                return tag.end()
        return len(markup)

    def _of_appearance(self, appearance: Appearance, element: _Element) -> None:
        if element.name == b"theme":
            appearance.theme = " ".join(text_of(element.content, self._codec).split())
        elif element.name.startswith(b"surfaceData") and (name := name_in(element.tag, HREF, self._codec)):
            self.data_links.append((appearance, name))

    def _of_data(self, data: SurfaceData, element: _Element) -> None:
        if element.name in _PROPERTIES:
            data.properties[element.name] = text_of(element.content, self._codec)
        elif element.name in _TARGETS:
            self._target(data, element)
        elif element.name == b"referencePoint" and (point := element.first(b"Point")):
            position = point.first(b"pos") or point.first(b"coordinates")
            data.properties[element.name] = text_of(position.content, self._codec) if position else ""

    def _target(self, data: SurfaceData, element: _Element) -> None:
        codec = self._codec
        if element.name == b"target":
            surface = name_in(element.tag, URI, codec) or name_of(element.content, codec)
            given = self._parameterization(element) if data.kind is Kind.PARAMETERIZED else None
            self.targets.append(Target(data, surface, element.start, given))
        elif association := element.first(b"TextureAssociation"):
            target, holder = map(association.first, _TARGETS)
            surface = name_of(target.content, codec) if target else b""
            given = self._parameterization(holder) if holder else None
            self.targets.append(Target(data, surface, element.start, given, name_in(association.tag, ID, codec)))
        elif name := name_in(element.tag, HREF, codec):
            self.association_links.append((data, name))

    def _parameterization(self, holder: _Element) -> Parameterization | bytes | None:
        if element := holder.first(b"TexCoordList"):
            found = Parameterization(self._rings(element))
        elif element := holder.first(b"TexCoordGen"):
            values = numbers_of(given.content) if (given := element.first(b"worldToTexture")) else []
            found = Parameterization({}, np.reshape(values, (3, 4)) if len(values) == 12 else None, is_list=False)
        else:
            return name_in(holder.tag, HREF, self._codec) or None
        if name := name_in(element.tag, ID, self._codec):
            self.parameterizations.setdefault(name, found)
        return found

    def _rings(self, listing: _Element) -> dict[bytes, Floats]:
        """Up to CityGML 2.0 an attribute names the ring. In 3.0 a second list does, in the same order."""
        named = (name_of(each.content, self._codec) for each in listing.children if each.name == b"ring")
        rings: dict[bytes, Floats] = {}
        for element in listing.children:
            if element.name == b"textureCoordinates":
                values = numbers_of(element.content)
                if name := name_in(element.tag, RING, self._codec) or next(named, b""):
                    rings.setdefault(name, np.array([] if len(values) % 2 else values).reshape(-1, 2))
        return rings
