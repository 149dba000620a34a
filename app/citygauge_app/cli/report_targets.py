"""The files that --report names."""

import os
from collections.abc import Sequence

from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.report.targets import check_target
from citygauge.report.writers import STREAMED
from citygauge_app.cli.console import CallError


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def is_illustrated(target: str) -> bool:
    return _suffix(target) in (".html", ".htm", ".pdf")


def check_reports(targets: Sequence[str], inputs: Sequence[str], settings: Settings) -> None:
    for target in targets:
        if _suffix(target) not in STREAMED and not is_illustrated(target):
            raise CallError(tr("The report {path} must end in .json, .csv, .html or .pdf.", path=target))
        check_target(target, inputs, settings)
