"""Where in the file a fault's culprits stand."""

from typing import NamedTuple

from citygauge.arrays import ints
from citygauge.checks.diagnosis import MOST_CULPRITS
from citygauge.model.addresses import AddressBook, Span
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Fault

_NO_POLYGON = Culprit()


class FoundCulprit(NamedTuple):
    culprit: Culprit
    span: Span


def find_culprits(fault: Fault, batch: Batch) -> list[FoundCulprit]:
    """A fault that names none is about its polygons, or else about the element at which it stands."""
    if fault.culprits:
        found = list(dict.fromkeys(filter(None, (_found(each, batch) for each in fault.culprits[:MOST_CULPRITS]))))
    elif len(fault.polygons) and fault.code < Code.NO_SRS:
        rows, element = dict.fromkeys(ints(fault.polygons[:MOST_CULPRITS]).tolist()), batch.addresses.element
        address = batch.polygons.address.item
        found = [FoundCulprit(Culprit(row), span) for row in rows if (span := element(address(row)))]
    else:
        found = []
    return found or _at_its_site(fault, batch.addresses)


def _at_its_site(fault: Fault, book: AddressBook) -> list[FoundCulprit]:
    word = book.bad_number(fault.site.address) if fault.code == Code.NOT_A_NUMBER else None
    if not (span := word or book.element(fault.site.address)):
        return []
    return [FoundCulprit(Culprit(int(fault.polygons[0])) if len(fault.polygons) == 1 else _NO_POLYGON, span)]


def _found(culprit: Culprit, batch: Batch) -> FoundCulprit | None:
    """What cannot be found is replaced by what it stands in: a position by its ring, a ring by its polygon."""
    book, polygons, pos_list = batch.addresses, batch.polygons, None
    if culprit.polygon is not None:
        address = polygons.address.item(culprit.polygon)
        if culprit.ring is not None:
            pos_list = polygons.ring_list.item(polygons.offsets.item(culprit.polygon) + culprit.ring)
    elif culprit.curve is not None:
        address, pos_list = batch.curves.address.item(culprit.curve), batch.curves.pos_list.item(culprit.curve)
    else:
        return None
    if pos_list is not None:
        if culprit.position is not None and (span := book.position(pos_list, culprit.position - 1)):
            return FoundCulprit(culprit, span)
        if culprit.ring is not None and (span := book.ring(pos_list)):
            return FoundCulprit(culprit._replace(position=None), span)
    span = book.element(address)
    return FoundCulprit(Culprit(culprit.polygon, curve=culprit.curve), span) if span else None
