"""Writing the illustrated report of a repair to the files that ask for it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from citygauge.model.repairs import RepairReport
from citygauge.report.files import replacing
from citygauge_app.pictures.photographs import start_qt
from citygauge_app.reports.check.content import DEFAULT_PICTURES
from citygauge_app.reports.check.html_report import fill_template
from citygauge_app.reports.check.illustrating import no_pictures
from citygauge_app.reports.repair.content import compose, headings
from citygauge_app.reports.repair.illustrating import illustrate
from citygauge_app.reports.repair.pdf_report import pdf_bytes
from citygauge_viewer.scene.offscreen import offscreen_scene


def save_repair_report(
    report: RepairReport,
    target: str | Path | Sequence[str | Path],
    inputs_to_outputs: Mapping[str, str],
    *,
    max_pictures: int = DEFAULT_PICTURES,
    jobs: int | None = 1,
) -> list[str]:
    """Write HTML or PDF, as the suffix asks. Several targets share their pictures. Returns what to tell the user.

    `inputs_to_outputs` takes the path of a model to that of its repaired version, if there is one.
    """
    start_qt()
    content, warnings = compose(report), []
    if content.changes:
        with offscreen_scene() as scene:
            if scene:
                content.notes += illustrate(content.changes, report, inputs_to_outputs, scene, max_pictures, jobs)
            else:
                warnings.append(no_pictures())
    content.notes += warnings
    for path in [target] if isinstance(target, str | Path) else target:
        # The pages take a while, and a draft that waited for them would outlast a kill.
        pdf = pdf_bytes(content) if Path(path).suffix.lower() == ".pdf" else None
        with replacing(path) as draft, draft.open("wb") as file:
            if pdf is None:
                fill_template("repair.html", file, report=content, words=headings())
            else:
                file.write(pdf)
    return warnings
