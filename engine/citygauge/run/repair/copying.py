"""Writing a model with its edits, and leaving out those that turn out to do harm in the whole."""

from collections.abc import Callable, Iterable, Sequence, Set
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from citygauge.mend.mending import FeatureOutcome
from citygauge.mend.wishes import Wishes
from citygauge.read.files.encoding import Encoding
from citygauge.read.files.inputs import ModelFile
from citygauge.read.files.store import Store
from citygauge.run.file_run import FileRun
from citygauge.run.repair.harm import harm_done
from citygauge.run.repair.splicing import spliced
from citygauge.run.repair.survey import Places, Survey, survey
from citygauge.run.workers import Workers
from citygauge.write.workspace import CannotWrite, Editor

_MOST_WRITINGS = 3  # of the whole file, each without what did harm in the one before


@dataclass(frozen=True, slots=True)
class Crew:
    """What all models of a repair share."""

    wishes: Wishes
    workers: Workers
    jobs: int

    def tick(self) -> None:
        self.workers.exchange(0)


class WorkspaceResult(NamedTuple):
    changes: Any  # None if the workspace stays as it was
    outcomes: dict[int, FeatureOutcome]  # by the keys of its features

    @classmethod
    def left(cls, keys: Iterable[int], reason: str) -> Self:
        return cls(None, {key: FeatureOutcome(reasons=[reason]) for key in keys})


@dataclass(frozen=True, slots=True)
class Copying:
    model: ModelFile
    encoding: Encoding
    editor: Editor
    crew: Crew
    draft: Path
    tell: Callable[[float], None]

    def harmless(
        self,
        results: list[WorkspaceResult],
        before: Survey,
        places: Places,
        apart: Callable[[Set[int]], list[WorkspaceResult]] | None = None,
    ) -> tuple[Survey | None, list[WorkspaceResult]]:
        """The findings of the draft, or None if it is to be thrown away, and the results that it holds.

        `apart` gives the results again, with one for each part of the workspaces that have these keys.
        """
        for writings_left in reversed(range(_MOST_WRITINGS)):
            if all(result.changes is None for result in results):
                break
            try:
                if not (harm := harm_done(before, after := self._written(results))):
                    return after, results
            except CannotWrite as error:
                harm = {None: str(error)}
            if apart and writings_left == _MOST_WRITINGS - 1 and (suspects := _bundled_with(harm, results, places)):
                results = apart(suspects)  # so that their neighbours stay mended
            results = _without(results, harm, places, everything=not writings_left)
        return None, results

    def _written(self, results: Sequence[WorkspaceResult]) -> Survey | None:
        assert self.model.store
        patches = self.editor.patches([result.changes for result in results if result.changes is not None])
        with self.draft.open("wb") as file:
            file.writelines(spliced(self.model.store, self.encoding, patches))
            model = replace(self.model, store=Store(str(self.draft.absolute()), file.tell()))
        del patches
        crew = self.crew
        with closing(FileRun(model.path, model, crew.wishes.settings, False, crew.workers)) as run:
            return survey(run, crew.workers, crew.tick, self.tell)


def _bundled_with(harm: dict[int | None, str], results: Sequence[WorkspaceResult], places: Places) -> set[int]:
    """The keys of the workspaces in which a harmed feature is one of several."""
    bundles = (result.outcomes for result in results if result.changes is not None and len(result.outcomes) > 1)
    return {key for keys in bundles if any(places.feature_at(key) in harm for key in keys) for key in keys}


def _without(
    results: list[WorkspaceResult], harm: dict[int | None, str], places: Places, everything: bool
) -> list[WorkspaceResult]:
    """Undo the workspaces of the harmed features; all, if none of them can be the cause."""
    reasons = [
        next((harm[feature] for feature in map(places.feature_at, result.outcomes) if feature in harm), None)
        if result.changes is not None
        else None
        for result in results
    ]
    if everything or not any(reasons):
        reasons = [None if result.changes is None else next(iter(harm.values())) for result in results]
    return [
        WorkspaceResult.left(result.outcomes, reason) if reason else result
        for result, reason in zip(results, reasons, strict=True)
    ]
