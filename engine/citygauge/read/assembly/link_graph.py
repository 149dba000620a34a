"""Which links of a draft can be followed. The answer is the same wherever a walk of the graph starts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.assembly.draft import Geometry, Link, Node, NodeKind, Wanted

Resolver = Callable[[Link], Geometry | str]  # the target, or why there is none

_FITTING = {
    Wanted.SURFACE: {NodeKind.MULTI_SURFACE, NodeKind.ORIENTED, NodeKind.COMPOSITE_SURFACE, NodeKind.MISSING},
    Wanted.SOLID: {NodeKind.MULTI_SOLID, NodeKind.SOLID, NodeKind.COMPOSITE_SOLID, NodeKind.MISSING},
    Wanted.CURVE: {NodeKind.MULTI_OTHER, NodeKind.CURVE, NodeKind.MISSING},
}


class Refusal(NamedTuple):
    message: str
    cause: object = None  # refusals with the same cause are one fault


class _Circle(NamedTuple):
    """Nodes that all lead to each other; nearly always just one."""

    first: Node
    depth: int  # no chain that starts here is longer


def wrong_type(href: str) -> str:
    return tr("The link “{href}” leads to something that cannot stand here.", href=href)


def nested_too_deep() -> str:
    return tr("Links are nested more than {n} deep.", n=limits.NESTING)


class LinkGraph:
    def __init__(self, resolve: Resolver) -> None:
        self._resolve = resolve
        self._targets: dict[Link, int | Node | Refusal] = {}
        self._circles: dict[Node, _Circle] = {}

    def follow(self, member: Geometry, parent: Node | None) -> int | Node | Refusal:
        """What a member of `parent` stands for. Every link of a circle is refused, so what is left has none."""
        if not isinstance(member, Link):
            return member
        target = self._target(member)
        if isinstance(target, Node):
            if target not in self._circles:
                self._explore(target)
            circle = self._circles[target]
            if circle.depth >= limits.NESTING:
                return Refusal(nested_too_deep(), limits.NESTING)
            if parent is not None and self._circles.get(parent) is circle:
                message = tr("The link “{href}” leads back to a geometry that contains it.", href=member.href)
                return Refusal(message, circle.first)
        return target

    def _target(self, link: Link) -> int | Node | Refusal:
        if (target := self._targets.get(link)) is None:
            found = self._resolve(link)
            if isinstance(found, str):
                target = Refusal(found)
            elif isinstance(found, Link) or not _fits(link, found):
                target = Refusal(wrong_type(link.href))
            else:
                target = found
            self._targets[link] = target
        return target

    def _nodes_in(self, node: Node) -> Iterator[Node]:
        for member in node.members:
            target = self._target(member) if isinstance(member, Link) else member
            if isinstance(target, Node):
                yield target

    def _explore(self, start: Node) -> None:
        """Tarjan's search for strongly connected components, without recursion, since chains may be long."""
        unsettled, place, lowest = [start], {start: 0}, {start: 0}
        path = [(start, self._nodes_in(start))]
        while path:
            node, onward = path[-1]
            for inner in onward:
                if inner in self._circles:
                    continue
                if inner not in place:
                    place[inner] = lowest[inner] = len(unsettled)
                    unsettled.append(inner)
                    path.append((inner, self._nodes_in(inner)))
                    break
                lowest[node] = min(lowest[node], place[inner])
            else:
                path.pop()
                if lowest[node] == place[node]:
                    self._settle(unsettled[place[node] :])
                    del unsettled[place[node] :]
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])

    def _settle(self, nodes: list[Node]) -> None:
        below = (self._circles.get(inner) for node in nodes for inner in self._nodes_in(node))
        circle = _Circle(nodes[0], len(nodes) + max((each.depth for each in below if each), default=0))
        self._circles.update(dict.fromkeys(nodes, circle))


def _fits(link: Link, target: int | Node) -> bool:
    if link.wanted is Wanted.ANY:
        return True
    return link.wanted is Wanted.SURFACE if isinstance(target, int) else target.kind in _FITTING[link.wanted]
