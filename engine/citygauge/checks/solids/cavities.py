"""Inner shells: refused by the guide (§10), or checked as ISO 19107 says. 401 to 404, and 406."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags
from citygauge.checks import witnesses
from citygauge.checks.phrases import no_volume, too_crowded
from citygauge.checks.solids.volumes import are_equal, closed_solids, overlap_fault, with_outsides
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.boxes import BoxTree, collect
from citygauge.geometry.volumes.cycles import sealing_edges
from citygauge.geometry.volumes.joints import Joint
from citygauge.i18n import length, tr
from citygauge.model.batch import SurfaceKind, Volumes
from citygauge.model.codes import CAVITY_CODES, Code
from citygauge.model.faults import Fault, Outcome, Site, Skipped
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of


def check_cavities(solids: Volumes, welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    is_inner = welded.surfaces.kind == SurfaceKind.INNER_SHELL
    if not is_inner.any():
        return
    closed = closed_solids(solids, welded)
    for row in distinct(np.searchsorted(solids.offsets, np.flatnonzero(is_inner[solids.member]), "right") - 1).tolist():
        shells, site = solids.members(row), solids.site(row)
        for shell in shells[is_inner[shells]].tolist():
            yield _shell_fault(
                Code.INNER_SHELL,
                site,
                tr("The solid has an inner shell; CityGML solids have no cavities."),
                welded,
                shell,
            )
        if severity_of(Code.INNER_SHELL, settings) is Severity.ERROR:
            continue
        if closed[row] and not is_inner[shells[0]]:
            yield from _arrangement(site, shells, welded, settings)
        else:
            yield Skipped(CAVITY_CODES, site, no_volume())


def _shell_fault(code: Code, site: Site, message: str, welded: WeldedSurfaces, shell: int) -> Fault:
    surfaces, skin = welded.surfaces, welded.skin
    polygons = distinct(surfaces.polygon[surfaces.offsets[shell] : surfaces.offsets[shell + 1]])
    return Fault(code, site, message, polygons, [witnesses.face_outlines(skin, skin.faces_of(shell))])


def _arrangement(site: Site, shells: Ints, welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    count = len(shells)
    body, inner = np.arange(count), np.arange(1, count)
    bodies = with_outsides(welded, body, shells, np.ones(count, np.int64), settings.touch)
    one, other = collect(BoxTree(bodies.low[inner], bodies.high[inner], np.zeros_like(inner)).pairs())
    first = np.concatenate([np.zeros_like(inner), inner[np.minimum(one, other)]])
    second = np.concatenate([inner, inner[np.maximum(one, other)]])
    overlaps = {each.pair: each for each in bodies.overlaps(first, second)}
    pairs = np.array(list(overlaps), np.int64)
    equal = flags(len(first), pairs[are_equal(bodies, first[pairs], second[pairs])])
    sticks_out = {each.pair: each for each in bodies.overlaps(inner, np.full(count - 1, count))}
    sound = np.ones(count, bool)
    for pair, (one, other) in enumerate(zip(first.tolist(), second.tolist(), strict=True)):
        if equal[pair]:
            fault = _shell_fault(
                Code.SHELLS_EQUAL,
                site,
                tr("Shells {a} and {b} of the solid are the same.", a=one + 1, b=other + 1),
                welded,
                shells[other],
            )
        elif one == 0 and pair not in overlaps:
            fault = _shell_fault(
                Code.INNER_SHELL_OUTSIDE, site, tr("The inner shell lies outside the outer one."), welded, shells[other]
            )
        elif overlap := (overlaps if one else sticks_out).get(pair):
            message = tr(
                "Shells {a} and {b} of the solid cut {depth} into each other.",
                a=one + 1,
                b=other + 1,
                depth=length(overlap.depth),
            )
            fault = overlap_fault(Code.SHELLS_INTERSECT, site, message, overlap, welded, settings)
        else:
            continue
        sound[other] = False
        yield fault
    if sound.sum() > 1:
        yield from _contacts(site, shells, sound, welded, settings)


def _contacts(site: Site, shells: Ints, sound: Bools, welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    member = np.flatnonzero(sound)
    joint = Joint(
        welded.skin,
        welded.orientation.outward,
        shells[member],
        np.where(member, 1, -1),
        member,
        np.zeros_like(member),
        settings.touch,
    )
    areas = joint.contacts
    if joint.given_up:
        yield Skipped(CAVITY_CODES, site, too_crowded())
    if len(areas.first):
        polygons = distinct(welded.skin.polygon[joint.face[np.concatenate([areas.first, areas.second])]])
        shapes = [witnesses.segments(joint.vertices[np.column_stack([areas.tail, areas.head])])]
        yield Fault(Code.SHELLS_INTERSECT, site, tr("Two shells of the solid lie face to face."), polygons, shapes)
        return
    ends, edge, face = joint.line_contacts()
    if not len(ends):
        return
    sealing = sealing_edges(*np.divmod(distinct(joint.member[face] * len(ends) + edge), len(ends)), ends)
    face = face[sealing[edge]]
    if welded.topology.handles[shells[joint.member[face]]].any():
        yield Skipped((Code.SOLID_INTERIOR_SPLIT,), site, tr("Its shells have handles and touch along a closed line."))
    elif len(face):
        faces = joint.face[face[joint.member[face] > 0]]
        shapes = [witnesses.segments(joint.vertices[ends[sealing]])]
        message = tr("Shells touch along a closed line, which cuts the solid's interior apart.")
        yield Fault(Code.SOLID_INTERIOR_SPLIT, site, message, distinct(welded.skin.polygon[faces]), shapes)
