"""The fixed words of a report."""

from citygauge.i18n import tr
from citygauge_app.reports.changes.content import change_headings


def headings() -> dict[str, str]:
    return change_headings() | {
        "overview": tr("Overview"),
        "rules": tr("Findings by rule"),
        "none": tr("No findings."),
        "settings": tr("Input and settings"),
        "files": tr("Files"),
        "pins": tr("Pinned views"),
        "file_findings": tr("Findings about a whole file"),
        "features": tr("Faulty features, worst first"),
        "not_checked": tr("What could not be checked"),
        "remedy": tr("How to mend it"),
    }
