"""Features on the bench, and the states that they go through. A state never changes, so undoing is going back."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from citygauge.mend.mending import FeatureOutcome
from citygauge.mend.wishes import Wishes
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import Finding
from citygauge.model.hand_edits import HandEdit
from citygauge.write.workspace import Workspace


class FeatureKey(NamedTuple):
    model: int  # counted as the check reports them
    offset: int  # see CheckedBatch.keys


class HandStep(NamedTuple):
    offset: int  # of the feature
    edit: HandEdit


Step = Wishes | HandStep


@dataclass(frozen=True, eq=False)
class Cluster:
    """Top-level features that must be edited together. Mostly it is one."""

    model: int
    offsets: tuple[int, ...]  # of the features; for doubled ids in a member without geometry, a place in that
    workspace: Workspace  # as the file has them
    bundle: Workspace  # with their neighbours, since mending many at once is cheaper

    @property
    def size(self) -> int:
        return sum(end - start for start, end in self.workspace.spans)


@dataclass(frozen=True, eq=False)
class ClusterState:
    """Its mappings go by the offsets of the features."""

    cluster: Cluster
    workspace: Workspace
    findings: Mapping[int, tuple[Finding, ...]]  # without those of no batch
    outcomes: Mapping[int, FeatureOutcome] = field(default_factory=dict)  # of all steps
    batch: CheckedBatch | None = None  # None as it was opened, and for a member without geometry
    lost_ids: Counter[str] = field(default_factory=Counter)
    earlier: "ClusterState | None" = None
    step: Step | None = None  # what led here from `earlier`

    @property
    def steps(self) -> list[Step]:
        steps, state = [], self
        while state.earlier and state.step:
            steps.append(state.step)
            state = state.earlier
        return steps[::-1]

    @property
    def changed(self) -> list[int]:
        return [offset for offset, outcome in self.outcomes.items() if outcome.edits]


States = Mapping[Cluster, ClusterState]  # a cluster that is missing is as it was opened


class Attempt(NamedTuple):
    before: ClusterState
    after: ClusterState | None  # None if nothing was found
    reasons: Mapping[int, list[str]]  # why something was left
