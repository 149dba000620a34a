"""The repaired copy of what is on the bench. It is written and checked as the command line's is."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from citygauge.mend.wishes import Wishes
from citygauge.model.events import Progress
from citygauge.model.repairs import FileRepair
from citygauge.read.files.inputs import Input, ModelFile
from citygauge.report.targets import check_target
from citygauge.run.bench.bench import Bench, Tell
from citygauge.run.bench.open_models import BenchModel
from citygauge.run.bench.states import ClusterState, HandStep, States
from citygauge.run.repair.copying import Copying, Crew, WorkspaceResult
from citygauge.run.repair.one_path import repair_path
from citygauge.run.repair.outputs import checked_output
from citygauge.run.repair.survey import Survey
from citygauge.run.workers import usable_cores


class SavedCopy(NamedTuple):
    is_written: bool  # not of a file that cannot be read
    errors_left: int
    left_out: int  # mended features that did harm in the whole file
    notes: list[str]  # why, and which images are not found from the copy


def inputs_of(bench: Bench, argument: str | None = None) -> list[Input]:
    """The files on disk that were checked, of one argument or of all."""
    files = {
        model.file.path: model.file for model in bench.models if model.file and argument in (None, model.file.argument)
    }
    return list(files.values())


def changed_inputs(bench: Bench, states: States) -> list[str]:
    """The files with mends that are no longer as they were checked."""
    files = {file.path: file for cluster in states if (file := bench.models[cluster.model].file)}
    return [path for path, file in files.items() if not file.is_as_listed()]


def check_copy(bench: Bench, argument: str, target: str) -> None:
    """Raises SaveError if the copy of a path may not go there."""
    checked_output(argument, target, bench.settings)
    if Path(target).is_file():
        check_target(target, {path for file in inputs_of(bench) for path in (file.argument, file.path)}, bench.settings)


def save_copy(bench: Bench, states: States, argument: str, target: str, tell: Tell) -> SavedCopy:
    """Of one of the paths that were checked. Raises SaveError, WorkerError and Stopped, and then leaves no output.

    Files with mends are copied as they were checked, the others as they are now.
    """
    check_copy(bench, argument, target)
    mended = {file.path for state in states.values() if (file := bench.models[state.cluster.model].file)}
    inputs = [file if file.path in mended else replace(file, copy=None) for file in inputs_of(bench, argument)]
    crew, seen = Crew(Wishes(bench.settings), bench.workers, usable_cores()), Counter[str]()
    writers: list[_Writer] = []

    def writer_for(found: ModelFile, tell: Callable[[float], None]) -> _Writer:
        namesakes = [e for e in bench.models if e.checked.path == found.path and e.file and e.file.argument == argument]
        model = next(iter(namesakes[seen[found.path] :]), None)
        seen[found.path] += 1
        own = [state for state in states.values() if model and state.cluster.model == model.number]
        writers.append(_Writer(found, model, sorted(own, key=lambda state: state.cluster.offsets), crew, tell))
        return writers[-1]

    def progress(event: Progress) -> None:
        bench.tick()
        tell(event.fraction)

    files = repair_path(argument, inputs, crew, writer_for, target=target, place=target, progress=progress)
    left_out = [reason for writer in writers for reason in writer.left_out]
    notes = [*left_out, *(note for file in files if not file.refused for note in file.notes)]
    is_written = any(file.output for file in files)
    return SavedCopy(is_written, sum(file.after.errors for file in files), len(left_out), list(dict.fromkeys(notes)))


class _Writer:
    def __init__(
        self, found: ModelFile, model: BenchModel | None, states: list[ClusterState], crew: Crew, tell: Tell
    ) -> None:
        self._found, self._model, self._states, self._crew, self._tell = found, model, states, crew, tell
        self.normalised = model.text if model else None
        self.is_changed = False
        self.left_out: list[str] = []  # a reason for each feature

    def write(self, draft: Path) -> FileRepair | None:
        if (model := self._model) is None:
            return None
        self._tell(0)
        checked, after = model.checked, None
        results = [WorkspaceResult(state.workspace.changes(), dict(state.outcomes)) for state in self._states]
        if model.text and model.editor:
            copying = Copying(self._found, model.text[1], model.editor, self._crew, draft, self._tell)
            after, results = copying.harmless(results, self._allowed(model), checked.places)
        self.is_changed = after is not None
        for state, result in zip(self._states, results, strict=True):
            self.left_out += [result.outcomes[each].reasons[0] for each in state.changed if result.changes is None]
        now = after or checked.survey
        return FileRepair(
            path=checked.path, before=checked.survey.counts, after=now.counts, findings=tuple(now.general)
        )

    def _allowed(self, model: BenchModel) -> Survey:
        """What the copy may have. An error that an edit by hand brought is the user's will, and was on show."""
        survey = model.checked.survey
        by_feature = dict(survey.by_feature)
        for state in self._states:
            for offset, findings in state.findings.items() if any(isinstance(s, HandStep) for s in state.steps) else ():
                if (feature := model.checked.places.feature_at(offset)) is not None:
                    by_feature[feature] = [*survey.of(feature), *findings]
        return replace(survey, by_feature=by_feature)

    def close(self) -> None:
        if self._found.store:
            self._found.store.close()
