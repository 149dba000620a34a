"""The ways GML spells a list of positions, each reduced to one text of numbers."""

import re
from collections.abc import Set
from dataclasses import dataclass, field
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.read import limits
from citygauge.read.assembly.link_graph import wrong_type
from citygauge.read.gml.addresses import Leaf
from citygauge.read.gml.general.elements import Elements
from citygauge.read.gml.general.links import Links
from citygauge.read.gml.names import ATTRIBUTES, CURVE_SEGMENTS, CURVES, TAGS, Element, Role, attribute
from citygauge.read.gml.numbers import FROM_GEOMETRY, Context

_CHAINS = frozenset({"Ring", "Curve", "CompositeCurve", "OrientableCurve"})
_CHAIN_LINKS = frozenset({"curveMember", "curveMembers", "segments", "baseCurve"})
_POINT_LINKS = frozenset({"pointProperty", "pointRep"})
_LINES = CURVES | {"LinearRing", "Ring"}


def refined(context: Context, items: list[tuple[str, str]]) -> tuple[Context, str]:
    """The context inside an element with these attributes, and the element's id."""
    identifier = ""
    for name, value in items:
        meaning = ATTRIBUTES[name]
        if meaning == "id":
            identifier = identifier if identifier and name == meaning else value  # gml:id wins over id
        elif meaning == "srsName":
            if value.strip() and (value != context.name or context.depth != FROM_GEOMETRY) and not context.template:
                context = context._replace(name=value.strip(), depth=FROM_GEOMETRY)
        elif meaning in ("srsDimension", "dimension"):
            context = context._replace(dimension=whole_number(value) or -1)
        elif meaning == "count":
            context = context._replace(stated=whole_number(value))
    return context, identifier


def whole_number(text: str | None) -> int:
    match = re.fullmatch(r"\s*\+?(\d{1,12})\s*", text or "", re.ASCII)
    return int(match[1]) if match else 0


def inherited(element: Element, outermost: Context) -> Context:
    """The context of an element that is reached through a link rather than from its parent."""
    context = outermost
    for ancestor in reversed(list(element.iterancestors())):
        envelope = ancestor.find("{*}boundedBy/{*}Envelope") if ancestor.getparent() is not None else None
        context = refined(context, (ancestor if envelope is None else envelope).items())[0]
    return context


class LeafText(NamedTuple):
    """The positions that one element gives."""

    text: str
    context: Context
    leaf: Leaf


@dataclass(slots=True)
class Path:
    """Positions gathered from the children of a point, curve or ring."""

    links: Links
    elements: Elements
    outermost: Context
    parts: list[LeafText] = field(default_factory=list)
    curved: str | None = None  # the first kind of segment that is not straight
    has_gap: bool = False  # a segment does not start where the one before ends
    problem: tuple[Code, Element, str] | None = None

    def read(self, element: Element, context: Context, depth: int = 0, linked: bool = False) -> None:
        """`element` may also be a property that links to a ring or a point."""
        tag = TAGS[element.tag]
        name = tag.gml
        context = refined(context, element.items())[0]
        if name in CURVE_SEGMENTS and self.curved is None:
            self.curved = name
        if depth > limits.NESTING // 2 or (linked and not _is_one_position(element) and self.links.overused(element)):
            self.problem = (Code.BAD_LINK, element, tr("The links of this curve go round in a circle or multiply."))
            return
        if tag.role is not Role.GEOMETRY and not len(element):
            self._read_inside(element, context, {"Point"} if tag.local.endswith("Point") else _LINES, depth, linked)
        first = len(self.parts)
        for child in element:
            kind = TAGS[child.tag].gml
            if kind in ("pos", "posList", "coordinates", "coord"):
                self._leaf(child, kind, refined(context, child.items())[0])
            elif kind in _POINT_LINKS:
                self._read_inside(child, context, {"Point"}, depth, linked)
            elif kind in _CHAIN_LINKS and name in _CHAINS:
                self._read_inside(child, context, _LINES, depth, linked, first)
            if self.problem:
                return
        if name == "OrientableCurve" and element.get("orientation") == "-":
            self.parts[first:] = [_reversed(part) for part in reversed(self.parts[first:])]

    def _read_inside(
        self, holder: Element, context: Context, fitting: Set[str], depth: int, linked: bool, chain: int | None = None
    ) -> None:
        """Read what a property holds or links to. `chain` is the first part of the curve that it continues."""
        targets = list(holder)
        if not targets and (href := attribute(holder, "href")) is not None:
            target = self.links.element(holder, href)
            if isinstance(target, str) or TAGS[target.tag].gml not in fitting:
                self.problem = (Code.BAD_LINK, holder, target if isinstance(target, str) else wrong_type(href))
                return
            targets, linked = [target], True
            context = inherited(target, self.outermost)._replace(template=context.template)
        for target in targets:
            joint = len(self.parts)
            self.read(target, context, depth + 1, linked)
            if self.problem:
                return
            if chain is not None and chain < joint < len(self.parts) and not self._drop_joint(joint):
                self.has_gap = True

    def _leaf(self, element: Element, kind: str, context: Context) -> None:
        text, leaf = element.text or "", Leaf(self.elements.address(element))
        if kind == "posList" or (kind == "coordinates" and element.get("cs") == element.get("ts", " ") == " "):
            self.parts.append(LeafText(text, context, leaf))
            return
        if kind == "coord":
            positions = [[axis.text or "" for axis in element]]
        else:
            positions = _tuples(element) if kind == "coordinates" else [text.split()]
        lengths = {len(position) for position in positions}
        if lengths and lengths != {0}:
            evident = lengths.pop() if len(lengths) == 1 else -1
            # Commas delimit each tuple, so these need no srsDimension.
            context = context._replace(evident=evident, dimension=context.dimension if kind == "pos" else evident)
            self.parts.append(LeafText(" ".join(" ".join(position) for position in positions), context, leaf))

    def _drop_joint(self, joint: int) -> bool:
        """Each segment starts where the one before ended; that point counts once. False if there is a gap."""
        text, context, leaf = self.parts[joint]
        before, words = self.parts[joint - 1].text.rsplit(None, 3), text.split()
        for size in (context.evident or context.dimension,) if context.evident or context.dimension else (3, 2):
            if size > 0 and _same_numbers(before[-size:], words[:size]):
                leaf = leaf._replace(last=leaf.last + 1) if leaf.is_reversed else leaf._replace(first=leaf.first + 1)
                self.parts[joint] = LeafText(" ".join(words[size:]), context._replace(stated=-1), leaf)
                if len(words) == size:
                    del self.parts[joint]
                return True
        return False

    def joined(self, fallback: Context) -> tuple[str, Context]:
        if len(self.parts) <= 1:
            return (self.parts[0].text, self.parts[0].context) if self.parts else ("", fallback)
        contexts = list(dict.fromkeys(part.context for part in self.parts))
        lengths = {context.evident or context.dimension for context in contexts} - {0}
        evident = -1 if len(lengths) > 1 else max(context.evident for context in contexts)
        named = next((context for context in contexts if context.name), contexts[0])
        dimension = max(context.dimension for context in contexts)
        return " ".join(part.text for part in self.parts), named._replace(
            evident=evident, dimension=dimension, stated=-1
        )


def _is_one_position(element: Element) -> bool:
    """Any number of rings may share such a point, at no cost."""
    return len(element) == 1 and TAGS[element[0].tag].gml in ("pos", "coordinates") and len(element[0].text or "") < 200


def _tuples(element: Element) -> list[list[str]]:
    decimal, between, after = element.get("decimal") or ".", element.get("cs") or ",", element.get("ts") or " "
    text = (element.text or "").strip()
    if not between.isspace():
        text = between.join(piece.strip() for piece in text.split(between))
    tuples = text.split() if after.isspace() and not between.isspace() else text.split(after)
    separator = None if between.isspace() else between
    return [[word.strip().replace(decimal, ".") for word in each.split(separator)] for each in tuples if each.strip()]


def _same_numbers(first: list[str], second: list[str]) -> bool:
    try:
        return all(abs(float(a) - float(b)) < 1e-8 for a, b in zip(first, second, strict=True))
    except ValueError:
        return False


def _reversed(part: LeafText) -> LeafText:
    text, context, leaf = part
    words = text.split()
    size = max(context.evident, context.dimension, 0) or (2 if len(words) % 3 else 3)
    text = " ".join(" ".join(words[start : start + size]) for start in reversed(range(0, len(words), size)))
    return LeafText(text, context, leaf._replace(is_reversed=not leaf.is_reversed))
