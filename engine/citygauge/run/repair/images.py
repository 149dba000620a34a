"""Noticing that a model's relative links to images do not hold where its copy goes."""

import html
import os
import re
from collections.abc import Iterator
from urllib.parse import unquote

from citygauge.i18n import ntr
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Store

_LINKS = (
    re.compile(rb"imageURI(?:\s[^<>]{0,200})?>\s*([^<\s][^<]{0,1000})<"),
    re.compile(rb'"image"\s*:\s*"([^"]{1,1000})"'),
)
_OVERLAP = 2048  # bytes; more than a link


def lost_images(store: Store, codec: str, path: str, output: str, copied_folder: str | None) -> str | None:
    """A note, if there are any. What is in `copied_folder` goes along."""
    old, new = (os.path.dirname(os.path.abspath(each)) for each in (path, output))
    if os.path.realpath(old) == os.path.realpath(new):
        return None
    inside = os.path.join(os.path.abspath(copied_folder), "") if copied_folder else None

    def is_lost(link: str) -> bool:
        before, after = (os.path.normpath(os.path.join(folder, link)) for folder in (old, new))
        return not (inside and before.startswith(inside)) and os.path.isfile(before) and not os.path.isfile(after)

    lost = sorted(link for link in set(_links(store, codec)) if is_lost(link) or is_lost(unquote(link)))
    if not lost:
        return None
    return ntr(
        "{n} image is not found from the output's folder: {name}. Copy it there, or put the output beside the input.",
        "{n} images are not found from the output's folder, such as {name}. "
        "Copy them there, or put the output beside the input.",
        len(lost),
        name=lost[0],
    )


def _links(store: Store, codec: str) -> Iterator[str]:
    before = b""
    for block in store.blocks():
        text = before + block
        for link in (link for pattern in _LINKS for link in pattern.findall(text)):
            yield html.unescape(to_utf8(link, codec)[0].decode()).strip().replace("\\/", "/").replace("\\", "/")
        before = text[-_OVERLAP:]
