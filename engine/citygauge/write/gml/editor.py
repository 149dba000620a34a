"""Taking the features that are to be mended out of a GML file, and putting their changes back."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import BinaryIO

from citygauge.arrays import Ints, ints
from citygauge.i18n import tr
from citygauge.read.files.store import Store
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.reading import Notes
from citygauge.write.gml.excerpt import CollectionChild, Dialect, Excerpt, ExcerptPart
from citygauge.write.gml.grouping import UnitGroup, Units, groups_round, later_doubles
from citygauge.write.gml.stretches import TextStretch
from citygauge.write.workspace import CannotWrite, Spread, TextPatch, Workspace

BUNDLE_BYTES, BUNDLE_UNITS = 1_500_000, 60  # a reading costs as much as 20 houses, and a failure one for each
GROUP_BYTES = 32_000_000  # its tree takes some twenty times as much
_MOST_SPACE = 400  # bytes before an element that are looked at for its indentation


class GmlEditor:
    def __init__(self, store: Store, pieces: Sequence[GmlPiece], notes: Sequence[Notes], spread: Spread) -> None:
        self._store, self._units, self._spread = store, Units(pieces, notes), spread
        self._systems = {name: system for each in reversed(notes) for name, system in each.systems.items()}

    def workspaces(self, wanted: Sequence[int]) -> Iterator[Workspace | tuple[list[int], str]]:
        if not len(wanted):
            return
        keys = defaultdict[int, list[int]](list)
        for offset in wanted:
            keys[self._units.at(offset)].append(offset)
        groups = groups_round(list(keys), self._units, self._spread)
        doubles = _outside_entries(later_doubles(self._units, self._spread), groups)
        with self._store.open() as file:
            for bundle in self._bundles(groups):
                if reason := self._refusal(bundle[0]):
                    yield [key for unit in sorted(bundle[0].units) for key in keys.get(unit, ())], reason
                else:
                    yield self._excerpt(file, bundle, keys, doubles)

    def patches(self, changes: Sequence[list[TextPatch]]) -> list[TextPatch]:
        patches = sorted((patch for each in changes for patch in each), key=lambda patch: patch[:2])
        if any(before.end > after.start for before, after in pairwise(patches)):
            raise CannotWrite(tr("Two repairs change the same text."))
        return patches

    def _wrapping(self, unit: int) -> Wrapping:
        return self._units.pieces[self._units.home(unit)[0]].wrapping

    def _size(self, group: UnitGroup) -> int:
        return self._units.size(group.units | group.lenders) + sum(end - start for start, end in group.entries)

    def _refusal(self, group: UnitGroup) -> str | None:
        units = group.units | group.lenders
        if self._size(group) > GROUP_BYTES:
            return tr(
                "With all that is linked to it, it is larger than the limit of {n} MB.", n=GROUP_BYTES // 1_000_000
            )
        first, *others = {self._wrapping(unit) for unit in units}
        if others or (not first.opening and len(units) + len(group.entries) > 1):
            return tr("It is linked to a feature in another collection.")
        return None

    def _bundles(self, groups: Sequence[UnitGroup]) -> Iterator[list[UnitGroup]]:
        bundle, size = list[UnitGroup](), 0
        for group in groups:
            if bundle and (size + self._size(group) > BUNDLE_BYTES or not self._may_join(bundle, group)):
                yield bundle
                bundle, size = [], 0
            bundle.append(group)
            size += self._size(group)
        yield bundle

    def _may_join(self, bundle: Sequence[UnitGroup], group: UnitGroup) -> bool:
        """In a bundle, each must read as it does alone."""
        first, wrapping = bundle[0], self._wrapping(min(group.units))
        return (
            len(group.units) + sum(len(each.units) for each in bundle) <= BUNDLE_UNITS
            and bool(wrapping.opening)
            and wrapping == self._wrapping(min(first.units))
            and not any(each.dresses_others or self._refusal(each) for each in (first, group))
            and not any(each.units & group.lenders or each.lenders & group.units for each in bundle)
        )

    def _excerpt(
        self, file: BinaryIO, bundle: Sequence[UnitGroup], keys: dict[int, list[int]], doubles: Ints
    ) -> Excerpt:
        units, editable = self._units, {unit for group in bundle for unit in group.units}
        members = []
        for unit in sorted(editable.union(*(group.lenders for group in bundle))):
            (home, row), start, end = units.home(unit), int(units.starts[unit]), int(units.ends[unit])
            piece = units.pieces[home]
            number = piece.first_member + piece.numbered.count(True, 0, row + 1) if piece.numbered[row] else None
            member = CollectionChild(
                _stretch(file, start, end), start, int(piece.units[row, 2]), number, unit in editable
            )
            if member.is_editable and unit in keys:
                own = doubles[doubles.searchsorted(start) : doubles.searchsorted(end)]
                member = member._replace(wanted=tuple(keys[unit]), doubles=tuple(own.tolist()))
            members.append(member)
        entries = {span: _stretch(file, *span) for span in sorted(span for group in bundle for span in group.entries)}
        parts = tuple(
            ExcerptPart(
                frozenset(int(units.starts[unit]) for unit in group.units | group.lenders),
                frozenset(entries[span].start for span in group.entries),
                frozenset(group.templates),
            )
            for group in bundle
        )
        systems = {**piece.systems, **self._systems}
        dialect = Dialect(piece.wrapping, piece.codec, piece.file_name, systems)
        return Excerpt(dialect, tuple(members), tuple(entries.values()), parts)


def _stretch(file: BinaryIO, start: int, end: int) -> TextStretch:
    """With the space before it."""
    first = file.seek(max(start - _MOST_SPACE, 0))
    text = file.read(end - first)
    skipped = len(text[: start - first].rstrip())
    return TextStretch.of(text[skipped:], first + skipped)


def _outside_entries(places: Ints, groups: Sequence[UnitGroup]) -> Ints:
    """An entry is edited with what it names, and so not with the member that it stands in."""
    if not len(places):
        return places
    starts, ends = ints(sorted(span for group in groups for span in group.entries)).reshape(-1, 2).T
    return places[starts.searchsorted(places, "right") == ends.searchsorted(places, "right")]
