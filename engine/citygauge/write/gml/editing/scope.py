"""How much of the text some edits can touch. Taking text apart is the dearest step of writing, so the rest is not."""

from bisect import bisect_right
from collections.abc import Sequence

from citygauge.model.batch import Batch
from citygauge.model.edits import AddPolygon, AddSolids, AddSurface, Edit, ReshapePolygon, SetMembers
from citygauge.read.gml.raw_text import TAG, blanked, element_end
from citygauge.write.gml.editing.positions import LINKABLE

Stretch = tuple[int, int]


def stretches_for(batch: Batch, edits: Sequence[Edit]) -> list[Stretch]:
    """Whole elements, ascending: a polygon that stays one, or else the member that an edit is in."""
    text, tops, uses = batch.addresses.source.text(), batch.holder_tops(), batch.uses
    everything = [(0, len(text))]
    is_referred_to = any(word in text for word in (b"target", b"Textur", *LINKABLE))
    if is_referred_to or (tops[uses.holder] != tops[batch.polygons.holder[uses.polygon]]).any():
        return everything
    members, found = _members(text), set[Stretch]()
    for edit in edits:
        if (address := _address_of(edit, batch)) is None or (span := batch.addresses.element(address)) is None:
            return everything
        is_local = isinstance(edit, ReshapePolygon) and len(edit.pieces) == 1
        found.add((span.start, span.end) if is_local else members[bisect_right(members, (span.start, len(text))) - 1])
    outermost: list[Stretch] = []
    for start, end in sorted(found):
        if not outermost or start >= outermost[-1][1]:
            outermost.append((start, end))
    return outermost


def _address_of(edit: Edit, batch: Batch) -> int | None:
    match edit:
        case ReshapePolygon(polygon=row) | AddPolygon(neighbour=row):
            return int(batch.polygons.address[row])
        case SetMembers(surface=row) | AddSurface(beside=row):
            return int(batch.surfaces.address[row])
        case AddSolids(beside=row):
            return int(batch.solids.address[row])
    return None


def _members(text: bytes) -> list[Stretch]:
    markup, found, end = blanked(text)[0], [], 0
    while tag := TAG.search(markup, end):
        end = element_end(markup, tag.start())
        found.append((tag.start(), end))
    return found
