"""Deciding how to read coordinates: their unit and axis order, from the srsName and the numbers themselves."""

import math
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from citygauge.i18n import tr
from citygauge.model.frame import Frame
from citygauge.model.settings import Settings
from citygauge.read.systems.axis_order import Order, Reason, choose_order
from citygauge.read.systems.evidence import Evidence
from citygauge.read.systems.registry import Horizontal, SystemDefinition, SystemKind, axis_count, definition_of
from citygauge.read.systems.srs_names import parse_srs_name

_SQUARED_FLATNESS = 0.9933056  # the earth's polar radius over its equatorial radius, squared


@dataclass(frozen=True, slots=True)
class System:
    """How the coordinates under one srsName are read."""

    label: str | None
    frame: Frame
    note: str
    doubt: str | None  # why the srsName cannot be taken at its word
    evidence: Evidence  # what the decision was made from
    order: Order
    settled: bool  # other geometry of the same model would lead to the same decision
    # The label says where the coordinates are, even if their heights or their order are in doubt.
    is_on_earth: bool  # this and the next are kept here, so that a worker need not import pyproj
    dimension: int  # see `dimension_of`

    def reads_like(self, other: "System") -> bool:
        return (self.frame, self.doubt) == (other.frame, other.doubt)


def is_known(name: str) -> bool:
    return definition_of(name).horizontal is not None


@lru_cache(maxsize=256)
def dimension_of(name: str | None) -> int:
    """2 or 3, or 0 if the name does not tell."""
    if name is None:
        return 0
    parsed = parse_srs_name(name)
    if parsed.compound:
        return 3
    return 0 if not (axes := axis_count(parsed.code)) else 3 if axes >= 3 else 2


def identity_of(name: str | None) -> Hashable:
    """The same for names that share one axis order, because they differ only in spelling or in their heights."""
    horizontal = definition_of(name).horizontal
    return horizontal.identity if horizontal else name and name.strip().lower()


@lru_cache(maxsize=256)
def same_system(first: str, second: str) -> bool:
    """Whether two names can mean the same; one without heights goes with any heights that are read like its own."""
    one, other = definition_of(first), definition_of(second)
    if one.vertical and other.vertical and one.vertical != other.vertical:
        return False
    read_alike = (one.height_unit, one.height_sign) == (other.height_unit, other.height_sign)
    return identity_of(first) == identity_of(second) and read_alike


def promises_north_first(name: str | None) -> bool:
    """The spelled order of an srsName in GML."""
    horizontal = definition_of(name).horizontal
    return bool(name and horizontal and horizontal.north_first and parse_srs_name(name).own_order)


def decide(
    name: str | None, evidence: Evidence, spelled: Collection[bool], settings: Settings, known: Iterable[System]
) -> System:
    """Choose the frame for `name`. `spelled` says for each of the system's names whether it promises northing first."""
    requested = None if settings.axis_order == "auto" else settings.axis_order == "north-east"
    horizontal = definition_of(name).horizontal
    if horizontal is None or horizontal.kind is SystemKind.GEOCENTRIC:
        on_earth = 6.3e6 < math.hypot(*evidence.middle) < 6.4e6
        order = Order(bool(requested), Reason.PLACE if requested is None else Reason.REQUEST, on_earth)
    else:
        order = choose_order(horizontal, evidence, requested, spelled)
    if _must_be_degrees(horizontal, order, evidence, settings):
        order = choose_order(_wgs84(), evidence, requested, [False])._replace(possible=False)
    return read_like(name, evidence, order, settings, known)


def read_like(
    name: str | None, evidence: Evidence, order: Order, settings: Settings, known: Iterable[System]
) -> System:
    """The system for a name whose order has been decided, perhaps under another spelling."""
    definition = definition_of(name)
    horizontal = definition.horizontal
    label = parse_srs_name(name).label if name and horizontal else name
    doubt = _doubt(name, definition, order)
    if guessed := _must_be_degrees(horizontal, order, evidence, settings):
        horizontal, doubt = _wgs84(), doubt or tr("The coordinates can only be degrees.")
        definition = SystemDefinition(horizontal, definition.vertical)
    frame = _frame(definition, evidence, order, order.possible or guessed, known)
    note = _note(frame, order)
    depends_on_place = frame.geocentric
    if horizontal and horizontal.is_mercator and order.possible:  # its metres are true at one latitude only
        frame, depends_on_place = replace(frame, unit=horizontal.true_unit(*_east_and_north(evidence, order))), True
    misplaced = horizontal is not None and not order.possible
    settled = not (order.rests_on_geometry or depends_on_place or misplaced)
    is_on_earth = label is not None and is_known(label) and order.possible
    return System(label, frame, note, doubt, evidence, order, settled, is_on_earth, dimension_of(name))


def _wgs84() -> Horizontal:
    horizontal = definition_of("EPSG:4326").horizontal
    assert horizontal
    return horizontal


def _must_be_degrees(horizontal: Horizontal | None, order: Order, evidence: Evidence, settings: Settings) -> bool:
    return evidence.too_small_for_metres and not settings.crs and not (horizontal and order.possible)


def _east_and_north(evidence: Evidence, order: Order) -> tuple[float, float]:
    x, y, _ = evidence.middle
    return (y, x) if order.north_first else (x, y)


def _frame(
    definition: SystemDefinition, evidence: Evidence, order: Order, fits: bool, known: Iterable[System]
) -> Frame:
    horizontal = definition.horizontal
    if horizontal is None or not (fits or horizontal.kind is SystemKind.PROJECTED):
        return Frame(north_first=order.north_first)
    if horizontal.kind is SystemKind.GEOCENTRIC:
        x, y, z = evidence.middle
        longitude, latitude = math.atan2(y, x), math.atan2(z, math.hypot(x, y) * _SQUARED_FLATNESS)
        return Frame(centre=(math.degrees(longitude), math.degrees(latitude)), geocentric=True)
    signs = (*horizontal.signs, definition.height_sign)
    frame = Frame(horizontal.unit, definition.height_unit, order.north_first, signs=signs)
    if horizontal.kind is SystemKind.PROJECTED:
        return frame
    # Whole degrees, so that neighbouring tiles mostly share a frame, and the systems of one file if they are near.
    east, north = _east_and_north(evidence, order)
    centre = round(east * frame.unit * signs[0]), round(north * frame.unit * signs[1])
    others = (system.frame.centre for system in known if not system.frame.geocentric)
    return replace(frame, centre=next((each for each in others if each and math.dist(each, centre) < 2), centre))


def _doubt(name: str | None, definition: SystemDefinition, order: Order) -> str | None:
    if name is None:
        return None
    if definition.horizontal is None:
        return tr("The reference system “{name}” is unknown.", name=name)
    doubts = []
    if not order.possible:
        label, title = parse_srs_name(name).label, definition.horizontal.title
        doubts.append(tr("The coordinates cannot be in {label} ({title}).", label=label, title=title))
    if definition.unknown_height:
        doubts.append(tr("The height system {code} is unknown.", code=definition.unknown_height))
    if order.reason is Reason.FACING_ALONE:
        doubts.append(tr("Either the axis order is swapped, or the model is inside out."))
    return " ".join(doubts) or None


def _note(frame: Frame, order: Order) -> str:
    if frame.geocentric:
        return tr("Read as geocentric metres.")
    if frame.centre is not None:
        unit, first = tr("degrees"), tr("latitude first") if frame.north_first else tr("longitude first")
    else:
        feet = math.isclose(frame.unit, 0.3048, rel_tol=1e-4)
        unit = tr("metres") if frame.unit == 1 else tr("feet") if feet else tr("units of {m} m", m=f"{frame.unit:g}")
        first = tr("northing first") if frame.north_first else tr("easting first")
    if order.reason is Reason.REQUEST:
        note = tr("Read as {unit}, {order}, as requested.", unit=unit, order=first)
    else:
        note = tr("Read as {unit}, {order}.", unit=unit, order=first)
    return note if frame.signs[2] > 0 else f"{note} {tr('Depths are turned into heights.')}"
