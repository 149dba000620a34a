"""Which features and problems pass a filter."""

from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, flags, take_or
from citygauge.model.findings import Novelty
from citygauge.model.settings import Severity
from citygauge_viewer.city.city import City
from citygauge_viewer.city.entries import Entries, entries_of, gone_entries
from citygauge_viewer.city.measures import Threshold
from citygauge_viewer.city.revisions import same_feature
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.triage import Triage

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
    feature: int | None = None  # a top-level row as opened
    size: Threshold | None = None  # for the rule of `code`


@dataclass(frozen=True, slots=True)
class Matches:
    tops: Bools  # per feature row; only top-level rows count
    problems: Bools
    gone: Bools  # per finding that is gone, if those are asked for
    of_any_size: Bools  # the problems that would pass but for `Filter.size`
    novelties: dict[str | None, int]  # how many findings each choice of `Filter.novelty` lets pass


def matching(city: City, wanted: Filter, triage: Triage | None = None) -> Matches:
    triage = triage or Triage.of(city)
    own, former = entries_of(city), gone_entries(city, triage.assessment.gone)
    tops, text = _tops(city, wanted), wanted.text.strip().casefold()
    passing, gone = (_passing(each, tops, wanted) for each in (own, former))
    passing &= city.standing
    if text and wanted.feature_type is None and wanted.feature is None:  # their features may be gone too
        named = np.array([text in (each.feature or "").casefold() for each in former.findings], bool)
        gone |= named & _passing(former, tops, replace(wanted, text=""))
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
    if any(each is not None for each in (wanted.severity, wanted.code, wanted.novelty, wanted.size)):
        owners = np.append(own.top[passing], former.top[gone])
        tops &= flags(len(tops), owners[owners >= 0])
    return Matches(tops, passing, gone, of_any_size, novelties)


def carried_filter(wanted: Filter, before: City, after: City) -> Filter:
    """For another check of the same files, whose rows differ. What is no longer there no longer narrows it."""
    rows = {model.path: row for row, model in enumerate(after.models)}
    model = None if wanted.model is None else rows.get(before.models[wanted.model].path)
    top = -1 if wanted.feature is None else same_feature(wanted.feature, before, after)
    return replace(wanted, model=model, feature=top if top >= 0 else None)


def selection_of_face(city: City, face: int, passing: Bools) -> Selection:
    """A face's most telling problem: an error before a warning, one about few faces before one about many."""
    sources = city.faces.source
    rows = city.blamed.problem[sources[city.blamed.face] == sources[face]]
    rows = rows[passing[rows] & city.standing[rows]]
    if not len(rows):
        return Selection(feature=int(city.faces.feature[face]), face=face)
    worst = rows[np.lexsort((city.problems.face_count[rows], ~city.problems.error[rows]))[0]]
    return Selection.of_problem(city, worst, face)


def _tops(city: City, wanted: Filter) -> Bools:
    """The top-level features that the search, the type and the choice of one feature leave."""
    features = city.features
    tops = (features.parent < 0) & ~city.retired
    if wanted.text.strip():
        tops &= _mentioning(city, wanted.text.strip().casefold())
    if wanted.feature_type is not None:
        kind = city.types.index(wanted.feature_type) if wanted.feature_type in city.types else -1
        tops &= flags(len(features), features.top[features.type == kind])
    if wanted.feature is not None:
        tops &= features.opened == wanted.feature
    return tops


def _passing(entries: Entries, tops: Bools, wanted: Filter) -> Bools:
    passing = np.ones(len(entries.code), bool)
    if wanted.text.strip() or wanted.feature_type is not None or wanted.feature is not None:
        passing &= take_or(tops, entries.top, False)
    if wanted.severity is not None:
        passing &= entries.error == (wanted.severity == Severity.ERROR)
    if wanted.code is not None:
        passing &= entries.code == wanted.code
    if wanted.model is not None:
        passing &= entries.model == wanted.model
    return passing


def _mentioning(city: City, text: str) -> Bools:
    """Top-level features in which a feature's id or name, or a polygon's id, holds the text."""
    found = np.zeros(len(city.features), bool)
    for stretch in city.stretches:
        if text in stretch.words:
            rows = stretch.first_feature + np.arange(stretch.feature_count)
            faces = slice(stretch.first_face, stretch.first_face + len(stretch.face_ids))
            tops = np.concatenate([city.features.top[rows], city.features.top[rows], city.faces.top[faces]])
            found[tops[[text in word for word in stretch.words.split("\0")]]] = True
    return found
