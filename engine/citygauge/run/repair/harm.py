"""What a written file has that is worse than in its input."""

from collections import Counter
from collections.abc import Iterable

from citygauge.i18n import tr
from citygauge.mend.checked import why_worse
from citygauge.model.codes import Code
from citygauge.model.findings import Finding
from citygauge.report.repair_digest import error_counts
from citygauge.run.repair.survey import Survey


def harm_done(before: Survey, after: Survey | None) -> dict[int | None, str]:
    """For each feature that is worse, or None for the file as a whole, the reason to leave it as it was."""
    if after is None or len(after.ids) != len(before.ids):
        return {None: tr("The edited text could not be read.")}
    # One finding stands for all uses of an id, so it goes to another feature when the first is renamed.
    ignored = () if _surplus_ids(after) > _surplus_ids(before) else (Code.DUPLICATE_ID,)
    pairs: dict[int | None, tuple[list[Finding], list[Finding]]] = {None: (before.general, after.general)}
    pairs.update((feature, (before.of(feature), findings)) for feature, findings in after.by_feature.items())
    found = {key: why_worse(*(_errors(each, ignored) for each in pair)) for key, pair in pairs.items()}
    return {key: reason for key, reason in found.items() if reason}


def _surplus_ids(survey: Survey) -> float:
    return sum((each.measured or 2) - 1 for each in survey.findings() if each.code == Code.DUPLICATE_ID)


def _errors(findings: Iterable[Finding], ignored: tuple[Code, ...]) -> Counter[int]:
    return error_counts(each for each in findings if each.code not in ignored)
