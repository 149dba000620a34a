"""From a path to its repaired copy: a file gives a file, an archive an archive, and a folder a folder."""

import os
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from citygauge.i18n import tr
from citygauge.model.events import Progress
from citygauge.model.repairs import FileRepair
from citygauge.read.files.encoding import Encoding
from citygauge.read.files.inputs import Input, ModelFile, models_in, no_models
from citygauge.read.files.store import Store
from citygauge.report.files import SaveError, cannot_write, replacing
from citygauge.run.pipeline import WORKERS_FROM
from citygauge.run.repair.copying import Crew
from citygauge.run.repair.images import lost_images
from citygauge.run.repair.outputs import copy_of_folder
from citygauge.run.repair.packing import Original, repack
from citygauge.run.repair.reporting import left_unrepaired


class _NothingToWrite(Exception):
    """The input as a whole is refused, so the draft of the output goes."""


class ModelWriter(Protocol):
    is_changed: bool

    @property
    def normalised(self) -> tuple[Store, Encoding] | None: ...

    def write(self, draft: Path) -> FileRepair | None:
        """None if it is no model. Only if `is_changed` afterwards does the draft hold the repaired one."""

    def close(self) -> None: ...


# Its callback hears what share of the model's work is done.
WriterFor = Callable[[ModelFile, Callable[[float], None]], ModelWriter]


def repair_path(
    source: str,
    inputs: list[Input],
    crew: Crew,
    writer_for: WriterFor,
    *,
    target: str,
    place: str | None,
    progress: Callable[[Progress], None],
) -> list[FileRepair]:
    """The copy is meant for `target`, and goes to `place` if there is one."""
    try:
        with tempfile.TemporaryDirectory(prefix="citygauge-") as scratch:
            repair = _PathRepair(source, inputs, crew, writer_for, target, Path(scratch), progress)
            return repair.written(place) if place else repair.tried()
    except OSError as error:
        raise cannot_write(tempfile.gettempdir(), error) from error


class _PathRepair:
    def __init__(
        self,
        source: str,
        inputs: list[Input],
        crew: Crew,
        writer_for: WriterFor,
        target: str,
        scratch: Path,
        progress: Callable[[Progress], None],
    ) -> None:
        self._source, self._inputs, self._crew, self._writer_for = source, inputs, crew, writer_for
        self._target, self._scratch, self._progress = target, scratch, progress
        self._folder = source if os.path.isdir(source) else None
        self._total, self._done, self._fraction = max(1, sum(file.size for file in self._inputs)), 0, 0.0
        self._files: list[FileRepair] = []

    def tried(self) -> list[FileRepair]:
        for file in self._inputs:
            self._repair(file, None)
        return self._files or self._no_models()

    def written(self, place: str) -> list[FileRepair]:
        try:
            if self._folder:
                self._write_folder(place)
            else:
                self._write_file(place)
        except _NothingToWrite:
            return self._files or self._no_models()
        return [replace(file, output=self._output_of(file.path, place)) for file in self._files]

    def _write_file(self, place: str) -> None:
        with replacing(place) as draft:
            is_changed = self._repair(self._inputs[0], draft)
            if not self._files or any(file.refused and file.path == self._source for file in self._files):
                raise _NothingToWrite
            if not is_changed:
                with draft.open("wb") as copy:
                    copy.writelines(self._inputs[0].store.blocks())

    def _write_folder(self, place: str) -> None:
        with copy_of_folder(self._source, place) as folder:
            for file in self._inputs:
                draft = folder / os.path.relpath(file.path, self._source)
                draft.parent.mkdir(parents=True, exist_ok=True)
                if not self._repair(file, draft) and draft.is_file():
                    draft.unlink()
            if all(file.path == self._source for file in self._files):
                raise _NothingToWrite

    def _output_of(self, path: str, place: str) -> str:
        rest = path[len(self._source) :]
        return os.path.join(place, rest.lstrip(os.sep)) if self._folder else place + rest

    def _no_models(self) -> list[FileRepair]:
        nothing = ModelFile(self._source, None, no_models(self._source))
        self._repair_model(nothing, 0, self._scratch / "nothing")
        return self._files

    def _repair(self, file: Input, draft: Path | None) -> bool:
        """Whether the draft now holds a changed file. Without a draft, nothing is kept."""
        first, is_changed = len(self._files), False
        replacements: dict[Original, Path] = {}
        for number, model in enumerate(models_in(file, self._crew.tick)):
            if draft and model.store and model.store.source == file.store.source:
                is_changed = self._repair_model(model, file.size, draft)
                continue
            place = self._scratch / (str(number) if draft else "trial")
            original = Original.of(model.path, model.store.blocks()) if draft and model.store else None
            if self._repair_model(model, file.size, place) and original:
                replacements[original] = place
        self._done += file.size
        # What could be read of a damaged archive cannot be put back into it.
        damaged = tuple(f"{each.path}/" for each in self._files[first:] if each.refused)
        self._files[first:] = [left_unrepaired(e) if e.path.startswith(damaged) else e for e in self._files[first:]]
        kept = {original: place for original, place in replacements.items() if not original.path.startswith(damaged)}
        if draft and kept:
            _write_archive(file, kept, draft)
        for place in replacements.values():
            place.unlink()
        return is_changed or bool(kept)

    def _repair_model(self, model: ModelFile, size_on_disk: int, draft: Path) -> bool:
        def tell(share: float) -> None:
            self._fraction = max(self._fraction, (self._done + size_on_disk * model.progress(share)) / self._total)
            self._progress(Progress(model.path, self._fraction))

        if max(self._total, model.store.size if model.store else 0) >= WORKERS_FROM:
            self._crew.workers.start(self._crew.jobs)
        with closing(self._writer_for(model, tell)) as repair:
            if (report := repair.write(draft)) is None:
                return False
            if repair.normalised and not report.refused:
                store, encoding = repair.normalised
                output = self._output_of(model.path, self._target)
                if note := lost_images(store, encoding.codec, model.path, output, self._folder):
                    report = replace(report, notes=(*report.notes, note))
            self._files.append(report)
            return repair.is_changed


def _write_archive(file: Input, replacements: dict[Original, Path], draft: Path) -> None:
    try:
        with file.store.open() as source, draft.open("wb") as target:
            repack(source, file.path, replacements, target)
    except (EOFError, zlib.error, zipfile.BadZipFile, RuntimeError) as error:
        raise SaveError(tr("Cannot copy {path}: {cause}", path=file.path, cause=error)) from error
