"""What the reports of a repair count."""

from collections import Counter
from collections.abc import Iterable, Sequence

from citygauge.model.codes import Code
from citygauge.model.findings import Finding
from citygauge.model.repairs import FeatureRepair, FileRepair
from citygauge.model.settings import Severity


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity is Severity.ERROR]


def errors_by_rule(files: Sequence[FileRepair]) -> dict[int, tuple[int, int]]:
    """How many there were before and after, by ascending code."""
    features = [feature for file in files for feature in file.features]
    general = error_counts(finding for file in files for finding in file.findings)
    before = general + error_counts(finding for each in features for finding in each.before)
    after = general + error_counts(finding for each in features for finding in each.after)
    # Doubled ids outside all features are listed only as they remain, but the counts have them.
    before[Code.DUPLICATE_ID] += sum(file.before.errors for file in files) - before.total()
    return {code: (before[code], after[code]) for code in sorted(before + after)}


def error_counts(findings: Iterable[Finding]) -> Counter[int]:
    return Counter(finding.code for finding in errors_in(findings))


def extent_of(repair: FeatureRepair) -> float:
    """How large a change is, as a length: the move, or the side of a square or cube as large as what came or went."""
    volume, area = (abs(round(change or 0, 3)) for change in (repair.volume_change, repair.area_change))
    return max(float(volume ** (1 / 3)), float(area**0.5), repair.largest_move)
