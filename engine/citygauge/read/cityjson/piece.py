"""Some families of city objects, with all that a worker needs to read them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.assembly.batching import build_batch
from citygauge.read.assembly.placements import allot_placements
from citygauge.read.cityjson.addresses import AppearanceText, written_vertices
from citygauge.read.cityjson.families import Family
from citygauge.read.cityjson.header import Header
from citygauge.read.cityjson.objects import InFile, ObjectReader
from citygauge.read.cityjson.sampling import never_north_first
from citygauge.read.cityjson.templates import Vertices
from citygauge.read.reading import Notes, Reading, Tally
from citygauge.read.systems.per_file import Systems, choose_systems


@dataclass(frozen=True, slots=True)
class JsonPiece:
    header: Header  # with the templates that the piece places, as the earlier pieces leave them
    families: list[tuple[Family, Vertices]]
    in_file: InFile
    format: str
    appearances: tuple[AppearanceText, ...]
    share: float  # of the file
    end: int
    systems: Systems = field(default_factory=dict)

    def read(self, settings: Settings, draw: bool, decide: Callable[[PosLists], Systems] | None = None) -> Reading:
        """`decide` is for a piece whose reference system is not among its `systems`."""
        header = self.header
        templates = replace(header.templates, defined=dict(header.templates.defined))
        reader = ObjectReader(templates, settings.crs or header.srs_name)
        for family, vertices in self.families:
            reader.use_vertices(vertices)
            reader.read(family)
        pos_lists, book = reader.finish(), reader.address_book(self.in_file)
        own = decide(pos_lists) if decide else choose_systems(pos_lists, settings, self.systems, never_north_first)
        notes = Notes(systems=own, system_lines=dict.fromkeys(own, header.line), format=self.format)
        if header.srs_name is None:
            notes.nameless = Tally.of(book.lines[pos_lists.address[pos_lists.readable & (pos_lists.template == 0)]])
        batch = build_batch(reader.draft, pos_lists, book, self.systems | own, reader.links(), settings)
        notes.boxed = allot_placements(batch, self.share, draw, settings)
        if draw:
            book.vertices = written_vertices(pos_lists, header.scale, header.shift)
            book.appearances = self.appearances
        return Reading(batch, notes)


@dataclass(frozen=True, slots=True)
class ReadPiece:
    """One that had to be read before it was handed out, to decide its reference system."""

    reading: Reading
    end: int

    def read(self, settings: Settings, draw: bool) -> Reading:
        return self.reading
