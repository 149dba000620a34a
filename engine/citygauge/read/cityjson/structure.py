"""The structure of a draft without links, where each geometry is a tree of its own.

It is what `flatten` would give, without the work of following links and keeping features apart.
"""

from typing import NamedTuple, cast

import numpy as np

from citygauge.arrays import ints
from citygauge.model.batch import SurfaceKind
from citygauge.read.assembly.draft import Draft, Node, NodeKind
from citygauge.read.assembly.structure import Lists, Nodes, Structure

# Looking these up in their class for each node would be most of the work.
_COMPOSITE, _CURVE, _MISSING = NodeKind.COMPOSITE_SURFACE, NodeKind.CURVE, NodeKind.MISSING
_OF_POLYGONS = (NodeKind.MULTI_SURFACE, _COMPOSITE)


class _Aggregate(NamedTuple):
    node: Node  # it gives the holder and the address
    members: list[int]


def structure_of(draft: Draft) -> Structure:
    held = cast(list[tuple[int, Node]], draft.held)
    shells, kinds, solids, composites = list[_Aggregate](), list[int](), list[_Aggregate](), list[_Aggregate]()
    held_solids: list[list[int]] = []
    for _, node in held:
        if node.kind in _OF_POLYGONS:  # most are semantic surfaces
            held_solids.append([])
            continue
        first_solid = len(solids)
        for solid in _solids_in(node):
            first_shell = len(shells)
            for index, shell in enumerate(_parts(solid)):
                if shell.members:
                    shells.append(_Aggregate(solid, _rows(shell)))
                    kinds.append(SurfaceKind.INNER_SHELL if index else SurfaceKind.OUTER_SHELL)
            if len(shells) > first_shell:
                solids.append(_Aggregate(solid, list(range(first_shell, len(shells)))))
        held_solids.append(list(range(first_solid, len(solids))))
        if held_solids[-1] and node.kind is NodeKind.COMPOSITE_SOLID:
            composites.append(_Aggregate(node, held_solids[-1]))
    surfaces = [_Aggregate(node, _rows(node)) for _, node in held if node.kind is _COMPOSITE and node.members]
    return Structure(
        surfaces=_nodes(shells + surfaces),
        surface_kind=ints(kinds + [SurfaceKind.COMPOSITE] * len(surfaces)),
        solids=_nodes(solids),
        composites=_nodes(composites),
        holder=ints([holder for holder, _ in held]),
        held_faces=Lists.of([_rows(node) if node.kind in _OF_POLYGONS else [] for _, node in held]),
        held_solids=Lists.of(held_solids),
        held_curves=Lists.of([_rows(node) if node.kind is _CURVE else [] for _, node in held]),
        incomplete=ints([holder for holder, node in held if node.kind is _MISSING]),
    )


def _solids_in(node: Node) -> list[Node]:
    if node.kind in (NodeKind.MULTI_SOLID, NodeKind.COMPOSITE_SOLID):
        return _parts(node)
    return [node] if node.kind is NodeKind.SOLID else []


def _parts(node: Node) -> list[Node]:
    return cast("list[Node]", node.members)


def _rows(node: Node) -> list[int]:
    return cast("list[int]", node.members)


def _nodes(rows: list[_Aggregate]) -> Nodes:
    holder, address = ints([row.node.holder for row in rows]), ints([row.node.address for row in rows])
    return Nodes(holder, address, Lists.of([row.members for row in rows]), np.ones(len(rows), bool), {})
