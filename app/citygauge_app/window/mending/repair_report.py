"""The accepted mends as the report of a repair."""

from citygauge.model.repairs import FileRepair, RepairReport
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.session import Session


def repair_report(session: Session, mends: Mends) -> RepairReport:
    """Of the features that were changed."""
    features = sorted(mends.features, key=lambda each: each.key)
    files = [
        FileRepair(
            path=before.path,
            before=before.counts,
            after=after.counts,
            features=tuple(each.repair for each in features if each.key.model == model),
            findings=tuple(each for each in after.findings if each.feature is None and each.geometry is None),
        )
        for model, (before, after) in enumerate(zip(session.opened_city.reports, session.city.reports, strict=True))
    ]
    return RepairReport(session.checked_with, mends.max_move, tuple(files))
