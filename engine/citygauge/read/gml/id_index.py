"""Which member of which piece has an id, for the links and the doubled ids that span pieces."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress

import numpy as np

from citygauge.arrays import Ints, contained, distinct, ints, offsets_of, owners, run_starts, spans
from citygauge.read.assembly.link_graph import FURTHEST
from citygauge.read.assembly.structure import Lists
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import AttributeSearch
from citygauge.read.reading import MemberLink, Notes

_LINKS = AttributeSearch(b"href")


class IdIndex:
    def __init__(self, pieces: Sequence[GmlPiece], notes: Sequence[Notes]) -> None:
        self._pieces, self._notes = pieces, list(notes)
        self._starts = offsets_of([len(each.id_hashes) for each in notes])
        hashes = np.concatenate([ints(), *(each.id_hashes for each in notes)])
        self._order = np.argsort(hashes, kind="stable")
        self._sorted = hashes[self._order]
        self._first_units: list[int] = offsets_of([len(piece.units) for piece in pieces]).tolist()
        self._links: dict[int, tuple[Ints, Lists]] = {}

    def any_before(self, row: int, hashes: Ints) -> bool:
        """Whether a piece before number `row` has one of these ids."""
        first = np.searchsorted(self._sorted, hashes[contained(hashes, self._sorted)])
        return bool((self._order[first] < self._starts[row]).any())

    def dead(self, links: Sequence[MemberLink]) -> list[MemberLink]:
        names = [name for link in links for name in link.identifiers]
        known = set(compress(names, contained(hashed([name.encode() for name in names]), self._sorted)))
        return [link for link in links if known.isdisjoint(link.identifiers)]

    def lend(self, row: int, piece: GmlPiece, notes: Notes) -> GmlPiece:
        """`piece`, which is number `row`, with the members elsewhere that its links ask for.

        Chains are followed here, which is cheaper than reading it again. At first that is a guess, so it goes only as
        far as it takes to refuse one chain. If the piece has borrowed before, it is known to need more.
        """
        borrowed = {other.extract.start: other for other in piece.borrowed}
        wanted = np.concatenate([hashed([name.encode() for name in notes.missing]), notes.crossing])
        units, links_seen = set(self._units_with(wanted)[0].tolist()), 0
        for _ in range(FURTHEST + 1):
            onward: set[int] = set()
            for number in sorted(units):
                home = bisect_right(self._first_units, number) - 1
                unit = number - self._first_units[home]
                if home != row and (start := self._pieces[home].units.item(unit, 0)) not in borrowed:
                    borrowed[start] = self._pieces[home].only(unit, unit + 1)
                    if piece.borrowed or links_seen <= FURTHEST:
                        counts, (offsets, targets) = self._links_of(home)
                        links_seen += max(counts.item(unit), 1)
                        onward.update(targets[offsets[unit] : offsets[unit + 1]].tolist())
            if not (units := onward):
                break
        return replace(piece, borrowed=tuple(borrowed[start] for start in sorted(borrowed)))

    def _units_with(self, hashes: Ints) -> tuple[Ints, Ints]:
        """The units, counted through the file, that have these ids; and which id each has.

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

    def _links_of(self, home: int) -> tuple[Ints, Lists]:
        """For each unit of a piece, how many links it has, and the units to which those lead that leave it."""
        if home not in self._links:
            hrefs, notes = [_LINKS.values(text) for text, _ in self._pieces[home].unit_texts()], self._notes[home]
            counts = ints(list(map(len, hrefs)))
            wanted = hashed([href.rpartition(b"#")[2] for own in hrefs for href in own])
            unit = owners(offsets_of(counts))
            leaves = ~contained(wanted + unit, np.sort(notes.id_hashes + owners(notes.id_offsets)))
            targets, which = self._units_with(wanted[leaves])
            offsets = offsets_of(np.bincount(unit[leaves][which], minlength=len(counts)))
            self._links[home] = counts, Lists(offsets, targets)
        return self._links[home]

    def suspects(self) -> Iterator[tuple[GmlPiece, Ints]]:
        """The pieces that seem to have a doubled id, each with the hashes in question."""
        doubled = distinct(self._sorted[~run_starts(self._sorted)])
        for piece, notes in zip(self._pieces, self._notes, strict=True):
            if len(hashes := notes.id_hashes[contained(notes.id_hashes, doubled)]):
                yield piece, hashes
