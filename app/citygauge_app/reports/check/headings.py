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
        "file": tr("File"),
        "state": tr("State"),
        "pins": tr("Pinned views"),
        "file_findings": tr("Findings about a whole file"),
        "accepted": tr("Accepted findings, by reason"),
        "gone": tr("Gone since the last delivery"),
        "gone_places": tr("Files, lines and messages are those of the last delivery."),
        "part": tr("Part"),
        "worst": tr("Worst"),
        "count": tr("Findings"),
        "not_checked": tr("What could not be checked"),
        "remedy": tr("How to mend it"),
    }
