"""Samples of a CityJSON file's objects, to decide its reference systems from."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.settings import Settings
from citygauge.read.assembly.batching import build_batch
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.families import Relative
from citygauge.read.cityjson.header import Header, read_header
from citygauge.read.cityjson.objects import InFile, ObjectReader
from citygauge.read.cityjson.scan import JsonDocument, ObjectText, as_vertices
from citygauge.read.cityjson.templates import Templates, Vertices
from citygauge.read.files.store import Store
from citygauge.read.reading import KnownSystems
from citygauge.read.systems import survey
from citygauge.read.systems.per_file import Sample, Systems, choose_systems

_ROUND_BYTES = survey.ROUND_BYTES // 10  # vertex numbers are so much shorter than GML


class Objects(NamedTuple):
    """Those of one document."""

    srs_name: str | None
    entries: list[ObjectText]
    vertices: Vertices


class _SampledObject(NamedTuple):
    rank: tuple[int, int]  # from its kind and id, so that its place in the file does not matter
    entry: ObjectText
    vertices: Vertices


def never_north_first(name: str | None) -> bool:
    """CityJSON spells easting first, whatever the system."""
    return False


def take_vertices(document: JsonDocument, header: Header) -> Floats:
    with np.errstate(all="ignore"):
        return np.asarray(as_vertices(document.members.pop("vertices", None)) * header.scale + header.shift)


def all_objects(store: Store, tick: Callable[[], None]) -> Iterator[Objects]:
    """Read the file once more. Its faults are left to the reading that checks it."""
    header = None
    for document in read_documents(store, [], tick):
        if header is None or document.members.get("type") == "CityJSON":
            header = read_header(document, [])
        if header:
            yield Objects(header.srs_name, document.objects, take_vertices(document, header))


def sampled_systems(documents: Iterable[Objects], settings: Settings, known: KnownSystems) -> Systems:
    """Decide the systems that are not yet known, from objects all over the file."""
    by_name: dict[str | None, list[_SampledObject]] = defaultdict(list)
    unsorted = 0
    for srs_name, entries, vertices in documents:
        shaped = [entry for entry in entries if '"boundaries"' in entry.text]
        by_name[settings.crs or srs_name] += [_SampledObject(_rank(entry), entry, vertices) for entry in shaped]
        unsorted += sum(len(entry.text) for entry in shaped)
        if unsorted > survey.MOST_ROUNDS * _ROUND_BYTES:  # let go of what no round will reach
            for objects in by_name.values():
                objects[:] = [each for share in _shares(objects) for each in share]
            unsorted = 0
    shares = {name: _shares(objects) for name, objects in by_name.items()}
    rounds = (
        [sample for name, each in shares.items() if turn < len(each) for sample in _read(name, each[turn], settings)]
        for turn in range(max(map(len, shares.values()), default=0))
    )
    return survey.survey(rounds, settings, known, never_north_first)


def _rank(entry: ObjectText) -> tuple[int, int]:
    return survey.rank(entry.text.encode(errors="replace")), zlib.crc32(entry.id.encode(errors="replace"))


def _shares(objects: list[_SampledObject]) -> list[list[_SampledObject]]:
    """The objects for each round."""
    shares: list[list[_SampledObject]] = []
    size = _ROUND_BYTES
    for each in sorted(objects, key=lambda each: each.rank):
        if size >= _ROUND_BYTES:
            if len(shares) == survey.MOST_ROUNDS:
                break
            shares.append([])
            size = 0
        shares[-1].append(each)
        size += len(each.entry.text)
    return shares


def _read(name: str | None, objects: list[_SampledObject], settings: Settings) -> Iterator[Sample]:
    reader = ObjectReader(Templates([], np.zeros((0, 3))), name)  # a template tells nothing about the city's axes
    for each in objects:
        reader.use_vertices(each.vertices)
        reader.read([Relative(each.entry, -1, [])])
    pos_lists = reader.finish()
    systems = choose_systems(pos_lists, settings, {}, never_north_first)
    book = reader.address_book(InFile())
    return survey.samples_in(build_batch(reader.draft, pos_lists, book, systems, reader.links(), settings), systems)
