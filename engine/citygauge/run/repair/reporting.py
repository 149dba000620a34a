"""From findings before and after, and what was done, to the report of a repair."""

import math
from collections.abc import Sequence
from dataclasses import replace

from citygauge.i18n import tr
from citygauge.mend.mending import FeatureOutcome
from citygauge.mend.wishes import Wishes
from citygauge.model.findings import Finding
from citygauge.model.repairs import FeatureRepair, FileRepair
from citygauge.model.settings import Severity
from citygauge.run.repair.checked_model import CheckedModel
from citygauge.run.repair.copying import WorkspaceResult
from citygauge.run.repair.reasons import reasons_for
from citygauge.run.repair.survey import Survey


def file_repair(model: CheckedModel, after: Survey, results: Sequence[WorkspaceResult], wishes: Wishes) -> FileRepair:
    before, outcomes, notes = model.survey, dict[int, FeatureOutcome](), list[str]()
    for key, outcome in (pair for result in results for pair in result.outcomes.items()):
        if (feature := model.places.feature_at(key)) is None:
            notes += [*(mend.message for mend in outcome.edits), *outcome.reasons]
        elif outcome.edits or outcome.reasons:
            outcomes[feature] = joined(outcomes.get(feature, FeatureOutcome()), outcome)
    troubled = {
        feature
        for each in (before, after)
        for feature, findings in each.by_feature.items()
        if any(finding.severity is Severity.ERROR or wishes.covers(finding) for finding in findings)
    }
    features = tuple(
        feature_repair(before.name(row), before.of(row), after.of(row), outcomes.get(row, FeatureOutcome()), wishes)
        for row in sorted(troubled | {feature for feature, outcome in outcomes.items() if outcome.edits})
    )
    report = FileRepair(
        path=model.path, before=before.counts, after=after.counts, findings=tuple(after.general), features=features
    )
    if report.refused:
        return left_unrepaired(report)
    return replace(report, notes=tuple(dict.fromkeys([*notes, *reasons_for(after.general, (), wishes)])))


def feature_repair(
    name: str | None, before: Sequence[Finding], after: Sequence[Finding], outcome: FeatureOutcome, wishes: Wishes
) -> FeatureRepair:
    return FeatureRepair(
        feature=name,
        before=tuple(before),
        after=tuple(after),
        edits=tuple(outcome.edits),
        largest_move=outcome.largest_move,
        area_change=outcome.area_change,
        volume_change=None if math.isnan(outcome.volume_change) else outcome.volume_change,
        reasons=reasons_for(after, outcome.reasons, wishes),
    )


def left_unrepaired(file: FileRepair) -> FileRepair:
    reasons = (tr("A file that cannot be read to its end is not repaired."),)
    features = (
        FeatureRepair(feature=each.feature, before=each.before, after=each.before, reasons=reasons)
        for each in file.features
        if each.before
    )
    return replace(file, after=file.before, features=tuple(features), notes=reasons)


def joined(first: FeatureOutcome, second: FeatureOutcome) -> FeatureOutcome:
    return FeatureOutcome(
        first.edits + second.edits,
        max(first.largest_move, second.largest_move),
        first.area_change + second.area_change,
        first.volume_change + second.volume_change,
        first.reasons + second.reasons,
    )
