"""Setting up the process, choosing the command, and turning failures into messages."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from citygauge import i18n
from citygauge.collector import collector_slowed
from citygauge.i18n import tr
from citygauge.profiles import SettingsError
from citygauge.report.files import SaveError
from citygauge_app.cli.arguments import parse
from citygauge_app.cli.console import WRONG_CALL, CallError, complain, prepare_streams
from citygauge_app.cli.language import system_language

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    # Our arrays are small, and idle BLAS threads would only slow the start and rule out forking.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if getattr(sys, "frozen", False):
        import multiprocessing

        multiprocessing.freeze_support()
    prepare_streams()
    i18n.set_language(system_language())
    try:
        status = _run(parse(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except (CallError, SettingsError, SaveError) as error:
        complain(str(error))
        return WRONG_CALL
    except KeyboardInterrupt:
        complain(tr("Interrupted. No unfinished file was kept."))
        return INTERRUPTED
    except MemoryError:
        complain(tr("There is not enough memory. Try fewer jobs."))
        return WRONG_CALL
    except OSError as error:
        if not isinstance(error, BrokenPipeError):  # the reader, such as `head`, has had enough
            complain(f"{error.filename or tr('Standard output')}: {error.strerror or error}")
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again at exit
        return WRONG_CALL
    return status


def _run(arguments: Any) -> int:
    if arguments.command == "rules":
        from citygauge_app.cli.rules import show_rules

        return show_rules(arguments.code)
    if arguments.command is None:
        from citygauge_app.cli.window import open_or_check

        return open_or_check(arguments)
    if arguments.command == "screenshot":
        from citygauge_app.cli.screenshot import take_screenshot

        return take_screenshot(arguments)
    if arguments.command == "repair":
        from citygauge_app.cli.repair import repair

        return repair(arguments)
    atexit.register(gc.freeze)  # or the way out would walk through all modules and findings, only to drop them
    with collector_slowed():
        from citygauge_app.cli.validate import validate

        return validate(arguments)
