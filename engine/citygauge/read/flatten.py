"""Following a draft's aggregates and links down to lists of signed polygons."""

from collections.abc import Callable
from dataclasses import dataclass, field

from citygauge.arrays import ints
from citygauge.i18n import tr
from citygauge.model.batch import SurfaceKind
from citygauge.read import limits
from citygauge.read.draft import Draft, Geometry, Kind, Link, Node, Wanted
from citygauge.read.structure import Lists, Nodes, Placed, Structure
from citygauge.rules import Code

Resolver = Callable[[Link], Geometry | str]  # the target, or why there is none

_FEW = 32  # faces that a link may reach even when a neighbour has used up the allowance

_FITTING = {
    Wanted.SURFACE: {Kind.MULTI_SURFACE, Kind.ORIENTED, Kind.COMPOSITE_SURFACE, Kind.MISSING},
    Wanted.SOLID: {Kind.MULTI_SOLID, Kind.SOLID, Kind.COMPOSITE_SOLID, Kind.MISSING},
    Wanted.CURVE: {Kind.MULTI_OTHER, Kind.CURVE, Kind.MISSING},
}


@dataclass(slots=True)
class Flat:
    """All that a geometry comes down to. A reversed polygon is written as ~row."""

    faces: list[int] = field(default_factory=list)
    solids: list[int] = field(default_factory=list)
    curves: list[int] = field(default_factory=list)
    complete: bool = True
    weight: int = 0  # faces in `solids`
    linked: int = 0  # how much of the size came through links to aggregates

    def size(self) -> int:
        return len(self.faces) + len(self.solids) + len(self.curves) + self.weight


def flatten(draft: Draft, resolve: Resolver) -> Structure:
    flattener = _Flattener(draft, resolve)
    for holder, geometry in draft.held:
        if not draft.site(holder, 0).borrowed:
            flattener.hold(holder, geometry)
    held = flattener.held
    return Structure(
        surfaces=_nodes([(node, flat.faces, flat.complete) for node, _, flat in flattener.surfaces]),
        surface_kind=ints([kind for _, kind, _ in flattener.surfaces]),
        solids=_nodes(flattener.solids),
        composites=_nodes(flattener.composites),
        holder=ints([holder for holder, _ in held]),
        held_faces=Lists.of([flat.faces for _, flat in held]),
        held_solids=Lists.of([flat.solids for _, flat in held]),
        held_curves=Lists.of([flat.curves for _, flat in held]),
        incomplete=ints([holder for holder, flat in held if not flat.complete]),
        placed=flattener.placed,
    )


def _nodes(entries: list[tuple[Node, list[int], bool]]) -> Nodes:
    holder, line, complete = ints([(node.holder, node.line, whole) for node, _, whole in entries]).reshape(-1, 3).T
    return Nodes(holder, line, Lists.of([members for _, members, _ in entries]), complete > 0)


class _Flattener:
    """Each node is flattened once, however many links lead to it, so each is checked once."""

    def __init__(self, draft: Draft, resolve: Resolver) -> None:
        self.held: list[tuple[int, Flat]] = []
        self.placed: list[Placed] = []
        self.surfaces: list[tuple[Node, SurfaceKind, Flat]] = []
        self.solids: list[tuple[Node, list[int], bool]] = []
        self.composites: list[tuple[Node, list[int], bool]] = []
        self._draft = draft
        self._resolve = resolve
        self._done: dict[Node, Flat] = {}
        self._open: set[Node] = set()
        self._surface_of: dict[Node, int] = {}
        self._shells: dict[tuple[Geometry, SurfaceKind], int] = {}
        self._way_out: Link | None = None  # the link by which the borrowed geometry in hand was reached
        self._examples: dict[tuple[Geometry, bool], tuple[int, bool]] = {}
        self._allowance = limits.EXPANSION_FLOOR + limits.EXPANSION * (len(draft.polygons) + draft.link_count)

    def hold(self, holder: int, geometry: Geometry) -> None:
        target = self._target(geometry)
        if isinstance(target, Node) and target.placement and _fits(geometry, target):
            self.placed.append(Placed(holder, self._place(holder, target), target.placement))
        else:
            self._list(holder, [geometry], geometry)

    def _list(self, holder: int, members: list[Geometry], parent: Geometry) -> Flat:
        flat = Flat()
        self._add(flat, members, parent)
        self.held.append((holder, flat))
        return flat

    def _place(self, holder: int, implicit: Node) -> int:
        """The example for a placement. The feature that owns a template has its own: only others inherit faults."""
        template = self._template(implicit)
        home = template.holder if isinstance(template, Node) else self._draft.polygons[template][0]
        key = (template, self._draft.top_feature(home) == self._draft.top_feature(holder))
        if key not in self._examples:
            self._examples[key] = holder, self._list(holder, implicit.members, implicit).complete
        example, complete = self._examples[key]
        if not complete and example != holder:
            self.held.append((holder, Flat(complete=False)))
        return example

    def _template(self, node: Node) -> int | Node:
        """What is placed, behind links and aggregates of one member."""
        for _ in range(limits.NESTING):
            if len(node.members) != 1 or node.kind not in (Kind.IMPLICIT, Kind.MULTI_SURFACE, Kind.MULTI_OTHER):
                break
            target = self._target(node.members[0])
            if not isinstance(target, int | Node) or not _fits(node.members[0], target):
                break
            if isinstance(target, int):
                return target
            node = target
        return node

    def _add(self, flat: Flat, members: list[Geometry], parent: Geometry) -> None:
        for member in members:
            target = self._follow(member) if isinstance(member, Link) else member
            if isinstance(target, int):
                flat.faces.append(target)
            elif target is None:
                flat.complete = False
            else:
                if isinstance(member, Link) and not self._is_borrowed(member):
                    self._way_out = member
                part = self._done.get(target) or self._node(target)
                linked = part.linked if member is target else part.size()
                if linked > max(self._allowance, _FEW):
                    self._refuse(flat, parent)
                    return
                self._allowance -= linked
                flat.faces += part.faces
                flat.solids += part.solids
                flat.curves += part.curves
                flat.weight += part.weight
                flat.linked += linked
                flat.complete &= part.complete

    def _refuse(self, flat: Flat, geometry: Geometry) -> None:
        flat.faces, flat.solids, flat.curves, flat.weight, flat.linked, flat.complete = [], [], [], 0, 0, False
        if not isinstance(geometry, int):
            message = tr(
                "Links multiply this geometry beyond the limit of {n} faces for each polygon and link.",
                n=limits.EXPANSION,
            )
            self._blame(geometry, message)

    def _is_borrowed(self, geometry: Link | Node) -> bool:
        return self._draft.own_holders is not None and geometry.holder >= self._draft.own_holders

    def _blame(self, geometry: Link | Node, message: str) -> None:
        """For a circle or a limit, which the piece that owns borrowed geometry may see elsewhere or not at all."""
        place = self._way_out if self._way_out and self._is_borrowed(geometry) else geometry
        self._draft.fault(Code.BAD_LINK, place.holder, place.line, message)

    def _follow(self, link: Link) -> int | Node | None:
        target = self._resolve(link)
        if isinstance(target, int):
            if _fits(link, target):
                return target
        elif isinstance(target, Node):
            if target in self._open:
                self._blame(link, tr("The link “{href}” leads back to a geometry that contains it.", href=link.href))
                return None
            if len(self._open) >= limits.NESTING and target not in self._done:
                self._blame(link, tr("Links are nested more than {n} deep.", n=limits.NESTING))
                return None
            if _fits(link, target):
                return target
        message = target if isinstance(target, str) else wrong_type(link.href)
        self._draft.fault(Code.BAD_LINK, link.holder, link.line, message)
        return None

    def _node(self, node: Node) -> Flat:
        flat = Flat()
        if node in self._open:  # a link led to its parent; that link is reported when it is met again
            message = tr("This geometry contains itself through a link.")
            self._draft.fault(Code.BAD_LINK, node.holder, node.line, message)
            return Flat(complete=False)
        self._open.add(node)
        if node.kind is Kind.SOLID:
            self._solid(node, flat)
        elif node.kind is Kind.CURVE:
            flat.curves = [row for row in node.members if isinstance(row, int)]
        elif node.kind is Kind.MISSING:
            flat.complete = False
        else:
            self._add(flat, node.members, node)
        if node.kind is Kind.IMPLICIT:
            message = tr("An ImplicitGeometry inside another geometry is checked, but not drawn.")
            self._draft.fault(Code.UNSUPPORTED_GEOMETRY, node.holder, node.line, message)
            flat = Flat(complete=flat.complete)
        elif node.kind is Kind.ORIENTED:
            self._orient(node, flat)
        elif node.kind is Kind.COMPOSITE_SURFACE and (flat.faces or not flat.complete):
            for member in node.members:
                if isinstance(member, Node) or (isinstance(member, Link) and self._surface_of):
                    self._demote(member)
            self._surface_of[node] = len(self.surfaces)
            self.surfaces.append((node, SurfaceKind.COMPOSITE, flat))
        elif node.kind is Kind.COMPOSITE_SOLID and (flat.solids or not flat.complete):
            inner = {self._target(member) for member in node.members}
            if any(isinstance(member, Node) and member.kind is Kind.COMPOSITE_SOLID for member in inner):
                self.composites = [entry for entry in self.composites if entry[0] not in inner]
            self.composites.append((node, flat.solids, flat.complete and not flat.faces))
        self._open.remove(node)
        self._done[node] = flat
        return flat

    def _target(self, geometry: Geometry) -> Geometry | str:
        return self._resolve(geometry) if isinstance(geometry, Link) else geometry

    def _unwrapped(self, geometry: Geometry) -> Node | None:
        """The flattened node behind links and OrientableSurfaces."""
        for _ in range(limits.NESTING):
            target = self._target(geometry)
            if not isinstance(target, Node) or target not in self._done:
                break
            if target.kind is not Kind.ORIENTED or len(target.members) != 1:
                return target
            geometry = target.members[0]
        return None

    def _demote(self, member: Geometry) -> None:
        if (node := self._unwrapped(member)) in self._surface_of:
            row = self._surface_of[node]
            if self.surfaces[row][1] is SurfaceKind.COMPOSITE:
                self.surfaces[row] = (node, SurfaceKind.NESTED, self.surfaces[row][2])

    def _orient(self, node: Node, flat: Flat) -> None:
        if node.sign < 0:
            flat.faces = [~face for face in flat.faces]
        flat.complete &= node.sign != 0
        base = self._target(node.members[0]) if len(node.members) == 1 else None
        if isinstance(base, Node) and base.kind is Kind.ORIENTED and base.sign < 0:
            message = tr("The base of this OrientableSurface is itself a reversed surface.")
            polygons = tuple(dict.fromkeys(max(face, ~face) for face in flat.faces))
            self._draft.fault(Code.REVERSED_BASE, node.holder, node.line, message, polygons)

    def _solid(self, node: Node, flat: Flat) -> None:
        shells = []
        for index, member in enumerate(node.members):
            shell = Flat()
            self._add(shell, [member], node)
            flat.solids += shell.solids  # misplaced, but not to be lost
            flat.curves += shell.curves
            flat.complete &= shell.complete
            flat.linked += shell.linked
            if shell.faces or not shell.complete:
                kind = SurfaceKind.INNER_SHELL if index else SurfaceKind.OUTER_SHELL
                shells.append(self._shell(node, member, kind, shell))
                flat.weight += len(shell.faces)
        if shells:
            flat.solids.append(len(self.solids))
            self.solids.append((node, shells, flat.complete))

    def _shell(self, solid: Node, member: Geometry, kind: SurfaceKind, shell: Flat) -> int:
        """The row for a shell; a CompositeSurface that is one is checked as that and nothing else."""
        target = self._target(member)
        key = (member if isinstance(target, str) else target, kind)
        if key not in self._shells:
            inner = self._unwrapped(member)
            row = self._surface_of.get(inner) if inner else None
            if row is None or self.surfaces[row][1] in (SurfaceKind.OUTER_SHELL, SurfaceKind.INNER_SHELL):
                row = len(self.surfaces)
                self.surfaces.append((solid, kind, shell))
            self.surfaces[row] = (solid, kind, shell)
            self._shells[key] = row
        return self._shells[key]


def _fits(member: Geometry, target: int | Node) -> bool:
    if not isinstance(member, Link) or member.wanted is Wanted.ANY:
        return True
    return member.wanted is Wanted.SURFACE if isinstance(target, int) else target.kind in _FITTING[member.wanted]


def wrong_type(href: str) -> str:
    return tr("The link “{href}” leads to something that cannot stand here.", href=href)
