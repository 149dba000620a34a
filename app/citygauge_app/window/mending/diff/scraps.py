"""Any stretch of a model's text, cut into what is compared and shown as one row: a tag, a position, a ring."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from citygauge.i18n import tr

_XML = re.compile(r"<(?P<name>[\w:.-]+)[^<>]*(?<!/)>[^<>\n]{0,60}</(?P=name)>|<[^<>]*>?|[^<\s][^<]*")
_LIST = re.compile(r"<(?:[\w.-]+:)?(posList|pos|coordinates|textureCoordinates)[\s>]")
_DIMENSION = re.compile(r"""srsDimension\s*=\s*["']([23])""")
_ID = re.compile(r"""<(?:[\w.-]+:)?(?!LinearRing)([\w.-]+)(?:\s[^<>]*)?[\s:](?:id|uri)\s*=\s*["']([^"']*)""")
_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_FLAT = r'\[(?:[^\[\]{}",]*+,){0,40}+[^\[\]{}",]*+\]'  # a longer one has a row for each value
_JSON = re.compile(
    rf"(?:(?P<key>{_STRING})\s*:\s*)?"
    rf"(?:\[\s*{_FLAT}\s*\]|(?P<flat>{_FLAT})|(?P<opens>[\[{{])|(?P<closes>[\]}}])|{_STRING}|[^\s,\[\]{{}}]+|,)(?:\s*,)?"
)
_BREAK = re.compile(r"\s*\n\s*")


class Scrap(NamedTuple):
    gist: str  # what is compared
    text: str  # on one line
    written: str  # as in the file, with the white space before it
    line: int
    depth: int
    closes: bool
    place: str  # what it is a part of, as far as the stretch tells


def scraps(text: str, language: str, line: int) -> list[Scrap]:
    result, reached, counted = [], 0, 0
    for start, end, depth, closes, place in (_of_json if language == "json" else _of_xml)(text):
        line += text.count("\n", counted, start)
        shown = text[start:end]
        if "\n" in shown:
            shown = _BREAK.sub("" if language == "json" else " ", shown)
        result.append(Scrap(shown.rstrip(", "), shown, text[reached:end], line, depth, closes, place))
        reached, counted = end, start
    return result


def _of_xml(text: str) -> Iterator[tuple[int, int, int, bool, str]]:
    depth, opening, at = 0, "", 0
    places: list[tuple[int, str]] = []
    while found := _XML.search(text, at):
        start, at = found.span()
        if found["name"] and _LIST.match(found[0]):  # its numbers get the whole width
            at = text.index(">", start) + 1
        word = text[start:at]
        closes = word.startswith("</")
        depth -= closes
        while places and places[-1][0] >= depth + closes:
            places.pop()
        if named := _ID.match(word):
            places.append((depth, f"{named[1]} {named[2]}"))
        place = places[-1][1] if places else ""
        if word.startswith("<"):
            yield start, at, depth, closes, place
            opening = word
            depth += not (closes or "</" in word or word.endswith("/>") or word.startswith(("<!", "<?")))
        else:
            yield from (
                (*each.span(), depth, False, place) for each in _row_of(opening, word).finditer(text, start, at)
            )


def _row_of(opening: str, content: str) -> re.Pattern[str]:
    """What makes a row in the content of this tag."""
    if not (kind := _LIST.match(opening)):
        return re.compile(r"\S(?:[^\n]{0,160}\S)?(?!\S)|\S+")
    if "," in content:
        return re.compile(r"\S+")
    if stated := _DIMENSION.search(opening):
        size = int(stated[1])
    else:
        count = len(content.split())
        size = 2 if kind[1] == "textureCoordinates" or (count % 3 and not count % 2) else 3
    return re.compile(rf"\S+(?:\s+\S+){{0,{size - 1}}}")


def _of_json(text: str) -> Iterator[tuple[int, int, int, bool, str]]:
    depth = 0
    keys: list[str] = []  # of what is open
    for found in _JSON.finditer(text):
        if found["closes"]:
            depth -= 1
            del keys[-1:]
        key = (found["key"] or "")[1:-1]
        names = [each for each in (*keys, key) if each not in ("", "CityObjects", "geometry")]
        if not names and found["flat"]:  # the end of an array whose key is far away
            names = [{1: tr("Texture coordinates"), 2: tr("Vertices")}.get(found["flat"].count(","), "")]
        yield *found.span(), depth, bool(found["closes"]), " › ".join(names)
        if found["opens"]:
            depth += 1
            keys.append(key)
