"""Writing output files so that a failure leaves the old one whole."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from citygauge.i18n import tr

_DRAFT_STEM = 50  # characters; at four bytes each, a draft's name stays within the usual 255 bytes


class SaveError(Exception):
    """An output file could not be written; the message names it and the cause."""

    target: str | None = None  # as it was given, if the fault lies with that file alone


def cannot_write(target: str | os.PathLike[str], error: OSError) -> SaveError:
    return _refusal(target, _likely_cause(Path(os.path.realpath(target)), error))


def _refusal(target: str | os.PathLike[str], cause: str) -> SaveError:
    error = SaveError(tr("Cannot write {path}: {cause}", path=target, cause=cause))
    error.target = os.fspath(target)
    return error


def _likely_cause(final: Path, error: OSError) -> str:
    if isinstance(error, FileNotFoundError | NotADirectoryError) and not os.path.isdir(final.parent):
        return tr("its folder does not exist")
    if os.path.isdir(final):
        return tr("it is a folder")
    if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
        if not os.path.exists(final) or not os.access(final.parent, os.W_OK):
            return tr("you may not write to its folder")
        if not os.access(final, os.W_OK):
            return tr("it is write-protected")
        return tr("it is probably open in another program, such as Excel or a PDF viewer. Close it there")
    return str(error.strerror or error)


def draft_for(final: Path) -> Path:
    return final.with_name(f".{final.stem[:_DRAFT_STEM]}-{os.urandom(4).hex()}{final.suffix}")


def try_writing(target: str | os.PathLike[str]) -> None:
    """Raise the SaveError that `replacing` would end with, and change nothing."""
    final = Path(os.path.realpath(target))
    try:
        with suppress(FileNotFoundError):
            mode = final.stat().st_mode
            if not stat.S_ISREG(mode):
                raise _refusal(target, tr("it is a folder") if stat.S_ISDIR(mode) else tr("it is not a regular file"))
            final.open("rb+").close()
            if os.name == "nt":  # there a file that others may write to can still be locked against replacing
                final.rename(final)
        draft = draft_for(final)
        try:
            draft.touch(exist_ok=False)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(target, error) from error


@contextmanager
def replacing(target: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a new empty file beside `target` that takes its place when the block ends well."""
    final = Path(os.path.realpath(target))
    draft = draft_for(final)
    try:
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        os.replace(draft, final)
    except OSError as error:
        raise cannot_write(target, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()
