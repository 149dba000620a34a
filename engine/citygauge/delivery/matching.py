"""Pairing findings with earlier ones, one to one: the same code, feature, LoD and place. In doubt a finding is new."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from citygauge.delivery import likeness
from citygauge.delivery.places import Cell, cell_of, cells_round, in_metres, nearest, scale_of
from citygauge.delivery.traces import Kind, Trace, can_be_excused, remembered
from citygauge.model.codes import Code
from citygauge.model.findings import Finding, Point

_FEATURE_REACH = 500  # metres between two points of one feature; further off, another has the same id
_MOST_TRIALS = 64  # of places in one cell or on one polygon; a crowd beyond that must agree to the last digit

Allowed = Callable[[int], bool]  # which rows of a pool may be taken
Key = Callable[[Trace], Hashable]

# Among findings in one place, those that agree in the most are paired first.
_HINTS: tuple[Key, ...] = (
    lambda each: each,
    lambda each: (each.measured, each.geometry, each.part, each.polygons, each.subject),
    lambda each: (each.measured, each.geometry, each.part),
    lambda each: each.measured,
    lambda each: None,
)


def pair_up(old: Sequence[Finding], new: Sequence[Finding]) -> list[int]:
    """For each new finding of a model its index among the old ones of that model, or -1."""
    return pair_with(list(map(remembered, old)), new)


def pair_with(old: Sequence[Trace], new: Sequence[Finding]) -> list[int]:
    pool, claims = Pool(old), Claims(new)
    for take in (pool.take_placed, pool.take_unplaced, pool.take_unnamed):
        take(claims, anywhere)
    return claims.found


def anywhere(row: int) -> bool:
    return True


class Claims:
    """The findings of one model, and the row of a pool that each has found."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self.findings, self.traces = findings, list(map(remembered, findings))
        self.found = [-1] * len(findings)
        self._open = [index for index, each in enumerate(findings) if can_be_excused(each)]

    def open_by(self, key: Key, placed: bool) -> dict[Hashable, list[int]]:
        self._open = [index for index in self._open if self.found[index] < 0]
        return _grouped((each for each in self._open if bool(self.traces[each].place) == placed), self.traces, key)


def _grouped(rows: Iterable[int], traces: Sequence[Trace], key: Key) -> dict[Hashable, list[int]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(traces[row])].append(row)
    return groups


def _by_place(trace: Trace) -> Hashable:
    return trace[:4]


def _by_polygons(trace: Trace) -> Hashable:
    return trace.kind, trace.polygons


def _by_geometry(trace: Trace) -> Hashable:
    """Only its words tell one breach of the schema from another."""
    return trace.kind, trace.geometry, trace.subject if trace.code == Code.SCHEMA else None


class Pool:
    """Earlier findings, each of which can be taken once. All look-ups are by key or grid, none is a search."""

    def __init__(self, traces: Sequence[Trace]) -> None:
        self.traces, self.taken = traces, [False] * len(traces)
        self._placed = [row for row, each in enumerate(traces) if each.place]
        self._in_place = _grouped(self._placed, traces, _by_place)
        self._unplaced = _grouped((row for row, each in enumerate(traces) if not each.place), traces, _by_geometry)
        self._grids: dict[Kind, dict[Cell, list[list[int]]]] = {}

    def take_placed(self, claims: Claims, allowed: Allowed) -> None:
        for key, wanting in claims.open_by(_by_place, placed=True).items():
            self._pair(self._in_place.get(key, ()), wanting, claims, allowed)
        for _, rows, wanting in sorted(self._close_pairs(claims)):
            self._pair(rows, wanting, claims, allowed)
        for key, wanting in claims.open_by(_by_polygons, placed=True).items():
            rows = self._on_polygons.get(key, [])
            if len(rows) * len(wanting) <= _MOST_TRIALS:
                for index in wanting:
                    self._take_first(rows, index, claims, allowed, likeness.is_shown_otherwise)

    def take_unplaced(self, claims: Claims, allowed: Allowed, surely: bool = False) -> None:
        """Findings about a whole geometry or feature. `surely` is for another file, where the id may be another's."""
        for key, wanting in claims.open_by(_by_geometry, placed=False).items():
            if claims.traces[wanting[0]].feature is None or not (rows := self._unplaced.get(key)):
                continue
            self._pair_by(lambda each: (each.near, each.subject), rows, wanting, claims, allowed)
            located = [index for index in wanting if claims.traces[index].near or not surely]
            self._pair_by(lambda each: each.near, rows, located, claims, allowed)
            of_part = _grouped((row for row in rows if self.traces[row].near), self.traces, lambda each: each.part)
            for part, indices in _grouped(wanting, claims.traces, lambda each: each.part).items():
                if here := claims.traces[indices[0]].near:
                    close = [
                        row
                        for row in of_part.get(part, ())
                        if (there := self.traces[row].near) and _may_be_one_feature(here, there, surely)
                    ]
                    self._pair(close, indices, claims, allowed)

    def take_unnamed(self, claims: Claims, allowed: Allowed) -> None:
        """Findings with neither place nor feature. Only their file tells them apart, so `allowed` must see to that."""
        for key, wanting in claims.open_by(_by_geometry, placed=False).items():
            if claims.traces[wanting[0]].feature is None:
                self._pair(self._unplaced.get(key, ()), wanting, claims, allowed)

    def take_spread(self, claims: Claims) -> None:
        """Findings that have grown out of the place of an earlier one. They are not the same, but come of it."""
        for indices in claims.open_by(_by_place, placed=True).values():
            trace = claims.traces[indices[0]]
            rows = [row for rows in self._round(trace, every_point=True) for row in rows]
            if rows or (trace.feature and len(rows := self._on_polygons.get(_by_polygons(trace), [])) == 1):
                for index in indices:
                    self._take_first(rows, index, claims, anywhere, likeness.has_spread)

    @cached_property
    def _on_polygons(self) -> dict[Hashable, list[int]]:
        return _grouped((row for row in self._placed if self.traces[row].polygons), self.traces, _by_polygons)

    @cached_property
    def _places_by_kind(self) -> dict[Kind, list[list[int]]]:
        places = defaultdict(list)
        for rows in self._in_place.values():
            places[self.traces[rows[0]].kind].append(rows)
        return places

    def _grid(self, kind: Kind) -> dict[Cell, list[list[int]]]:
        """The rows of each place, under the cell of each of its points."""
        if kind not in self._grids:
            grid, reach = self._grids.setdefault(kind, defaultdict(list)), likeness.reach_of(kind[0])
            for rows in self._places_by_kind.get(kind, ()):
                if not all(self.taken[row] for row in rows):
                    for cell in {cell_of(point, reach) for point in _points_in_metres(self.traces[rows[0]])}:
                        grid[cell].append(rows)
        return self._grids[kind]

    def _round(self, trace: Trace, every_point: bool = False) -> Iterator[list[int]]:
        """The rows of each place that has a point near the first of this one, or near any."""
        if grid := self._grid(trace.kind):
            points, reach = _points_in_metres(trace)[: None if every_point else 1], likeness.reach_of(trace.code)
            cells = (cell for point in points for cell in cells_round(point, reach))
            yield from {rows[0]: rows for cell in cells for rows in grid.get(cell, ())[:_MOST_TRIALS]}.values()

    def _close_pairs(self, claims: Claims) -> Iterator[tuple[float, list[int], list[int]]]:
        for wanting in claims.open_by(_by_place, placed=True).values():
            new = claims.traces[wanting[0]]
            for rows in self._round(new):
                old = self.traces[rows[0]]
                if old.place and new.place and (gap := likeness.distance(old, old.place, new, new.place)) is not None:
                    yield gap, rows, wanting

    def _take_first(
        self,
        rows: list[int],
        index: int,
        claims: Claims,
        allowed: Allowed,
        fits: Callable[[Trace, Trace, Finding], bool],
    ) -> None:
        for row in rows:
            if (
                not self.taken[row]
                and allowed(row)
                and fits(self.traces[row], claims.traces[index], claims.findings[index])
            ):
                self.taken[row], claims.found[index] = True, row
                return

    def _pair_by(self, key: Key, rows: list[int], wanting: list[int], claims: Claims, allowed: Allowed) -> None:
        groups = _grouped(rows, self.traces, key)
        for value, indices in _grouped(wanting, claims.traces, key).items():
            self._pair(groups.get(value, ()), indices, claims, allowed)

    def _pair(self, rows: Iterable[int], wanting: list[int], claims: Claims, allowed: Allowed) -> None:
        """Any of these rows would do for any of these findings."""
        free = [row for row in rows if not self.taken[row] and allowed(row)]
        wanting = [index for index in wanting if claims.found[index] < 0]
        for hint in _HINTS[-1:] if len(free) == len(wanting) == 1 else _HINTS:
            if not free or not wanting:
                return
            alike = _grouped(reversed(free), self.traces, hint)
            for index in wanting:
                if left := alike.get(hint(claims.traces[index])):
                    claims.found[index] = row = left.pop()
                    self.taken[row] = True
            free = [row for row in free if not self.taken[row]]
            wanting = [index for index in wanting if claims.found[index] < 0]


def _points_in_metres(trace: Trace) -> Sequence[Point]:
    return in_metres(trace.place.points, scale_of(trace.place.points)) if trace.place else ()


def _may_be_one_feature(one: Point, other: Point, in_other_files: bool) -> bool:
    return not in_other_files or nearest([one], [other]) <= _FEATURE_REACH
