"""The workspace of GML: members and entries of appearances from all over a file, as one small text."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from citygauge.arrays import Bools, Floats, ints
from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.edits import Edit
from citygauge.model.settings import Settings
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Extract
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.names import MEMBERS
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import AttributeSearch, blanked, element_end
from citygauge.read.reading import KnownSystems, Reading
from citygauge.write.gml.editing import appearances, applying, digits
from citygauge.write.gml.renaming import renamings
from citygauge.write.gml.stretches import TextStretch
from citygauge.write.workspace import CannotWrite, Renaming, TextPatch

_IDS = AttributeSearch(b"id")
_MEMBER = re.compile(rb"<(?:[\w.-]++:)?+(?:%s)[\s>]" % "|".join(sorted(MEMBERS)).encode())
_MADE_UP_NUMBER = re.compile(r"(?<= )\d+(?=(\.\d+)?\Z)")


class Dialect(NamedTuple):
    """What members need from their file to be read."""

    wrapping: Wrapping
    codec: str
    file_name: str
    systems: KnownSystems


class CollectionChild(NamedTuple):
    """A child of the collection."""

    stretch: TextStretch  # with the space before it
    start: int  # of its tag, in the store
    line: int  # likewise
    number: int | None  # in made-up names
    is_editable: bool
    wanted: tuple[int, ...] = ()
    doubles: tuple[int, ...] = ()  # where elements start, in the store, whose id an earlier one has


class ExcerptPart(NamedTuple):
    """What must be edited together."""

    members: frozenset[int]  # their starts
    entries: frozenset[int]  # the starts of their stretches
    templates: frozenset[str]  # ids that features elsewhere link to


class _Assembled(NamedTuple):
    text: bytes
    positions: list[int]  # of the stretches: those of the members, then the entries
    lines: list[int]  # where each member's stretch starts, and then what follows them


@dataclass(frozen=True)
class Excerpt:
    dialect: Dialect
    members: tuple[CollectionChild, ...]  # in the order of the file, since the first of a doubled id wins
    entries: tuple[TextStretch, ...]
    groups: tuple[ExcerptPart, ...]
    first_line: int = 2

    @property
    def keys(self) -> list[int]:
        return [key for member in self.members for key in member.wanted]

    @property
    def spans(self) -> list[tuple[int, int]]:
        return [(member.start, member.stretch.end) for member in self.members if member.is_editable]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_layout"}

    @cached_property
    def _layout(self) -> _Assembled:
        """Made-up text parts the stretches, so that no change spans two. Each member starts a line."""
        text, positions, lines = bytearray(), [], [self.first_line]
        for member in self.members:
            text += b"\n"
            positions.append(len(text))
            text += member.stretch.text
            lines.append(lines[-1] + text.count(b"\n", positions[-1]) + 1)
        if self.entries:
            text += b"\n<appearanceMember><Appearance>"
            for entry in self.entries:
                text += b"<surfaceDataMember>"
                positions.append(len(text))
                text += entry.text + b"</surfaceDataMember>"
            text += b"</Appearance></appearanceMember>"
        return _Assembled(bytes(text), positions, lines)

    def read(self, settings: Settings, draw: bool) -> Reading:
        (text, positions, lines), (wrapping, codec, file_name, systems) = self._layout, self.dialect
        starts = [position - 1 for position in positions[: len(self.members)]]  # with the line break before each
        starts += [starts[-1] + 1 + self.members[-1].stretch.size] if self.entries else []
        units = ints(list(zip(starts, [*starts[1:], len(text)], [line - 1 for line in lines], strict=False)))
        numbered = bytes(member.number is not None for member in self.members).ljust(len(units), b"\0")
        extract = Extract(text, 0, len(text))
        piece = GmlPiece(extract, units, wrapping, codec, file_name, len(text), systems=systems, numbered=numbered)
        batch, notes = piece.read(settings, draw)
        faults = dict.fromkeys(notes.faults)  # the schema has no place for the made-up appearance, and starts again
        notes.faults = [each for each in faults if each.code != Code.SCHEMA or (each.line or 0) < lines[-1]]
        if batch is not None:
            self._name_as_in_file(batch)
        return Reading(batch, notes)

    def _name_as_in_file(self, batch: Batch) -> None:
        features = batch.features
        for row in np.flatnonzero(features.anonymous & (features.parent < 0)).tolist():
            if number := self.members[self._member_in(int(features.line[row]))].number:
                features.id[row] = _MADE_UP_NUMBER.sub(str(number), features.id[row])

    def _member_in(self, line: int) -> int:
        return min(max(bisect_right(self._layout.lines, line) - 1, 0), len(self.members) - 1)

    def as_in_file(self) -> Self:
        members, line = [], self.members[0].line
        for member in self.members:
            text = member.stretch.text
            indented = text.rfind(b"\n", 0, len(text) - len(text.lstrip())) + 1
            stretch = member.stretch.patched([TextPatch(0, indented, b"\n" * (member.line - line))])
            members.append(member._replace(stretch=stretch))
            line += stretch.text.count(b"\n") + 1
        return replace(self, members=tuple(members), entries=(), first_line=self.members[0].line)

    def parts(self) -> Sequence[Self]:
        if len(self.groups) == 1:
            return [self]
        return [
            replace(
                self,
                members=tuple(each for each in self.members if each.start in group.members),
                entries=tuple(each for each in self.entries if each.start in group.entries),
                groups=(group,),
            )
            for group in self.groups
        ]

    def feature_keys(self, batch: Batch) -> dict[int, int]:
        tops = np.flatnonzero(batch.features.parent < 0).tolist()
        homes = {row: self._member_in(int(batch.features.line[row])) for row in tops}
        counts, keys = Counter(homes.values()), {}
        for row, home in homes.items():
            if not (member := self.members[home]).is_editable:
                continue
            if counts[home] == 1:
                keys[row] = member.wanted[0] if member.wanted else member.start
            elif len(holders := np.flatnonzero(batch.holder_tops() == row)):
                span = batch.addresses.element(int(batch.holders.address[holders[0]]))
                keys[row] = _key_at(member, span.start - self._layout.positions[home]) if span else member.start
        return keys

    def frozen(self, batch: Batch) -> Bools:
        """A polygon that is itself a template could not be split without those who place it."""
        editable = np.array([member.is_editable for member in self.members])
        homes = ints(self._layout.lines[:-1]).searchsorted(batch.addresses.lines[batch.polygons.address], "right") - 1
        templates = self._templates()
        return ~editable[homes] | np.array([name in templates for name in batch.polygons.id], bool)

    def _templates(self) -> set[str]:
        return {name for group in self.groups for name in group.templates}

    def dressed(self, batch: Batch) -> Bools:
        return appearances.dressed(batch)

    def rounded(self, batch: Batch, polygon: int) -> Callable[[Floats], Floats]:
        return digits.rounding(batch, polygon)

    def edited(self, batch: Batch, edits: Sequence[Edit]) -> Self:
        result = self._patched(applying.splices(batch, edits))
        if (templates := self._templates()) and templates & (self.ids().keys() - result.ids().keys()):
            raise CannotWrite(tr("A template that other features place would be lost."))
        return result

    def ids(self) -> Counter[str]:
        return Counter(name.decode() for name in _IDS.values(to_utf8(self._layout.text, self.dialect.codec)[0]))

    def _patched(self, patches: Sequence[TextPatch]) -> Self:
        stretches, positions = [*(each.stretch for each in self.members), *self.entries], self._layout.positions
        own = defaultdict[int, list[TextPatch]](list)
        for start, end, text in patches:
            row = bisect_right(positions, start) - 1
            if row < 0 or end > positions[row] + stretches[row].size:
                raise CannotWrite(tr("Its place in the text cannot be told."))
            if row < len(self.members) and not self.members[row].is_editable:
                raise CannotWrite(tr("The repair would change a feature that only lends its template."))
            own[row].append(TextPatch(start - positions[row], end - positions[row], text))
        for row, each in own.items():
            stretches[row] = stretches[row].patched(each)
        members = tuple(each._replace(stretch=new) for each, new in zip(self.members, stretches, strict=False))
        return replace(self, members=members, entries=tuple(stretches[len(members) :]))

    def renamed(self) -> tuple[Self, list[Renaming]]:
        doubles, keys = {}, {}
        for member, position in zip(self.members, self._layout.positions, strict=False):
            for place in member.doubles:
                if (inside := member.stretch.position(place)) is None:
                    continue
                if (key := _key_at(member, inside)) in member.wanted:
                    doubles[position + inside], keys[place] = place, key
        patches, new_ids = renamings(self._layout.text, doubles) if doubles else ([], [])
        codec = self.dialect.codec
        return self._patched(patches) if patches else self, [
            Renaming(keys[place], old.decode(codec, "replace"), new.decode(codec, "replace"))
            for place, old, new in new_ids
        ]

    def changes(self) -> list[TextPatch]:
        stretches = (*(each.stretch for each in self.members), *self.entries)
        return [patch for stretch in stretches for patch in stretch.changes()]


def _key_at(member: CollectionChild, position: int) -> int:
    """That of the top-level feature at a place in the member's text. A group may hold several."""
    markup, stretch = blanked(member.stretch.text)[0], member.stretch
    spans = [(tag.start(), element_end(markup, tag.start())) for tag in _MEMBER.finditer(markup)]
    inner = [(stretch.origin(start), stretch.origin(end - 1)) for start, end in spans]

    def feature_start(place: int) -> int:
        return max((first for first, last in inner if first <= place <= last), default=member.start)

    start = feature_start(stretch.origin(position))
    return next((key for key in member.wanted if feature_start(key) == start), start)
