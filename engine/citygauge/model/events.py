"""What `citygauge.run.pipeline.run` yields while it works."""

from dataclasses import dataclass

from citygauge.arrays import Floats, Ints
from citygauge.model.features import Features
from citygauge.model.findings import FileReport, Finding, NotChecked, WitnessKind
from citygauge.model.mesh import Mesh
from citygauge.model.source import SourceText


@dataclass(frozen=True, slots=True)
class Progress:
    path: str
    fraction: float  # of the whole run


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where a finding is in its batch."""

    feature: int  # row of the innermost feature
    faces: Ints  # rows of the mesh, in the order of Finding.polygons
    witnesses: tuple[tuple[WitnessKind, Floats], ...]  # on the chart of its first face, or else of its feature


@dataclass(slots=True)
class CheckedBatch:
    """Whole top-level features with their findings. Batches of a file may come in any order."""

    features: Features
    states: Ints  # a State per feature row, its descendants included
    findings: list[Finding]
    anchors: list[Anchor]  # one per finding
    not_checked: list[NotChecked]
    mesh: Mesh
    source: SourceText
    path: str = ""
    number: int = 0  # its place in the file


# A FileReport closes each file. It holds the very objects of its batches' findings, and those that
# belong to no batch (801, 802, 806, 808, 811, 901, 903), which may still name a feature and a line.
Event = Progress | CheckedBatch | FileReport
