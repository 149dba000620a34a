"""From paths to models: folders are searched, and content decides what a file is."""

import os
import stat
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from citygauge.i18n import tr
from citygauge.patterns import is_pattern
from citygauge.read.files.archives import ModelFile, Unpacker
from citygauge.read.files.look_alikes import other_zipped_format, wrong_format
from citygauge.read.files.sifting import has_possible_name, is_hidden
from citygauge.read.files.store import Store, cannot_open

__all__ = ["Input", "ModelFile", "cannot_open", "list_inputs", "models_in", "no_models"]

_STANDARD_OUTPUT = 1


@dataclass(frozen=True, slots=True)
class Input:
    """One file on disk."""

    argument: str
    path: str
    size: int = 0
    in_folder: bool = False
    problem: str | None = None
    modified: int = 0  # nanoseconds
    copy: Store | None = None  # its bytes as they were, if they are kept

    @property
    def store(self) -> Store:
        return Store(self.copy.source if self.copy else os.path.abspath(self.path), self.size)

    def is_as_listed(self) -> bool:
        now = _input(self.argument, self.path, self.in_folder)
        return (now.size, now.modified, now.problem) == (self.size, self.modified, self.problem)


def list_inputs(paths: Sequence[str | os.PathLike[str]]) -> list[Input]:
    """Patterns have been expanded, so one that is left matches nothing."""
    inputs: list[Input] = []
    for path in paths:
        argument = os.fspath(path)
        if os.path.isdir(argument):
            inputs += _in_folder(argument) or [Input(argument, argument, problem=no_models(argument))]
        elif is_pattern(argument):
            inputs.append(Input(argument, argument, problem=tr("No file matches this pattern.")))
        else:
            inputs.append(_input(argument, argument, False))
    return inputs


def _in_folder(argument: str) -> list[Input]:
    failures: list[OSError] = []
    found, seen = [], set()
    for folder, folders, names in os.walk(argument, onerror=failures.append, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:  # symbolic links may go round in a circle
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        found += [_input(argument, os.path.join(folder, name), True) for name in sorted(names) if not is_hidden(name)]
    found = [file for file in found if file.size or not _is_our_output_stream(file.path)]
    return found + [Input(argument, error.filename, problem=cannot_open(error)) for error in failures]


def _is_our_output_stream(path: str) -> bool:
    """`validate . --json > report.json` finds its own report, still empty like a tile that failed to download."""
    with suppress(OSError):
        status = os.stat(path)
        return bool(status.st_ino) and os.path.samestat(status, os.fstat(_STANDARD_OUTPUT))
    return False


def _input(argument: str, path: str, in_folder: bool) -> Input:
    try:
        status = os.stat(path)
    except (OSError, ValueError) as error:
        return Input(argument, path, 0, in_folder, cannot_open(error))
    problem = None if stat.S_ISREG(status.st_mode) else tr("This is not a regular file.")
    return Input(argument, path, status.st_size, in_folder, problem, status.st_mtime_ns)


def no_models(path: str) -> str:
    if os.path.isfile(path) and (name := other_zipped_format(path)):
        return wrong_format(name)
    return tr("No CityGML, GML or CityJSON file is in here.")


def models_in(file: Input, tick: Callable[[], None]) -> Iterator[ModelFile]:
    """`tick` is called now and then, and may raise to stop the work."""
    if file.problem is None:
        yield from Unpacker(file.size, tick).models(ModelFile(file.path, file.store, found=file.in_folder))
    elif not file.in_folder or has_possible_name(file.path):
        yield ModelFile(file.path, None, file.problem, file.in_folder)
