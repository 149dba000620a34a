"""Looking into a batch's source text: the lines round a fault, and a feature's attributes."""

import json
from collections.abc import Iterator
from functools import lru_cache

from citygauge.model.source import SourceText
from citygauge.read.cityjson.addresses import pointer_step
from citygauge.read.cityjson.scan import as_dict, decode
from citygauge.read.files.encoding import to_utf8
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
    return _decoded(source, 0).split("\n")


def _decoded(source: SourceText, passage: int) -> str:
    start, end = source.bounds(passage)
    return to_utf8(source.text()[start:end], source.codec)[0].decode()


def _shortened(text: str, near_id: str) -> str:
    if len(text) <= _WIDTH:
        return text
    found = text.find(f'"{near_id}"') if near_id else -1
    start = max(text.rfind("<", max(found - 100, 0), found), found - 100, 0) if found > 100 else 0
    return "…" * (start > 0) + text[start : start + _WIDTH] + "…" * (start + _WIDTH < len(text))


def _json_entry(source: SourceText, line: int, near_id: str) -> tuple[str, int, str]:
    """The id, first line and text of the city object that has this id, or else is in this line."""
    passages, wanted = (
        source.passages,
        [f"/CityObjects{pointer_step(n)}" for n in (near_id, near_id.rpartition("/")[0])],
    )
    before = [row for row, each in enumerate(passages) if each.line <= line] or [0]
    last_line = max(passages[row].line for row in before)
    row = next(
        (row for row in reversed(before) if passages[row].pointer in wanted and passages[row].line == last_line), None
    )
    row = next(row for row in before if passages[row].line == last_line) if row is None else row
    name = passages[row].pointer.rpartition("/")[2].replace("~1", "/").replace("~0", "~")
    return name, passages[row].line, _decoded(source, row)


@lru_cache(maxsize=1)
def _document(source: SourceText) -> Document | None:
    try:
        return parse(_decoded(source, 0).encode(), source.first_line, Wrapping(source.opening, source.closing))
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
