"""Which features and problems pass a filter."""

from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Ints, flags, take_or
from citygauge.model.settings import Severity
from citygauge_viewer.city.city import City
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


@dataclass(frozen=True, slots=True)
class Matches:
    tops: Bools  # per feature row; only top-level rows count
    problems: Bools


def matching(city: City, wanted: Filter, triage: Triage | None = None) -> Matches:
    features, problems = city.features, city.problems
    tops, passing = (features.parent < 0) & ~city.retired, city.standing.copy()
    if wanted.text.strip():
        tops &= _mentioning(city, wanted.text.strip().casefold())
    if wanted.feature_type is not None:
        kind = city.types.index(wanted.feature_type) if wanted.feature_type in city.types else -1
        tops &= flags(len(features), features.top[features.type == kind])
    if wanted.text.strip() or wanted.feature_type is not None:
        passing &= take_or(tops, problems.top, False)
    if wanted.lod is not None:
        lod = city.lods.index(wanted.lod) if wanted.lod in city.lods else 64
        tops &= (features.lods >> np.uint64(lod)) & np.uint64(1) > 0
        passing &= problems.lod == lod
    if wanted.severity is not None:
        passing &= problems.error == (wanted.severity == Severity.ERROR)
    if wanted.code is not None:
        passing &= problems.code == wanted.code
    if wanted.model is not None:
        tops &= features.model == wanted.model
        passing &= problems.model == wanted.model
    if wanted.novelty is not None and triage:
        passing &= {"new": triage.new, "known": triage.known}.get(wanted.novelty, False)
    if wanted.severity is not None or wanted.code is not None or wanted.novelty is not None:
        tops &= flags(len(features), problems.top[passing & (problems.top >= 0)])
    return Matches(tops, passing)


def listed_problems(city: City, passing: Bools) -> Ints:
    """Errors first, then by code, file and line."""
    rows, problems = np.flatnonzero(passing), city.problems
    ranks = take_or(city.features.rank, problems.top[rows], -1)  # a whole file may be one line
    return rows[
        np.lexsort((ranks, problems.line[rows], problems.model[rows], problems.code[rows], ~problems.error[rows]))
    ]


def selection_of_face(city: City, face: int, passing: Bools) -> Selection:
    """A face's most telling problem: an error before a warning, one about few faces before one about many."""
    sources = city.faces.source
    rows = city.blamed.problem[sources[city.blamed.face] == sources[face]]
    rows = rows[passing[rows] & city.standing[rows]]
    if not len(rows):
        return Selection(feature=int(city.faces.feature[face]), face=face)
    worst = rows[np.lexsort((city.problems.face_count[rows], ~city.problems.error[rows]))[0]]
    return Selection.of_problem(city, worst, face)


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
