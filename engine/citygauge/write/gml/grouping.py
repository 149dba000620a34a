"""Which members of a file must be edited together, and which text elsewhere belongs to them.

A unit is a child of the collection, numbered through the whole file.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from citygauge.arrays import Ints, contained, distinct, ints, offsets_of
from citygauge.read.gml.id_index import IdIndex
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.reading import Notes
from citygauge.write.gml.renaming import MOST_COPIES
from citygauge.write.gml.survey import OwnIds, far_entries, id_places, links_out
from citygauge.write.workspace import Spread

_Neighbours = Mapping[int, set[int]]


@dataclass(slots=True)
class UnitGroup:
    units: set[int]
    lenders: set[int] = field(default_factory=set)  # of templates; they are only read
    entries: set[tuple[int, int]] = field(default_factory=set)  # start and end of those that stand in other units
    templates: set[str] = field(default_factory=set)  # ids in it that members outside it place
    dresses_others: bool = False  # it holds entries that name something in another unit


class Units:
    def __init__(self, pieces: Sequence[GmlPiece], notes: Sequence[Notes]) -> None:
        self.pieces, self.notes = pieces, notes
        self.firsts = offsets_of([len(piece.units) for piece in pieces])
        self.starts, self.ends = (np.concatenate([ints(), *(each.units[:, n] for each in pieces)]) for n in (0, 1))

    def at(self, offset: int) -> int:
        return max(int(self.starts.searchsorted(offset, "right")) - 1, 0)

    def home(self, unit: int) -> tuple[int, int]:
        """The number of its piece, and its own there."""
        piece = int(self.firsts.searchsorted(unit, "right")) - 1
        return piece, unit - int(self.firsts[piece])

    def size(self, units: Iterable[int]) -> int:
        return sum(int(self.ends[unit] - self.starts[unit]) for unit in units)

    def own_ids(self, piece: int) -> OwnIds:
        return OwnIds(self.notes[piece].id_hashes, self.notes[piece].id_offsets)

    def ids_in(self, unit: int) -> Ints:
        piece, row = self.home(unit)
        hashes, offsets = self.own_ids(piece)
        return hashes[offsets[row] : offsets[row + 1]] if len(offsets) else hashes

    def having(self, hashes: Ints, most: int) -> dict[int, list[int]]:
        """For each id, the first units of the file that have it."""
        wanted, found = distinct(hashes), defaultdict[int, list[int]](list)
        for first, notes in zip(self.firsts.tolist(), self.notes if len(wanted) else (), strict=False):
            places = np.flatnonzero(contained(notes.id_hashes, wanted))
            units = notes.id_offsets.searchsorted(places, "right") - 1 + first
            for name, unit in zip(notes.id_hashes[places].tolist(), units.tolist(), strict=True):
                if len(found[name]) < most:
                    found[name].append(unit)
        return found


def groups_round(wanted: Sequence[int], units: Units, spread: Spread) -> list[UnitGroup]:
    """One for each wanted unit that is not in an earlier one."""
    joined, lenders, placed = _links(units, spread)
    groups = _connected(wanted, joined)
    entries, hosts = _entries_for({unit for group in groups for unit in group.units}, units, spread)
    named_by = defaultdict[tuple[int, int], list[int]](list)
    for unit, spans in entries.items():
        for span in spans:
            named_by[span].append(unit)
    for first, *others in named_by.values():  # no entry may be edited in two places
        for other in others:
            joined[first].add(other)
            joined[other].add(first)
    groups = _connected(wanted, joined)
    for group in groups:
        group.lenders = _reached(group.units, lenders) - group.units
        group.entries = {
            span for unit in group.units for span in entries.get(unit, ()) if units.at(span[0]) not in group.units
        }
        group.templates = {
            name for unit in group.units for name, users in placed.get(unit, {}).items() if not users <= group.units
        }
        group.dresses_others = not hosts.isdisjoint(group.units | group.lenders)
    return groups


def later_doubles(units: Units, spread: Spread) -> Ints:
    """Where each element starts whose id an earlier one has, in ascending order."""
    seen, places = set[str](), []
    for found in spread((id_places, *suspect) for suspect in IdIndex(units.pieces, units.notes).suspects()):
        for name, place in found:
            if name in seen and place >= 0:
                places.append(place)
            seen.add(name)
    return ints(places)


def _links(units: Units, spread: Spread) -> tuple[dict[int, set[int]], _Neighbours, dict[int, dict[str, set[int]]]]:
    """For each unit: those that share geometry with it, those that it links to, and who places its templates.

    Templates join nothing, since one tree may stand in ten thousand places.
    """
    rows = [row for row, notes in enumerate(units.notes) if len(notes.crossing)]
    found = spread((links_out, units.pieces[row], units.own_ids(row), units.notes[row].crossing) for row in rows)
    links = [(int(units.firsts[row]), link) for row, each in zip(rows, found, strict=True) for link in each]
    homes = units.having(ints([link.hash for _, link in links]), 2)  # as in IdIndex, the first may be no gml:id
    joined, lenders = defaultdict[int, set[int]](set), defaultdict[int, set[int]](set)
    placed: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for first, link in links:
        for home in homes[link.hash]:
            lenders[unit := first + link.unit].add(home)
            if link.is_to_template:
                placed[home][link.name].add(unit)
            else:
                joined[unit].add(home)
                joined[home].add(unit)
    return joined, lenders, placed


def _entries_for(chosen: set[int], units: Units, spread: Spread) -> tuple[dict[int, set[tuple[int, int]]], set[int]]:
    """The far entries of each of these units, and the units that hold entries for one of their ids."""
    ids = distinct(np.concatenate([ints(), *map(units.ids_in, chosen)]))
    calls = ((far_entries, piece, units.own_ids(row)) for row, piece in enumerate(units.pieces))
    rows = np.concatenate([ints().reshape(0, 3), *(each[contained(each[:, 0], ids)] for each in spread(calls))])
    homes, entries = units.having(rows[:, 0], MOST_COPIES + 1), defaultdict[int, set[tuple[int, int]]](set)
    for name, start, end in rows.tolist():
        dressed = homes[name] if len(homes[name]) <= MOST_COPIES else homes[name][:1]  # copies get a copy of it
        for home in () if chosen.isdisjoint(dressed) else dressed:
            entries[home].add((start, end))
    return entries, set((units.starts.searchsorted(rows[:, 1], "right") - 1).tolist())


def _connected(wanted: Iterable[int], joined: _Neighbours) -> list[UnitGroup]:
    groups, taken = [], set[int]()
    for unit in wanted:
        if unit not in taken:
            groups.append(UnitGroup(_reached({unit}, joined)))
            taken |= groups[-1].units
    return groups


def _reached(start: set[int], neighbours: _Neighbours) -> set[int]:
    found, pending = set(start), list(start)
    while pending:
        new = neighbours.get(pending.pop(), set()) - found
        found |= new
        pending += new
    return found
