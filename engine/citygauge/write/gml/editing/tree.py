"""XML as a tree that keeps every byte, so that what is not edited is written back as it was."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import NamedTuple, cast

from citygauge.read.gml.raw_text import EQUALS, NAME, TAG, blanked, is_empty, local_name
from citygauge.write.workspace import TextPatch

_ATTRIBUTE = re.compile(rb"""\s+(%s)%s("[^"]*"|'[^']*')""" % (NAME, EQUALS))
_INDENT = re.compile(rb"(?:\r\n|\r|\n)[ \t]*\Z|[ \t]*\Z")


class Run(NamedTuple):
    """A tag, or what stands between two."""

    data: bytes
    start: int = -1  # in the text as it was; -1 if it is new


_NO_TAG = Run(b"")
_run_of = cast("Callable[[tuple[bytes, int]], Run]", partial(tuple.__new__, Run))  # twice as fast as calling the class
_local_name = lru_cache(maxsize=1024)(local_name)


class Tagged:
    """An element."""

    __slots__ = ("children", "closing", "home_indent", "local", "name", "opening", "parent")

    def __init__(self, name: bytes, opening: Run, closing: Run) -> None:
        self.name, self.local, self.opening, self.closing = name, _local_name(name), opening, closing
        self.children: list[Tagged | Run] = []
        self.parent: Tagged | None = None
        self.home_indent = b""  # while it has no parent: the indentation that its inner lines are written for

    @property
    def prefix(self) -> bytes:
        """With its colon."""
        return self.name[: -len(self.local)]

    @property
    def indent(self) -> bytes:
        """The line break and space before it."""
        if self.parent is None:
            return self.home_indent
        at = self.parent.children.index(self)
        before = self.parent.children[at - 1] if at else None
        found = _INDENT.search(before.data[-400:]) if isinstance(before, Run) else None
        return found[0] if found else b""

    def elements(self) -> list["Tagged"]:
        return [each for each in self.children if isinstance(each, Tagged)]

    def walk(self) -> Iterator["Tagged"]:
        pending = [self]
        while pending:
            yield (each := pending.pop())
            pending += each.elements()[::-1]

    def ancestors(self) -> Iterator["Tagged"]:
        each = self.parent
        while each is not None:
            yield each
            each = each.parent

    def runs(self) -> Iterator[Run]:
        pending: list[Tagged | Run] = [self]
        while pending:
            if isinstance(each := pending.pop(), Run):
                yield each
            else:
                pending += (each.closing, *each.children[::-1], each.opening)

    def text(self) -> bytes:
        return b"".join(each.data for each in self.children if isinstance(each, Run))

    def set_text(self, text: bytes) -> None:
        self._open_up()
        self.children = [Run(text)]

    def _attribute(self, local: bytes) -> re.Match[bytes] | None:
        if local not in self.opening.data:
            return None
        found = None
        for each in _ATTRIBUTE.finditer(self.opening.data):
            if _local_name(each[1]) == local and (found is None or b":" not in found[1]):
                found = each
        return found

    def get(self, local: bytes) -> bytes | None:
        return found[2][1:-1] if (found := self._attribute(local)) else None

    def set(self, name: bytes, value: bytes | None) -> None:
        """An attribute of that local name keeps its prefix and its place. None deletes it."""
        tag = self.opening.data
        if found := self._attribute(local_name(name)):
            start, end = found.span() if value is None else (found.start(2) + 1, found.end(2) - 1)
            self.opening = Run(tag[:start] + (value or b"") + tag[end:])
        elif value is not None:
            at = len(tag.removesuffix(b">").removesuffix(b"/").rstrip())
            self.opening = Run(b'%s %s="%s"%s' % (tag[:at], name, value, tag[at:]))

    def rename(self, local: bytes) -> None:
        name = self.prefix + local
        self.opening = Run(self.opening.data.replace(self.name, name, 1))
        self.closing = Run(self.closing.data.replace(self.name, name, 1))
        self.name, self.local = name, local

    def copy(self, deep: bool = True) -> "Tagged":
        twin = Tagged(self.name, Run(self.opening.data), Run(self.closing.data))
        twin.home_indent = self.indent
        pending = [(self, twin)] if deep else []
        while pending:
            original, copied = pending.pop()
            for each in original.children:
                if isinstance(each, Run):
                    copied.children.append(Run(each.data))
                else:
                    inner = Tagged(each.name, Run(each.opening.data), Run(each.closing.data))
                    inner.parent = copied
                    copied.children.append(inner)
                    pending.append((each, inner))
        return twin

    def detach(self) -> None:
        """With the indentation before it."""
        if self.parent is not None:
            self.home_indent, siblings = self.indent, self.parent.children
            at = siblings.index(self)
            del siblings[at]
            if self.home_indent and isinstance(before := siblings[at - 1], Run):
                siblings[at - 1] = Run(before.data[: -len(self.home_indent)], before.start)
            self.parent = None

    def put_after(self, new: "Tagged") -> None:
        assert self.parent is not None
        at, indent = self.parent.children.index(self) + 1, self.indent
        self.parent.children[at:at] = Run(indent), new._adopted(self.parent, indent)

    def put_before(self, new: "Tagged") -> None:
        assert self.parent is not None
        at, indent = self.parent.children.index(self), self.indent
        self.parent.children[at:at] = new._adopted(self.parent, indent), Run(indent)

    def append(self, new: "Tagged", step: bytes) -> None:
        """`step` is one level of indentation."""
        if inner := self.elements():
            return inner[-1].put_after(new)
        self._open_up()
        indent = self.indent
        if self._follows_a_compact_one():
            self.children = [new._adopted(self, b"")]
            return None
        deeper = indent + step if indent.strip(b" \t") else indent
        kept = [each for each in self.children if isinstance(each, Run) and each.data.strip()]
        self.children = [*kept, Run(deeper), new._adopted(self, deeper), Run(indent)]

    def _follows_a_compact_one(self) -> bool:
        """The nearest element of its name before it that holds something has no space round that."""
        siblings = self.parent.children if self.parent else [self]
        for each in siblings[: siblings.index(self)][::-1]:
            if isinstance(each, Tagged) and each.name == self.name and each.elements():
                return isinstance(each.children[0], Tagged)
        return False

    def _open_up(self) -> None:
        if not self.closing.data:
            self.opening = Run(self.opening.data.removesuffix(b"/>").rstrip() + b">")
            self.closing = Run(b"</%s>" % self.name)

    def _adopted(self, parent: "Tagged", indent: bytes) -> "Tagged":
        """All its text counts as new, since it may have stood elsewhere."""
        old = self.home_indent
        for each in self.walk():
            each.opening, each.closing = Run(each.opening.data), Run(each.closing.data)
            each.children = [
                Run(part.data.replace(old, indent) if old.strip(b" \t") else part.data)
                if isinstance(part, Run)
                else part
                for part in each.children
            ]
        self.parent = parent
        return self


def new_element(name: bytes, indent: bytes = b"") -> Tagged:
    made = Tagged(name, Run(b"<%s/>" % name), Run(b""))
    made.home_indent = indent
    return made


def parse_tree(text: bytes, stretches: Sequence[tuple[int, int]] | None = None) -> tuple[Tagged, dict[int, Tagged]]:
    """A nameless root round well-formed text, and each element by where it starts.

    If `stretches` of whole elements are given, all text outside them stays in one piece.
    """
    inner = root = Tagged(b"", Run(b"", 0), Run(b"", len(text)))
    starts, position = {}, 0
    markup = blanked(text)[0]
    for tag in chain(*(TAG.finditer(markup, *each) for each in ([(0, len(text))] if stretches is None else stretches))):
        start, end = tag.span()
        if start > position:
            inner.children.append(_run_of((text[position:start], position)))
        position = end
        if not tag[1]:
            starts[start] = element = Tagged(tag[2], _run_of((tag[0], start)), _NO_TAG)
            element.parent = inner
            inner.children.append(element)
            inner = inner if is_empty(tag) else element
        elif inner.parent is not None:
            inner.closing, inner = _run_of((tag[0], start)), inner.parent
        else:
            inner.children.append(Run(tag[0], start))
    inner.children.append(Run(text[position:], position))
    return root, starts


def patches_for(root: Tagged, text: bytes) -> list[TextPatch]:
    """What turns the text that was parsed into what the tree has become. Each is as short as can be."""
    patches, position, new = [], 0, list[bytes]()
    for run in root.runs():
        if run.start == position and not new:
            position += len(run.data)
            continue
        if run.start < position or not (run.data or run is root.closing):
            new.append(run.data)
            continue
        if (written := b"".join(new)) != text[position : run.start]:
            patches.append(TextPatch(position, run.start, written))
        position, new = run.start + len(run.data), []
    return patches
