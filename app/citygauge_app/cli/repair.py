"""`citygauge repair`."""

import os
import sys
import tempfile
from argparse import Namespace
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from citygauge.i18n import tr
from citygauge.model.repairs import RepairReport
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError
from citygauge.report.repair_data import save_data, write_json
from citygauge.report.repair_terminal import repair_summary
from citygauge.run.repair.job import run_repair
from citygauge.run.repair.outputs import default_output, single_input
from citygauge.run.repair.wishes import make_wishes
from citygauge.run.workers import WorkerError
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.console import WRONG_CALL, CallError, complain, shows_colour, succeeds
from citygauge_app.cli.progress import ProgressBar
from citygauge_app.cli.report_targets import check_repair_reports, is_illustrated
from citygauge_app.cli.termination import ending_tidily


@ending_tidily()
def repair(arguments: Namespace) -> int:
    settings, targets = given_settings(arguments) or Settings(), list(dict.fromkeys(arguments.report))
    wishes = make_wishes(settings, arguments.max_move, arguments.only, arguments.add_solids)
    path = single_input(arguments.path)
    output = arguments.output or default_output(path)
    check_repair_reports(targets, path, settings)
    if os.path.realpath(output) in map(os.path.realpath, targets):
        raise CallError(tr("{path} cannot be both the repaired copy and a report.", path=output))
    illustrated = [target for target in targets if is_illustrated(target)]
    with ExitStack() as stack:
        trial = None
        if arguments.dry_run and illustrated:  # pictures are taken of a written copy
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="citygauge-"))
            trial = os.path.join(folder, os.path.basename(default_output(path)))
        bar = ProgressBar()
        try:
            report = run_repair(
                path,
                arguments.output,
                wishes,
                jobs=arguments.jobs,
                dry_run=arguments.dry_run,
                trial=trial,
                progress=bar.show,
            )
        except WorkerError as error:
            raise CallError(str(error)) from None
        finally:
            bar.wipe()
        copies = {file.path: file.output for file in report.files if file.output}
        if trial:
            report = replace(report, files=tuple(replace(file, output=None) for file in report.files))
        if arguments.json:
            write_json(report, sys.stdout)
        else:
            print(repair_summary(report, output if copies and not trial else None, shows_colour(sys.stdout)))
        sys.stdout.flush()
        saved = [succeeds(partial(save_data, report, target)) for target in targets if target not in illustrated]
        if illustrated:
            saved.append(_save_illustrated(report, illustrated, copies, arguments))
    return WRONG_CALL if any(file.refused for file in report.files) or not all(saved) else int(report.errors_left > 0)


def _save_illustrated(
    report: RepairReport, targets: list[str], copies: Mapping[str, str], arguments: Namespace
) -> bool:
    from citygauge_app.reports.repair.saving import save_repair_report  # loads VTK, which nothing else here needs

    try:
        notes = save_repair_report(report, targets, copies, max_pictures=arguments.max_pictures, jobs=arguments.jobs)
    except SaveError as error:
        complain(str(error))
        if error.target in targets[:-1]:  # those before it are written
            _save_illustrated(report, targets[targets.index(error.target) + 1 :], copies, arguments)
        return False
    for note in notes:
        complain(note)
    return True
