"""Telling from its first bytes what a file is."""

import re

from citygauge.i18n import tr
from citygauge.read.files.encoding import readable_head
from citygauge.read.files.look_alikes import is_web_page, other_format, server_error, wrong_format
from citygauge.read.files.store import HEAD_BYTES

GZIP, ZIP = b"\x1f\x8b", (b"PK\3\4", b"PK\5\6")
_OTHER_ARCHIVES = {b"7z\xbc\xaf": "7z", b"Rar!": "RAR", b"\xfd7zXZ": "xz", b"BZh": "bzip2", b"\x28\xb5\x2f\xfd": "zstd"}
MODEL_CONTENT = re.compile(rb'<([\w.-]+:)?CityModel[\s>]|"type"\s*:\s*"CityJSON(Feature)?"|"CityObjects"\s*:')


def is_archive(head: bytes) -> bool:
    return head.startswith((GZIP, *ZIP))


def is_json(head: bytes) -> bool:
    return readable_head(head).startswith((b"{", b"["))


def other_archive(head: bytes) -> str | None:
    if head[257:262] == b"ustar" and b"\0" in head[:257]:
        return "tar"
    return next((name for mark, name in _OTHER_ARCHIVES.items() if head.startswith(mark)), None)


def why_no_model(head: bytes) -> str | None:
    text = readable_head(head)
    if kind := other_archive(head):
        return tr("This is an archive of the kind {kind}. Unpack it, or pack it as zip or gzip.", kind=kind)
    if not text and len(head) < HEAD_BYTES:
        return tr("The file is empty.")
    if head and not head.strip(b"\0"):
        return tr("The file is filled with zeros, perhaps by a download or a copy that broke off.")
    if is_web_page(text):
        return tr("This is a web page, perhaps from a download that failed.")
    if MODEL_CONTENT.search(text):
        return None
    if name := other_format(text):
        return wrong_format(name)
    if words := server_error(text):
        return tr("This is a server's error message, saved in place of the model: {words}", words=words)
    if text and not text.startswith((b"<", b"{", b"[")):
        return tr("The file is neither XML nor JSON.")
    return None
