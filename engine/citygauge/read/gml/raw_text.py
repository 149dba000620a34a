"""Finding tags in XML that has not been parsed."""

import re

TAG = re.compile(rb"""<(/?)([^\s/<>]++)(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+>""")
_HIDDEN = re.compile(rb"<(?:!--|!\[CDATA\[|\?|!DOCTYPE)")
_DOCTYPE = re.compile(rb"<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>", re.S)
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}


def blanked(data: bytes) -> tuple[bytes, int]:
    """`data` with spaces for its comments, CDATA and declarations, and where an unfinished one starts."""
    if b"!" not in data and b"?" not in data:
        return data, len(data)
    parts, position, unfinished = [], 0, len(data)
    while match := _HIDDEN.search(data, position):
        if closer := _CLOSERS.get(match[0]):
            end = data.find(closer, match.end())
            end = end + len(closer) if end >= 0 else -1
        else:
            end = doctype.end() if (doctype := _DOCTYPE.match(data, match.start())) else -1
        if end < 0:
            unfinished = match.start()
            break
        parts += [data[position : match.start()], b" " * (end - match.start())]
        position = end
    return b"".join([*parts, data[position:]]), unfinished
