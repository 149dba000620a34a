"""The JSON documents of a file: one, one for each line, or several indented ones in a row."""

import re
from collections.abc import Callable, Iterator

from citygauge.i18n import tr
from citygauge.read.cityjson.scan import JsonDocument, scan, skip_space
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Store
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault
from citygauge.rules import Code

_PADDING = re.compile(r"[\s\0\x1a\ufeff]*+\Z")


def read_documents(store: Store, faults: list[FileFault], tick: Callable[[], None]) -> Iterator[JsonDocument]:
    def decoded(raw: bytes, line: int) -> str:
        data, misread = to_utf8(raw, "utf-8")
        if misread:
            faults.append(FileFault(Code.WRONG_ENCODING, line + misread[0], misread[1]))
        return data.decode()

    is_first = True
    with store.open() as file:
        line = 0
        while text := decoded(file.readline(), line := line + 1):
            documents = _scan_all(text, line, tick)
            if is_first and documents and documents[-1].error and file.tell() < store.size:
                text += decoded(file.read(), line + 1)  # its lines are no documents
                documents = _scan_all(text, line, tick)
            del text  # it may be large, and the objects have their own
            for document in documents:
                is_first = False
                if document.error:
                    faults.append(FileFault(Code.UNREADABLE_FILE, document.error.line, document.error.message))
                yield document


def _scan_all(text: str, line: int, tick: Callable[[], None]) -> list[JsonDocument]:
    documents: list[JsonDocument] = []
    position = counted = 0
    while not _PADDING.match(text, position) and not (documents and documents[-1].error):
        position = skip_space(text, position)
        line, counted = line + text.count("\n", counted, position), position
        if text.startswith("{", position):
            documents.append(scan(text, position, line, tick))
            position = documents[-1].end
        else:
            message = tr("Text follows the end of the JSON.") if documents else tr("This JSON is not CityJSON.")
            documents.append(JsonDocument(line, error=ReadError(message, line)))
    return documents
