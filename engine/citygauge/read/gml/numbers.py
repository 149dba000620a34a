"""From the texts of position lists to points: all of a batch in one go, text by text only where that fails."""

import re
import warnings
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, flags, floats, ints, offsets_of, spans
from citygauge.i18n import number, tr
from citygauge.model.codes import Code
from citygauge.model.pos_lists import PosLists
from citygauge.read import limits
from citygauge.read.assembly.draft import Draft
from citygauge.read.gml.addresses import GmlAddresses, Leaf
from citygauge.read.reading import KnownSystems, Tally
from citygauge.read.systems.deciding import dimension_of

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_BLANKS = " \t\r\n"
_LONG_TEXT = 100_000  # from here on it pays to import a faster parser
_SHORT_TEXT = 4_000_000  # loadtxt is the faster parser, but takes ten times the text in memory
FROM_GEOMETRY = 1_000_000  # the `depth` of an srsName that no envelope can override


class Context(NamedTuple):
    """What a list of positions inherits or says about itself."""

    name: str | None = None
    depth: int = -1  # of the element whose envelope gave the name
    dimension: int = 0  # an srsDimension on the geometry; negative if it is no number
    envelope_dimension: int = 0
    evident: int = 0  # the length of each pos or tuple
    stated: int = -1  # the `count` attribute
    template: int = 0  # see PosLists.template
    unclosed: bool = False  # a ring of GML 3.3, which leaves out the closing point


@dataclass(slots=True)
class Texts:
    """The position lists of a draft before their numbers are parsed."""

    text: list[str] = field(default_factory=list)
    context: list[Context] = field(default_factory=list)
    holder: list[int] = field(default_factory=list)
    address: list[int] = field(default_factory=list)
    polygon: list[int] = field(default_factory=list)  # -1 for a list that is no ring
    leaves: dict[int, list[Leaf]] = field(default_factory=dict)  # see GmlAddresses

    def add(self, text: str, context: Context, holder: int, address: int, polygon: int) -> int:
        self.text.append(text)
        self.context.append(context)
        self.holder.append(holder)
        self.address.append(address)
        self.polygon.append(polygon)
        return len(self.text) - 1


def parse_pos_lists(
    texts: Texts, draft: Draft, book: GmlAddresses, crs: str | None, known: KnownSystems
) -> tuple[PosLists, Tally, Tally]:
    """The position lists, those without an srsName, and those whose dimension had to be guessed.

    The `book` learns where each list stands and how its numbers make positions.
    """
    problems: dict[int, tuple[Code, str]] = {}
    bad_words: dict[int, int] = {}
    values, starts, sizes = _parse_all(texts.text) or _parse_each(texts.text, problems, bad_words)
    contexts: dict[Context, int] = {}
    runs = [(contexts.setdefault(each, len(contexts)), len(list(run))) for each, run in groupby(texts.context)]
    kind = np.repeat(*ints(runs).reshape(-1, 2).T)
    names = list(dict.fromkeys(crs or context.name for context in contexts))
    holder, address, polygon = ints(texts.holder), ints(texts.address), ints(texts.polygon)

    axes = {name: known[name].dimension if name in known else dimension_of(name) for name in names}
    declared = ints([_declared_dimension(context, axes[crs or context.name]) for context in contexts])[kind]
    evident = ints([context.evident for context in contexts])[kind]
    stated = ints([context.stated for context in contexts])[kind]
    dimension = np.where(declared != 0, declared, evident)
    unclosed = np.array([context.unclosed for context in contexts], bool)[kind]
    dimension[unclosed & (dimension == 0) & (sizes == 6)] = 2  # two corners would be no polygon
    unknown = np.flatnonzero(dimension == 0)
    dimension[unknown] = _guess_dimensions(values, starts[unknown], sizes[unknown], stated[unknown])
    for pos_list in _misfits(sizes, dimension, evident, stated).tolist():
        message = _misfit_message(
            int(sizes[pos_list]), int(dimension[pos_list]), int(evident[pos_list]), int(stated[pos_list])
        )
        problems.setdefault(pos_list, (Code.ORDINATE_COUNT, message))
    reported = set()
    for pos_list, (code, message) in sorted(problems.items()):
        if polygon[pos_list] < 0 or (polygon[pos_list], code) not in reported:
            reported.add((polygon[pos_list], code))
            draft.fault(
                code,
                int(holder[pos_list]),
                int(address[pos_list]),
                message,
                (int(polygon[pos_list]),) * int(polygon[pos_list] >= 0),
            )

    readable = ~flags(len(sizes), list(problems))
    counts = np.where(readable, sizes // np.maximum(dimension, 1), 0)
    closed = np.flatnonzero(unclosed & (counts > 0))
    counts[closed] += 1
    index, list_of = spans(np.zeros_like(counts), counts)
    index[np.cumsum(counts)[closed] - 1] = 0
    first = starts[list_of] + index * dimension[list_of]
    padded = np.append(values, 0.0)
    points = np.column_stack(
        [padded[first], padded[first + 1], padded[np.where(dimension[list_of] == 3, first + 2, -1)]]
    )
    template = ints([context.template for context in contexts])[kind]
    name_index = {name: row for row, name in enumerate(names)}
    system = ints([name_index[crs or context.name] for context in contexts])[kind]

    own = (counts > 0) & (template == 0) & (holder < draft.first_borrowed)
    nameless = np.array([context.name is None for context in contexts], bool)[kind]
    flat = np.array([c.envelope_dimension == 2 or axes[crs or c.name] == 2 for c in contexts], bool)[kind]
    guessed = (declared == 0) & ~(flat & (dimension == 2))
    pos_lists = PosLists(points, offsets_of(counts), readable, system, names, template, holder, address)
    book.list_address, book.dimension = address, np.where(readable, dimension, 0)
    book.leaves, book.turned, book.bad_words = texts.leaves, draft.turned_lists, bad_words
    return pos_lists, Tally.of(book.lines[address[own & nameless]]), Tally.of(book.lines[address[own & guessed]])


def _declared_dimension(context: Context, system_axes: int) -> int:
    """A 2D system or envelope settles nothing: files put heights under both."""
    if context.dimension:
        return context.dimension
    return 3 if context.envelope_dimension == 3 or system_axes == 3 else 0


def _parse_all(texts: list[str]) -> tuple[Floats, Ints, Ints] | None:
    """A number that is too large for an ordinate marks the end of each text."""
    joined = " 1e20 ".join([*texts, ""])
    try:
        values = _as_json(joined) if len(joined) >= _LONG_TEXT else None
        values = _in_any_spelling(joined) if values is None else values
    except (ValueError, DeprecationWarning):
        return None
    ends = np.flatnonzero(~(np.abs(values) < limits.ORDINATE))
    if len(ends) != len(texts):
        return None
    starts = np.append(0, ends + 1)[:-1]
    return values, starts, ends - starts


def _as_json(text: str) -> Floats | None:
    """Nearly all numbers are spelled as JSON would, and its parser is the fastest. None if one is not, as "+1" is."""
    from msgspec import MsgspecError, json

    if "," in text:
        return None
    characters = np.frombuffer(bytearray(f"[{text.strip(_BLANKS)}]".encode()), np.uint8)
    is_blank = characters <= ord(" ")
    ends = np.flatnonzero(is_blank[1:] > is_blank[:-1])  # the last character of each number
    characters[ends + 1] = ord(",")
    try:
        values = json.decode(characters.data, type=list[float])
    except MsgspecError:
        return None
    result = floats(values)
    zeros = np.flatnonzero(result[:-1] == 0)
    before = characters[ends[zeros] - 2], characters[ends[zeros] - 1]
    result[zeros[~np.isin(before[0], list(b"eE")) & (before[1] == ord("-"))]] = -0.0  # the integer "-0" lost its sign
    return result


def _in_any_spelling(text: str) -> Floats:
    if text and len(text) < _SHORT_TEXT and text.isascii():
        return np.loadtxt([text.replace("\n", " ").replace("\r", " ")], comments=None, ndmin=1)
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # older numpy only warns of text that is no number
        return np.fromstring(text, sep=" ") if text else np.zeros(0)


def _parse_each(
    texts: list[str], problems: dict[int, tuple[Code, str]], bad_words: dict[int, int]
) -> tuple[Floats, Ints, Ints]:
    parts = []
    for pos_list, text in enumerate(texts):
        parsed = _parse_all([text])
        parts.append(parsed[0][:-1] if parsed else np.zeros(0))
        if parsed is None:
            objections = enumerate(map(_objection, re.findall(r"[^ \t\r\n]+", text)))
            index, message = next((each for each in objections if each[1]), (None, None))
            problems[pos_list] = (Code.NOT_A_NUMBER, message or tr("The positions are not a list of numbers."))
            if index is not None:
                bad_words[pos_list] = index
    offsets = offsets_of([len(part) for part in parts])
    return np.concatenate(parts), offsets[:-1], np.diff(offsets)


def _objection(word: str) -> str | None:
    shown = word if len(word) <= 40 else word[:40] + "…"
    if re.fullmatch(r"[+-]?\d+,\d+([eE][+-]?\d+)?", word):
        return tr("“{word}” has a decimal comma; GML needs a decimal point.", word=shown)
    if len(word) > 400 or not _NUMBER.fullmatch(word):
        return tr("“{word}” is not a finite number.", word=shown)
    if not abs(float(word)) < limits.ORDINATE:
        return tr("“{word}” is too large to be an ordinate.", word=shown)
    return None


def _guess_dimensions(values: Floats, starts: Ints, sizes: Ints, stated: Ints) -> Ints:
    """Three, unless `count`, a closed ring or a far shorter path speaks for two."""
    result = np.full(len(starts), 3)
    closed = (sizes % 3 == 0) & (sizes >= 12)
    for axis in range(3):
        closed[closed] = values[starts[closed] + axis] == values[starts[closed] + sizes[closed] - 3 + axis]
    for row in np.flatnonzero(~closed & (sizes % 2 == 0) & (sizes > 0) & (stated * 3 != sizes)):
        pos_list = values[starts[row] : starts[row] + sizes[row]]
        flat_closed = len(pos_list) >= 8 and (pos_list[:2] == pos_list[-2:]).all()
        if stated[row] * 2 == len(pos_list) or flat_closed:
            result[row] = 2
        elif len(pos_list) % 3:
            result[row] = (
                2 if len(pos_list) < 6 or 10 * _path(pos_list, 2) < _path(pos_list, 3) or np.ptp(pos_list) < 1000 else 3
            )
        elif 10 * _path(pos_list, 2) < _path(pos_list, 3):
            result[row] = 2
    return result


def _path(pos_list: Floats, dimension: int) -> float:
    return float(np.abs(pos_list[dimension:] - pos_list[:-dimension]).sum())


def _misfits(sizes: Ints, dimension: Ints, evident: Ints, stated: Ints) -> Ints:
    wrong = (dimension < 2) | (dimension > 3) | (sizes % np.maximum(dimension, 1) != 0)
    wrong |= ((stated >= 0) & (stated * dimension != sizes)) | ((evident != 0) & (evident != dimension))
    return np.flatnonzero(wrong & ((sizes > 0) | (stated > 0)))


def _misfit_message(size: int, dimension: int, evident: int, stated: int) -> str:
    if evident < 0:
        return tr("The positions have different numbers of ordinates.")
    if dimension not in (2, 3):
        return tr("Positions must have two or three ordinates.")
    if evident and evident != dimension:
        return tr("A position has {n} ordinates, but the dimension is {dimension}.", n=evident, dimension=dimension)
    if size % dimension:
        return tr("{n} numbers do not make whole positions of {dimension}.", n=number(size), dimension=dimension)
    return tr("The list has {n} positions, but its count says {stated}.", n=number(size // dimension), stated=stated)
