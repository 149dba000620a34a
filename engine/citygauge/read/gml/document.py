"""Parsing a stretch of members as a document of its own, with the file's line numbers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
from lxml import etree

from citygauge.i18n import tr
from citygauge.read.gml.names import Element
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.raw_text import TAG, blanked, start_tag_offsets
from citygauge.read.limits import ReadError, too_deep

_LAST_NUMBERED_LINE = 65_534
_USUAL_NAMESPACES = {"gml": "http://www.opengis.net/gml", "xlink": "http://www.w3.org/1999/xlink"}


@dataclass(frozen=True, slots=True)
class Wrapping:
    """The tags of the collections round a stretch, and what it inherits from their envelopes."""

    opening: bytes = b""  # on one line
    closing: bytes = b""
    line: int = 1
    context: Context = Context()  # noqa: RUF009  # it is a tuple


@dataclass(slots=True)
class Document:
    root: Element
    line: Callable[[Element], int]
    context: Context
    collection: Element | None  # the innermost of the wrapping, whose children are the units
    first_member: int = 0
    place: int = 0  # where it starts in the file
    lost: Sequence[tuple[int, int]] = ()  # the stretches of its raw text that were not parsed
    numbers: Sequence[int] = ()  # if units were left out: for each other one, how many up to it count in made-up names


def parse(data: bytes, first_line: int, wrapping: Wrapping) -> Document:
    """The file's DOCTYPE is never part of `data`, so no entity is defined, let alone expanded or fetched."""
    text = b"".join((wrapping.opening, b"\n", data, wrapping.closing))
    shift = first_line - 2

    def in_file(line: int) -> int:
        return line + shift if line > 1 else wrapping.line

    root = _parse(text, in_file)
    collection = next(islice(root.iter(), wrapping.closing.count(b"<") - 1, None)) if wrapping.closing else None
    if text.count(b"\n") < _LAST_NUMBERED_LINE:
        return Document(root, lambda element: in_file(element.sourceline), wrapping.context, collection)
    lines = dict(zip(root.iter(), _start_tag_lines(text), strict=False))
    return Document(root, lambda element: in_file(lines[element]), wrapping.context, collection)


def _parser(target: object = None, recover: bool = False) -> etree.XMLParser:
    return etree.XMLParser(
        encoding="utf-8", huge_tree=True, remove_comments=True, remove_pis=True, collect_ids=False,
        resolve_entities=False, no_network=True, load_dtd=False, target=target, recover=recover,
    )  # fmt: skip


class _NoTree:
    def close(self) -> None:
        """The one method that lxml asks of a target."""


def is_well_formed(data: bytes, wrapping: Wrapping) -> bool:
    parser = _parser(_NoTree())
    try:
        etree.fromstring(b"".join((wrapping.opening, data, wrapping.closing)), parser)
    except etree.XMLSyntaxError:
        return False
    return not parser.error_log.filter_from_errors()


def _parse(text: bytes, in_file: Callable[[int], int], may_mend: bool = True) -> Element:
    parser = _parser()
    try:
        return etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        entries = list(parser.error_log.filter_from_errors())
        if may_mend and entries and all(entry.domain_name == "NAMESPACE" for entry in entries):
            return _parse(_with_namespaces(text), in_file, False)
        if entries and all(entry.type_name in ("WAR_NS_URI", "WAR_NS_URI_RELATIVE") for entry in entries):
            return etree.fromstring(text, _parser(recover=True))  # a namespace's name need not be a URI for us
        if any("Excessive depth" in entry.message for entry in entries):
            raise too_deep(in_file(entries[0].line)) from None
        entries = [entry for entry in entries if entry.level_name == "FATAL"] or entries
        cause, line = (entries[0].message, entries[0].line) if entries else (error.msg, 2)
        cause = re.sub(r"line (\d+)", lambda match: f"line {in_file(int(match[1]))}", " ".join(cause.split()))
        raise ReadError(
            tr("The XML is not well-formed: {cause}.", cause=cause[:300].rstrip(" .")), in_file(line)
        ) from None


def _with_namespaces(text: bytes) -> bytes:
    """Declare on the root the prefixes that it forgot, and make its namespace names into URIs."""
    root = TAG.search(text)
    if root is None:
        return text
    tag = re.sub(rb"""\sxmlns:[\w.-]+\s*=\s*(""|'')""", b" ", root[0])
    tag = re.sub(rb'(xmlns[\w.:-]*\s*=\s*")([^"]*)', lambda m: m[1] + re.sub(rb"[^\w:/.#-]", b"", m[2]), tag)
    used = set(re.findall(rb"(?:<|\s)([A-Za-z_][\w.-]*+):[A-Za-z_]", text))
    missing = used - set(re.findall(rb"xmlns:([\w.-]+)", tag)) - {b"xml", b"xmlns"}
    names = {prefix: _USUAL_NAMESPACES.get(prefix.decode(), f"urn:undeclared:{prefix.decode()}") for prefix in missing}
    added = b"".join(b' xmlns:%s="%s"' % (prefix, name.encode()) for prefix, name in names.items())
    split = 1 + len(root[2])
    return text[: root.start()] + tag[:split] + added + tag[split:] + text[root.end() :]


def _start_tag_lines(text: bytes) -> list[int]:
    """Like libxml2, give each element the line on which its start tag ends."""
    starts, ends = start_tag_offsets(text), np.flatnonzero(np.frombuffer(blanked(text)[0], np.uint8) == ord(">"))
    breaks = np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))
    return list((np.searchsorted(breaks, ends[np.searchsorted(ends, starts)]) + 1).tolist())
