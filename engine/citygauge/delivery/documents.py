"""Reading the JSON of a report or a review, which people may have edited, cut off or mistaken for another file."""

import json
import os
import re
import stat
from collections.abc import Collection, Iterator
from typing import Any, Literal, NoReturn

from citygauge.i18n import later, tr
from citygauge.model.findings import Point
from citygauge.profiles import SettingsError

Kind = Literal["review", "report"]

_HEAD_BYTES = 4096
_SCHEMA = re.compile(r'"schema"\s*:\s*"citygauge-(review|report|repair)/')
_CONFLICT = re.compile(r"^<{7} ", re.M)
_BETWEEN = re.compile(r"[\s,:]*")
_LARGEST = 1e100  # far beyond any coordinate, and safe to calculate with
_WANTED = {"report": later("a JSON report of “citygauge validate”"), "review": later("a review")}
_FOUND = {**_WANTED, "repair": later("the report of a repair")}


class DeliveryError(SettingsError):
    """A baseline or a review cannot be used; the message names the file, the line and the cause."""


def kind_of(path: str | os.PathLike[str]) -> Kind | None:
    """By the first bytes, so that a damaged or newer one is still told from a model."""
    try:
        if not os.path.isfile(path):
            return None
        with open(path, "rb") as file:
            head = file.read(_HEAD_BYTES)
    except OSError:
        return None
    text = head.decode(_codec(head), "replace")
    found = _SCHEMA.search(text) if text.lstrip().startswith("{") else None
    kinds: dict[str, Kind] = {"review": "review", "report": "report"}
    return kinds.get(found[1]) if found else None


def _codec(head: bytes) -> str:
    """PowerShell redirects as UTF-16."""
    return "utf-16" if head[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"


class JsonEntry:
    """An object in a document. Asking it for a value that is missing or of another type raises DeliveryError."""

    __slots__ = ("_name", "_text", "_way", "values")

    def __init__(self, name: str, text: str, way: tuple[str | int, ...], values: Any) -> None:
        self._name, self._text, self._way, self.values = name, text, way, values
        if not isinstance(values, dict):
            self.refuse(tr("An object in braces is expected here."))

    def refuse(self, cause: str, key: str | None = None) -> NoReturn:
        way = (*self._way, key) if key is not None and key in self.values else self._way
        raise DeliveryError(f"{self._name}:{_line_at(self._text, way)}: {cause}")

    def wrong(self, key: str) -> NoReturn:
        if key not in self.values:
            self.refuse(tr("“{key}” is missing.", key=key))
        value = json.dumps(self.values[key], ensure_ascii=False)
        self.refuse(tr("“{key}” cannot be {value}.", key=key, value=value[:60] + "…" * (len(value) > 60)), key)

    def only(self, keys: Collection[str]) -> None:
        for key in self.values:
            if key not in keys:
                self.refuse(tr("“{key}” is unknown here.", key=key), key)

    def get(self, key: str, kind: type, default: Any = ...) -> Any:
        """`default` stands for null too. A float may be written as a whole number."""
        value = self.values.get(key)
        if value is None and default is not ...:
            return default
        if not (is_number(value) if kind is float else type(value) is kind):
            self.wrong(key)
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        values = self.get(key, list, [])
        return tuple(values) if all(type(each) is str for each in values) else self.wrong(key)

    def point(self, key: str) -> Point | None:
        value = self.values.get(key)
        return None if value is None else self._points([value], key)[0]

    def points(self, key: str) -> tuple[Point, ...]:
        return self._points(self.get(key, list) or self.wrong(key), key)

    def _points(self, values: list[Any], key: str) -> tuple[Point, ...]:
        try:  # a value that is no number cannot be compared, and NaN is not within any bounds
            points = [(x, y, z) for x, y, z in values if abs(x) + abs(y) + abs(z) < _LARGEST]
        except (TypeError, ValueError, OverflowError):
            self.wrong(key)
        return tuple(points) if len(points) == len(values) else self.wrong(key)

    def child(self, key: str) -> "JsonEntry":
        return JsonEntry(self._name, self._text, (*self._way, key), self.get(key, dict))

    def children(self, key: str, default: Any = ...) -> Iterator["JsonEntry"]:
        for index, values in enumerate(self.get(key, list, default)):
            yield JsonEntry(self._name, self._text, (*self._way, key, index), values)


def is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < _LARGEST


def read_document(path: str | os.PathLike[str], kind: Kind) -> JsonEntry:
    name = os.fspath(path)
    text = _read_text(name, kind)
    try:
        document = JsonEntry(name, text, (), json.loads(text))
    except DeliveryError:
        raise
    except (ValueError, RecursionError) as error:
        raise DeliveryError(_damage(name, text, error)) from None
    found = re.fullmatch(r"citygauge-(review|report|repair)/([1-9][0-9]*)", str(document.values.get("schema")))
    if not found:
        document.refuse(tr("This is not {wanted}.", wanted=tr(_WANTED[kind])), "schema")
    if found[1] != kind:
        document.refuse(
            tr("This is {found}, not {wanted}.", found=tr(_FOUND[found[1]]), wanted=tr(_WANTED[kind])), "schema"
        )
    if found[2] != "1":
        document.refuse(
            tr("A newer citygauge wrote this, in the format {name}. Update to read it.", name=found[0]), "schema"
        )
    return document


def _read_text(name: str, kind: Kind) -> str:
    try:
        if not stat.S_ISREG(os.stat(name).st_mode):  # reading a pipe might never end
            raise DeliveryError(f"{name}: {tr('This is not a regular file.')}")
        with open(name, "rb") as file:
            head = file.read(_HEAD_BYTES)
            start = head.decode(_codec(head), "replace").lstrip()
            if not start and len(head) < _HEAD_BYTES:
                raise DeliveryError(f"{name}:1: {tr('The file is empty.')}")
            if re.match("file[,;]", start):
                message = tr("This is {found}, not {wanted}.", found=tr("a CSV table"), wanted=tr(_WANTED[kind]))
                raise DeliveryError(f"{name}:1: {message}")
            if not start.startswith(("{", "<<<<<<< ")) or re.search(r'"type"\s*:\s*"CityJSON', start):  # may be huge
                raise DeliveryError(f"{name}:1: {tr('This is not {wanted}.', wanted=tr(_WANTED[kind]))}")
            data = head + file.read()
        return data.decode(_codec(head))
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise DeliveryError(f"{name}:{line}: {tr('The text is not UTF-8.')}") from None
    except FileNotFoundError:
        raise DeliveryError(f"{name}: {tr('There is no such file.')}") from None
    except DeliveryError:
        raise
    except (OSError, ValueError) as error:
        raise DeliveryError(f"{name}: {getattr(error, 'strerror', None) or error}") from None


def _damage(name: str, text: str, error: Exception) -> str:
    if conflict := _CONFLICT.search(text):
        line, cause = text.count("\n", 0, conflict.start()) + 1, tr("A conflict of a merge is not resolved.")
    elif not isinstance(error, json.JSONDecodeError):
        line, cause = 1, tr("The JSON is nested too deeply, or has a number that is too long.")
    elif error.msg != "Extra data" and "\n" not in text[error.pos :].rstrip() and not text.rstrip().endswith("]}"):
        line, cause = error.lineno, tr("The JSON breaks off. The file is not whole.")
    else:
        line, cause = error.lineno, tr("The JSON is damaged at column {n}: {cause}.", n=error.colno, cause=error.msg)
    return f"{name}:{line}: {cause}"


def _line_at(text: str, way: tuple[str | int, ...]) -> int:
    """The line of the value that these keys and indices lead to. The parser keeps none, so this walks the text."""
    decode = json.JSONDecoder().raw_decode

    def after(position: int) -> int:
        gap = _BETWEEN.match(text, position)
        return gap.end() if gap else position

    position = after(0)
    try:
        for step in way:
            position = after(position + 1)
            if isinstance(step, int):
                for _ in range(step):
                    position = after(decode(text, position)[1])
                continue
            while (key := decode(text, position))[0] != step:
                position = after(decode(text, after(key[1]))[1])
            position = after(key[1])
    except ValueError:  # of a key that is written twice, the parser kept the other
        pass
    return text.count("\n", 0, position) + 1
