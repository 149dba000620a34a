"""Writing an illustrated report to the file that its name asks for."""

import os
from collections.abc import Callable
from pathlib import Path

from citygauge.report.files import replacing
from citygauge_app.reports.check.content import Content
from citygauge_app.reports.check.html_report import write_html
from citygauge_app.reports.check.pdf_report import pdf_bytes


def save(content: Content, target: str | os.PathLike[str], progress: Callable[[float], None]) -> None:
    """`progress` may raise to stop the work; the old file then stays as it was."""
    # The pages take a while, and a draft that waited for them would outlast a kill.
    pdf = pdf_bytes(content, progress) if Path(target).suffix.lower() == ".pdf" else None
    with replacing(target) as draft, draft.open("wb") as file:
        if pdf is None:
            write_html(content, file)
        else:
            file.write(pdf)
