"""What a tag and an attribute are in XML that has not been parsed. All that scans raw text builds on this."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Ints

NAME = rb"""[^\s/<>="']++"""
EQUALS = rb"\s*+=\s*+"
_VALUE = rb"""(?:"([^"<]*+)"|'([^'<]*+)')"""

# Outside what `blanked` hides every "<" starts a tag. The groups: the slash of an end tag, and the name.
TAG = re.compile(rb"""<(/?)(%s)(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+>""" % NAME)
_ATTRIBUTE = re.compile(rb"\s(%s)%s%s" % (NAME, EQUALS, _VALUE))
_REFERENCE = re.compile(r"&(?:#x0*([\da-fA-F]{1,6})|#0*(\d{1,7})|(amp|lt|gt|quot|apos));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_NOT_AS_WRITTEN = re.compile(rb"[&\t\r\n]")

_HIDDEN = re.compile(rb"<(?:!--|!\[CDATA\[|\?|!DOCTYPE)")
_LITERAL = rb"""(?:"[^"]*+"|'[^']*+')"""
_SUBSET = rb"""\[(?:<!--.*?-->|<\?.*?\?>|%s|[^\]"'<]++|<(?!!--|\?))*+\]""" % _LITERAL
_DOCTYPE = re.compile(rb"""<!DOCTYPE(?:%s|[^\[>"']++)*+(?:%s\s*+)?>""" % (_LITERAL, _SUBSET), re.S)
_FEW_BYTES = 3000  # numpy counts ten times as fast as bytes do, but takes as long to start as they for these
_STRIDE = 200  # bytes passed in one step, so that a text full of "!" does not take a step for each
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}


def local_name(name: bytes) -> bytes:
    return name.rpartition(b":")[2]


def is_empty(tag: re.Match[bytes]) -> bool:
    return tag[0].endswith(b"/>")


def unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        if match[3]:
            return _ENTITIES[match[3]]
        number = int(match[1], 16) if match[1] else int(match[2])
        return chr(number) if number < 0xD800 or 0xDFFF < number <= 0x10FFFF else match[0]

    return _REFERENCE.sub(character, text)


def attribute_value(written: bytes) -> str:
    """As a parser gives it: a line break or a tab is a space, and a reference is its character."""
    return unescaped(re.sub(r"\r\n|[\t\r\n]", " ", written.decode(errors="replace")))


def attributes_of(tag: bytes) -> dict[str, str]:
    """The values in a start tag by local name. One with a prefix wins over one without."""
    found = sorted(_ATTRIBUTE.findall(tag), key=lambda each: b":" in each[0])
    return {
        local_name(name).decode(errors="replace"): attribute_value(double or single)
        for name, double, single in found
        if not name.startswith(b"xmlns")
    }


class AttributeSearch:
    """Finds one attribute, under any prefix, without looking at each tag. So it may also find it in a text."""

    def __init__(self, local: bytes) -> None:
        self._local = local
        self._pattern = re.compile(rb"%s(?<=[:\s]%s)%s%s" % (local, local, EQUALS, _VALUE))

    def values(self, data: bytes) -> list[bytes]:
        """In UTF-8, as `data` is."""
        if self._local not in data:  # far quicker than the pattern
            return []
        found = [double or single for double, single in self._pattern.findall(blanked(data)[0])]
        if _NOT_AS_WRITTEN.search(b"".join(found)):
            return [attribute_value(value).encode() for value in found]
        return found


def start_tags(data: bytes) -> Iterator[re.Match[bytes]]:
    return (tag for tag in TAG.finditer(blanked(data)[0]) if not tag[1])


def blanked(data: bytes) -> tuple[bytes, int]:
    """`data` with spaces for its comments, CDATA and declarations, and where an unfinished one starts."""
    parts: list[bytes | memoryview] = []
    view, position, unfinished = memoryview(data), 0, len(data)
    for start in hidden_starts(data):
        if start < position or not (match := _HIDDEN.match(data, start)):
            continue
        if closer := _CLOSERS.get(match[0]):
            end = data.find(closer, match.end())
            end = end + len(closer) if end >= 0 else -1
        else:
            end = doctype.end() if (doctype := _DOCTYPE.match(data, match.start())) else -1
        if end < 0:
            unfinished = match.start()
            break
        parts += [view[position : match.start()], b" " * (end - match.start())]
        position = end
    return b"".join([*parts, view[position:]]) if parts else data, unfinished


def hidden_starts(data: bytes) -> list[int]:
    """Where "<!" and "<?" stand. Looking for one rare character is many times faster than looking for a pattern."""
    starts = []
    for mark in (b"!", b"?"):
        position = 1
        while (found := data.find(mark, position)) >= 0:
            start = data.find(b"<" + mark, found - 1, found + _STRIDE)
            position = found + _STRIDE if start < 0 else start + 2
            if start >= 0:
                starts.append(start)
    return sorted(starts)


def line_breaks(data: bytes, start: int, end: int) -> int:
    if end - start < _FEW_BYTES:
        return data.count(b"\n", start, end)
    return int(np.count_nonzero(np.frombuffer(data, np.uint8)[start:end] == ord("\n")))


def start_tag_offsets(data: bytes) -> Ints:
    characters = np.frombuffer(blanked(data)[0], np.uint8)
    starts = np.flatnonzero(characters[:-1] == ord("<"))
    return starts[characters[starts + 1] != ord("/")]


def element_end(markup: bytes, start: int) -> int:
    """Where the element ends whose tag is at `start`, in well-formed text that is `blanked`."""
    tag, depth = TAG.match(markup, start), 0
    name = tag[2] if tag else b""
    if tag and not is_empty(tag):  # nearly always, the next mention of its name is its end tag
        found = markup.find(name, tag.end())
        if found > 0 and markup.startswith(b"</%s>" % name, found - 2):
            return found + len(name) + 1
    while tag:
        if tag[2] == name:
            depth += -1 if tag[1] else not is_empty(tag)
            if not depth:
                return tag.end()
        position, tag = tag.end(), None
        while not tag and (found := markup.find(name, position)) >= 0:
            position, tag = found + 1, TAG.match(markup, found - 1 - (markup[found - 1] == ord("/")))
    return len(markup)
