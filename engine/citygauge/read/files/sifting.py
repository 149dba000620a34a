"""Which files of a folder or archive are tiles, broken ones too, and which only lie beside them."""

import re
from collections.abc import Callable, Iterator
from enum import Enum, auto

from citygauge.read.files.content import MODEL_CONTENT, is_archive, other_archive
from citygauge.read.files.encoding import readable_head, recoded, wide_codec
from citygauge.read.files.look_alikes import CITYJSON_MEMBER, is_web_page, other_format, root_tag, server_error
from citygauge.read.files.store import HEAD_BYTES, Store

_MODEL_NAME = re.compile(r"\.(gml|citygml|cityjson|cityjsonl|city\.jsonl?)(\.gz)?$", re.I)
_POSSIBLE_NAME = re.compile(r"\.(gml|citygml|xml|cityjsonl?|jsonl?|gz|zip)$", re.I)
_JSON_SCHEMA = re.compile(rb'"\$schema"\s*:\s*"https?://json-schema\.org/')
_OWN_JSON = re.compile(rb'\{\s*"schema"\s*:\s*"citygauge-')  # a report or review, which may quote a model
_CITYGML_CONTENT = re.compile(rb"<([\w.-]+:)?(cityObjectMember|lod\d\w+|LinearRing)[\s>]")
_OTHER_OGC_ROOT = re.compile(rb"Dictionary|\w*Capabilities|StyledLayerDescriptor|GetRecord\w+Response|feed")
_OVERLAP = 256  # bytes; more than a mark of CityJSON with any likely indentation


class Likeness(Enum):
    MODEL = auto()  # is checked, or reported as unreadable
    UNSURE = auto()  # is a model if it turns out to hold geometry
    OTHER = auto()


def is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def has_possible_name(path: str) -> bool:
    return bool(_POSSIBLE_NAME.search(path))


def may_be_model(name: str, head: bytes) -> bool:
    """Whether more than the head is worth unpacking."""
    return is_archive(head) or _by_head(name, head) is not Likeness.OTHER


def likeness(name: str, store: Store, tick: Callable[[], None]) -> Likeness:
    """`tick` is called now and then, and may raise to stop the work."""
    head = store.head()
    if (by_head := _by_head(name, head)) is not Likeness.UNSURE:
        return by_head
    text = readable_head(head)
    if text.startswith(b"<") and (root := root_tag(text)):
        return Likeness.UNSURE if root[0].endswith(b"/>") or _has_end_tag(store, root[1]) else Likeness.MODEL
    # Members have no order, so what marks CityJSON may come last, or be lost with the end of the file.
    is_tile = _has_cityjson_mark(_narrow_blocks(store, tick)) or _is_cut(_narrow_blocks(store, tick))
    return Likeness.MODEL if is_tile else Likeness.OTHER


def _by_head(name: str, head: bytes) -> Likeness:
    text = readable_head(head)
    if _MODEL_NAME.search(name):
        return Likeness.MODEL
    if text.startswith(b"<"):
        return _by_xml_head(name, text)
    if text.startswith((b"{", b"[")):
        return _by_json_head(name, text)
    # Empty, zero-filled or garbled under a tile's name, or an archive that we cannot look into.
    is_tile = has_possible_name(name) or other_archive(head)
    return Likeness.MODEL if is_tile else Likeness.OTHER


def _by_xml_head(name: str, text: bytes) -> Likeness:
    root = root_tag(text)
    if MODEL_CONTENT.search(text) or (root and root[2].endswith(b"ExceptionReport")):
        return Likeness.MODEL
    if root is None or is_web_page(text) or server_error(text):
        return Likeness.MODEL if has_possible_name(name) else Likeness.OTHER
    if other_format(text) or _OTHER_OGC_ROOT.fullmatch(root[2]) or b"opengis.net" not in text:
        return Likeness.OTHER
    return Likeness.MODEL if _CITYGML_CONTENT.search(text) else Likeness.UNSURE


def _by_json_head(name: str, text: bytes) -> Likeness:
    if _OWN_JSON.match(text):
        return Likeness.OTHER
    if MODEL_CONTENT.search(text):
        is_tile = not _JSON_SCHEMA.search(text) and (text.startswith(b"{") or has_possible_name(name))
        return Likeness.MODEL if is_tile else Likeness.OTHER
    if other_format(text):
        return Likeness.OTHER
    if has_possible_name(name):
        return Likeness.MODEL if server_error(text) else Likeness.UNSURE
    return Likeness.UNSURE if text.startswith(b"{") and CITYJSON_MEMBER.search(text) else Likeness.OTHER


def _has_end_tag(store: Store, name: bytes) -> bool:
    tail = store.extract(max(0, store.size - HEAD_BYTES), store.size).read().replace(b"\0", b"")
    return bool(re.search(rb"</%s\s*>" % re.escape(name), tail))


def _narrow_blocks(store: Store, tick: Callable[[], None]) -> Iterator[bytes]:
    """The content with its markup in ASCII, and no block ending between a backslash and what it escapes."""
    codec = wide_codec(store.head())
    held = b""
    for block in recoded(store, codec) if codec else store.blocks():
        tick()
        text = held + block
        whole = text.rstrip(b"\\")
        held = b"\\" * ((len(text) - len(whole)) % 2)
        yield whole


def _has_cityjson_mark(blocks: Iterator[bytes]) -> bool:
    before = b""
    for block in blocks:
        text = before + block
        if b"C" in text and MODEL_CONTENT.search(text):  # the first test is far quicker, and passes over vertices
            return True
        before = text[-_OVERLAP:]
    return False


def _is_cut(blocks: Iterator[bytes]) -> bool:
    """Whether JSON ends with a bracket or a string still open."""
    depth = in_string = 0
    for block in blocks:
        parts = block.replace(b"\\\\", b"").replace(b'\\"', b"").split(b'"')
        markup = b"".join(parts[in_string::2])
        depth += markup.count(b"{") + markup.count(b"[") - markup.count(b"}") - markup.count(b"]")
        in_string = (in_string + len(parts) - 1) % 2
    return bool(depth or in_string)
