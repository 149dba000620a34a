"""Which member of which piece has an id, for the links and the doubled ids that span pieces."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress, count

import numpy as np

from citygauge.arrays import Ints, contained, distinct, ints, offsets_of, owners, run_starts, spans
from citygauge.read.assembly.link_graph import FURTHEST
from citygauge.read.assembly.structure import Lists
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import AttributeSearch
from citygauge.read.reading import MemberLink, Notes

_LINKS = AttributeSearch(b"href")
_AT_ONCE = 64  # neighbouring units whose links are looked up together


class IdIndex:
    def __init__(self, pieces: Sequence[GmlPiece], notes: Sequence[Notes]) -> None:
        self._pieces, self._notes = pieces, list(notes)
        self._starts = offsets_of([len(each.id_hashes) for each in notes])
        hashes = np.concatenate([ints(), *(each.id_hashes for each in notes)])
        self._order = np.argsort(hashes, kind="stable")
        self._sorted = hashes[self._order]
        self._first_units: list[int] = offsets_of([len(piece.units) for piece in pieces]).tolist()
        self._links: dict[tuple[int, int], tuple[Ints, Lists]] = {}
        self._lent: dict[int, set[int]] = {}  # to each piece; units are counted through the file

    def has_earlier(self, row: int, hashes: Ints) -> bool:
        """Whether a piece before number `row` has one of these ids first, in a member that was not lent to it."""
        first = self._order[np.searchsorted(self._sorted, hashes[contained(hashes, self._sorted)])]
        if not len(earlier := first[first < self._starts[row]]):
            return False
        return not self._lent.get(row, set()).issuperset(self._unit_ends.searchsorted(earlier, "right").tolist())

    def dead(self, links: Sequence[MemberLink]) -> list[MemberLink]:
        names = [name for link in links for name in link.identifiers]
        known = set(compress(names, contained(hashed([name.encode() for name in names]), self._sorted)))
        return [link for link in links if known.isdisjoint(link.identifiers)]

    def lend(self, row: int, piece: GmlPiece, notes: Notes) -> GmlPiece:
        """`piece`, which is number `row`, with the members elsewhere that its links ask for.

        Chains are followed here, which is cheaper than reading it again. At first that is a guess, so it goes only as
        far as it takes to refuse one chain. If the piece has borrowed before, it is known to need more.
        """
        borrowed = self._lent.setdefault(row, set())
        wanted = np.concatenate([hashed([name.encode() for name in notes.missing]), notes.crossing])
        units, links_seen = set(self._units_with(wanted)[0].tolist()), 0
        for _ in range(FURTHEST + 1):
            onward: set[int] = set()
            for number in sorted(units):
                if (member := self._place(number))[0] != row and number not in borrowed:
                    borrowed.add(number)
                    if piece.borrowed or links_seen <= FURTHEST:
                        links, targets = self._links_of(*member)
                        links_seen += max(links, 1)
                        onward.update(targets)
            if not (units := onward):
                break
        return replace(piece, borrowed=tuple(self._in_runs(set(map(self._place, borrowed)))))

    def _place(self, number: int) -> tuple[int, int]:
        """A unit's piece, and its number there."""
        home = bisect_right(self._first_units, number) - 1
        return home, number - self._first_units[home]

    def _in_runs(self, members: set[tuple[int, int]]) -> Iterator[GmlPiece]:
        """Neighbours go together, since each piece has its cost."""
        for home, first in sorted(members):
            if (home, first - 1) not in members:
                stop = next(unit for unit in count(first) if (home, unit) not in members)
                yield self._pieces[home].only(first, stop)

    def _units_with(self, hashes: Ints) -> tuple[Ints, Ints]:
        """The units that have these ids; and which id each has.

        The first with an id may have it as no gml:id, so the second comes too.
        """
        first, stop = np.searchsorted(self._sorted, hashes), np.searchsorted(self._sorted, hashes, "right")
        places, which = spans(first, np.minimum(stop - first, 2))
        return self._unit_ends.searchsorted(self._order[places], "right"), which

    @cached_property
    def _unit_ends(self) -> Ints:
        """Where each unit's ids end among all. A piece that could not be read has none."""
        ends = np.repeat(self._starts[1:], np.diff(self._first_units))
        for first, start, notes in zip(self._first_units, self._starts, self._notes, strict=False):
            own = notes.id_offsets[1:]
            ends[first : first + len(own)] = start + own
        return ends

    def _links_of(self, home: int, unit: int) -> tuple[int, list[int]]:
        """How many links a unit has, and the units to which those lead that leave it."""
        first = unit - unit % _AT_ONCE
        if (home, first) not in self._links:
            self._links[home, first] = self._links_from(home, first)
        counts, (offsets, targets) = self._links[home, first]
        return counts.item(unit - first), targets[offsets[unit - first] : offsets[unit - first + 1]].tolist()

    def _links_from(self, home: int, first: int) -> tuple[Ints, Lists]:
        piece, notes = self._pieces[home], self._notes[home]
        stop = min(first + _AT_ONCE, len(piece.units))
        hrefs = [_LINKS.values(text) for text, _ in piece.only(first, stop).unit_texts()]
        counts, id_offsets = ints(list(map(len, hrefs))), notes.id_offsets[first : stop + 1]
        wanted = hashed([href.rpartition(b"#")[2] for own in hrefs for href in own])
        unit, own = owners(offsets_of(counts)), notes.id_hashes[id_offsets[0] : id_offsets[-1]]
        leaves = ~contained(wanted + unit, np.sort(own + owners(id_offsets)))  # the sums keep the units apart
        targets, which = self._units_with(wanted[leaves])
        return counts, Lists(offsets_of(np.bincount(unit[leaves][which], minlength=len(counts))), targets)

    def suspects(self) -> Iterator[tuple[GmlPiece, Ints]]:
        """The pieces that seem to have a doubled id, each with the hashes in question."""
        doubled = distinct(self._sorted[~run_starts(self._sorted)])
        for piece, notes in zip(self._pieces, self._notes, strict=True):
            if len(hashes := notes.id_hashes[contained(notes.id_hashes, doubled)]):
                yield piece, hashes
