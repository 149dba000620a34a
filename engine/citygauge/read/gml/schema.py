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
from citygauge.model.codes import Code
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import STAND_IN, Element, attribute, split, top_feature
from citygauge.read.reading import FileFault, Notes

_XS = "{http://www.w3.org/2001/XMLSchema}"
_STANDARD = re.compile(r"https?://www\.(opengis\.net/(city)?gml|citygml\.org/citygml)\b")
_MOST_MISPLACED = 20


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
    """Takes elements out of the tree, such as those of ADEs without a schema, so it must come last."""
    root, entry = document.root, _library(folder).entry
    etree.strip_elements(root, f"{{*}}{STAND_IN}", with_tail=False)
    used = {split(tag)[0] for tag in {element.tag for element in root.iter()}}
    own = split(root.tag)[0]
    if root.tag == "CityModel":
        message = tr("The CityModel has no namespace, so no schema allows it.")
        notes.faults.append(FileFault(Code.SCHEMA, document.line(root), message))
        notes.schema_checked = True
        return
    unknown = {name for name in used - entry.keys() if name and not _STANDARD.match(name)}
    lacking = {name for name in used - entry.keys() if _STANDARD.match(name)} | ({own} - entry.keys())
    if lacking:
        notes.schema_gaps.add(tr("The schema folder has nothing for “{namespace}”.", namespace=max(lacking)))
        return
    schema = _schema(folder, tuple(sorted(used & entry.keys(), key=lambda name: (name != own, name))))
    if isinstance(schema, str):
        notes.schema_gaps.add(tr("The schemas cannot be loaded: {cause}", cause=schema))
        return
    for name in unknown:
        notes.schema_gaps.add(tr("The schema folder has nothing for “{namespace}”.", namespace=name))
        etree.strip_elements(root, f"{{{name}}}*", with_tail=False)
    notes.schema_checked = True
    for _ in range(_MOST_MISPLACED):
        # libxml2 skips all that follows a misplaced element, which in a collection would be every member.
        if (misplaced := _validate(schema, document, notes.faults)) is None:
            return
        misplaced.getparent().remove(misplaced)
    notes.schema_gaps.add(tr("Too many members are out of place for the others to be checked."))


def _validate(schema: Any, document: Document, faults: list[FileFault]) -> Element | None:
    """Returns the child of the collection at which validation stopped, if there is one."""
    schema.validate(document.root)
    paths, misplaced = _Paths(document.root), None
    reported: set[Element] = set()
    for error in schema.error_log:
        element = paths.element(error.path)
        if "'xs:ID'" in error.message and re.search(r": '[^\W\d][\w.-]*' is not a valid", error.message):
            continue  # a well-formed id that is used twice, which is 806
        if "the list type" in error.message and element in reported:
            continue  # the item at fault has been named
        reported.add(element)
        message = re.sub(r"\{[^{}]*\}", "", " ".join(error.message.split()))[:400]
        feature = None if (top := top_feature(element)) is None else attribute(top, "id")
        faults.append(FileFault(Code.SCHEMA, document.line(element), message, feature))
        if "is not expected" in message and element is not document.root and element.getparent() is document.collection:
            misplaced = element
    return misplaced


class _Paths:
    """Errors carry a line only up to 65,535, but always a path, written with the file's own prefixes."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._children: dict[tuple[Element, str], list[Element]] = {}

    def element(self, path: str | None) -> Element:
        element = self._root
        for step in (path or "").split("/")[2:]:
            name, _, place = step.rstrip("]").partition("[")
            if (element, name) not in self._children:
                self._children[element, name] = [child for child in element if name in ("*", _written_name(child))]
            like = self._children[element, name]
            if len(like) < int(place or 1):
                break
            element = like[int(place or 1) - 1]
        return element


def _written_name(element: Element) -> str:
    return f"{element.prefix}:{split(element.tag)[1]}" if element.prefix else str(element.tag)
