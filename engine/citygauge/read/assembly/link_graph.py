"""Which links of a draft can be followed. The answer is the same wherever a walk of the graph starts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.assembly.draft import Geometry, Link, Node, NodeKind, Wanted

Resolver = Callable[[Link], Geometry | str]  # the target, or why there is none

FURTHEST = 2 * limits.NESTING  # links that are followed along a chain before it is refused

_FITTING = {
    Wanted.ANY: set(NodeKind),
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
        self._too_deep = Refusal(nested_too_deep(), limits.NESTING)
        self._targets: dict[Link, int | Node | Refusal] = {}
        self._circles: dict[Node, _Circle] = {}
        self._put_off: set[Node] = set()  # nodes that a search left open

    def follow(self, member: Geometry, parent: Node | None) -> int | Node | Refusal:
        """What a member of `parent` stands for. Every link of a circle is refused, so what is left has none."""
        if not isinstance(member, Link):
            return member
        target = self._target(member)
        if isinstance(target, Node):
            if (circle := self._circles.get(target)) is None:
                self._explore(target)
                circle = self._circles[target]
            if circle.depth >= limits.NESTING:
                return self._too_deep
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
        """Tarjan's search for strongly connected components, without recursion, since chains may be long.

        It ends once `start` is known to be too deep. So a piece does not ask for the far end of a chain.
        """
        circles, may_put_off = self._circles, True
        if len(start.members) == 1 and isinstance(link := start.members[0], Link):  # the next step of a known chain
            circle = circles.get(target) if isinstance(target := self._target(link), Node) else None
            if circle and circle.depth >= limits.NESTING:
                circles[start] = circle
                return
        unsettled, place, lowest = [start], {start: 0}, {start: 0}
        path = [(start, self._nodes_in(start))]
        while path:
            node, onward = path[-1]
            for inner in onward:
                if (circle := circles.get(inner)) is not None:
                    if circle.depth >= limits.NESTING:  # all that is unsettled leads to the path, and so here
                        circles.update(dict.fromkeys(unsettled, circle))
                        return
                elif inner in place:
                    lowest[node] = min(lowest[node], place[inner])
                else:
                    place[inner] = lowest[inner] = len(unsettled)
                    unsettled.append(inner)
                    path.append((inner, self._nodes_in(inner)))
                    break
            else:
                path.pop()
                if lowest[node] == place[node]:
                    self._settle(unsettled[place[node] :])
                    del unsettled[place[node] :]
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
            if len(path) == FURTHEST and may_put_off:
                # What was met before the middle of the path has its second half ahead, which is the limit.
                middle = place[path[-limits.NESTING][0]]
                if may_put_off := self._put_off.isdisjoint(unsettled[middle:]):  # no node is searched thrice
                    self._put_off.update(unsettled[middle:])
                    circles.update(dict.fromkeys(unsettled[:middle], _Circle(start, limits.NESTING)))
                    return

    def _settle(self, nodes: list[Node]) -> None:
        below = (self._circles.get(inner) for node in nodes for inner in self._nodes_in(node))
        circle = _Circle(nodes[0], len(nodes) + max((each.depth for each in below if each), default=0))
        self._circles.update(dict.fromkeys(nodes, circle))


def _fits(link: Link, target: int | Node) -> bool:
    return (NodeKind.MULTI_SURFACE if isinstance(target, int) else target.kind) in _FITTING[link.wanted]
