"""Why an error was left, where the ladder does not say."""

from collections.abc import Sequence

from citygauge.i18n import tr
from citygauge.mend.wishes import MENDABLE, Wishes
from citygauge.model.codes import TIN_CODES, Code
from citygauge.model.findings import Finding
from citygauge.model.settings import Severity

_OF_SYSTEMS = (Code.NO_SRS, Code.NO_DIMENSION, Code.MIXED_SYSTEMS, Code.DOUBTFUL_SRS)


def reasons_for(left: Sequence[Finding], given: Sequence[str], wishes: Wishes) -> tuple[str, ...]:
    """The `given` ones, and one for each kind of error that they cannot be about."""
    codes = {finding.code for finding in left if finding.severity is Severity.ERROR}
    lacks_solid = wishes.add_solids and any(finding.code == Code.LOOSE_SURFACES for finding in left)
    if not codes and not lacks_solid:
        return ()
    own = [_reason(code, wishes) for code in sorted(codes | ({Code.LOOSE_SURFACES} if lacks_solid else set()))]
    fallback = [tr("No edit within the largest move was found that mends it without a new fault.")]
    return tuple(dict.fromkeys([*(given or (fallback if None in own else ())), *filter(None, own)]))


def _reason(code: int, wishes: Wishes) -> str | None:
    if code == Code.LOOSE_SURFACES:
        return None if wishes.add_solids else tr("A solid is added only with --add-solids.")
    if code == Code.NOT_A_LINESTRING:
        return tr("Arcs and other curves are left as they are (114).")
    if code in _OF_SYSTEMS:
        return tr("Only the producer can tell the reference system ({code}).", code=code)
    if code in TIN_CODES:
        return tr("A Tin's own rules are left alone ({code}).", code=code)
    if code not in MENDABLE:
        return tr("Errors of rule {code} are never mended.", code=code)
    if not wishes.asks_for(code):
        return tr("Rule {code} is not among those to be mended (--only).", code=code)
    if code == Code.BAD_LINK:
        return tr("What the broken link should lead to cannot be known (805).")
    if code == Code.DUPLICATE_ID:
        return tr("The doubled id is kept: other data may refer to it, as to that of any top-level feature (806).")
    return None
