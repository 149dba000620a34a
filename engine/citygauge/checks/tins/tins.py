"""Tins (§14): 321 to 325. Triangles that we built obey the last four by construction."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, contained, distinct, flags, groups, ints, numbered
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import MOST_CULPRITS, point_culprits
from citygauge.checks.phrases import beside_limit, beside_snap
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import spread_from_line
from citygauge.geometry.tins.circles import intruders
from citygauge.geometry.tins.triangulation import PLAN, build_tin, crossed_by, too_long
from citygauge.geometry.vectors import norm
from citygauge.geometry.weld import split_edges, weld
from citygauge.i18n import length, ntr, tr
from citygauge.model.batch import Polygons, Tin
from citygauge.model.codes import TIN_CODES, Code
from citygauge.model.faults import Culprit, Fault, Outcome, Skipped, counted, metres
from citygauge.model.settings import Settings

_ROUNDED_CROSSING = 2  # snap distances by which a point on a line leaves it, if both it and the line are rounded


def check_tin(tin: Tin, polygons: Polygons, faces: Faces, settings: Settings) -> Iterator[Outcome]:
    points = tin.control_points
    width = float(spread_from_line(points * PLAN, ints([0, len(points)]))[0][0])
    if width < settings.touch:
        if len(points) < 3:
            message = ntr(
                "The Tin has {n} control point; it needs at least 3.",
                "The Tin has {n} control points; it needs at least 3.",
                len(points),
            )
        else:
            message = tr("Seen from above, all control points of the Tin are on one line.")
        measure = counted(len(points), limit=3) if len(points) < 3 else metres(width, settings.snap_tol)
        yield Fault(Code.TIN_CONTROL_POINTS, tin.site, message, (), [witnesses.points(points)], measure)
    if not len(tin.patches):
        return
    patches = tin.patches[faces.sound[tin.patches] & (faces.triangles.counts[tin.patches] == 1)]
    if len(patches) < len(tin.patches):
        yield Skipped(TIN_CODES[1:], tin.site, tr("Some of its patches are no sound triangles."))
    if len(patches):
        given = _Patches(tin, polygons, patches, faces.outlines.rows[faces.triangles.of(patches)[0]], settings)
        if width >= settings.touch:  # or else it has its 321
            yield from given.stray_corners()
        yield from given.faults()


class _Patches:
    def __init__(self, tin: Tin, polygons: Polygons, patches: Ints, rows: Ints, settings: Settings) -> None:
        """`rows` are the three points of each patch."""
        self._polygons, self._rows, triangles = polygons, rows, polygons.points[rows]
        self._tin, self._patches, self._triangles, self._settings = tin, patches, triangles, settings
        self._touch = settings.touch
        points = np.concatenate([triangles.reshape(-1, 3), tin.control_points])
        vertex, self._vertices, _ = weld(points, np.zeros(len(points), np.int64), settings.snap)
        self._corners = vertex[: 3 * len(triangles)].reshape(-1, 3)
        self._is_control_point = flags(len(self._vertices), vertex[3 * len(triangles) :])

    def stray_corners(self) -> Iterator[Fault]:
        """Corners that are no control point and lie on no breakline or stopline."""
        others = np.flatnonzero(~self._is_control_point)
        spots, lines = self._vertices[others], np.concatenate([self._tin.breaklines, self._tin.stoplines])
        reach = _ROUNDED_CROSSING * self._touch
        tree = BoxTree(*box_of(lines), np.zeros(len(lines), np.int64), reach)
        on_line, _ = collect(
            tree.query(spots, spots, np.zeros(len(spots), np.int64)),
            lambda spot, line: point_to_segment(spots[spot], lines[line, 0], lines[line, 1])[0] < reach,
        )
        stray = others[~flags(len(others), on_line)]
        if len(stray):
            message = ntr(
                "{n} corner of the triangles is no control point, and is on no breakline or stopline.",
                "{n} corners of the triangles are no control points, and are on no breakline or stopline.",
                len(stray),
            )
            is_stray = contained(self._corners, stray)
            polygons, culprits = self._patches[is_stray.any(axis=1)], self._culprits(self._rows[is_stray])
            shapes = [witnesses.points(self._vertices[stray])]
            yield Fault(
                Code.TIN_CONTROL_POINTS, self._tin.site, message, polygons, shapes, counted(len(stray)), culprits
            )

    def _culprits(self, points: Ints) -> list[Culprit]:
        return point_culprits(self._polygons, points.ravel())

    def faults(self) -> Iterator[Fault]:
        yield from self._circles()
        yield from self._breaklines()
        yield from self._stoplines()
        yield from self._long_sides()

    def _clusters(self, rows: Ints) -> Iterator[Ints]:
        """Positions in `rows`, for each patch of triangles that hang together."""
        corners = self._corners[rows]
        label = components(len(self._vertices), corners[:, [0, 0]].ravel(), corners[:, 1:].ravel())
        return (which for _, which in groups(label[corners[:, 0]]))

    def _circles(self) -> Iterator[Fault]:
        screens = np.concatenate([self._tin.breaklines, self._tin.stoplines])
        rows, point, centre, radius, depth = intruders(self._triangles, self._vertices, screens, self._touch)
        for which in self._clusters(rows):
            worst = which[depth[which].argmax()]
            message = ntr(
                "A control point is {depth} inside the circle of {n} triangle.",
                "Control points are up to {depth} inside the circles of {n} triangles.",
                len(which), depth=beside_snap(float(depth[worst]), self._settings),
            )  # fmt: skip
            shapes = [witnesses.points(self._vertices[point[worst]]), witnesses.circle(centre[worst], radius[worst])]
            polygons, measure = self._patches[rows[which]], metres(float(depth[worst]), self._settings.snap_tol)
            deepest_first = polygons[np.argsort(-depth[which], kind="stable")[:MOST_CULPRITS]]
            culprits = list(map(Culprit, deepest_first.tolist()))
            yield Fault(Code.TIN_NOT_DELAUNAY, self._tin.site, message, polygons, shapes, measure, culprits)

    def _missing_parts(self, triangles: Floats, lines: Floats) -> tuple[Floats, Ints]:
        """The parts of the lines that are no edges of the triangles, and the line of each."""
        points = np.concatenate([lines.reshape(-1, 3), triangles.reshape(-1, 3)])
        vertex, vertices, _ = weld(points, np.zeros(len(points), np.int64), self._touch)
        ends, corners = vertex[: 2 * len(lines)].reshape(-1, 2), vertex[2 * len(lines) :].reshape(-1, 3)
        tail, head, line = split_edges(vertices, np.zeros(len(vertices), np.int64), ends[:, 0], ends[:, 1], self._touch)
        onward = corners[:, [1, 2, 0]]
        edges = distinct(np.concatenate([corners * len(vertices) + onward, onward * len(vertices) + corners]))
        missing = ~contained(tail * len(vertices) + head, edges) & (tail != head)
        return vertices[np.column_stack([tail, head])[missing]], line[missing]

    def _breaklines(self) -> Iterator[Fault]:
        tin = self._tin
        if not len(tin.breaklines):
            return
        parts, _ = self._missing_parts(self._triangles, tin.breaklines)
        if not len(parts):
            return
        rows, part = crossed_by(self._triangles, parts, self._touch)
        off_level = ~self._missing_in_plan(self._triangles, parts)
        wrong = flags(len(parts), part) | off_level | ~self._removed(parts)
        vertex = weld(parts.reshape(-1, 3), np.zeros(2 * len(parts), np.int64), self._touch).vertex
        chain = numbered(components(len(vertex), vertex[0::2], vertex[1::2])[vertex[0::2]])[0]
        crossed = dict(groups(chain[part]))
        for label, which in groups(np.where(wrong, chain, -1)):
            if label >= 0:
                total = float(norm(parts[which, 1] - parts[which, 0]).sum())
                message = tr("{length} of a breakline does not run along edges of the triangles.", length=length(total))
                if off_level[which].all():
                    message += " " + tr("Seen from above it does, but its heights differ from theirs.")
                polygons = distinct(self._patches[rows[crossed.get(label, ints())]])
                shapes = [witnesses.segments(parts[which])]
                yield Fault(Code.TIN_BREAKLINE, tin.site, message, polygons, shapes, metres(total, limit=0))

    def _removed(self, parts: Floats) -> Bools:
        """Which parts lie where stoplines or the longest side take the triangles away."""
        tin = self._tin
        built = build_tin(self._vertices, tin.breaklines, tin.stoplines, tin.max_length, self._touch)[0]
        return np.zeros(len(parts), bool) if built is None else self._missing_in_plan(built, parts)

    def _missing_in_plan(self, triangles: Floats, lines: Floats) -> Bools:
        return flags(len(lines), self._missing_parts(triangles * PLAN, lines * PLAN)[1])

    def _stoplines(self) -> Iterator[Fault]:
        rows, line = crossed_by(self._triangles, self._tin.stoplines, self._touch)
        for which in self._clusters(rows):
            polygons = distinct(self._patches[rows[which]])
            message = ntr(
                "A stopline passes through {n} triangle.", "A stopline passes through {n} triangles.", len(polygons)
            )
            shapes = [witnesses.segments(self._tin.stoplines[distinct(line[which])])]
            yield Fault(Code.TIN_STOPLINE, self._tin.site, message, polygons, shapes, counted(len(polygons)))

    def _long_sides(self) -> Iterator[Fault]:
        limit = self._tin.max_length
        rows, corner = np.nonzero(too_long(self._triangles, limit))
        ends = np.column_stack([self._rows[rows, corner], self._rows[rows, (corner + 1) % 3]])
        sides = self._polygons.points[ends]
        size = norm(sides[:, 1] - sides[:, 0])
        for which in self._clusters(rows):
            which = which[np.argsort(-size[which], kind="stable")]
            longest = float(size[which[0]])
            message = tr("A side is {value} long; the Tin's maxLength is {limit}.", **beside_limit(longest, limit, "m"))
            polygons, shapes = distinct(self._patches[rows[which]]), [witnesses.segments(sides[which])]
            yield Fault(
                Code.TIN_SIDE_TOO_LONG,
                self._tin.site,
                message,
                polygons,
                shapes,
                metres(longest, limit),
                self._culprits(ends[which]),
            )
