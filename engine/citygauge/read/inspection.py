"""Looking into a batch's source text: the lines round a fault, and a feature's attributes."""

import json
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from citygauge.model.source import SourceText
from citygauge.read.cityjson.scan import as_dict, decode
from citygauge.read.gml.document import Document, Wrapping, parse
from citygauge.read.gml.names import TAGS, Element, Role, attribute
from citygauge.read.limits import ReadError

_WIDTH = 400
_MOST_ATTRIBUTES = 200


def excerpt(source: SourceText, line: int, near_id: str = "", context: int = 8) -> list[tuple[int, str]]:
    """Numbered lines round `line`. A long one is cut, round `near_id` if it holds that."""
    if source.language == "json":
        name, first, text = _json_entry(source, line, near_id)
        lines = f"{json.dumps(name, ensure_ascii=False)}: {text}".split("\n")
    else:
        first, lines = source.first_line, _lines(source)
    shown = range(max(line - context, first), min(line + context + 1, first + len(lines)))
    return [(number, _shortened(lines[number - first].rstrip("\r"), near_id)) for number in shown]


def attributes(source: SourceText, feature_id: str, line: int) -> list[tuple[str, str]]:
    if source.language == "json":
        values = as_dict(as_dict(decode(_json_entry(source, line, feature_id)[2])).get("attributes"))
        found = [(key, value if isinstance(value, str) else json.dumps(value)) for key, value in values.items()]
    else:
        element = _feature_element(source, feature_id, line)
        found = [] if element is None else list(_xml_attributes(element))
    return [(name, _shortened(value, "")) for name, value in found[:_MOST_ATTRIBUTES]]


@lru_cache(maxsize=2)
def _lines(source: SourceText) -> list[str]:
    return source.text().decode().split("\n")


def _shortened(text: str, near_id: str) -> str:
    if len(text) <= _WIDTH:
        return text
    found = text.find(f'"{near_id}"') if near_id else -1
    start = max(text.rfind("<", max(found - 100, 0), found), found - 100, 0) if found > 100 else 0
    return "…" * (start > 0) + text[start : start + _WIDTH] + "…" * (start + _WIDTH < len(text))


def _json_entry(source: SourceText, line: int, near_id: str) -> Any:
    entries = json.loads(source.text())
    here = [entry for entry in entries if entry[1] <= line <= entry[1] + entry[2].count("\n")] or entries
    return next((entry for entry in here if entry[0] in (near_id, near_id.rpartition("/")[0])), here[0])


@lru_cache(maxsize=1)
def _document(source: SourceText) -> Document | None:
    try:
        return parse(source.text(), source.first_line, Wrapping(source.opening, source.closing))
    except ReadError:
        return None


def _feature_element(source: SourceText, feature_id: str, line: int) -> Element | None:
    if (document := _document(source)) is None:
        return None
    if feature_id:
        for element in document.root.xpath("//*[@*=$name]", name=feature_id):
            if document.line(element) == line and attribute(element, "id") == feature_id:
                return element
    for element in document.root.iter():
        if document.line(element) == line and TAGS[element.tag].role is Role.OBJECT and element is not document.root:
            return element
    return None


def _xml_attributes(feature: Element) -> Iterator[tuple[str, str]]:
    for child in feature:
        tag = TAGS[child.tag]
        if tag.role in (Role.GEOMETRY_PROPERTY, Role.BOUNDS) or tag.local == "appearance":
            continue
        leaves = [each for each in child.iter() if not len(each) and (each.text or "").strip()]
        if tag.local == "address":
            leaves = [leaf for leaf in leaves if not TAGS[leaf.tag].gml]
        elif any(TAGS[each.tag].role is Role.GEOMETRY for each in child.iter()):
            continue  # a part or boundary surface, which has attributes of its own
        texts = [" ".join(leaf.text.split()) + (f" {leaf.get('uom')}" if leaf.get("uom") else "") for leaf in leaves]
        if tag.local == "genericAttribute" and len(texts) > 1:
            yield texts[0], ", ".join(texts[1:])
        elif texts:
            yield child.get("name") or tag.local, ", ".join(texts)
