"""Where a batch's geometry stands in the file.

Readers number the elements that they meet, and tables and faults carry these numbers, the addresses. Only for a finding
or a selection does the book turn one into a span of text, so sound geometry costs next to nothing.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol, Self

from citygauge.arrays import Floats, Ints
from citygauge.model.source import SourceText


class Span(NamedTuple):
    """Half-open, in the text of the book's `source`."""

    start: int
    end: int
    line: int  # of an XML element, that in which its start tag ends
    pointer: str | None = None  # in JSON


class WrittenPosition(NamedTuple):
    span: Span  # of its ordinates; in CityJSON, of its index
    digits: tuple[str, ...]  # the ordinates as the file has them; in CityJSON, those of the vertex
    vertex: int | None = None  # in CityJSON, the index


class AddressBook(Protocol):
    """Each method gives None, or nothing, where the file does not spell it out, as for built triangles."""

    @property
    def source(self) -> SourceText: ...

    @property
    def lines(self) -> Ints:
        """For each address."""

    def identities(self, addresses: Ints) -> Ints:
        """A number for each element that no other in the file has, and that is the same in any batch."""

    def element(self, address: int) -> Span | None: ...

    def ring(self, pos_list: int) -> Span | None:
        """The element that holds a list of positions."""

    def position(self, pos_list: int, index: int) -> Span | None:
        """`index` counts from 0. Where the format leaves out the closing position, the first stands for it."""

    def bad_number(self, address: int) -> Span | None:
        """The word that keeps the list at this address from being read."""

    def positions(self, pos_list: int) -> Sequence[WrittenPosition]:
        """In the order of the batch's points, without a closing one that the format leaves out."""

    def vertex_at(self, pos_list: int, point: Floats) -> tuple[str, ...] | None:
        """In CityJSON, the numbers that a vertex of this list would have at a point in the file's coordinates."""

    def grid(self, pos_list: int) -> Sequence[float] | None:
        """In CityJSON with a transform, the steps in which this list's coordinates go, one for each axis."""

    def packed(self) -> Self:
        """Small, and fit to be sent to another process."""
