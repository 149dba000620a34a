"""Which member of which piece has an id, for the links and the doubled ids that span pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from citygauge.arrays import Ints, contained, distinct, ints, offsets_of, run_starts
from citygauge.read.assembly.link_graph import FURTHEST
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
        links_seen = 0
        for _ in range(FURTHEST + 1):
            onward = [ints()]
            for home, unit in self._members(wanted):
                if home != row and (start := int(self._pieces[home].units[unit, 0])) not in borrowed:
                    borrowed[start] = self._pieces[home].only(unit, unit + 1)
                    if piece.borrowed or links_seen <= FURTHEST:
                        hrefs = _LINKS.values(borrowed[start].text())
                        links_seen += max(len(hrefs), 1)
                        onward.append(self._links_out(hrefs, self._notes[home], unit))
            if not len(wanted := np.concatenate(onward)):
                break
        return replace(piece, borrowed=tuple(borrowed[start] for start in sorted(borrowed)))

    def _members(self, hashes: Ints) -> Iterator[tuple[int, int]]:
        """The piece and the unit of each id. Its first may be no gml:id, so the second comes too."""
        first, stop = np.searchsorted(self._sorted, hashes), np.searchsorted(self._sorted, hashes, "right")
        places = distinct(self._order[np.concatenate([first[stop > first], first[stop > first + 1] + 1])])
        homes = np.searchsorted(self._starts, places, "right") - 1
        for place, home in zip((places - self._starts[homes]).tolist(), homes.tolist(), strict=True):
            yield home, int(np.searchsorted(self._notes[home].id_offsets, place, "right")) - 1

    @staticmethod
    def _links_out(hrefs: list[bytes], notes: Notes, unit: int) -> Ints:
        links = hashed([href.rpartition(b"#")[2] for href in hrefs])
        return links[~contained(links, np.sort(notes.id_hashes[notes.id_offsets[unit] : notes.id_offsets[unit + 1]]))]

    def suspects(self) -> Iterator[tuple[GmlPiece, Ints]]:
        """The pieces that seem to have a doubled id, each with the hashes in question."""
        doubled = distinct(self._sorted[~run_starts(self._sorted)])
        for piece, notes in zip(self._pieces, self._notes, strict=True):
            if len(hashes := notes.id_hashes[contained(notes.id_hashes, doubled)]):
                yield piece, hashes
