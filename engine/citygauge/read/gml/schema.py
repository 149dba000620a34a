"""Validating against the user's own copy of the XML schemas, without the network."""

import os
import re
from functools import lru_cache
from itertools import takewhile
from operator import eq
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit
from xml.sax.saxutils import quoteattr

from lxml import etree

from citygauge.i18n import tr
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import MEMBERS, Element, attribute, split
from citygauge.read.reading import FileFault, Notes
from citygauge.rules import Code

_XS = "{http://www.w3.org/2001/XMLSchema}"
_STANDARD = re.compile(r"https?://www\.(opengis\.net/(city)?gml|citygml\.org/citygml)\b")


class _Library(NamedTuple):
    entry: dict[str, Path]  # for each namespace, the file that includes the rest of it
    files: list[Path]


def has_schemas(folder: str) -> bool:
    return bool(_library(folder).entry)


@lru_cache(maxsize=4)
def _library(folder: str) -> _Library:
    files = sorted(Path(folder).resolve().rglob("*.xsd"))
    namespaces: dict[Path, str] = {}
    includes: dict[Path, set[Path]] = {}
    for path in files:
        try:
            root = etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False, no_network=True))
        except (OSError, etree.XMLSyntaxError):
            continue
        namespaces[path] = root.get("targetNamespace", "")
        locations = (each.get("schemaLocation", "") for each in root.iterfind(f"{_XS}include"))
        includes[path] = {Path(os.path.normpath(path.parent / location)) for location in locations}

    def reach(path: Path) -> tuple[int, bool, int]:
        seen = {path}
        while more := set().union(*(includes.get(each, ()) for each in seen)) - seen:
            seen |= more
        return len(seen), path.stem == "gml", path.stat().st_size

    return _Library({namespaces[path]: path for path in sorted(namespaces, key=reach) if namespaces[path]}, files)


class _LocalCopies(etree.Resolver):
    """Answers a web address with the file in the folder whose path ends most like it."""

    def __init__(self, files: list[Path]) -> None:
        super().__init__()
        self._files = files

    def resolve(self, url: str, public_id: str, context: Any) -> Any:
        if not re.match(r"(https?|ftp)://", url):
            return None
        parts = unquote(urlsplit(url).path).split("/")[::-1]

        def likeness(path: Path) -> int:
            return len(list(takewhile(bool, map(eq, parts, reversed(path.parts)))))

        best = max(self._files, key=lambda path: (likeness(path), sum(part[:3] in path.as_posix() for part in parts)))
        return (
            self.resolve_filename(str(best), context) if likeness(best) else self.resolve_string("<missing/>", context)
        )


@lru_cache(maxsize=16)
def _schema(folder: str, namespaces: tuple[str, ...]) -> Any:
    """The compiled schema, or the reason why there is none."""
    library = _library(folder)
    imports = "".join(
        f"<import namespace={quoteattr(name)} schemaLocation={quoteattr(library.entry[name].as_uri())}/>"
        for name in namespaces
    )
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    parser.resolvers.add(_LocalCopies(library.files))
    try:
        return etree.XMLSchema(etree.fromstring(f'<schema xmlns="{_XS[1:-1]}">{imports}</schema>', parser))
    except (etree.XMLSchemaParseError, etree.XMLSyntaxError) as error:
        return str(error)


def check_schema(document: Document, folder: str, notes: Notes) -> None:
    """Takes the elements of ADEs without a schema out of the tree, so it must come last."""
    root, entry = document.root, _library(folder).entry
    used = {split(tag)[0] for tag in {element.tag for element in root.iter()}}
    own = split(root.tag)[0]
    unknown = {name for name in used - entry.keys() if name and not _STANDARD.match(name)}
    lacking = {name for name in used - entry.keys() if _STANDARD.match(name)} | ({own} - entry.keys())
    if lacking:
        notes.schema_gaps.add(tr("The schema folder has nothing for “{namespace}”.", namespace=min(lacking)))
        return
    schema = _schema(folder, tuple(sorted(used & entry.keys(), key=lambda name: (name != own, name))))
    if isinstance(schema, str):
        notes.schema_gaps.add(tr("The schemas cannot be loaded: {cause}", cause=schema))
        return
    for name in unknown:
        notes.schema_gaps.add(tr("The schema folder has nothing for “{namespace}”.", namespace=name))
        etree.strip_elements(root, f"{{{name}}}*", with_tail=False)
    schema.validate(root)
    notes.schema_checked = True
    for error in schema.error_log:
        element = _element_at(root, error.path)
        if "'xs:ID'" in error.message and re.search(r": '[^\W\d][\w.-]*' is not a valid", error.message):
            continue  # a well-formed id that is used twice, which is 806
        feature = next((a for a in (element, *element.iterancestors()) if _is_top(a)), None)
        message = re.sub(r"\{[^{}]*\}", "", " ".join(error.message.split()))[:400]
        name = None if feature is None else attribute(feature, "id")
        notes.faults.append(FileFault(Code.SCHEMA, document.line(element), message, name))


def _is_top(element: Element) -> bool:
    return element.getparent() is not None and split(element.getparent().tag)[1] in MEMBERS


def _element_at(root: Element, path: str | None) -> Element:
    """Errors carry a line only up to 65,535, but always a path, written with the file's own prefixes."""
    element = root
    for step in (path or "").split("/")[2:]:
        name, _, place = step.rstrip("]").partition("[")
        like = [c for c in element if name in ("*", f"{c.prefix}:{split(c.tag)[1]}" if c.prefix else c.tag)]
        if len(like) < int(place or 1):
            break
        element = like[int(place or 1) - 1]
    return element
