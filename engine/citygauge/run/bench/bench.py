"""The models of one check, ready to be mended a step at a time.

It keeps no state of the mending: callers hold the `States`, and decide which attempts to keep. Methods that may take
long are for one thread at a time, and raise Stopped once `is_stopped` says so.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any, NamedTuple

from citygauge.i18n import tr
from citygauge.mend.checked import why_worse
from citygauge.mend.mending import FeatureOutcome
from citygauge.mend.wishes import Wishes
from citygauge.model.findings import FileReport, Finding
from citygauge.model.hand_edits import HandEdit
from citygauge.model.repairs import FeatureRepair
from citygauge.model.settings import Settings
from citygauge.read.files.inputs import Input, cannot_open
from citygauge.read.files.store import Store
from citygauge.report.repair_digest import error_counts
from citygauge.run.bench.open_models import BenchModel, open_texts, with_bytes_kept
from citygauge.run.bench.states import Attempt, Cluster, ClusterState, FeatureKey, HandStep, States, Step
from citygauge.run.bench.work import Worked, mend_parts, take_step
from citygauge.run.file_run import FileRun
from citygauge.run.pipeline import WORKERS_FROM
from citygauge.run.repair.checked_model import CheckedModel
from citygauge.run.repair.one_model import WORKERS_FROM_FEATURES
from citygauge.run.repair.reporting import feature_repair, joined
from citygauge.run.repair.survey import survey_of
from citygauge.run.workers import WorkerError, Workers, usable_cores
from citygauge.write.hunks import Hunk
from citygauge.write.workspace import CannotWrite, Workspace

Tell = Callable[[float], None]  # hears what share is done
_HEAVY_BYTES = 300_000  # a cluster this large is mended in a worker, which can be stopped
_BUNDLE_FROM = 4  # a whole bundle is mended if one in so many of its clusters is wanted


class Stopped(Exception):
    pass


class _MendTask(NamedTuple):
    presents: list[ClusterState]
    start: ClusterState | None  # the state to mend, if it is not the present one
    wishes: Wishes
    workspace: Workspace
    parts: Sequence[int] = (0,)  # of the workspace, one for each present state


class Bench:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.models: list[BenchModel] = []
        self.is_stopped: Callable[[], bool] = lambda: False
        self.workers = Workers(self.tick, give_way=True)
        self._stores: list[Store] = []

    def keep(self, file: Input | None, run: FileRun, report: FileReport) -> None:
        """For `pipeline.run`."""
        self.models.append(BenchModel(len(self.models), file, CheckedModel(run, survey_of(run, report))))

    def tick(self) -> None:
        if self.is_stopped():
            self.stop_workers()
            raise Stopped

    def start_workers(self) -> None:
        self.workers.start(max(usable_cores(), 2))

    def stop_workers(self) -> None:
        self.workers.close()

    def close(self) -> None:
        self.stop_workers()
        for store in self._stores:
            store.close()

    def wanted(self, wishes: Wishes) -> list[FeatureKey]:
        """What the command line would mend."""
        return [FeatureKey(model.number, offset) for model in self.models for offset in model.checked.wanted(wishes)]

    def prepare(self, number: int) -> None:
        """Take the faulty features out of a model, so that the first attempt is quick. Raises CannotWrite."""
        model = self.models[number]
        if model.editor:
            return
        path = model.checked.path
        if any(each.is_refused and f"{path}/".startswith(f"{each.checked.path}/") for each in self.models):
            raise CannotWrite(tr("A file that cannot be read to its end is not repaired."))
        try:
            self._open(model)
            assert model.text
            if model.text[0].size >= WORKERS_FROM:
                self.start_workers()
            model.editor = model.checked.editor(model.text[0], self.settings, self.workers.each)
            model.take_out(model.checked.wanted(Wishes(self.settings)), self.tick)
        except BaseException as error:
            model.editor = None
            if isinstance(error, OSError):
                raise CannotWrite(cannot_open(error)) from error
            raise

    def clusters_of(self, keys: Iterable[FeatureKey]) -> tuple[list[Cluster], dict[FeatureKey, str]]:
        """And why the other features have none."""
        by_model, clusters, refusals = defaultdict[int, list[int]](list), dict[Cluster, None](), {}
        for key in keys:
            by_model[key.model].append(key.offset)
        for number, offsets in by_model.items():
            model, reason = self.models[number], tr("Its place in the text cannot be told.")
            try:
                self.prepare(number)
                model.take_out((offset for offset in offsets if offset >= 0), self.tick)
            except CannotWrite as error:
                reason = str(error)
            for offset in offsets:
                if offset in model.clusters:
                    clusters[model.clusters[offset]] = None
                else:
                    refusals[FeatureKey(number, offset)] = model.refusals.get(offset, reason)
        return list(clusters), refusals

    def state_of(self, cluster: Cluster, states: States) -> ClusterState:
        return states.get(cluster) or self.models[cluster.model].as_opened(cluster)

    def mend(self, clusters: Sequence[Cluster], states: States, wishes: Wishes, tell: Tell) -> list[Attempt]:
        if len(clusters) >= WORKERS_FROM_FEATURES or any(cluster.size >= _HEAVY_BYTES for cluster in clusters):
            self.start_workers()
        tasks = list(self._tasks([self.state_of(cluster, states) for cluster in clusters], wishes))
        attempts: list[Attempt] = []
        calls = ((mend_parts, task.workspace, task.wishes, task.parts) for task in tasks)
        for task, results in zip(tasks, self.each(calls), strict=True):
            for present, worked in zip(task.presents, results, strict=True):
                after = self.advanced(task.start or present, task.wishes, worked)
                reasons = {offset: each.reasons for offset, each in self._by_offset(present, worked.outcomes).items()}
                attempts.append(Attempt(present, after if after and _is_a_gain(present, after) else None, reasons))
            tell(len(attempts) / len(clusters))
        return attempts

    def edit(self, key: FeatureKey, edit: HandEdit, states: States) -> Attempt:
        """Raises CannotWrite."""
        clusters, refusals = self.clusters_of([key])
        if refusals:
            raise CannotWrite(refusals[key])
        if clusters[0].size >= _HEAVY_BYTES:
            self.start_workers()
        before, step = self.state_of(clusters[0], states), HandStep(key.offset, edit)
        (worked,) = self.each([(take_step, before.workspace, step, self.settings)])
        if (after := self.advanced(before, step, worked)) is None:
            raise CannotWrite(tr("The edited text could not be read."))
        return Attempt(before, after, {})

    def each(self, calls: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
        try:
            for result in self.workers.each(calls):
                self.tick()
                yield result
        except WorkerError:
            self.stop_workers()
            raise

    def advanced(self, start: ClusterState, step: Step, worked: Worked) -> ClusterState | None:
        if (edited := worked.edited) is None:
            return None
        model = self.models[start.cluster.model]
        outcomes = {offset: replace(each, reasons=[]) for offset, each in start.outcomes.items()}
        for offset, outcome in self._by_offset(start, worked.outcomes).items():
            outcomes[offset] = joined(outcomes.get(offset, FeatureOutcome()), outcome)
        if batch := edited.batch:
            batch.path = model.checked.path
            batch.keys[batch.keys >= 0] = [model.offset_of(key) for key in batch.keys.tolist() if key >= 0]
        findings = {model.offset_of(key): each for key, each in edited.findings.items()}
        lost_ids = start.lost_ids + edited.lost_ids
        return ClusterState(start.cluster, edited.workspace, findings, outcomes, batch, lost_ids, start, step)

    def hunks(self, before: ClusterState, after: ClusterState) -> list[Hunk]:
        model = self.models[before.cluster.model]
        assert model.editor
        assert model.hunks
        return model.hunks.between(*(model.editor.patches([each.workspace.changes()]) for each in (before, after)))

    def settled(self, states: States) -> list[Finding]:
        """The findings of no batch that no longer hold."""
        by_model = defaultdict[int, list[ClusterState]](list)
        for state in states.values():
            by_model[state.cluster.model].append(state)
        return [finding for number, own in by_model.items() for finding in self.models[number].settled(own)]

    def repair_of(self, state: ClusterState, offset: int, settled: Set[int], wishes: Wishes) -> FeatureRepair:
        """From the file to this state. `settled` has the identities of such findings."""
        model = self.models[state.cluster.model]
        before = model.findings_of(offset)
        after = [*state.findings.get(offset, ()), *(e for e in model.loose_findings_of(offset) if id(e) not in settled)]
        name = before[0].feature if before else model.name_of(offset)
        return feature_repair(name, before, after, state.outcomes.get(offset, FeatureOutcome()), wishes)

    def _open(self, model: BenchModel) -> None:
        if model.text or model.file is None:
            return
        kin = [each for each in self.models if each.file is model.file]
        if model.file.copy is None:
            file = with_bytes_kept(model.file)
            assert file.copy
            self._stores.append(file.copy)
            for each in kin:
                each.file = file
        open_texts(model.file, kin, self._stores, self.tick)

    def _by_offset(self, state: ClusterState, outcomes: Mapping[int, FeatureOutcome]) -> dict[int, FeatureOutcome]:
        model, found = self.models[state.cluster.model], dict[int, FeatureOutcome]()
        for key, outcome in outcomes.items():
            offset = model.offset_of(key)
            found[offset] = joined(found.get(offset, FeatureOutcome()), outcome)
        return found

    def _tasks(self, presents: Sequence[ClusterState], wishes: Wishes) -> Iterator[_MendTask]:
        """One repair is not put on top of another, but done again with the wishes of both.

        So moves do not add up, and the result is that of the command line.
        """
        bundles: dict[int, tuple[Workspace, list[ClusterState]]] = {}
        for present in presents:
            if isinstance(step := present.step, Wishes) and (start := present.earlier):
                only = None if step.only is None or wishes.only is None else step.only | wishes.only
                both = replace(wishes, only=only, add_solids=step.add_solids or wishes.add_solids)
                yield _MendTask([present], start, both, start.workspace)
            elif step:
                yield _MendTask([present], None, wishes, present.workspace)
            else:
                bundles.setdefault(id(present.cluster.bundle), (present.cluster.bundle, []))[1].append(present)
        for bundle, own in bundles.values():
            if len(own) > 1 and len(own) * _BUNDLE_FROM >= len(parts := bundle.parts()):
                rows = {tuple(part.spans): row for row, part in enumerate(parts)}
                yield _MendTask(own, None, wishes, bundle, [rows[tuple(each.workspace.spans)] for each in own])
            else:
                yield from (_MendTask([each], None, wishes, each.workspace) for each in own)


def _is_a_gain(present: ClusterState, after: ClusterState) -> bool:
    def mends(state: ClusterState) -> Counter[object]:
        return Counter(mend for outcome in state.outcomes.values() for mend in outcome.edits)

    def errors(state: ClusterState, offset: int) -> Counter[int]:
        return error_counts(state.findings.get(offset, ()))

    is_worse = any(why_worse(errors(present, offset), errors(after, offset)) for offset in after.findings)
    return bool(mends(after) - mends(present)) and not is_worse
