"""Taking mends along to a later check of the same files: their steps are done again where the geometry is the same."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from citygauge.model.settings import Settings
from citygauge.run.bench.bench import Bench, Tell
from citygauge.run.bench.open_models import BenchModel, namesake_offsets
from citygauge.run.bench.states import Cluster, ClusterState, FeatureKey, HandStep, States, Step
from citygauge.run.bench.work import Worked, have_same_geometry, take_step
from citygauge.run.repair.one_model import WORKERS_FROM_FEATURES
from citygauge.write.workspace import CannotWrite, Workspace


class Carried(NamedTuple):
    states: dict[Cluster, ClusterState]  # on the new bench
    left: list[ClusterState]  # of the old one: their features have changed or gone


class _Move(NamedTuple):
    old: ClusterState
    cluster: Cluster
    steps: list[Step]


def carry_over(old: Bench, states: States, new: Bench, tell: Tell) -> Carried:
    moves = list(_moves(old, states, new))
    if len(moves) >= WORKERS_FROM_FEATURES:
        new.start_workers()
    calls = ((_replayed, m.old.cluster.workspace, m.cluster.workspace, m.steps, new.settings) for m in moves)
    carried, done = dict[Cluster, ClusterState](), set[ClusterState]()
    for count, (move, results) in enumerate(zip(moves, new.each(calls), strict=True), 1):
        state: ClusterState | None = new.state_of(move.cluster, {})
        for step, worked in zip(move.steps, results, strict=False):
            state = state and new.advanced(state, step, worked)
        if state and results:
            carried[move.cluster] = state
            done.add(move.old)
        tell(count / len(moves))
    return Carried(carried, [state for state in states.values() if state not in done])


def _moves(old: Bench, states: States, new: Bench) -> Iterator[_Move]:
    for number in sorted({cluster.model for cluster in states}):
        earlier = old.models[number]
        rank = [each for each in old.models if each.checked.path == earlier.checked.path].index(earlier)
        later = next(iter([each for each in new.models if each.checked.path == earlier.checked.path][rank:]), None)
        if later is None:
            continue
        own = [state for cluster, state in states.items() if cluster.model == number]
        offsets = _later_offsets(earlier, later, own)
        own = [state for state in own if all(offset in offsets for offset in state.cluster.offsets)]
        new.clusters_of(FeatureKey(later.number, offsets[state.cluster.offsets[0]]) for state in own)
        for state in own:
            if cluster := later.clusters.get(offsets[state.cluster.offsets[0]]):
                steps = [e._replace(offset=offsets[e.offset]) if isinstance(e, HandStep) else e for e in state.steps]
                yield _Move(state, cluster, steps)


def _later_offsets(earlier: BenchModel, later: BenchModel, states: Sequence[ClusterState]) -> Mapping[int, int]:
    first, second = ((each.file.size, each.file.modified) if each.file else None for each in (earlier, later))
    if first == second:
        return {offset: offset for state in states for offset in state.cluster.offsets}
    return namesake_offsets(earlier, later)


def _replayed(old: Workspace, new: Workspace, steps: Sequence[Step], settings: Settings) -> list[Worked]:
    """In a worker. Nothing, unless every step can be taken."""
    if not have_same_geometry(old, new, settings):
        return []
    results: list[Worked] = []
    for step in steps:
        try:
            results.append(worked := take_step(new, step, settings))
        except CannotWrite:
            return []
        if worked.edited is None:
            return []
        new = worked.edited.workspace
    return results
