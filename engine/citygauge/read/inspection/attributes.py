"""A feature's attributes, read from its batch's text when they are asked for."""

import json
from collections.abc import Iterator
from functools import lru_cache

from citygauge.model.source import SourceText
from citygauge.read.cityjson.scan import as_dict, decode
from citygauge.read.gml.document import Document, Wrapping, parse
from citygauge.read.gml.names import TAGS, Element, Role, attribute
from citygauge.read.inspection.locating import json_passage, text_between
from citygauge.read.limits import ReadError

_WIDTH = 400
_MOST_ATTRIBUTES = 200


def attributes(source: SourceText, feature_id: str, line: int) -> list[tuple[str, str]]:
    if source.language == "json":
        text = text_between(source, *source.bounds(json_passage(source, line, feature_id)))
        values = as_dict(as_dict(decode(text)).get("attributes"))
        found = [(key, value if isinstance(value, str) else json.dumps(value)) for key, value in values.items()]
    else:
        element = _feature_element(source, feature_id, line)
        found = [] if element is None else list(_xml_attributes(element))
    return [(name, _shortened(value)) for name, value in found[:_MOST_ATTRIBUTES]]


def _shortened(text: str) -> str:
    return text if len(text) <= _WIDTH else f"{text[:_WIDTH]}…"


@lru_cache(maxsize=1)
def _document(source: SourceText) -> Document | None:
    try:
        text = text_between(source, *source.bounds(0))
        return parse(text.encode(), source.first_line, Wrapping(source.opening, source.closing))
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
