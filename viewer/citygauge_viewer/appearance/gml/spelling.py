"""Names, texts and numbers as raw XML spells them."""

import re

from citygauge.read.files.encoding import to_utf8
from citygauge.read.gml.raw_text import EQUALS, attribute_value, unescaped
from citygauge.write.gml.editing.web import id_in

_PLAIN_NAME = re.compile(rb"#?([\w.-]*)")
_HIDDEN = re.compile(r"<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>", re.S)


def _attribute(local: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"""%s(?<=[:\s]%s)%s(?:"([^"]*+)"|'([^']*+)')""" % (local, local, EQUALS))


ID, HREF, URI, RING = map(_attribute, (b"id", b"href", b"uri", b"ring"))


def name_in(tag: bytes, attribute: re.Pattern[bytes], codec: str) -> bytes:
    """The id that an attribute gives or refers to, in UTF-8. Empty if the tag does not have it."""
    if not (found := attribute.search(tag)):
        return b""
    written = found[1] or found[2] or b""
    if plain := _PLAIN_NAME.fullmatch(written):
        return plain[1]
    return id_in(attribute_value(to_utf8(written, codec)[0]).encode())


def name_of(content: bytes, codec: str) -> bytes:
    """The id that an element's content refers to."""
    plain = _PLAIN_NAME.fullmatch(content)
    return plain[1] if plain else id_in(text_of(content, codec).encode())


def text_of(content: bytes, codec: str) -> str:
    parts = _HIDDEN.split(to_utf8(content, codec)[0].decode())  # plain text and that of CDATA take turns
    return "".join((part or "") if index % 2 else unescaped(part) for index, part in enumerate(parts)).strip()


def numbers_of(content: bytes) -> list[float]:
    """None at all if a word is no number."""
    if b"<" in content or b"&" in content:
        content = text_of(content, "utf-8").encode()
    try:
        return list(map(float, content.replace(b",", b" ").split()))
    except ValueError:
        return []
