"""The tables and records that a city is made of."""

from dataclasses import dataclass, field

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.addresses import AddressBook
from citygauge.model.findings import FileReport, NotChecked
from citygauge.model.source import SourceText
from citygauge.model.volumes import HeldVolumes
from citygauge_viewer.city.tables.columns import Table, column

EVERY_LOD = np.uint64(2**64 - 1)


class FaceTable(Table):
    feature = column(np.int32)
    top = column(np.int32)
    lods = column(np.uint64)  # a bit for each entry of City.lods
    line = column(np.int32)
    key = column(np.int64)
    borrowed = column(bool)
    source = column(np.int32)  # the face whose findings it shares
    twin = column(np.int32)  # the face that is drawn in its stead, or itself
    plot = column(np.int32)  # index into City.plots
    is_extent = column(bool)
    retired = column(bool)


class FeatureTable(Table):
    model = column(np.int32)
    parent = column(np.int32)
    top = column(np.int32)
    type = column(np.int32)  # index into City.types
    line = column(np.int64)
    state = column(np.int8)
    own_state = column(np.int8)  # but for the findings that belong to no batch
    unchecked = column(bool)
    lods = column(np.uint64)  # of a top-level feature: all that it has
    best_lod = column(np.int8)
    key = column(np.int64)  # see CheckedBatch.keys
    opened = column(np.int32)  # the row of its top-level feature as opened
    rank = column(np.int64)  # rises through a file, in the order in which its report goes
    retired = column(bool)


class ProblemTable(Table):
    """One row per finding."""

    model = column(np.int32)
    code = column(np.int32)
    error = column(bool)
    feature = column(np.int32)  # -1 for a fault of the whole file
    top = column(np.int32)
    lod = column(np.int8)
    line = column(np.int64)
    measured = column(np.float64)
    unit = column(np.int8)  # see Sizes
    spot = column(np.float64, 3)
    plot = column(np.int32)  # index into City.plots; -1 for a finding that belongs to no batch
    stretch = column(np.int32)  # index into City.stretches; -1 likewise
    first_face = column(np.int64)  # into City.blamed
    face_count = column(np.int64)
    standing = column(bool)


class BlameTable(Table):
    face = column(np.int32)
    problem = column(np.int32)


@dataclass(slots=True)
class OpenModel:
    """A file, or an entry of an archive."""

    path: str
    first_face: int
    moved: bool = False  # some of it stands beside the others, not where its coordinates say
    report: FileReport | None = None
    tops: dict[str, int] = field(default_factory=dict)
    batch_findings: int = 0  # how many of its findings came with a batch
    loose_not_checked: int = 0  # how many entries of its report's not_checked came with none

    def has_ids_of(self, other: "OpenModel") -> bool:
        """Whether most of its features have a namesake there."""
        ids = self.tops.keys()
        return 2 * len(ids & other.tops.keys()) > len(ids)


@dataclass(frozen=True, slots=True)
class FaceUses:
    """A row for each time that a feature's geometry holds a face, or links to it."""

    face: Ints
    feature: Ints
    lod: Ints  # index into City.lods
    solid: Ints  # numbered within the batch, or -1

    def where(self, wanted: Bools) -> "FaceUses":
        return FaceUses(self.face[wanted], self.feature[wanted], self.lod[wanted], self.solid[wanted])


@dataclass(slots=True)
class Stretch:
    """The rows that one batch filled, and what is only ever looked up within it."""

    model: int
    first_feature: int
    feature_count: int
    first_face: int
    addresses: AddressBook
    words: str
    face_ids: tuple[str, ...]  # not a list, which each full collection of garbage would walk through
    ring_offsets: Ints
    face_offsets: Ints
    shape_address: Ints  # of each face, and then of each curve
    ring_list: Ints  # the position list of each ring, and then of each curve
    uses: FaceUses
    not_checked: dict[int, list[NotChecked]]  # by top-level row
    volumes: HeldVolumes  # with the city's rows of features, LoDs and faces
    points_as_read: (
        Floats | None
    )  # of its faces and curves, if the scene has some on another chart or at another height

    @property
    def source(self) -> SourceText:
        return self.addresses.source
