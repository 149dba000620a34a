"""Changes to a batch's geometry. They name its rows, and know nothing of XML or JSON.

A writer applies a list of them at once. What no edit names keeps its text.
"""

from dataclasses import dataclass
from typing import NamedTuple

Ordinates = tuple[float, float, float]  # in the file's own units and order of axes, as `Workspace.rounded` gives them


class Position(NamedTuple):
    """One that the text has already, in any ring or curve. Its digits, or in CityJSON its vertex, are used again."""

    pos_list: int
    number: int  # from 0


class WrittenCorner(NamedTuple):
    at: Position | Ordinates
    # The ring and index in the edited polygon of the corner that it was, and whose texture coordinates it keeps.
    # If None, the texture is continued to it.
    was: tuple[int, int] | None = None


Rings = tuple[tuple[WrittenCorner, ...], ...]  # the exterior first, each without a closing position


@dataclass(frozen=True, slots=True)
class ReshapePolygon:
    """The first piece keeps the id. Whatever holds, links to or dresses the polygon does so for all pieces.

    Each is written with one exterior ring, and closed, whatever the text had.
    """

    polygon: int
    pieces: tuple[Rings, ...]  # none: the polygon goes, with its links and its entries in appearances


@dataclass(frozen=True, slots=True)
class AddPolygon:
    """A shell of the same list of edits must name it."""

    number: int
    rings: Rings
    neighbour: int  # a polygon to write it like, and near
    surface_type: str | None  # such as WallSurface


@dataclass(frozen=True, slots=True)
class ReshapeCurve:
    curve: int
    pieces: tuple[tuple[Position, ...], ...]  # none: the curve goes


class Member(NamedTuple):
    """A face of a shell or composite surface."""

    polygon: int | None  # None for an added one
    piece: int = 0  # of a reshaped polygon; the `number` of an added one
    sign: int = 1


@dataclass(frozen=True, slots=True)
class SetMembers:
    """All faces of a shell or composite surface; its dead links go.

    A polygon that it gives up, and that nothing else holds, stays in the feature as a loose surface. With no members
    an inner shell goes, and so does the solid of an outer one. A solid that is all that its feature has in that
    property is left without members only if an `AddSolids` puts something beside it.
    """

    surface: int
    members: tuple[Member, ...]


Shells = tuple[tuple[Member, ...], ...]  # the outer one first


@dataclass(frozen=True, slots=True)
class AddSolids:
    """One solid, or several that form a CompositeSolid, split off from the solid `beside` but not joined to it.

    They become a further member of its aggregate, or a part of its feature.
    """

    beside: int
    solids: tuple[Shells, ...]


@dataclass(frozen=True, slots=True)
class AddSurface:
    """A further composite surface, split off from the one `beside`."""

    beside: int
    members: tuple[Member, ...]


@dataclass(frozen=True, slots=True)
class GiveSolid:
    """A solid for a building or part that has only loose surfaces. In GML it links to them.

    Each further shell is that of a separate piece, and becomes the solid of a new part.
    """

    feature: int
    lod: str
    shells: Shells


Edit = ReshapePolygon | AddPolygon | ReshapeCurve | SetMembers | AddSolids | AddSurface | GiveSolid
