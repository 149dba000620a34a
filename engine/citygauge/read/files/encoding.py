"""Getting from a file's bytes to UTF-8, and noticing when it is not what it claims."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.read.files.store import Store

_MARKS = (
    (b"\xff\xfe\0\0", "utf-32"), (b"\0\0\xfe\xff", "utf-32"), (b"\xff\xfe", "utf-16"), (b"\xfe\xff", "utf-16"),
)  # fmt: skip
_ZEROS = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([^"'>]{1,40})["']""")
# Producers write the supersets that their systems have.
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949", "iso8859-1": "cp1252"}
_ALIASES = {"windows-31j": "cp932", "x-sjis": "cp932", "ansi": "cp1252", "windows-874": "cp874"}
_MARKUP = b"<?xml a='1' b=\"2\"/>&#;+-._:[]!\n"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("citygauge-1252", _as_windows_1252)


class Encoding(NamedTuple):
    codec: str = "utf-8"
    doubt: str | None = None
    recoded_from: str | None = None  # the file's codec, if the store was turned into UTF-8
    old_mac: bool = False  # the file's lines end in a carriage return alone


def wide_codec(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zeros round the first character."""
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return codec
    return _ZEROS.get("".join("x" if byte else "0" for byte in head[:4]))


def readable_head(head: bytes) -> bytes:
    """The start of a file as ASCII-compatible bytes, without a byte-order mark or leading space."""
    if codec := wide_codec(head):
        head = head.decode(codec, "replace").encode()
    return head.removeprefix(codecs.BOM_UTF8).lstrip().lstrip(b"\x1e")


def normalise(store: Store) -> tuple[Store, Encoding]:
    """A store in which markup is ASCII and lines end in a line feed; the same one if it is so already."""
    head = store.head()
    declared = _DECLARATION.match(readable_head(head))
    name = declared[1].decode("ascii", "replace") if declared else None
    codec = _codec(name) if name else "utf-8"
    wide = wide_codec(head)
    actual = wide or ("utf-8" if head.startswith(codecs.BOM_UTF8) or not codec or codec.startswith("utf") else codec)
    doubt = None
    if name and (codec or "")[:6] != actual[:6]:
        doubt = tr(
            "The file declares the encoding {declared}, but is read as {actual}.", declared=name, actual=actual.upper()
        )
    old_mac = b"\r" in head and b"\n" not in head
    if wide or actual.startswith(("iso2022", "hz")):
        store = Store.of(recoded(store, actual, old_mac))
        store.char_bytes = 1 if not wide else 2 if wide.startswith("utf-16") else 4
        store.mark_bytes = None if not wide else 0 if wide.endswith(("le", "be")) else store.char_bytes
        return store, Encoding(doubt=doubt, recoded_from=actual, old_mac=old_mac)
    if old_mac:
        store = Store.of(block.replace(b"\r", b"\n") for block in store.blocks())
    return store, Encoding(actual, doubt, old_mac=old_mac)


def _codec(name: str) -> str | None:
    try:
        codec = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        if not codec.startswith("utf") and (
            "escape" in codec or codec == "idna" or _MARKUP.decode(codec) != _MARKUP.decode()
        ):
            return None
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(codec, codec)


def recoded(store: Store, codec: str, old_mac: bool = False) -> Iterator[bytes]:
    for text in codecs.iterdecode(store.blocks(), codec, "replace"):
        yield (text.replace("\r", "\n") if old_mac else text).encode()


def to_utf8(data: bytes, codec: str) -> tuple[bytes, tuple[int, str] | None]:
    """The text, and if it breaks its encoding, the number of lines before the first break and how it was read."""
    if data.isascii():
        return data, None
    try:
        data.decode()
        if codec == "utf-8":
            return data, None
        if codec in ("cp1252", "ascii", "iso8859-15"):  # real text in these is never valid UTF-8 by chance
            first = re.search(rb"[\x80-\xff]", data)
            message = tr("The text is not in its declared encoding. It is read as UTF-8.")
            return data, (data.count(b"\n", 0, first.start() if first else 0), message)
    except UnicodeDecodeError:
        pass
    try:
        return data.decode(codec, "citygauge-1252" if codec == "cp1252" else "strict").encode(), None
    except UnicodeDecodeError as error:
        message = tr("Some text is not valid {encoding}. It is read as Windows-1252.", encoding=codec.upper())
        return data.decode(codec, "citygauge-1252").encode(), (data.count(b"\n", 0, error.start), message)
