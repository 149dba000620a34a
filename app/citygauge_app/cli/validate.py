"""`citygauge validate`."""

import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial

from citygauge.model.codes import Code
from citygauge.model.delivery import Assessment
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings, Severity
from citygauge.patterns import expand_patterns
from citygauge.read.files.inputs import list_inputs
from citygauge.report.json_report import JsonWriter
from citygauge.report.terminal import TerminalWriter
from citygauge.report.writers import Writer
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.checking import checked
from citygauge_app.cli.console import WRONG_CALL, shows_colour, succeeds
from citygauge_app.cli.report_targets import check_reports, open_reports
from citygauge_app.cli.termination import ending_tidily


@ending_tidily()
def validate(arguments: Namespace) -> int:
    settings, targets = given_settings(arguments) or Settings(), list(dict.fromkeys(arguments.report))
    assessed = [path for path in (arguments.baseline, arguments.review) if path is not None]
    assessor = None
    if assessed:
        from citygauge.delivery.assessor import Assessor  # most runs need not wait for it

        files = [each.path for each in list_inputs(expand_patterns(arguments.paths))]
        assessor = Assessor.from_files(settings, arguments.baseline, arguments.review, files)
    # Replacing the baseline would make the new errors known, so that a second run of the same call passes.
    check_reports(targets, [*arguments.paths, *assessed], settings)
    status = 0
    with ExitStack() as stack:
        reports = [
            stack.enter_context(closing(each)) for each in open_reports(targets, settings, arguments.max_pictures)
        ]
        console: Writer = (
            JsonWriter(sys.stdout, settings)
            if arguments.json
            else TerminalWriter(sys.stdout, settings, shows_colour(sys.stdout), arguments.all, bool(assessed))
        )
        sys.stdout.flush()  # if `tee` puts it in the checked folder, it must not look like an empty tile
        draw = any(report.needs_geometry for report in reports)
        for event in stack.enter_context(closing(checked(arguments.paths, settings, arguments.jobs, draw))):
            if isinstance(event, FileReport):
                event = assessor.marked(event) if assessor else event
                status = max(status, _status(event, arguments.strict))
                console.add(event)
            for report in reports:
                report.take(event)
        assessment = assessor.outcome() if assessor else Assessment()
        console.finish(assessment)
        saved = [succeeds(partial(report.save, assessment)) for report in reports]
    return status if all(saved) else WRONG_CALL


def _status(file: FileReport, strict: bool) -> int:
    if Code.UNREADABLE_FILE in {finding.code for finding in file.findings}:
        return WRONG_CALL
    counting = (finding.severity for finding in file.findings if not finding.excused)
    return int(any(counting) or bool(file.not_checked)) if strict else int(Severity.ERROR in counting)
