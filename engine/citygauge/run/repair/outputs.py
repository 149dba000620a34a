"""Where a repair may write, and folders that appear only when they are whole."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.patterns import expand_patterns
from citygauge.report.files import SaveError, cannot_write, draft_for
from citygauge.report.targets import check_target

_EXTENSION = re.compile(r"(?<=[^/\\])(\.city(?=\.jsonl?(\.gz)?$))?(\.[a-z]\w*(?=\.gz$))?(\.[a-z]\w*)$|$", re.I)


def single_input(path: str | os.PathLike[str]) -> str:
    paths = list(expand_patterns([path]))
    if len(paths) > 1:
        raise SaveError(tr("{path} stands for several files. Repair them one by one, or their folder.", path=path))
    return paths[0]


def default_output(path: str) -> str:
    if not os.path.isdir(path):
        return _EXTENSION.sub(r".repaired\g<0>", path, count=1)
    folder = os.path.normpath(path)
    return (os.path.abspath(folder) if os.path.basename(folder) in (".", "..") else folder) + ".repaired"


def checked_output(path: str, out: str | os.PathLike[str] | None, settings: Settings) -> str:
    """Raises SaveError if the output may not be written, or cannot."""
    target = default_output(path) if out is None else os.fspath(out)
    if out is None and os.path.lexists(target):
        raise SaveError(tr("{path} exists already. Remove it, or name the output with -o.", path=target))
    if not os.path.isdir(path):
        check_target(target, [path], settings)
        return target
    final = Path(os.path.realpath(target))
    around = [each for each in (final, *final.parents) if each.is_dir()]
    for folder, _, _ in _walk(path):
        if any(_is_same_folder(folder, each) for each in around):
            raise SaveError(tr("{path} lies in the input folder. Choose a place outside it.", path=target))
    if final.exists() and not (final.is_dir() and not os.listdir(final)):
        raise SaveError(tr("{path} exists already. A repaired folder needs a new or an empty one.", path=target))
    return target


def _is_same_folder(first: str, second: Path) -> bool:
    return os.path.samefile(first, second) if os.stat(first).st_ino else Path(first).resolve() == second


def _cannot_copy(error: OSError) -> None:
    raise SaveError(tr("Cannot copy {path}: {cause}", path=error.filename, cause=error.strerror or error)) from error


def _walk(top: str) -> Iterator[tuple[str, list[str], str | None]]:
    """Each folder, its files, and the name under which it came before, if a symbolic link leads to it again."""
    seen: dict[str, str] = {}
    for folder, folders, names in os.walk(top, onerror=_cannot_copy, followlinks=True):
        first = seen.setdefault(os.path.realpath(folder), folder)
        folders[:] = sorted(folders) if first == folder else []
        yield (folder, names, None) if first == folder else (folder, [], first)


@contextmanager
def copy_of_folder(source: str, target: str) -> Iterator[Path]:
    """Yield an empty folder. When the block ends well, it gets the files of `source` that it lacks, and its name."""
    final = Path(os.path.realpath(target))
    draft = draft_for(final)
    try:
        draft.mkdir()
        yield draft
        _fill(source, draft)
        with suppress(FileNotFoundError):
            final.rmdir()  # it is empty; Windows renames nothing onto a folder
        draft.rename(final)
    except OSError as error:
        raise cannot_write(target, error) from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _fill(source: str, draft: Path) -> None:
    for folder, names, first in _walk(source):
        place = draft / os.path.relpath(folder, source)
        if first and not place.exists():
            place.symlink_to(os.path.relpath(first, os.path.dirname(folder)), target_is_directory=True)
            continue
        place.mkdir(exist_ok=True)
        for name in names:
            file = Path(folder, name)
            if file.is_file() and not (place / name).exists():
                _copy(file, place / name)
            elif not file.exists():  # a link that leads nowhere
                (place / name).symlink_to(file.readlink())


def _copy(file: Path, target: Path) -> None:
    try:
        file.open("rb").close()
    except OSError as error:
        _cannot_copy(error)
    shutil.copyfile(file, target)
