"""Keeping the readable members of a stretch of XML that cannot be read as a whole."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.read.gml.names import STAND_IN, is_numbered
from citygauge.read.gml.raw_text import TAG, attributes_of, blanked, local_name, start_tags
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault

_ENTITY = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z_:][\w.:-]{0,200};)")
_BARE_AMPERSAND = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)")
_CONTROL = re.compile(rb"[\0-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*1?[\da-fA-F]|0*(?:[12]?\d|3[01]));")


def sound_text(
    units: Sequence[tuple[bytes, int]],
    failure: ReadError,
    read: Callable[[bytes, int], None],
    root_line: int,
    faults: list[FileFault],
) -> tuple[bytes, list[int]] | None:
    """The units that `read` takes, each still in its line, and the numbers of the others; or None.

    `failure` is why they failed together.
    """

    def trouble(text: bytes, line: int) -> ReadError | None:
        try:
            read(text, line)
        except ReadError as error:
            return error
        return None

    parts, lost, reached, known = [], [], units[0][1], len(faults)
    for number, (text, line) in enumerate(units):
        if error := trouble(text, line):
            if error.line == root_line and root_line < line:
                faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message))
                return None
            faults.append(_fault(error, text, line))
            # A stray character in a name or an address is no reason to leave the geometry unchecked.
            mended = _CONTROL.sub(b"?", _BARE_AMPERSAND.sub(b"&amp;", text))
            error = error if mended == text else trouble(mended, line)
            text = _stand_in(text) if error else mended
        if error:
            lost.append(number)
        parts += [b"\n" * (line - reached), text]
        reached = line + text.count(b"\n")
    if len(faults) == known:
        faults.append(FileFault(Code.UNREADABLE_FILE, failure.line, failure.message))
    return (b"".join(parts), lost) if len(lost) < len(units) else None


def _fault(error: ReadError, text: bytes, line: int) -> FileFault:
    visible = blanked(text)[0]
    message, entity = error.message, _ENTITY.search(visible)
    if entity and line + text.count(b"\n", 0, entity.start()) == error.line:
        message = tr("The entity &{name} is left as it stands: entities are never expanded.", name=entity[1].decode())
    ids = (attributes_of(tag[0]).get("id") for tag in islice(start_tags(text), 2))  # the member's and the feature's
    return FileFault(Code.UNREADABLE_FILE, error.line, message, next(filter(None, ids), None))


def _stand_in(text: bytes) -> bytes:
    """An empty element in place of a lost one, so that those after it keep their numbers."""
    tag = TAG.match(text)
    return b"<%s/>" % STAND_IN.encode() if tag and is_numbered(local_name(tag[2]).decode()) else b""
