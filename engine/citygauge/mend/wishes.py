"""What the user asked a repair for, and what can be asked."""

from dataclasses import dataclass

from citygauge.model.codes import TIN_CODES, Code
from citygauge.model.findings import Finding
from citygauge.model.settings import Settings, Severity

DEFAULT_MAX_MOVE = 0.05  # metres
LADDER_CODES = frozenset(code for code in Code if code < Code.PARTS_OVERLAP) - {
    *TIN_CODES,
    *(Code.NOT_A_LINESTRING, Code.SURFACE_NOT_LIKE_POLYGON, Code.INNER_SHELL),
}
MENDABLE = LADDER_CODES | {Code.BAD_LINK, Code.DUPLICATE_ID}


@dataclass(frozen=True, slots=True)
class Wishes:
    """What the user asked for."""

    settings: Settings
    max_move: float = DEFAULT_MAX_MOVE
    only: frozenset[int] | None = None
    add_solids: bool = False

    def asks_for(self, code: int) -> bool:
        return self.only is None or code in self.only

    def covers(self, finding: Finding) -> bool:
        if finding.code == Code.LOOSE_SURFACES:
            return self.add_solids
        return finding.severity is Severity.ERROR and finding.code in MENDABLE and self.asks_for(finding.code)
