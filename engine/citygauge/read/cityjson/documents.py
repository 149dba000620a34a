"""The JSON documents of a file: one, one for each line, or several indented ones in a row."""

import re
from collections.abc import Callable, Iterator
from typing import BinaryIO

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.read.cityjson.scan import ByteCounter, JsonDocument, scan, skip_space
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import BLOCK, Store
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault

_PADDING = re.compile(r"[\s\0\x1a\ufeff]*+\Z")


def read_documents(store: Store, faults: list[FileFault], tick: Callable[[], None]) -> Iterator[JsonDocument]:
    def scanned(raw: bytes, line: int, start: int) -> list[JsonDocument]:
        data, misread = to_utf8(raw, "utf-8")
        if misread:
            faults.append(FileFault(Code.WRONG_ENCODING, line + misread[0], misread[1]))
        text, misspelled = data.decode(), raw if misread else None
        del raw, data  # they may be large
        return _scan_all(text, line, ByteCounter(text, start, misspelled), tick)

    is_first = True
    with store.open() as file:
        line = 0
        while (start := file.tell()) < store.size:
            documents = scanned(_next_line(file), line := line + 1, start)
            if file.tell() == start:  # the file has shrunk
                break
            if is_first and documents and documents[-1].error and file.tell() < store.size:
                file.seek(start)
                documents = scanned(file.read(), line, start)  # its lines are no documents
            for document in documents:
                is_first = False
                if document.error:
                    faults.append(FileFault(Code.UNREADABLE_FILE, document.error.line, document.error.message))
                yield document


def _next_line(file: BinaryIO) -> bytes:
    """A long one is measured first, since `readline` would collect it in small parts and then copy them all."""
    start, line = file.tell(), file.readline(BLOCK)
    if len(line) < BLOCK or line.endswith(b"\n"):
        return line
    size = len(line)
    while block := file.read(BLOCK):
        size += block.find(b"\n") + 1 or len(block)
        if b"\n" in block:
            break
    file.seek(start)
    return file.read(size)


def _scan_all(text: str, line: int, counter: ByteCounter, tick: Callable[[], None]) -> list[JsonDocument]:
    documents: list[JsonDocument] = []
    position = counted = 0
    while not _PADDING.match(text, position) and not (documents and documents[-1].error):
        position = skip_space(text, position)
        line, counted = line + text.count("\n", counted, position), position
        if text.startswith("{", position):
            documents.append(scan(text, position, line, counter, tick))
            position = documents[-1].end
        else:
            message = tr("Text follows the end of the JSON.") if documents else tr("This JSON is not CityJSON.")
            documents.append(JsonDocument(line, error=ReadError(message, line)))
    return documents
