"""Checks the geometry of city models. The names in `__all__` are public; the submodules are not."""

from citygauge.api import validate
from citygauge.model.findings import Counts, FileReport, Finding, NotChecked, Report, Source, Witness, WitnessKind
from citygauge.model.settings import Settings, Severity
from citygauge.profiles import SettingsError
from citygauge.version import VERSION as __version__

__all__ = [
    "Counts",
    "FileReport",
    "Finding",
    "NotChecked",
    "Report",
    "Settings",
    "SettingsError",
    "Severity",
    "Source",
    "Witness",
    "WitnessKind",
    "__version__",
    "validate",
]
