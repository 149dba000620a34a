"""Telling from its first bytes what a file is."""

import re

from citygauge.i18n import tr
from citygauge.read.encoding import readable_head
from citygauge.read.store import HEAD_BYTES

GZIP, ZIP = b"\x1f\x8b", (b"PK\3\4", b"PK\5\6")
_OTHER_ARCHIVES = {b"7z\xbc\xaf": "7z", b"Rar!": "RAR", b"\xfd7zXZ": "xz", b"BZh": "bzip2", b"\x28\xb5\x2f\xfd": "zstd"}
_MODEL_NAME = re.compile(r"\.(gml|citygml|cityjson|city\.jsonl?)(\.gz)?$", re.I)
_POSSIBLE_NAME = re.compile(r"\.(gml|citygml|xml|cityjson|jsonl?|gz|zip)$", re.I)
_MODEL_CONTENT = re.compile(rb'<([\w.-]+:)?CityModel[\s>]|"type"\s*:\s*"CityJSON(Feature)?"|"CityObjects"\s*:')


def is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def is_archive(head: bytes) -> bool:
    return head.startswith((GZIP, *ZIP))


def is_json(head: bytes) -> bool:
    return readable_head(head).startswith((b"{", b"["))


def has_model_name(path: str) -> bool:
    return bool(_MODEL_NAME.search(path))


def has_possible_name(path: str) -> bool:
    """For a file whose content is out of reach."""
    return bool(_POSSIBLE_NAME.search(path))


def is_model(path: str, head: bytes) -> bool:
    """Whether a file in a folder or archive is surely meant as a model, or as an archive that we cannot open."""
    return has_model_name(path) or bool(_MODEL_CONTENT.search(readable_head(head)) and _is_text(head))


def may_be_model(path: str, head: bytes) -> bool:
    text = readable_head(head)
    if is_model(path, head) or is_archive(head):
        return True
    if text.startswith(b"{"):
        return path.lower().endswith((".json", ".jsonl"))
    other = re.search(rb"<([\w.-]+:)?(schema|Dictionary|html)[\s>]", text[:4096])
    return text.startswith(b"<") and not other and b"opengis.net" in text


def _is_text(head: bytes) -> bool:
    """Unlike a read-me or a script that only mentions the format."""
    return readable_head(head).startswith((b"<", b"{")) or _other_archive(head) is not None


def _other_archive(head: bytes) -> str | None:
    if head[257:262] == b"ustar" and b"\0" in head[:257]:
        return "tar"
    return next((name for mark, name in _OTHER_ARCHIVES.items() if head.startswith(mark)), None)


def why_no_model(head: bytes) -> str | None:
    text = readable_head(head)
    if kind := _other_archive(head):
        return tr("This is an archive of the kind {kind}. Unpack it, or pack it as zip or gzip.", kind=kind)
    if not text and len(head) < HEAD_BYTES:
        return tr("The file is empty.")
    if re.match(rb"<(!doctype\s+)?html\b", text, re.I):
        return tr("This is a web page, perhaps from a download that failed.")
    if text and not text.startswith((b"<", b"{", b"[")) and not _MODEL_CONTENT.search(text):
        return tr("The file is neither XML nor JSON.")
    return None
