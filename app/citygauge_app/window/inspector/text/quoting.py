"""Which text of the file the selection is about, and what is to be marked in it."""

from dataclasses import dataclass, field

from citygauge.model.addresses import Span
from citygauge.model.source import SourceText
from citygauge.read.inspection.excerpts import Row, excerpt
from citygauge.read.inspection.locating import span_at, span_of
from citygauge_viewer.city.city import City
from citygauge_viewer.city.places import Place
from citygauge_viewer.city.rings import WrittenRing
from citygauge_viewer.city.selection import Selection


@dataclass(frozen=True, slots=True)
class Quotation:
    rows: list[Row] = field(default_factory=list)
    target: Span | None = None  # to scroll to
    subject: Span | None = None  # the polygon or curve that it is in
    culprit: Span | None = None  # the position that the place is about
    accomplices: list[Span] = field(default_factory=list)  # the others that the finding names
    selected: Span | None = None


def quote(city: City, selection: Selection, place: Place, ring: WrittenRing | None) -> Quotation:
    positions = ring.positions if ring else []

    def span_of_position(position: int) -> Span | None:
        return positions[(position - 1) % len(positions)].span if position and positions else None

    if place.span and place.source and _is_elsewhere(city, selection, place):
        source = city.stretches[city.problems.stretch[selection.problem]].source
        return Quotation(excerpt(source, place.span.start), place.span, place.span)
    if place.face >= 0 and (subject := city.element_of(place.face)):
        book, named = city.stretch_of_face(place.face).addresses, place.source
        if named and (named.ring or 0) != place.ring:
            named = None
        selected = span_of_position(selection.position)
        culprit = span_of_position(place.position)
        target = selected or culprit
        if not target and positions and (place.ring or (named and named.ring is not None)):
            target = book.ring(city.pos_list(place.face, place.ring))
        target = target or subject
        named_too = [span_of_position(each.position) for each in place.culprits if each.ring == place.ring]
        rows = excerpt(book.source, target.start, positions)
        return Quotation(
            rows, target, subject, culprit, [each for each in named_too if each and each != culprit], selected
        )
    if found := _without_address(city, selection, place):
        source, target = found
        return Quotation(excerpt(source, target.start), target, target)
    return Quotation()


def _is_elsewhere(city: City, selection: Selection, place: Place) -> bool:
    """Whether the culprit is no part of a face, as a link is, and the user has not turned to the face's points."""
    if place.face < 0:
        return True
    if selection != selection.without_point or place.culprits or not place.span:
        return False
    own = city.element_of(place.face)
    is_same_text = city.stretch_of_face(place.face) is city.stretches[city.problems.stretch[selection.problem]]
    is_ring = place.source is not None and place.source.ring is not None
    return is_same_text and not is_ring and (own is None or own.start != place.span.start)


def _without_address(city: City, selection: Selection, place: Place) -> tuple[SourceText, Span] | None:
    if selection.problem >= 0:
        finding, model = city.findings[selection.problem], int(city.problems.model[selection.problem])
        line, name = place.source.line if place.source else finding.line or 0, finding.feature or ""
        for stretch in city.stretches if place.source else ():
            if place.source and stretch.model == model and (span := span_of(stretch.source, place.source)):
                return stretch.source, span
    else:
        model = int(city.features.model[selection.feature])
        line, name = int(city.features.line[selection.feature]), city.ids[selection.feature]
    is_of_input = selection.problem >= 0 and selection.feature >= 0 and city.problems.stretch[selection.problem] < 0
    feature = int(city.features.opened[selection.feature]) if is_of_input else selection.feature
    source = city.source_at(model, line, feature) if line else None
    return (source, span_at(source, line, name)) if source else None
