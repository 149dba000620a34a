"""How a batch's polygons and curves are put together, once all links have been followed."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import iadd
from typing import NamedTuple

from citygauge.arrays import Bools, Ints, ints, offsets_of
from citygauge.model.codes import Code
from citygauge.read.assembly.draft import Placement


class Lists(NamedTuple):
    offsets: Ints
    values: Ints

    @classmethod
    def of(cls, lists: Sequence[list[int]]) -> "Lists":
        return cls(offsets_of(list(map(len, lists))), ints(reduce(iadd, lists, [])))


class Nodes(NamedTuple):
    holder: Ints
    address: Ints
    members: Lists
    complete: Bools
    excused: dict[int, tuple[Code, ...]]  # see Site


class Placed(NamedTuple):
    holder: int
    example: int  # the holder for which the template's content is listed: this one or an earlier
    placement: Placement


@dataclass(slots=True)
class Structure:
    """A face is a polygon's row, or ~row if it is reversed."""

    surfaces: Nodes  # of faces
    surface_kind: Ints
    solids: Nodes  # of surfaces
    composites: Nodes  # of solids
    holder: Ints  # of each geometry that is held
    held_faces: Lists  # outside its solids
    held_solids: Lists
    held_curves: Lists
    incomplete: Ints  # holders
    placed: list[Placed] = field(default_factory=list)
    proxies: list[tuple[int, int]] = field(default_factory=list)  # see Uses
    foreign_tins: list[tuple[int, int]] = field(default_factory=list)
