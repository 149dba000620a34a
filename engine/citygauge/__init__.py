"""Checks and repairs the geometry of city models. The names in `__all__` are public; the submodules are not."""

from citygauge.api import repair, validate
from citygauge.model.findings import (
    Counts,
    FileReport,
    Finding,
    NotChecked,
    Novelty,
    Report,
    Source,
    Witness,
    WitnessKind,
)
from citygauge.model.repairs import Action, FeatureRepair, FileRepair, Mend, RepairReport
from citygauge.model.settings import Settings, Severity
from citygauge.profiles import SettingsError
from citygauge.report.files import SaveError
from citygauge.version import VERSION as __version__

__all__ = [
    "Action",
    "Counts",
    "FeatureRepair",
    "FileRepair",
    "FileReport",
    "Finding",
    "Mend",
    "NotChecked",
    "Novelty",
    "RepairReport",
    "Report",
    "SaveError",
    "Settings",
    "SettingsError",
    "Severity",
    "Source",
    "Witness",
    "WitnessKind",
    "__version__",
    "repair",
    "validate",
]
