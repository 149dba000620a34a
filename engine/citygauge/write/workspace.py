"""What each format offers to repair: features taken out of their file, edited, and put back."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol, Self

from citygauge.arrays import Bools, Floats
from citygauge.model.batch import Batch
from citygauge.model.edits import Edit
from citygauge.model.settings import Settings
from citygauge.read.reading import Reading

# Runs calls, each a function and its arguments, in the workers, and yields their results in order.
Spread = Callable[[Iterable[tuple[Any, ...]]], Iterator[Any]]


class CannotWrite(Exception):
    """The format, or the way the file spells its geometry, has no room for an edit. The message says why."""


class TextPatch(NamedTuple):
    """New text for a stretch of the store, in the store's own encoding."""

    start: int
    end: int
    text: bytes


class Renaming(NamedTuple):
    feature_key: int
    old: str
    new: str


class Workspace(Protocol):
    """Some top-level features, with all text that refers to them. They are many, since reading one costs as much.

    It never changes, is small enough to send to a worker, and needs no file there.
    """

    @property
    def keys(self) -> Sequence[int]:
        """Those of the wanted offsets that are in it."""

    @property
    def spans(self) -> Sequence[tuple[int, int]]:
        """Where in the store the features stand that it may edit."""

    def read(self, settings: Settings, draw: bool) -> Reading:
        """As `validate` would read these features in their file. Its batch is the one that the other methods take."""

    def as_in_file(self) -> Self:
        """One to be shown, not edited: spelled like the file, with lines that count on from each feature's own."""

    def ids(self) -> Counter[str]:
        """Those that `renamed` is about."""

    def parts(self) -> Sequence[Self]:
        """Taken apart into the features that must be edited together; itself if it is one such."""

    def feature_keys(self, batch: Batch) -> dict[int, int]:
        """For the row of each top-level feature that may be edited: its key, an offset in it in the store as it was.

        For a feature that was wanted, it is the wanted offset.

        Other features are there only because links lead to them.
        """

    def frozen(self, batch: Batch) -> Bools:
        """The polygons that may not be edited, such as those of a template that another feature defines."""

    def dressed(self, batch: Batch) -> Bools:
        """The polygons that have a texture or a material of their own."""

    def rounded(self, batch: Batch, polygon: int) -> Callable[[Floats], Floats]:
        """Takes (n, 3) ordinates to the nearest that can be written beside this polygon's."""

    def edited(self, batch: Batch, edits: Sequence[Edit]) -> Self:
        """Raises CannotWrite."""

    def renamed(self) -> tuple[Self, list[Renaming]]:
        """With new ids in place of the doubled ones (806) that it may change. A top-level feature keeps its id."""

    def changes(self) -> Any:
        """All edits so far, in the compact form that its editor takes."""


class Editor(Protocol):
    """For one file, in the main process."""

    def workspaces(self, wanted: Sequence[int]) -> Iterator[Workspace | tuple[list[int], str]]:
        """Each feature that one of these offsets of the store is in comes in exactly one, in the order of the file.

        For features that cannot be taken out it yields their wanted offsets, and why.
        """

    def patches(self, changes: Sequence[Any]) -> list[TextPatch]:
        """For the `changes` of any of the workspaces, given in their order. The patches ascend and do not overlap."""
