"""The repair of one model, from its first validation to its last."""

from collections.abc import Callable, Iterator, Set
from pathlib import Path
from typing import Any

from citygauge.mend.mending import mend_workspace
from citygauge.mend.proposals import failure
from citygauge.mend.wishes import Wishes
from citygauge.model.repairs import FileRepair
from citygauge.read.files.encoding import Encoding
from citygauge.read.files.inputs import ModelFile
from citygauge.read.files.store import Store
from citygauge.run.file_run import FileRun
from citygauge.run.repair.checked_model import CheckedModel
from citygauge.run.repair.copying import Copying, Crew, WorkspaceResult
from citygauge.run.repair.reporting import file_repair
from citygauge.run.repair.survey import survey
from citygauge.run.workers import WorkerError
from citygauge.write.workspace import Editor, Workspace

WORKERS_FROM_FEATURES = 16  # for fewer, starting workers costs more than they save
_CHECKED, _MENDED = 0.25, 0.75  # the shares of the time after which these stages end


def _mend(workspace: Workspace, wishes: Wishes, apart: bool) -> list[WorkspaceResult]:
    """In a worker. The edited text stays there."""
    try:
        return [
            WorkspaceResult(None if each.workspace is None else each.workspace.changes(), each.features)
            for part in (workspace.parts() if apart else [workspace])
            for each in mend_workspace(part, wishes)
        ]
    except Exception as error:
        return [WorkspaceResult.left(workspace.keys, failure(error))]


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
        before = survey(self._run, self._crew.workers, self._crew.tick, lambda share: self._tell(share * _CHECKED))
        if before is None:
            return None
        checked, wishes = CheckedModel(self._run, before), self._crew.wishes
        unchanged = file_repair(checked, before, [], wishes)
        if unchanged.refused or not (wanted := checked.wanted(wishes)):
            return unchanged
        if len(wanted) >= WORKERS_FROM_FEATURES:
            self._crew.workers.start(self._crew.jobs)
        assert self.normalised
        editor, results = self._mended(checked, wanted)
        after = None
        if editor:
            copy = Copying(self._model, self.normalised[1], editor, self._crew, draft, self._tell_of_writing)
            after, results = copy.harmless(
                results, before, checked.places, lambda keys: self._mended(checked, wanted, apart=keys)[1]
            )
        self.is_changed = after is not None
        return file_repair(checked, after or before, results, wishes)

    def close(self) -> None:
        self._run.close()

    def _tell_of_writing(self, share: float) -> None:
        self._tell(_MENDED + (1 - _MENDED) * share)

    def _mended(
        self, checked: CheckedModel, wanted: list[int], apart: Set[int] = frozenset()
    ) -> tuple[Editor | None, list[WorkspaceResult]]:
        """A workspace that has a key of `apart` gives a result for each of its parts."""
        results: list[WorkspaceResult] = []
        refusals: list[WorkspaceResult] = []

        def calls(editor: Editor) -> Iterator[tuple[Any, ...]]:
            taken = 0
            for each in editor.workspaces(wanted):
                if isinstance(each, tuple):
                    refusals.append(WorkspaceResult.left(*each))
                    continue
                keys = each.keys
                yield _mend, each, self._crew.wishes, not apart.isdisjoint(keys)
                taken += len(keys)
                self._tell(_CHECKED + (_MENDED - _CHECKED) * taken / len(wanted))

        try:
            assert self.normalised
            editor = checked.editor(self.normalised[0], self._crew.wishes.settings, self._crew.workers.each)
            for some in self._crew.workers.each(calls(editor)):
                results += some
        except (WorkerError, OSError, MemoryError):
            raise
        except Exception as error:  # it costs this model, and not the others of its folder
            return None, [WorkspaceResult.left(wanted, failure(error))]
        return editor, results + refusals
