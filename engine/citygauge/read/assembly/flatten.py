"""Following a draft's aggregates and links down to lists of signed polygons.

Each feature is flattened as if it were alone. What it reaches in another feature is flattened once more, under a
proxy holder whose faults nobody reports: they only keep the feature that links there from being valid. So the result
is the same whether the other feature is in this batch or was borrowed from another.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, cast

from citygauge.arrays import ints
from citygauge.i18n import tr
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code
from citygauge.read import limits
from citygauge.read.assembly.draft import Draft, Geometry, Link, Node, NodeKind
from citygauge.read.assembly.link_graph import LinkGraph, Refusal, Resolver
from citygauge.read.assembly.structure import Lists, Nodes, Placed, Structure

_ONLY_ROWS = {int}
_FEW = 32  # faces that a link may reach even when a neighbour has used up the allowance
# Looking these up in their class would take longer than the rest of the work on most nodes.
_MULTI_SURFACE, _CURVE = NodeKind.MULTI_SURFACE, NodeKind.CURVE
_ORIENTED, _IMPLICIT = NodeKind.ORIENTED, NodeKind.IMPLICIT
_COMPOSITES = _COMPOSITE_SURFACE, _COMPOSITE_SOLID = NodeKind.COMPOSITE_SURFACE, NodeKind.COMPOSITE_SOLID
# What is wrong in these ways with a part is wrong with the whole too, and is reported there.
_SHOWN_BY_THE_WHOLE = (
    *(Code.CROWDED_EDGE, Code.FACES_MEET, Code.FACE_REVERSED),
    *(Code.MEMBERS_OVERLAP, Code.MEMBERS_EQUAL),
)


@dataclass(slots=True)
class ShellLinks:
    """A CompositeSurface that bounds a solid may be closed, also if the solid is in another batch."""

    incoming: list[Node] = field(default_factory=list)  # what the solids of other batches link to
    outgoing: list[Link] = field(default_factory=list)  # the links by which this batch's solids get their faces


class _Foreign(NamedTuple):
    """What a geometry reaches in other features."""

    proxies: set[int]
    tins: set[int]  # their holders


@dataclass(slots=True)
class Flat:
    """All that a geometry comes down to. A reversed polygon is written as ~row."""

    faces: list[int] = field(default_factory=list)
    solids: list[int] = field(default_factory=list)
    curves: list[int] = field(default_factory=list)
    composites: list[_Composite] = field(default_factory=list)  # those that are not yet part of another
    foreign: _Foreign | None = None  # most have none, and empty sets would be the bulk of a long chain
    complete: bool = True
    weight: int = 0  # faces in `solids`
    linked: int = 0  # how much of the size came through links to aggregates

    def size(self) -> int:
        return len(self.faces) + len(self.solids) + len(self.curves) + len(self.composites) + self.weight

    def reached(self) -> _Foreign:
        self.foreign = self.foreign or _Foreign(set(), set())
        return self.foreign

    def take_all_but_faces(self, part: Flat) -> None:
        self.solids += part.solids
        self.curves += part.curves
        self.composites += part.composites
        if part.foreign:
            self.reached().proxies.update(part.foreign.proxies)
            self.reached().tins.update(part.foreign.tins)
        self.weight += part.weight
        self.complete &= part.complete


class _Composite(NamedTuple):
    node: Node
    is_own: bool  # it stands in the feature in hand, and no other lies on the way to it


class _Row(NamedTuple):
    holder: int
    address: int
    members: list[int]
    complete: bool
    excused: tuple[Code, ...] = ()


def flatten(draft: Draft, resolve: Resolver, shell_links: ShellLinks) -> Structure:
    flattener = _Flattener(draft, LinkGraph(resolve))
    for holder, geometry in draft.held:
        if holder < draft.first_borrowed:
            flattener.hold(holder, geometry)
    flattener.add_held_composites(shell_links)
    held = flattener.held
    return Structure(
        surfaces=_nodes(flattener.surfaces),
        surface_kind=ints(flattener.surface_kinds),
        solids=_nodes(flattener.solids),
        composites=_nodes(flattener.composite_solids),
        holder=ints([holder for holder, _ in held]),
        held_faces=Lists.of([flat.faces for _, flat in held]),
        held_solids=Lists.of([flat.solids for _, flat in held]),
        held_curves=Lists.of([flat.curves for _, flat in held]),
        incomplete=ints([holder for holder, flat in held if not flat.complete]),
        placed=flattener.placed,
        proxies=[(holder, proxy) for holder, flat in held if flat.foreign for proxy in flat.foreign.proxies],
        foreign_tins=[(holder, home) for holder, flat in held if flat.foreign for home in flat.foreign.tins],
    )


def _nodes(rows: list[_Row]) -> Nodes:
    holder, address, members, complete, codes = zip(*rows, strict=True) if rows else [()] * len(_Row._fields)
    excused = {index: own for index, own in enumerate(codes) if own}
    return Nodes(ints(holder), ints(address), Lists.of(members), ints(complete) > 0, excused)


class _Flattener:
    def __init__(self, draft: Draft, graph: LinkGraph) -> None:
        self.held: list[tuple[int, Flat]] = []
        self.placed: list[Placed] = []
        self.surfaces: list[_Row] = []
        self.surface_kinds: list[SurfaceKind] = []
        self.solids: list[_Row] = []
        self.composite_solids: list[_Row] = []
        self._draft, self._graph = draft, graph
        self._tops = [draft.top_feature(holder) for holder in range(len(draft.holders))]
        self._top = -1  # the feature in hand
        self._tins = {tin.node for tin in draft.tins}
        self._done: dict[tuple[Node, bool], Flat] = {}
        self._solid_nodes: list[Node] = []
        self._own_shells: dict[tuple[int, Geometry | Refusal, SurfaceKind], int] = {}
        self._proxy_of: dict[Node, int] = {}
        # These three are keyed by the feature and the composite, since its part in one says nothing about another.
        self._held_composites: dict[tuple[int, Node], tuple[int, bool]] = {}  # the holder, and whether it is its own
        self._whole_shells: set[tuple[int, Node]] = set()
        self._parts: set[tuple[int, Node]] = set()
        self._blamed: set[tuple[int, object]] = set()
        self._examples: dict[tuple[Geometry, bool], tuple[int, bool]] = {}
        self._allowance = limits.EXPANSION_FLOOR + limits.EXPANSION * (len(draft.polygons) + draft.link_count)

    def hold(self, holder: int, geometry: Geometry) -> None:
        if isinstance(geometry, Node):  # most holders have just polygons, or a point, and nothing to follow
            if geometry.kind is _MULTI_SURFACE and _ONLY_ROWS.issuperset(map(type, geometry.members)):
                self.held.append((holder, Flat(faces=cast("list[int]", geometry.members))))
                return
            if geometry.kind is _CURVE:
                self.held.append((holder, Flat(curves=cast("list[int]", geometry.members))))
                return
        self._top = self._tops[holder]
        target = geometry if isinstance(geometry, Node) else self._graph.follow(geometry, None)
        if isinstance(target, Node) and target.placement:
            self.placed.append(Placed(holder, self._place(holder, target), target.placement))
        else:
            self._list(holder, [geometry], None, True)

    def _list(self, holder: int, members: list[Geometry], parent: Node | None, is_own: bool) -> Flat:
        flat = Flat()
        self._add(flat, members, parent, is_own)
        for node, is_own_composite in flat.composites:
            if is_own_composite or node in self._mere_parts:
                self._held_composites.setdefault((self._top, node), (holder, is_own_composite))
            else:
                flat.reached().proxies.add(self._proxy_for_composite(node))
        self.held.append((holder, flat))
        return flat

    def _place(self, holder: int, implicit: Node) -> int:
        """The example for a placement. The feature that owns a template has its own: only others inherit faults."""
        template = self._template(implicit)
        home = template.holder if isinstance(template, Node) else self._draft.polygons.holder[template]
        key = (template, self._tops[home] == self._top)
        if key in self._examples:
            example, complete = self._examples[key]
            if not complete:
                self.held.append((holder, Flat(complete=False)))
            return example
        flat = self._list(holder, implicit.members, implicit, self._tops[implicit.holder] == self._top)
        if not any(each.node in self._mere_parts for each in flat.composites):  # else each feature checks them
            self._examples[key] = holder, flat.complete
        return holder

    def _template(self, node: Node) -> int | Node:
        """What is placed, behind links and aggregates of one member."""
        while len(node.members) == 1 and node.kind in (NodeKind.IMPLICIT, NodeKind.MULTI_SURFACE, NodeKind.MULTI_OTHER):
            target = self._graph.follow(node.members[0], node)
            if isinstance(target, Refusal):
                break
            if isinstance(target, int):
                return target
            node = target
        return node

    def _add(self, flat: Flat, members: list[Geometry], parent: Node | None, is_own: bool) -> None:
        for member in members:
            target = self._graph.follow(member, parent) if isinstance(member, Link) else member
            if isinstance(target, int):
                flat.faces.append(target)
            elif isinstance(target, Refusal):
                flat.complete = False
                if is_own:
                    self._blame(member, target)
            else:
                key = target, is_own and self._tops[target.holder] == self._top
                part = self._done.get(key) or self._node(*key)
                linked = part.linked if member is target else part.size()
                if linked > max(self._allowance, _FEW):
                    self._refuse(flat, parent or member, is_own)
                    return
                self._allowance -= linked
                flat.faces += part.faces
                flat.linked += linked
                flat.take_all_but_faces(part)

    def _refuse(self, flat: Flat, geometry: Geometry, is_own: bool) -> None:
        flat.faces, flat.solids, flat.curves, flat.composites = [], [], [], []
        flat.weight, flat.linked, flat.complete = 0, 0, False
        if is_own:
            message = tr(
                "Links multiply this geometry beyond the limit of {n} faces for each polygon and link.",
                n=limits.EXPANSION,
            )
            self._blame(geometry, Refusal(message))

    def _blame(self, geometry: Geometry, refusal: Refusal) -> None:
        if not isinstance(geometry, int) and (self._top, refusal.cause) not in self._blamed:
            self._draft.fault(Code.BAD_LINK, geometry.holder, geometry.address, refusal.message)
            if refusal.cause is not None:
                self._blamed.add((self._top, refusal.cause))

    def _node(self, node: Node, is_own: bool) -> Flat:
        flat, kind = Flat(), node.kind
        if kind in _COMPOSITES:
            self._add(flat, node.members, node, is_own)
            if flat.composites:
                self._absorb(flat, node, kind, is_own, flat.complete)
            if flat.solids if kind is _COMPOSITE_SOLID else flat.faces or not flat.complete:
                flat.composites.append(_Composite(node, is_own))
        elif kind is _ORIENTED:
            self._add(flat, node.members, node, is_own)
            self._orient(node, flat, is_own)
        elif kind is NodeKind.SOLID:
            self._solid(node, flat, is_own)
        elif kind is _CURVE:
            flat.curves = [row for row in node.members if isinstance(row, int)]
        elif kind is NodeKind.MISSING:
            flat.complete = False
        else:
            self._add(flat, node.members, node, is_own)

        if kind is _IMPLICIT:
            if is_own:
                message = tr("An ImplicitGeometry inside another geometry is checked, but not drawn.")
                self._draft.fault(Code.UNSUPPORTED_GEOMETRY, node.holder, node.address, message)
            flat.faces, flat.solids, flat.curves, flat.weight = [], [], [], 0
        if not is_own and node in self._tins:
            flat.reached().tins.add(node.holder)
        self._done[node, is_own] = flat
        return flat

    def _absorb(self, flat: Flat, whole: Node, kind: NodeKind, is_own: bool, is_checked: bool) -> None:
        """The composites of this kind become parts of `whole`. Their own feature still has its say about them."""
        for part in flat.composites:
            if part.node.kind is kind:
                if self._tops[part.node.holder] != self._tops[whole.holder] and part.node not in self._mere_parts:
                    flat.reached().proxies.add(self._proxy_for_composite(part.node))
                if is_own and is_checked:
                    self._parts.add((self._top, part.node))
        flat.composites = [part for part in flat.composites if part.node.kind is not kind]

    def _orient(self, node: Node, flat: Flat, is_own: bool) -> None:
        if node.sign < 0:
            flat.faces = [~face for face in flat.faces]
        flat.complete &= node.sign != 0
        base = self._graph.follow(node.members[0], node) if len(node.members) == 1 else None
        if is_own and isinstance(base, Node) and base.sign < 0 and base.kind is _ORIENTED:
            message = tr("The base of this OrientableSurface is itself a reversed surface.")
            polygons = tuple(dict.fromkeys(max(face, ~face) for face in flat.faces))
            self._draft.fault(Code.REVERSED_BASE, node.holder, node.address, message, polygons)

    def _solid(self, node: Node, flat: Flat, is_own: bool) -> None:
        holder, shells = node.holder if is_own else self._new_proxy(node), []
        self._solid_nodes.append(node)
        for index, member in enumerate(node.members):
            shell = Flat()
            self._add(shell, [member], node, is_own)
            is_checked = shell.complete and len(shell.faces) >= 4
            if is_own and is_checked and (whole := self._unwrapped(member, node)):
                self._whole_shells.add((self._top, whole))
            self._absorb(shell, node, NodeKind.COMPOSITE_SURFACE, is_own, is_checked)
            flat.take_all_but_faces(shell)  # any solids and curves are misplaced, but not to be lost
            flat.linked += shell.linked
            if shell.faces or not shell.complete:
                kind = SurfaceKind.INNER_SHELL if index else SurfaceKind.OUTER_SHELL
                row = len(self.surfaces)
                if is_own:  # the solids of one feature may share a shell, and it is checked once
                    row = self._own_shells.setdefault((self._top, self._graph.follow(member, node), kind), row)
                if row == len(self.surfaces):
                    self._add_surface(_Row(holder, node.address, shell.faces, shell.complete), kind)
                shells.append(row)
                flat.weight += len(shell.faces)
        if shells:
            flat.solids.append(len(self.solids))
            self.solids.append(_Row(holder, node.address, shells, flat.complete))
        if not is_own:
            flat.reached().proxies.add(holder)

    def _unwrapped(self, member: Geometry, parent: Node) -> Node | None:
        """The node behind links and OrientableSurfaces."""
        while isinstance(target := self._graph.follow(member, parent), Node):
            if target.kind is not _ORIENTED or len(target.members) != 1:
                return target
            member, parent = target.members[0], target
        return None

    def _add_surface(self, row: _Row, kind: SurfaceKind) -> None:
        self.surfaces.append(row)
        self.surface_kinds.append(kind)

    def _add_composite(self, node: Node, is_own: bool, holder: int, address: int, excused: tuple[Code, ...]) -> None:
        flat = self._done[node, is_own]
        if node.kind is _COMPOSITE_SURFACE:
            self._add_surface(_Row(holder, address, flat.faces, flat.complete, excused), SurfaceKind.COMPOSITE)
        else:
            self.composite_solids.append(_Row(holder, address, flat.solids, flat.complete and not flat.faces, excused))

    def _new_proxy(self, node: Node) -> int:
        holders = self._draft.holders
        return holders.add(len(self._draft.features), holders.lod[node.holder], holders.name[node.holder], node.address)

    def _proxy_for_composite(self, node: Node) -> int:
        if node not in self._proxy_of:
            self._proxy_of[node] = self._new_proxy(node)
            self._add_composite(node, False, self._proxy_of[node], node.address, (Code.SURFACE_NOT_LIKE_POLYGON,))
        return self._proxy_of[node]

    @cached_property
    def _mere_parts(self) -> set[Node]:
        """The composites that stand in another of their kind, so that their feature may not check them alone."""
        found: set[Node] = set()
        pending: list[tuple[Geometry, NodeKind | None]] = [(geometry, None) for _, geometry in self._draft.held]
        while pending:
            node, around = pending.pop()
            if isinstance(node, Node):
                if node.kind is around:
                    found.add(node)
                inner = node.kind if node.kind in _COMPOSITES else around
                pending += [(member, inner) for member in node.members if isinstance(member, Node)]
        return found

    def add_held_composites(self, shell_links: ShellLinks) -> None:
        """Those that a feature holds as they are. It comes last, because any solid may make one its shell."""
        bounding = self._below([*self._solid_nodes, *shell_links.incoming], shell_links.outgoing)
        for (top, node), (holder, is_own) in self._held_composites.items():
            if (top, node) not in self._whole_shells:
                excused: tuple[Code, ...] = _SHOWN_BY_THE_WHOLE if (top, node) in self._parts else ()
                if node in bounding or not is_own:
                    excused += (Code.SURFACE_NOT_LIKE_POLYGON,)
                place = (node.holder, node.address) if is_own else (holder, self._draft.holders.address[holder])
                self._add_composite(node, is_own, *place, excused)

    def _below(self, nodes: list[Node], links: list[Link]) -> set[Node]:
        """These nodes and all that they lead to. The links between features on the way are added to `links`."""
        found = set(nodes)
        for node in nodes:
            for member in node.members:
                if not isinstance(member, int) and isinstance(inner := self._graph.follow(member, node), Node):
                    if isinstance(member, Link) and self._tops[inner.holder] != self._tops[node.holder]:
                        links.append(member)
                    if inner not in found:
                        found.add(inner)
                        nodes.append(inner)
        return found
