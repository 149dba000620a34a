"""The repair of one model, from its first validation to its last."""

import math
from collections.abc import Callable, Iterator, Sequence, Set
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from citygauge.i18n import tr
from citygauge.mend.mending import FeatureOutcome, mend_workspace
from citygauge.mend.proposals import failure
from citygauge.mend.wishes import Wishes
from citygauge.model.codes import Code
from citygauge.model.repairs import FeatureRepair, FileRepair
from citygauge.model.settings import Severity
from citygauge.read.files.encoding import Encoding
from citygauge.read.files.inputs import ModelFile
from citygauge.read.files.store import Store
from citygauge.rules import severity_of
from citygauge.run.file_run import FileRun
from citygauge.run.repair.harm import harm_done
from citygauge.run.repair.reasons import reasons_for
from citygauge.run.repair.splicing import spliced
from citygauge.run.repair.survey import Places, Survey, survey
from citygauge.run.repair.wishes import is_wanted
from citygauge.run.workers import WorkerError, Workers
from citygauge.write.workspace import CannotWrite, Editor, Workspace

_WORKERS_FROM = 16  # features to mend; for fewer, starting workers costs more than they save
_MOST_WRITINGS = 3  # of the whole file, each without what did harm in the one before
_CHECKED, _MENDED = 0.25, 0.75  # the shares of the time after which these stages end


@dataclass(frozen=True, slots=True)
class Crew:
    """What all models of a repair share."""

    wishes: Wishes
    workers: Workers
    jobs: int

    def tick(self) -> None:
        self.workers.exchange(0)


class _Result(NamedTuple):
    changes: Any  # None if the workspace stays as it was
    outcomes: dict[int, FeatureOutcome]  # by the keys of its features

    def undone(self, reason: str) -> "_Result":
        return _Result(None, {key: FeatureOutcome(reasons=[reason]) for key in self.outcomes})


def _mend(workspace: Workspace, wishes: Wishes, apart: bool) -> list[_Result]:
    """In a worker. The edited text stays there."""
    try:
        return [
            _Result(None if each.workspace is None else each.workspace.changes(), each.features)
            for part in (workspace.parts() if apart else [workspace])
            for each in mend_workspace(part, wishes)
        ]
    except Exception as error:
        return [_left(workspace.keys, failure(error))]


def _left(keys: Sequence[int], reason: str) -> _Result:
    return _Result(None, {key: FeatureOutcome(reasons=[reason]) for key in keys})


class ModelRepair:
    def __init__(self, model: ModelFile, crew: Crew, tell: Callable[[float], None]) -> None:
        """`tell` hears what share of the work is done."""
        self._model, self._crew, self._tell = model, crew, tell
        self._run = FileRun(model.path, model, crew.wishes.settings, False, crew.workers, locate=True)
        self.is_changed = False

    @property
    def normalised(self) -> tuple[Store, Encoding] | None:
        return self._run.normalised

    def write(self, draft: Path) -> FileRepair | None:
        """None if it is no model. Only if `is_changed` afterwards does the draft hold the repaired one."""
        before = survey(self._run, self._crew.workers, self._crew.tick, lambda share: self._tell(share * _CHECKED))
        if before is None:
            return None
        places = Places(self._run)
        unchanged = self._report(before, before, places, [])
        if unchanged.refused or not (wanted := self._wanted(before, places)):
            return unchanged
        if len(wanted) >= _WORKERS_FROM:
            self._crew.workers.start(self._crew.jobs)
        editor, results = self._mended(wanted)
        after = None
        for writings_left in reversed(range(_MOST_WRITINGS)):
            if editor is None or all(result.changes is None for result in results):
                break
            try:
                after = self._written(editor, results, draft)
                harm = harm_done(before, after)
            except CannotWrite as error:
                harm = {None: str(error)}
            if not harm:
                self.is_changed = True
                break
            if writings_left == _MOST_WRITINGS - 1 and (suspects := _bundled_with(harm, results, places)):
                editor, results = self._mended(wanted, apart=suspects)  # so that their neighbours stay mended
            results = _without(results, harm, places, everything=not writings_left)
        return self._report(before, after if after and self.is_changed else before, places, results)

    def close(self) -> None:
        self._run.close()

    def _wanted(self, before: Survey, places: Places) -> list[int]:
        wishes = self._crew.wishes
        features = {
            feature
            for feature, findings in before.by_feature.items()
            if any(is_wanted(each, wishes) and each.code != Code.DUPLICATE_ID for each in findings)
        }
        elsewhere: dict[int, int] = {}  # an offset in each member without geometry
        if wishes.asks_for(Code.DUPLICATE_ID) and severity_of(Code.DUPLICATE_ID, wishes.settings) is Severity.ERROR:
            for place in self._doubled_places():
                if (feature := places.feature_at(place)) is None:
                    elsewhere.setdefault(places.member_at(place), place)
                else:
                    features.add(feature)
        return sorted(
            offset for offset in [*places.offsets[list(features)].tolist(), *elsewhere.values()] if offset >= 0
        )

    def _doubled_places(self) -> Iterator[int]:
        """Of each use of an id but its first; of that too if a later one is a top-level feature's, which stays."""
        first: dict[str, int] = {}
        for each in self._run.suspect_ids:
            if each.id not in first:
                first[each.id] = each.place
                continue
            yield each.place
            if each.home is None:
                yield first[each.id]

    def _editor(self) -> Editor:
        assert self.normalised
        store, spread = self.normalised[0], self._crew.workers.each
        if self._run.gml_pieces:
            from citygauge.write.gml.editor import GmlEditor

            return GmlEditor(store, self._run.gml_pieces, [result.notes for result in self._run.results], spread)
        from citygauge.write.cityjson.editor import JsonEditor

        return JsonEditor(store, self._crew.wishes.settings, spread)

    def _mended(self, wanted: list[int], apart: Set[int] = frozenset()) -> tuple[Editor | None, list[_Result]]:
        """A workspace that has a key of `apart` gives a result for each of its parts."""
        results: list[_Result] = []
        refusals: list[_Result] = []

        def calls(editor: Editor) -> Iterator[tuple[Any, ...]]:
            taken = 0
            for each in editor.workspaces(wanted):
                if isinstance(each, tuple):
                    refusals.append(_left(*each))
                    continue
                keys = each.keys
                yield _mend, each, self._crew.wishes, not apart.isdisjoint(keys)
                taken += len(keys)
                self._tell(_CHECKED + (_MENDED - _CHECKED) * taken / len(wanted))

        try:
            editor = self._editor()
            for some in self._crew.workers.each(calls(editor)):
                results += some
        except (WorkerError, OSError, MemoryError):
            raise
        except Exception as error:  # it costs this model, and not the others of its folder
            return None, [_left(wanted, failure(error))]
        return editor, results + refusals

    def _written(self, editor: Editor, results: Sequence[_Result], draft: Path) -> Survey | None:
        assert self._model.store
        assert self.normalised
        patches = editor.patches([result.changes for result in results if result.changes is not None])
        with draft.open("wb") as file:
            file.writelines(spliced(self._model.store, self.normalised[1], patches))
            model = replace(self._model, store=Store(str(draft.absolute()), file.tell()))
        del patches
        crew = self._crew
        with closing(FileRun(model.path, model, crew.wishes.settings, False, crew.workers)) as run:
            return survey(run, crew.workers, crew.tick, lambda share: self._tell(_MENDED + (1 - _MENDED) * share))

    def _report(self, before: Survey, after: Survey, places: Places, results: Sequence[_Result]) -> FileRepair:
        wishes, outcomes, notes = self._crew.wishes, dict[int, FeatureOutcome](), list[str]()
        for key, outcome in (pair for result in results for pair in result.outcomes.items()):
            if (feature := places.feature_at(key)) is None:
                notes += [*(mend.message for mend in outcome.edits), *outcome.reasons]
            elif outcome.edits or outcome.reasons:
                outcomes[feature] = _joined(outcomes.get(feature, FeatureOutcome()), outcome)
        troubled = {
            feature
            for each in (before, after)
            for feature, findings in each.by_feature.items()
            if any(finding.severity is Severity.ERROR or is_wanted(finding, wishes) for finding in findings)
        }
        report = FileRepair(
            path=self._model.path, before=before.counts, after=after.counts, findings=tuple(after.general)
        )
        features = []
        for feature in sorted(troubled | {feature for feature, outcome in outcomes.items() if outcome.edits}):
            outcome = outcomes.get(feature, FeatureOutcome())
            features.append(
                FeatureRepair(
                    feature=before.name(feature),
                    before=tuple(before.of(feature)),
                    after=tuple(after.of(feature)),
                    edits=tuple(outcome.edits),
                    largest_move=outcome.largest_move,
                    area_change=outcome.area_change,
                    volume_change=None if math.isnan(outcome.volume_change) else outcome.volume_change,
                    reasons=reasons_for(after.of(feature), outcome.reasons, wishes),
                )
            )
        report = replace(report, features=tuple(features))
        if report.refused:
            return left_unrepaired(report)
        return replace(report, notes=tuple(dict.fromkeys([*notes, *reasons_for(after.general, (), wishes)])))


def left_unrepaired(file: FileRepair) -> FileRepair:
    reasons = (tr("A file that cannot be read to its end is not repaired."),)
    features = (
        FeatureRepair(feature=each.feature, before=each.before, after=each.before, reasons=reasons)
        for each in file.features
        if each.before
    )
    return replace(file, after=file.before, features=tuple(features), notes=reasons)


def _joined(first: FeatureOutcome, second: FeatureOutcome) -> FeatureOutcome:
    return FeatureOutcome(
        first.edits + second.edits,
        max(first.largest_move, second.largest_move),
        first.area_change + second.area_change,
        first.volume_change + second.volume_change,
        first.reasons + second.reasons,
    )


def _bundled_with(harm: dict[int | None, str], results: Sequence[_Result], places: Places) -> set[int]:
    """The keys of the workspaces in which a harmed feature is one of several."""
    bundles = (result.outcomes for result in results if result.changes is not None and len(result.outcomes) > 1)
    return {key for keys in bundles if any(places.feature_at(key) in harm for key in keys) for key in keys}


def _without(results: list[_Result], harm: dict[int | None, str], places: Places, everything: bool) -> list[_Result]:
    """Undo the workspaces of the harmed features; all, if none of them can be the cause."""
    reasons = [
        next((harm[feature] for feature in map(places.feature_at, result.outcomes) if feature in harm), None)
        if result.changes is not None
        else None
        for result in results
    ]
    if everything or not any(reasons):
        reasons = [None if result.changes is None else next(iter(harm.values())) for result in results]
    return [result.undone(reason) if reason else result for result, reason in zip(results, reasons, strict=True)]
