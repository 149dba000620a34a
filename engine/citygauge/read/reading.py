"""What every format's reader hands to the pipeline."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from citygauge.arrays import Ints, ints
from citygauge.i18n import number, tr
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.findings import Source
from citygauge.model.settings import Settings
from citygauge.read.systems.deciding import System

_RAMP_BYTES = 9_000_000
_LARGEST_SCALE = 2
_AWAITED_SCALE = 0.1


class FileFault(NamedTuple):
    """A fault that belongs to the file rather than to a geometry."""

    code: Code
    line: int | None
    message: str
    feature: str | None = None
    polygons: tuple[str, ...] = ()
    total: int | None = None
    is_anonymous: bool = False  # `feature` is a made-up name
    sources: tuple[Source, ...] = ()
    leaves_out: bool = False  # some geometry is not checked because of it


class MemberLink(NamedTuple):
    identifiers: list[str]  # those that it may mean
    address: int
    fault: FileFault  # if the file has none of them


def doubled_id(name: str, lines: list[int], feature: str | None, polygons: tuple[str, ...] = ()) -> FileFault:
    message = tr("The id “{id}” is used {n} times, first in line {line}.", id=name, n=number(len(lines)), line=lines[0])
    return FileFault(Code.DUPLICATE_ID, lines[1], message, feature, polygons, len(lines))


class Tally(NamedTuple):
    """How often something occurs, and the line where it first does."""

    total: int = 0
    line: int | None = None

    @classmethod
    def of(cls, lines: Ints) -> "Tally":
        return cls(len(lines), int(lines.min())) if len(lines) else cls()


@dataclass(slots=True)
class Notes:
    """What one piece of a file tells about the whole."""

    faults: list[FileFault] = field(default_factory=list)
    systems: dict[str | None, System] = field(default_factory=dict)
    system_lines: dict[str | None, int] = field(default_factory=dict)
    nameless: Tally = field(default_factory=Tally)
    dimensionless: Tally = field(default_factory=Tally)
    boxed: Tally = field(default_factory=Tally)  # placements that are drawn as boxes
    id_hashes: Ints = field(default_factory=ints)
    id_offsets: Ints = field(default_factory=ints)  # member -> id_hashes
    missing: set[str] = field(default_factory=set)  # ids that links ask for and the piece lacks
    crossing: Ints = field(default_factory=ints)  # hashes of the ids that links found in another feature
    member_links: list[MemberLink] = field(default_factory=list)
    shell_targets: set[tuple[int, str]] = field(default_factory=set)  # place and id of what solids use elsewhere
    schema_gaps: set[str] = field(default_factory=set)  # why the schema was not checked, or not all of it
    schema_checked: bool = False
    format: str | None = None


class Reading(NamedTuple):
    batch: Batch | None
    notes: Notes


class Piece(Protocol):
    """Some whole features, which a worker process can read."""

    @property
    def end(self) -> int:
        """How far into the file it reaches, in bytes."""

    def read(self, settings: Settings, draw: bool) -> Reading: ...


def piece_scale(start: int, size: int, is_awaited: bool = False) -> float:
    """How much larger than usual a piece may be that starts here, in a text of that size.

    Large pieces cost less for each polygon, but near either end they would leave workers idle. So would one that
    `is_awaited`, since no other can be read before it.
    """
    if is_awaited and size > _RAMP_BYTES:
        return _AWAITED_SCALE
    return min(max(min(3 * start, size - start) / _RAMP_BYTES, 1), _LARGEST_SCALE)


class ModelReader(Protocol):
    faults: list[FileFault]

    def pieces(self) -> Iterator[Piece]: ...


KnownSystems = Mapping[str | None, System]
