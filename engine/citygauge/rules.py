"""The catalogue of rules. Its texts are in rules.toml, and feed the checks, the window, the reports and the docs."""

import tomllib
from dataclasses import dataclass
from enum import StrEnum
from importlib import resources

from citygauge.i18n import later, tr
from citygauge.model.findings import Finding
from citygauge.model.settings import Settings, Severity


class Family(StrEnum):
    RING = "ring"
    POLYGON = "polygon"
    GAP = "gap"
    ORIENTATION = "orientation"
    INTERSECTION = "intersection"
    TOPOLOGY = "topology"
    DATA = "data"

    @property
    def label(self) -> str:
        return _FAMILY_LABELS[self]


_FAMILY_LABELS = {
    Family.RING: later("Rings and lines"),
    Family.POLYGON: later("Planarity and holes"),
    Family.GAP: later("Gaps"),
    Family.ORIENTATION: later("Orientation"),
    Family.INTERSECTION: later("Intersections"),
    Family.TOPOLOGY: later("Structure"),
    Family.DATA: later("File and links"),
}


@dataclass(frozen=True, slots=True)
class Rule:
    """Texts are English; `citygauge.i18n.tr` translates them."""

    code: int
    name: str
    severity: Severity
    section: str
    family: Family
    title: str
    demand: str
    cause: str
    remedy: str

    @property
    def source(self) -> str:
        """Where the rule comes from, for people; "" for one of our own."""
        return tr("SIG3D guide § {section}", section=self.section) if self.section[:1].isdigit() else self.section


def _load() -> dict[int, Rule]:
    entries = tomllib.loads((resources.files("citygauge") / "rules.toml").read_text("utf-8"))
    return {
        int(code): Rule(
            int(code), entry["name"], Severity(entry.get("severity", "error")), entry.get("section", ""),
            Family(entry["family"]), entry["title"], entry["demand"], entry["cause"], entry["remedy"],
        )
        for code, entry in entries.items()
    }  # fmt: skip


RULES = _load()


def remedy_of(finding: Finding) -> str:
    return finding.remedy or tr(RULES[finding.code].remedy)


def severity_of(code: int, settings: Settings) -> Severity | None:
    """None if the profile turns the rule off."""
    return settings.severities.get(code, RULES[code].severity)
