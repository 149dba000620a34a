"""The work on some features of the bench, as a worker process may do it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from citygauge.collector import collector_paused
from citygauge.i18n import tr
from citygauge.mend.hand.by_hand import edit_by_hand
from citygauge.mend.mending import FeatureOutcome, Mended, mend_workspace
from citygauge.mend.wishes import Wishes
from citygauge.model.batch import Batch
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import Finding
from citygauge.model.settings import Settings
from citygauge.run.bench.appearances import add_appearances
from citygauge.run.bench.states import HandStep, Step
from citygauge.run.tasks import check_read
from citygauge.write.workspace import CannotWrite, Workspace


class Edited(NamedTuple):
    """The text of one cluster after a step, checked again. The keys are the workspace's."""

    workspace: Workspace
    batch: CheckedBatch | None
    findings: Mapping[int, tuple[Finding, ...]]
    lost_ids: Counter[str]  # in this step


class Worked(NamedTuple):
    outcomes: Mapping[int, FeatureOutcome]
    edited: Edited | None


def mend_parts(workspace: Workspace, wishes: Wishes, wanted: Sequence[int]) -> list[Worked]:
    """One for each of these parts of the workspace."""
    parts, results = workspace.parts(), mend_workspace(workspace, wishes)
    if len(results) < len(parts):
        whole = results[0]
        edited = whole.workspace.parts() if whole.workspace else parts
        results = [Mended(new if new.changes() else None, _of(whole.features, new)) for new in edited]
    return [_worked(parts[row], results[row], wishes.settings) for row in wanted]


def take_step(workspace: Workspace, step: Step, settings: Settings) -> Worked:
    """For one cluster. Raises CannotWrite if an edit by hand cannot be made."""
    if isinstance(step, Wishes):
        return _worked(workspace, mend_workspace(workspace, step)[0], settings)
    return _worked(workspace, _by_hand(workspace, step, settings), settings)


def have_same_geometry(first: Workspace, second: Workspace, settings: Settings) -> bool:
    one, other = (each.read(settings, False).batch for each in (first, second))
    if one is None or other is None:
        return one is other
    return one.polygon_names() == other.polygon_names() and all(map(_agree, _geometry(one), _geometry(other)))


def _geometry(batch: Batch) -> list[np.ndarray]:
    polygons, surfaces = batch.polygons, batch.surfaces
    tables = polygons.offsets, polygons.ring_offsets, surfaces.offsets, surfaces.polygon, surfaces.sign
    return [*tables, polygons.points, batch.curves.points, batch.placements]


def _agree(first: np.ndarray, second: np.ndarray) -> bool:
    return first.shape == second.shape and np.allclose(first, second, rtol=0, atol=1e-6, equal_nan=True)


def _of(outcomes: Mapping[int, FeatureOutcome], part: Workspace) -> dict[int, FeatureOutcome]:
    spans = part.spans
    return {key: each for key, each in outcomes.items() if any(start <= key < end for start, end in spans)}


def _by_hand(workspace: Workspace, step: HandStep, settings: Settings) -> Mended:
    """A feature that nothing was wanted of has a key of the workspace's own making: the start of its text."""
    batch = workspace.read(settings, False).batch
    keys = workspace.feature_keys(batch).values() if batch else ()
    if (key := max((each for each in keys if each <= step.offset), default=None)) is None:
        raise CannotWrite(tr("Its place in the text cannot be told."))
    return edit_by_hand(workspace, key, step.edit, settings)


@collector_paused()
def _worked(before: Workspace, mended: Mended, settings: Settings) -> Worked:
    if mended.workspace is None:
        return Worked(mended.features, None)
    shown, lost_ids = mended.workspace.as_in_file(), before.ids() - mended.workspace.ids()
    batch, notes = shown.read(replace(settings, schemas=None), True)
    if batch is None:
        return Worked(
            {key: FeatureOutcome(reasons=[tr("The edited text could not be read.")]) for key in before.keys}, None
        )
    result, keys = check_read(batch, notes, settings, True), shown.feature_keys(batch)
    findings: dict[int, list[Finding]] = {key: [] for key in keys.values()}
    tops = np.flatnonzero(batch.features.parent < 0)[result.finding_features].tolist()
    for top, finding in zip(tops, result.findings, strict=True):
        if top in keys:
            findings[keys[top]].append(finding)
    if drawn := result.drawn:
        drawn.keys = np.array([keys.get(row, -1) if key >= 0 else -1 for row, key in enumerate(drawn.keys.tolist())])
        add_appearances(drawn.addresses, mended.workspace)
    by_key = {key: tuple(each) for key, each in findings.items()}
    return Worked(mended.features, Edited(mended.workspace, drawn, by_key, lost_ids))
