"""`citygauge validate`."""

import os
import sys
from argparse import Namespace
from contextlib import ExitStack, closing

from citygauge.i18n import tr
from citygauge.model.events import Event
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError, cannot_write
from citygauge.report.json_report import JsonWriter
from citygauge.report.targets import check_target
from citygauge.report.terminal import TerminalWriter
from citygauge.report.writers import STREAMED, Writer, report_file
from citygauge.rules import Code
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.checking import checked
from citygauge_app.cli.console import WRONG_CALL, CallError, complain, shows_colour

_ILLUSTRATED = (".html", ".htm", ".pdf")


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def validate(arguments: Namespace) -> int:
    settings, targets = given_settings(arguments) or Settings(), list(dict.fromkeys(arguments.report))
    for target in targets:
        if _suffix(target) not in (*STREAMED, *_ILLUSTRATED):
            raise CallError(tr("The report {path} must end in .json, .csv, .html or .pdf.", path=target))
        check_target(target, arguments.paths, settings)
    illustrated = [target for target in targets if _suffix(target) in _ILLUSTRATED]
    kept: list[Event] = []
    status = 0
    with ExitStack() as stack:
        files = {
            target: stack.enter_context(report_file(target, settings))
            for target in targets
            if target not in illustrated
        }
        console: Writer = (
            JsonWriter(sys.stdout, settings)
            if arguments.json
            else TerminalWriter(sys.stdout, settings, shows_colour(sys.stdout), arguments.all)
        )
        for event in stack.enter_context(
            closing(checked(arguments.paths, settings, arguments.jobs, bool(illustrated)))
        ):
            if illustrated:
                kept.append(event)
            if isinstance(event, FileReport):
                status = max(status, _status(event, arguments.strict))
                console.add(event)
                for target, writer in files.items():
                    try:
                        writer.add(event)
                    except OSError as error:
                        raise cannot_write(target, error) from error
        console.finish()
    if illustrated:
        from citygauge_app import export  # loads VTK, which nothing else here needs

        try:
            notes = export.write_illustrated(kept, settings, illustrated, arguments.max_pictures)
        except export.ExportError as error:
            raise SaveError(str(error)) from None
        for note in notes:
            complain(note)
    return status


def _status(file: FileReport, strict: bool) -> int:
    if any(finding.code == Code.UNREADABLE_FILE for finding in file.findings):
        return WRONG_CALL
    return int(bool(file.counts.errors or (strict and (file.counts.warnings or file.not_checked))))
