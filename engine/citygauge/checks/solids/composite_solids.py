"""CompositeSolids (§11): 501 to 504."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, components, distinct, expand, flags, groups, numbered, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.phrases import no_volume, too_crowded
from citygauge.checks.solids.volumes import are_equal, closed_solids, overlap_fault, shells_of, with_outsides
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.boxes import BoxTree, collect
from citygauge.geometry.shells.contacts import find_contacts
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.vectors import dot
from citygauge.geometry.volumes.joints import Joint
from citygauge.i18n import length, number, tr
from citygauge.model.batch import Batch, Volumes
from citygauge.model.codes import COMPOSITE_SOLID_CODES, Code
from citygauge.model.faults import Fault, Outcome, Shape, Skipped, counted
from citygauge.model.settings import Settings

_ROUNDED_CONTACT = 2.5  # snap distances by which rounding can part the corners of two faces that lie on each other


class _Members(NamedTuple):
    """The closed solids of the composites, with an entry for each of their shells."""

    composite: Ints  # of each member
    overlapping: Ints  # (2, n) members
    member: Ints  # of each entry
    shell: Ints
    sign: Ints


class _Verdict(NamedTuple):
    """On how one composite's members fit together."""

    pieces: int
    outcomes: list[Outcome]


def check_composite_solids(
    batch: Batch, welded: WeldedSurfaces, intersecting: Bools, settings: Settings
) -> Iterator[Outcome]:
    composites, solids = batch.composites, batch.solids
    if not len(composites):
        return
    closed, several = closed_solids(solids, welded), np.diff(composites.offsets) > 1
    whole = composites.complete & reduce_rows(np.logical_and, closed[composites.member], composites.offsets)
    for row in np.flatnonzero(~composites.complete | (several & ~whole)).tolist():
        reason = (
            no_volume() if composites.complete[row] else tr("Some of its members are missing or could not be read.")
        )
        yield Skipped(COMPOSITE_SOLID_CODES, composites.site(row), reason)
    rows = np.flatnonzero(several)
    place, which = expand(composites.offsets, rows)
    place, composite = (column[closed[composites.member[place]]] for column in (place, rows[which]))
    if not len(place):
        return
    solid, ordinal = composites.member[place], place - composites.offsets[composite] + 1
    member, shell, sign = shells_of(solids, welded, solid)
    bodies = with_outsides(welded, member, shell, sign, settings.touch)
    tree = BoxTree(bodies.low[: len(solid)], bodies.high[: len(solid)], composite)
    one, other = collect(tree.pairs())
    for row in tree.crowded.tolist():
        whole[row] = False
        yield Skipped(COMPOSITE_SOLID_CODES, composites.site(row), too_crowded())
    order = np.lexsort((np.maximum(one, other), np.minimum(one, other)))
    overlaps = bodies.overlaps(first := np.minimum(one, other)[order], second := np.maximum(one, other)[order])
    first, second = (column[[each.pair for each in overlaps]] for column in (first, second))
    for overlap, a, b, equal in zip(overlaps, first, second, are_equal(bodies, first, second), strict=True):
        site, numbers = composites.site(composite[a]), {"a": ordinal[a], "b": ordinal[b]}
        if equal:
            faces = expand(welded.skin.face_offsets, solids.members(solid[b]))[0]
            message, shapes = (
                tr("Members {a} and {b} are the same solid.", **numbers),
                [witnesses.face_outlines(welded.skin, faces)],
            )
            yield Fault(Code.MEMBERS_EQUAL, site, message, distinct(welded.skin.polygon[faces]), shapes)
        else:
            message = tr("Members {a} and {b} overlap by {depth}.", depth=length(overlap.depth), **numbers)
            yield overlap_fault(Code.MEMBERS_OVERLAP, site, message, overlap, welded, settings)

    members = _Members(composite, np.stack([first, second]), member, shell, sign)
    fans, skin = welded.topology.umbrellas[0], welded.skin
    irregular = intersecting | (welded.topology.piece_counts > 1) | flags(skin.count, skin.vertex_surface[fans > 1])
    spoilt = flags(len(composites), np.concatenate([composite[first], composite[member[irregular[shell]]]]))
    verdicts = _fit(composites, welded, members, whole, spoilt, settings.touch, settings)
    # A contact that is only in part within the snap distance has an outline that closes only from further off.
    doubtful = flags(len(composites), list(verdicts))
    lenient = _fit(composites, welded, members, doubtful, spoilt, _ROUNDED_CONTACT * settings.touch, settings)
    for row, verdict in sorted(verdicts.items()):
        if row in lenient:
            yield from (lenient[row] if 0 < lenient[row].pieces < verdict.pieces else verdict).outcomes


def _fit(
    composites: Volumes,
    welded: WeldedSurfaces,
    members: _Members,
    wanted: Bools,
    spoilt: Bools,
    reach: float,
    settings: Settings,
) -> dict[int, _Verdict]:
    """503 and 504 for the composites that do not pass, with corners and edges joined within `reach`."""
    entry = wanted[members.composite[members.member]]
    if not entry.any():
        return {}
    member, sign = members.member[entry], members.sign[entry]
    gap = settings.touch if reach > settings.touch else np.inf
    joint = Joint(
        welded.skin,
        welded.orientation.outward,
        members.shell[entry],
        sign,
        member,
        members.composite[member],
        reach,
        gap,
    )
    touching = joint.member[np.stack([joint.contacts.first, joint.contacts.second])]
    piece = components(len(members.composite), *np.concatenate([members.overlapping, touching], axis=1))
    given_up = flags(len(composites), sorted(joint.given_up))
    found: list[tuple[int, Outcome]] = [
        (row, Skipped((Code.MEMBERS_NOT_JOINED, Code.UNION_NOT_A_SOLID), composites.site(row), too_crowded()))
        for row in sorted(joint.given_up)
    ]
    found += _pieces(composites, welded, joint, piece)
    for row in np.flatnonzero(spoilt & wanted & ~given_up).tolist():
        reason = tr("Its members overlap or are no valid solids, so their union is not built.")
        found.append((row, Skipped((Code.UNION_NOT_A_SOLID,), composites.site(row), reason)))
    found += _unions(composites, joint, piece, sign[joint.entry] < 0, spoilt | given_up, settings)
    pieces = np.where(given_up, 0, np.bincount(members.composite[distinct(piece)], minlength=len(composites)))
    verdicts: dict[int, _Verdict] = {}
    for row, outcome in found:
        verdicts.setdefault(row, _Verdict(int(pieces[row]), [])).outcomes.append(outcome)
    return verdicts


def _pieces(composites: Volumes, welded: WeldedSurfaces, joint: Joint, piece: Ints) -> Iterator[tuple[int, Fault]]:
    for row, which in groups(joint.group):
        labels, sizes = np.unique(piece[joint.member[which]], return_counts=True)
        if len(labels) > 1 and row not in joint.given_up:
            faces = joint.face[which[piece[joint.member[which]] != labels[sizes.argmax()]]]
            message = tr("The members form {n} pieces that do not lie face to face.", n=number(len(labels)))
            polygons, shapes = distinct(welded.skin.polygon[faces]), [witnesses.face_outlines(welded.skin, faces)]
            measure = counted(len(labels), limit=1)
            yield row, Fault(Code.MEMBERS_NOT_JOINED, composites.site(row), message, polygons, shapes, measure)


def _unions(
    composites: Volumes, joint: Joint, piece: Ints, of_cavity: Bools, spoilt: Bools, settings: Settings
) -> Iterator[tuple[int, Outcome]]:
    """Each joined piece's boundary must pass the checks of a shell."""
    union, example = numbered(piece[joint.member])
    composite = joint.group[example]
    skin, source = joint.boundary(union, len(composite))
    topology = Topology(skin)
    wanted = ~spoilt[composite] & flags(skin.count, union[joint.contacts.first])
    failed = topology.surfaces_with(np.flatnonzero(topology.sharing % 2))
    pairs, contacts, given_up = find_contacts(topology, (wanted & ~failed)[skin.surface], settings.touch)
    failed[given_up] = True
    for row in distinct(composite[wanted & failed]).tolist():
        reason = tr("Its members fit together only just within the snap distance, so their union cannot be built.")
        yield row, Skipped((Code.UNION_NOT_A_SOLID,), composites.site(row), reason)
    wanted &= ~failed

    def fault(faces: Ints, message: str, shape: Shape) -> Iterator[tuple[int, Fault]]:
        if wanted[surface := skin.surface[faces[0]]]:
            row, polygons = int(composite[surface]), distinct(skin.polygon[faces])
            yield row, Fault(Code.UNION_NOT_A_SOLID, composites.site(row), message, polygons, [shape])

    sides = topology.crowded_sides
    for _, which in groups(topology.chains(sides)):
        yield from fault(
            skin.face[sides[which]],
            tr("The members' union is pinched along an edge."),
            witnesses.segments(skin.segments(sides[which])),
        )
    sides = np.flatnonzero(topology.umbrellas[0][skin.tail] > 1)
    for vertex, which in groups(skin.tail[sides]):
        yield from fault(
            skin.face[sides[which]],
            tr("The members' union is pinched at a point."),
            witnesses.points(skin.vertices[vertex]),
        )
    for _, which in groups(components(len(skin.surface), pairs[:, 0], pairs[:, 1])[pairs[:, 0]]):
        yield from fault(
            pairs[which].ravel(), tr("The members' union touches itself."), witnesses.segments(contacts[which])
        )
    centre = skin.planes.centre
    volume = np.bincount(topology.piece, dot(centre - centre[topology.piece], skin.area), len(centre)) / 3
    hollow = np.flatnonzero((volume < 0)[topology.piece])
    for label, which in groups(topology.piece[hollow]):
        if not of_cavity[source[hollow[which]]].all():
            message = tr("The members enclose a hollow of {volume} m³.", volume=number(float(-volume[label])))
            sides = np.concatenate(topology.partners)[
                np.tile(np.diff(source[skin.face[np.stack(topology.partners)]], axis=0)[0] != 0, 2)
            ]
            yield from fault(
                hollow[which],
                message,
                witnesses.segments(skin.segments(sides[topology.piece[skin.face[sides]] == label])),
            )
