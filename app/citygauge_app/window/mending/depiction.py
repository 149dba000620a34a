"""The city that goes with some states of the bench."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from citygauge.mend.wishes import Wishes
from citygauge.model.repairs import FeatureRepair
from citygauge.report.repair_digest import extent_of
from citygauge.run.bench.bench import Bench, Tell
from citygauge.run.bench.states import ClusterState, FeatureKey, States
from citygauge_viewer.city.city import City
from citygauge_viewer.city.mended.comparison import Comparison, compare
from citygauge_viewer.city.mended.versions import Versions


@dataclass(frozen=True, eq=False)
class MendedFeature:
    key: FeatureKey
    path: str
    repair: FeatureRepair
    old_top: int  # -1 for a member without geometry, as is the next
    new_top: int
    state: ClusterState


class Depiction:
    """For one check, and one thread at a time."""

    def __init__(self, bench: Bench, opened: City) -> None:
        self.bench, self._opened = bench, opened
        self._tops: dict[ClusterState, dict[int, int]] = {}  # from the rows as opened to those of the state

    @cached_property
    def _versions(self) -> Versions:
        return Versions(self._opened)

    def tops(self, state: ClusterState) -> dict[int, int]:
        """The first call for a state adds its rows."""
        if state not in self._tops:
            model = state.cluster.model
            added = self._versions.add(model, state.batch) if state.batch else {}
            self._tops[state] = {self._versions.top(model, offset): row for offset, row in added.items()}
        return self._tops[state]

    def add_all(self, states: Sequence[ClusterState], tell: Tell) -> None:
        """The last tenth of a job. The GUI thread keeps off the depiction while it is awaited."""
        for done, state in enumerate(states):
            self.bench.tick()
            self.tops(state)
            tell(0.9 + 0.1 * done / len(states))

    def city(self, states: States) -> City:
        chosen = {old: new for state in states.values() for old, new in self.tops(state).items()}
        return self._versions.city(chosen, self.bench.settled(states))

    def comparison(self, before: ClusterState, after: ClusterState, others: States) -> Comparison | None:
        """None if the features have no geometry."""
        old, new = self.tops(before), self.tops(after)
        changed = [self._row(after, offset) for offset in after.changed]
        if not (rows := [row for row in changed if row in new]):
            return None
        first, second = (self.city({**others, state.cluster: state}) for state in (before, after))
        comparison = compare(first, second, [old.get(row, row) for row in rows], [new[row] for row in rows])
        return comparison.with_moves_up_to(max(each.largest_move for each in after.outcomes.values()))

    def features(self, states: States, wishes: Wishes) -> list[MendedFeature]:
        """The largest change first."""
        bench, found = self.bench, []
        settled = set(map(id, bench.settled(states)))
        for state in states.values():
            model = bench.models[state.cluster.model]
            for offset in state.changed:
                old, repair = self._row(state, offset), bench.repair_of(state, offset, settled, wishes)
                key = FeatureKey(model.number, offset)
                found.append(MendedFeature(key, model.checked.path, repair, old, self.tops(state).get(old, -1), state))
        return sorted(found, key=lambda each: (-extent_of(each.repair), each.key))

    def _row(self, state: ClusterState, offset: int) -> int:
        return self._versions.top(state.cluster.model, offset) if state.batch and offset in state.batch.keys else -1
