"""What was not checked, and each feature's state.

A feature is in the worst state of its own outcomes and its descendants'. It is also not fully checked, though no
outcome is its own, if it links to faulty geometry of another feature or lacks some of its geometry.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints
from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.model.codes import POLYGON_CODES, SHELL_CODES, TIN_CODES, Code
from citygauge.model.faults import Fault, Outcome, Site, Skipped
from citygauge.model.features import State
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of


def skipped_checks(batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> list[Skipped]:
    """Those of the batch's own features that the profile has not turned off, each once, in the order of the file."""
    skipped = [each for each in outcomes if isinstance(each, Skipped) and not each.site.borrowed]
    skipped += _implied(batch, outcomes, settings)
    features, lines = batch.places_of(skipped)
    first: dict[tuple[int, int, tuple[Code, ...], str], int] = {}
    for row, (line, each) in enumerate(zip(lines.tolist(), skipped, strict=True)):
        first.setdefault((line, each.site.holder, each.codes, each.reason), row)
    rows = ints(list(first.values()))
    rows = rows[np.lexsort((batch.features.top[features[rows]], lines[rows]))]  # a whole file may be one line
    turned_on = cache(lambda codes: tuple(code for code in codes if severity_of(code, settings)))
    return [
        each if codes == each.codes else replace(each, codes=codes)
        for each in map(skipped.__getitem__, rows.tolist())
        if (codes := turned_on(each.codes))
    ]


def feature_states(batch: Batch, faults: Sequence[Fault], faulty: Ints, unchecked: Ints, settings: Settings) -> Ints:
    """`faulty` has the feature of each fault that is reported, and `unchecked` that of each skipped check."""
    states, parents = np.zeros(len(batch.features), np.int64), batch.features.parent
    states[unchecked] = State.NOT_CHECKED
    state_of = cache(lambda code: int(State.of(severity_of(code, settings))))
    np.maximum.at(states, faulty, ints([state_of(each.code) for each in faults]))
    rows = np.flatnonzero(states)
    while len(rows := rows[parents[rows] >= 0]):
        np.maximum.at(states, parents[rows], states[rows])
        rows = distinct(parents[rows])
    return states


def _implied(batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> Iterator[Skipped]:
    addresses = batch.holders.address
    reason = tr("It links to geometry of another feature, whose faults are reported there.")
    for holder in np.flatnonzero(_link_to_flaws(batch, outcomes, settings)).tolist():
        yield Skipped(POLYGON_CODES + SHELL_CODES, Site(holder, int(addresses[holder])), reason)
    explained = flags(len(addresses), [each.site.holder for each in outcomes if isinstance(each, Skipped)])
    reason = tr("Some of its geometry is missing or could not be read.")
    for holder in np.flatnonzero(~batch.uses.complete & ~explained).tolist():
        yield Skipped(POLYGON_CODES, Site(holder, int(addresses[holder])), reason)


def _link_to_flaws(batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> Bools:
    """A fault is reported once, where the geometry stands. These holders link to it from other features."""
    uses, top = batch.uses, batch.holder_tops()
    foreign_polygon = top[uses.holder] != top[batch.polygons.holder[uses.polygon]]
    foreign_curve = top[uses.curve_holder] != top[batch.curves.holder[uses.curve]]
    result = np.zeros(len(top), bool)
    if not (foreign_polygon.any() or foreign_curve.any() or len(uses.proxies) or len(uses.foreign_tins)):
        return result

    flawed_polygon, flawed_curve = ~batch.polygons.readable, ~batch.curves.readable
    flawed_holder, has_flawed_tin = np.zeros(len(top), bool), np.zeros(len(top), bool)
    for each in outcomes:
        if isinstance(each, Skipped):
            codes = [code for code in each.codes if severity_of(code, settings)]
        else:
            codes = [each.code] if severity_of(each.code, settings) is Severity.ERROR else []
            if codes and each.code < Code.TOO_FEW_FACES:
                flawed_polygon[ints(each.polygons)] = True
        if codes:
            flawed_holder[each.site.holder] = True
            has_flawed_tin[each.site.holder] |= codes[0] in TIN_CODES
            if each.site.polygon is not None:
                flawed_polygon[each.site.polygon] = True
            if each.site.curve is not None:
                flawed_curve[each.site.curve] = True

    result[uses.holder[foreign_polygon & flawed_polygon[uses.polygon]]] = True
    result[uses.curve_holder[foreign_curve & flawed_curve[uses.curve]]] = True
    for (holder, other), flawed in ((uses.proxies.T, flawed_holder), (uses.foreign_tins.T, has_flawed_tin)):
        result[holder[flawed[other]]] = True
    placing, example = uses.repeats.T
    result[placing] = result[example]
    return result
