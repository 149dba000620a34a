"""What `citygauge.run.pipeline.run` yields while it works."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from citygauge.arrays import Floats, Ints
from citygauge.model.addresses import AddressBook, Span
from citygauge.model.features import Features
from citygauge.model.findings import FileReport, Finding, NotChecked, WitnessKind
from citygauge.model.mesh import Mesh
from citygauge.model.source import SourceText
from citygauge.model.volumes import HeldVolumes


@dataclass(frozen=True, slots=True)
class Progress:
    path: str
    fraction: float  # of the whole run


class AnchoredSource(NamedTuple):
    face: int  # row of the mesh; -1 if it is no polygon, or one that is not drawn
    span: Span


class AnchoredGroup(NamedTuple):
    """See `Group`."""

    faces: Ints
    witnesses: tuple[tuple[WitnessKind, Floats], ...]


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where a finding is in its batch."""

    feature: int  # row of the innermost feature
    faces: Ints  # rows of the mesh, in the order of Finding.polygons
    witnesses: tuple[tuple[WitnessKind, Floats], ...]  # on the chart of its first face, or else of its feature
    sources: tuple[AnchoredSource, ...] = ()  # one for each of Finding.sources
    groups: tuple[AnchoredGroup, ...] = ()
    advice: str = ""  # follows the remedy


@dataclass(slots=True)
class CheckedBatch:
    """Whole top-level features with their findings. Batches of a file may come in any order."""

    features: Features
    states: Ints  # a State per feature row, its descendants included
    findings: Sequence[Finding]
    anchors: list[Anchor]  # one per finding
    not_checked: Sequence[NotChecked]
    mesh: Mesh
    addresses: AddressBook
    keys: Ints  # per feature row; of a top-level one, an offset of the store that is in it; -1 if it has no geometry
    volumes: HeldVolumes = field(default_factory=HeldVolumes)
    path: str = ""
    number: int = 0  # its place in the file

    @property
    def source(self) -> SourceText:
        return self.addresses.source


# A FileReport closes each file. Its findings are first those of no batch (such as 801, 806 and 901), which may still
# name a feature and a line, and then each batch's, in the order of their numbers.
Event = Progress | CheckedBatch | FileReport
