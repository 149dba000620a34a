"""Finding the changed features again, in a model and in its repaired version."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.model.repairs import FeatureRepair
from citygauge.model.settings import Settings
from citygauge.run import pipeline


class Top(NamedTuple):
    """A top-level feature. These sort into the order of the file."""

    line: int
    batch: int
    row: int
    id: str | None


class DrawnFeature(NamedTuple):
    batch: CheckedBatch
    row: int


@dataclass(slots=True)
class Model:
    """All top-level features of a model, but only the batches that may be needed for a picture."""

    tops: list[Top] = field(default_factory=list)
    batches: dict[int, CheckedBatch] = field(default_factory=dict)

    def located(self, top: Top) -> DrawnFeature | None:
        return DrawnFeature(self.batches[top.batch], top.row) if top.batch in self.batches else None


def read_models(
    paths: Collection[str], wanted: Callable[[str, str | None], bool], settings: Settings, jobs: int | None
) -> dict[str, Model]:
    """`wanted` takes a model's path and a feature's id. A model that is gone has no features."""
    models = {path: Model() for path in paths}
    for batch in _batches(paths, settings, jobs):
        features, model = batch.features, models[batch.path]
        tops = [
            Top(int(features.line[row]), batch.number, row, None if features.anonymous[row] else features.id[row])
            for row in np.flatnonzero(features.parent < 0).tolist()
        ]
        model.tops += tops
        if any(wanted(batch.path, top.id) for top in tops):
            model.batches[batch.number] = batch
    for model in models.values():
        model.tops.sort()
    return models


def both_versions(
    repair: FeatureRepair, repairs: Sequence[FeatureRepair], before: Model, after: Model
) -> tuple[DrawnFeature, DrawnFeature] | None:
    """One of a model's `repairs` in the input and in the output; None rather than a guess."""
    if (old := _in_input(repair, repairs, before)) is None:
        return None
    if len(before.tops) == len(after.tops):  # a repair keeps the order, but may rename
        matches = [after.tops[before.tops.index(old)]]
    else:
        matches = [top for top in after.tops if top.id == old.id]
    first, second = before.located(old), after.located(matches[0]) if len(matches) == 1 else None
    return (first, second) if first and second else None


def _in_input(repair: FeatureRepair, repairs: Sequence[FeatureRepair], model: Model) -> Top | None:
    namesakes = [top for top in model.tops if top.id == repair.feature]
    if len(namesakes) == 1:
        return namesakes[0]
    own = {(finding.code, finding.line, finding.location) for finding in repair.before}
    holders = {
        (number, int(batch.features.top[anchor.feature]))
        for number, batch in model.batches.items()
        for finding, anchor in zip(batch.findings, batch.anchors, strict=True)
        if anchor.feature >= 0 and (finding.code, finding.line, finding.location) in own
    }
    if holding := [top for top in namesakes if (top.batch, top.row) in holders]:
        return holding[0]
    listed = [each for each in repairs if each.feature == repair.feature]
    return namesakes[[each is repair for each in listed].index(True)] if len(listed) == len(namesakes) else None


def _batches(paths: Collection[str], settings: Settings, jobs: int | None) -> Iterator[CheckedBatch]:
    """Each archive is read once, and only as far as its last wanted entry."""
    unread = set(paths)
    with closing(pipeline.run(list(dict.fromkeys(map(_file_holding, paths))), settings, jobs=jobs)) as events:
        for event in events:
            if isinstance(event, CheckedBatch) and event.path in unread:
                yield event
            elif isinstance(event, FileReport):
                unread.discard(event.path)
                if not unread:
                    return


def _file_holding(path: str) -> str:
    """The file itself, or the archive of which it is an entry."""
    ends = (end for end in range(len(path), 0, -1) if end == len(path) or path[end] == "/")
    return next((path[:end] for end in ends if Path(path[:end]).is_file()), path)
