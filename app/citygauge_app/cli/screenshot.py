"""`citygauge screenshot`."""

from argparse import Namespace

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.targets import check_target
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.checking import checked
from citygauge_app.cli.console import WRONG_CALL, CallError, complain
from citygauge_app.cli.termination import ending_tidily


@ending_tidily()
def take_screenshot(arguments: Namespace) -> int:
    if not arguments.output.lower().endswith(".png"):
        raise CallError(tr("The picture {path} must end in .png.", path=arguments.output))
    colour = arguments.colour or ("finding" if arguments.theme is None else "appearance")
    if arguments.theme is not None and colour != "appearance":
        raise CallError(tr("--theme goes only with --colour appearance."))
    settings = given_settings(arguments) or Settings()
    check_target(arguments.output, [arguments.path], settings)
    events = list(checked([arguments.path], settings, None, True))
    status = 0
    for file in (event for event in events if isinstance(event, FileReport)):
        for finding in file.findings:
            if finding.code == Code.UNREADABLE_FILE:
                complain(f"{file.path}{f':{finding.line}' if finding.line else ''}: {finding.message}")
                status = WRONG_CALL
    if status and not any(isinstance(event, CheckedBatch) and len(event.mesh.points) for event in events):
        return status
    from citygauge_app import export  # loads VTK, so not before the workers have been forked

    try:
        remark = export.write_screenshot(
            events,
            arguments.output,
            feature=arguments.feature,
            normals=arguments.normals,
            size=arguments.size,
            colour=colour,
            theme=arguments.theme,
        )
    except export.ExportError as error:
        raise CallError(str(error)) from None
    if remark:
        complain(remark)
    return status
