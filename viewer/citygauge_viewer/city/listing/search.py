"""Which features and problems pass a filter."""

from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, flags, take_or
from citygauge.model.findings import Novelty
from citygauge.model.settings import Severity
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.entries import Entries, entries_of, gone_entries
from citygauge_viewer.city.listing.found import Found, find, narrowed, problems_found
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.successors import successor
from citygauge_viewer.city.tables.measures import Threshold

GONE = "gone"  # no problem of the city is that


@dataclass(frozen=True, slots=True, kw_only=True)
class Filter:
    text: str = ""
    severity: Severity | None = None
    code: int | None = None
    feature_type: str | None = None
    lod: str | None = None
    model: int | None = None
    novelty: str | None = None  # "new", "known" or GONE
    feature: int | None = None  # any node's row as opened
    size: Threshold | None = None  # for the rule of `code`

    @property
    def names_nodes(self) -> bool:
        return bool(self.text.strip()) or self.feature_type is not None or self.feature is not None


@dataclass(frozen=True, slots=True)
class Matches:
    tops: Bools  # per feature row; only top-level rows count
    found: Found | None  # if the filter names nodes
    problems: Bools
    gone: Bools  # per finding that is gone, if those are asked for
    of_any_size: Bools  # the problems that would pass but for `Filter.size`
    novelties: dict[str | None, int]  # how many findings each choice of `Filter.novelty` lets pass


def matching(city: City, wanted: Filter, triage: Triage | None = None) -> Matches:
    triage = triage or Triage.of(city)
    own, former = entries_of(city), gone_entries(city, triage.assessment.gone)
    tops, found = (city.features.parent < 0) & ~city.retired, None
    passing, gone = _passing(own, wanted) & city.standing, _passing(former, wanted)
    if wanted.names_nodes:
        found = find(city, wanted.text.strip().casefold(), wanted.feature_type, wanted.feature)
        tops &= found.ways
        passing &= problems_found(city, found)
        gone &= _gone_found(city, former, found, wanted)
    if wanted.lod is not None:
        lod = city.lods.index(wanted.lod) if wanted.lod in city.lods else 64
        tops &= (city.features.lods >> np.uint64(lod)) & np.uint64(1) > 0
        passing &= city.problems.lod == lod
        gone &= np.array([each.lod == wanted.lod for each in former.findings], bool)
    if wanted.model is not None:
        tops &= city.features.model == wanted.model
    kinds: dict[str | None, Bools] = {Novelty.NEW: triage.new, Novelty.KNOWN: triage.known}
    kinds |= {None: np.ones_like(passing), GONE: np.zeros_like(passing)}
    of_any_size = passing & kinds[wanted.novelty]
    if wanted.size is not None:
        passing &= own.sizes.beyond(wanted.size)
        gone &= former.sizes.beyond(wanted.size)
    novelties = {name: int((passing & rows).sum()) for name, rows in kinds.items()} | {GONE: int(gone.sum())}
    passing &= kinds[wanted.novelty]
    gone &= wanted.novelty == GONE
    must_have_problems = any(each is not None for each in (wanted.severity, wanted.code, wanted.novelty, wanted.size))
    if must_have_problems:
        owners = np.append(own.top[passing], former.top[gone])
        tops &= flags(len(tops), owners[owners >= 0])
    if found:
        found = narrowed(city, found, tops, passing if must_have_problems and wanted.novelty != GONE else None)
    return Matches(tops, found, passing, gone, of_any_size, novelties)


def carried_filter(wanted: Filter, before: City, after: City) -> Filter:
    """For another check of the same files, whose rows differ. What is no longer there no longer narrows it."""
    rows = {model.path: row for row, model in enumerate(after.models)}
    model = None if wanted.model is None else rows.get(before.models[wanted.model].path)
    node = -1 if wanted.feature is None else successor(wanted.feature, before, after)
    return replace(wanted, model=model, feature=node if node >= 0 else None)


def selection_of_face(city: City, face: int, passing: Bools) -> Selection:
    """A face's most telling problem: an error before a warning, one about few faces before one about many."""
    sources = city.faces.source
    rows = city.blamed.problem[sources[city.blamed.face] == sources[face]]
    rows = rows[passing[rows] & city.standing[rows]]
    if not len(rows):
        return Selection(feature=int(city.faces.feature[face]), face=face)
    worst = rows[np.lexsort((city.problems.face_count[rows], ~city.problems.error[rows]))[0]]
    return Selection.of_problem(city, worst, face)


def _gone_found(city: City, former: Entries, found: Found, wanted: Filter) -> Bools:
    """A report knows features, parts and polygons only by their ids, and they may be gone too."""
    kept = take_or(found.covered, former.top, False)
    rows = np.flatnonzero(found.covered & np.isin(city.features.top, former.top[~kept]))
    covered = {(top, city.ids[row]) for top, row in zip(city.features.top[rows].tolist(), rows.tolist(), strict=True)}
    text = wanted.text.strip().casefold() * (wanted.feature_type is None and wanted.feature is None)
    for row, (top, each) in enumerate(zip(former.top.tolist(), former.findings, strict=True)):
        names = (name.casefold() for name in (each.feature, each.part, *each.polygons) if name and text)
        kept[row] |= (top, each.part) in covered or any(text in name for name in names)
    return kept


def _passing(entries: Entries, wanted: Filter) -> Bools:
    passing = np.ones(len(entries.code), bool)
    if wanted.severity is not None:
        passing &= entries.error == (wanted.severity == Severity.ERROR)
    if wanted.code is not None:
        passing &= entries.code == wanted.code
    if wanted.model is not None:
        passing &= entries.model == wanted.model
    return passing
