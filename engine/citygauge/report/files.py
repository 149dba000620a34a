"""Writing output files so that a failure leaves the old one whole."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from citygauge.i18n import tr


class SaveError(Exception):
    """An output file could not be written; the message names it and the cause."""


def cannot_write(target: str | os.PathLike[str], error: OSError) -> SaveError:
    return SaveError(tr("Cannot write {path}: {cause}", path=target, cause=error.strerror or error))


@contextmanager
def replacing(target: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a new empty file beside `target` that takes its place when the block ends well."""
    final = Path(os.path.realpath(target))
    draft = final.with_name(f".{final.stem[:100]}-{secrets.token_hex(4)}{final.suffix}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        os.replace(draft, final)
    except OSError as error:
        if isinstance(error, BrokenPipeError):  # not this file's fault
            raise
        raise cannot_write(target, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()
