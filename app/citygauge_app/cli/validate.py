"""`citygauge validate`."""

import sys
from argparse import Namespace
from contextlib import ExitStack, closing

from citygauge.model.codes import Code
from citygauge.model.events import Event
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError
from citygauge.report.json_report import JsonWriter
from citygauge.report.terminal import TerminalWriter
from citygauge.report.writers import ReportFile, Writer
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.checking import checked
from citygauge_app.cli.console import WRONG_CALL, CallError, complain, shows_colour
from citygauge_app.cli.report_targets import check_reports, is_illustrated
from citygauge_app.cli.termination import ending_tidily


@ending_tidily()
def validate(arguments: Namespace) -> int:
    settings, targets = given_settings(arguments) or Settings(), list(dict.fromkeys(arguments.report))
    check_reports(targets, arguments.paths, settings)
    illustrated = [target for target in targets if is_illustrated(target)]
    kept: list[Event] = []
    status = 0
    with ExitStack() as stack:
        files = [
            stack.enter_context(closing(ReportFile(target, settings)))
            for target in targets
            if target not in illustrated
        ]
        console: Writer = (
            JsonWriter(sys.stdout, settings)
            if arguments.json
            else TerminalWriter(sys.stdout, settings, shows_colour(sys.stdout), arguments.all)
        )
        sys.stdout.flush()  # if `tee` puts it in the checked folder, it must not look like an empty tile
        for event in stack.enter_context(
            closing(checked(arguments.paths, settings, arguments.jobs, bool(illustrated)))
        ):
            if illustrated:
                kept.append(event)
            if isinstance(event, FileReport):
                status = max(status, _status(event, arguments.strict))
                console.add(event)
                for file in files:
                    file.add(event)
        console.finish()
        saved = [_save(file) for file in files]
    if illustrated:
        saved.append(_save_illustrated(kept, settings, illustrated, arguments.max_pictures))
    return status if all(saved) else WRONG_CALL


def _save(file: ReportFile) -> bool:
    try:
        file.save()
    except SaveError as error:
        complain(str(error))
        return False
    return True


def _save_illustrated(events: list[Event], settings: Settings, targets: list[str], max_pictures: int) -> bool:
    from citygauge_app import export  # loads VTK, which nothing else here needs

    try:
        notes = export.write_illustrated(events, settings, targets, max_pictures)
    except export.ExportError as error:
        raise CallError(str(error)) from None
    except SaveError as error:
        complain(str(error))
        if error.target in targets[:-1]:  # those before it are written
            _save_illustrated(events, settings, targets[targets.index(error.target) + 1 :], max_pictures)
        return False
    for note in notes:
        complain(note)
    return True


def _status(file: FileReport, strict: bool) -> int:
    if any(finding.code == Code.UNREADABLE_FILE for finding in file.findings):
        return WRONG_CALL
    return int(bool(file.counts.errors or (strict and (file.counts.warnings or file.not_checked))))
