"""Pairing findings with earlier ones, one to one: the same code, feature, LoD and place. In doubt a finding is new."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from math import dist

from citygauge.delivery.likeness import CLOSE, REDRAWN, SPREAD, Pair, PlaceTest
from citygauge.delivery.place_index import PlaceIndex
from citygauge.delivery.places import FindingPlace, apart, nearest
from citygauge.delivery.traces import Kind, Trace, can_be_excused, remembered
from citygauge.model.codes import Code
from citygauge.model.findings import Finding, Point

_FEATURE_REACH = 500  # metres between two points of one feature; further off, another has the same id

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
    pool, claims = EarlierFindings(old), Pairing(new)
    for take in (pool.take_placed, pool.take_unplaced, pool.take_unnamed):
        take(claims, anywhere)
    return claims.found


def anywhere(row: int) -> bool:
    return True


class Pairing:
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


def _by_geometry(trace: Trace) -> Hashable:
    """Only its words tell one breach of the schema from another."""
    return trace.kind, trace.geometry, trace.subject if trace.code == Code.SCHEMA else None


class EarlierFindings:
    """Earlier findings, each of which can be taken once. No finding is compared with all of them."""

    def __init__(self, traces: Sequence[Trace]) -> None:
        self.traces, self.taken = traces, [False] * len(traces)
        self._placed: dict[Kind, dict[FindingPlace, list[int]]] = defaultdict(dict)
        for row, each in enumerate(traces):
            if each.place:
                self._placed[each.kind].setdefault(each.place, []).append(row)
        self._unplaced = _grouped((row for row, each in enumerate(traces) if not each.place), traces, _by_geometry)
        self._indexes: dict[Kind, PlaceIndex] = {}

    def take_placed(self, claims: Pairing, allowed: Allowed) -> None:
        for wanting in claims.open_by(_by_place, placed=True).values():
            new = claims.traces[wanting[0]]
            if new.place and new.kind in self._placed:
                self._pair(self._placed[new.kind].get(new.place, ()), wanting, claims, allowed)
        self._take_alike(claims, allowed, CLOSE)
        self._take_alike(claims, allowed, REDRAWN)

    def take_unplaced(self, claims: Pairing, allowed: Allowed, surely: bool = False) -> None:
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

    def take_unnamed(self, claims: Pairing, allowed: Allowed) -> None:
        """Findings with neither place nor feature. Only their file tells them apart, so `allowed` must see to that."""
        for key, wanting in claims.open_by(_by_geometry, placed=False).items():
            if claims.traces[wanting[0]].feature is None:
                self._pair(self._unplaced.get(key, ()), wanting, claims, allowed)

    def take_spread(self, claims: Pairing) -> None:
        """Findings that have grown out of the place of an earlier one. They are not the same, but come of it."""
        self._take_alike(claims, anywhere, SPREAD)

    def _take_alike(self, claims: Pairing, allowed: Allowed, likeness: PlaceTest) -> None:
        """The pairs that agree in most first, and of those the nearest."""
        fitting = []
        for wanting in claims.open_by(_by_place, placed=True).values():
            for rows, pair in self._likeliest(
                claims.traces[wanting[0]], claims.findings[wanting[0]], allowed, likeness
            ):
                if likeness.fits(pair):
                    fitting.append((_unlike(pair.old, pair.new), apart(pair.before, pair.now), rows, wanting))
        for *_, rows, wanting in sorted(fitting):
            self._pair(rows, wanting, claims, allowed)

    def _likeliest(
        self, new: Trace, finding: Finding, allowed: Allowed, likeness: PlaceTest
    ) -> list[tuple[list[int], Pair]]:
        now, places = new.place, self._placed.get(new.kind)
        if not now or not places or not (box := likeness.where(finding, now)):
            return []
        if new.kind not in self._indexes:
            self._indexes[new.kind] = PlaceIndex(places)
        ranked = sorted(
            (_unlike(self.traces[rows[0]], new), min(dist(each, now.points[0]) for each in place.points), rows, place)
            for place in self._indexes[new.kind].within(box)
            if (rows := self._free(places[place], allowed))
        )
        return [
            (rows, Pair(self.traces[rows[0]], place, new, now, finding))
            for *_, rows, place in ranked[: likeness.trials]
        ]

    def _free(self, rows: Iterable[int], allowed: Allowed) -> list[int]:
        return [row for row in rows if not self.taken[row] and allowed(row)]

    def _pair_by(self, key: Key, rows: list[int], wanting: list[int], claims: Pairing, allowed: Allowed) -> None:
        groups = _grouped(rows, self.traces, key)
        for value, indices in _grouped(wanting, claims.traces, key).items():
            self._pair(groups.get(value, ()), indices, claims, allowed)

    def _pair(self, rows: Iterable[int], wanting: list[int], claims: Pairing, allowed: Allowed) -> None:
        """Any of these rows would do for any of these findings."""
        free = self._free(rows, allowed)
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


def _unlike(old: Trace, new: Trace) -> tuple[bool, bool]:
    return old.measured != new.measured, old.polygons != new.polygons


def _may_be_one_feature(one: Point, other: Point, in_other_files: bool) -> bool:
    return not in_other_files or nearest([one], [other]) <= _FEATURE_REACH
