"""A filter in words, for a report that holds only what passes it."""

from citygauge.i18n import tr
from citygauge.model.findings import Novelty
from citygauge.model.settings import Severity
from citygauge_app import wording
from citygauge_viewer.city.city import City
from citygauge_viewer.city.search import GONE, Filter


def about_filter(city: City, wanted: Filter) -> str:
    severities = {None: "", Severity.ERROR: tr("Errors"), Severity.WARNING: tr("Warnings")}
    novelties = {
        Novelty.NEW: tr("new findings"),
        Novelty.KNOWN: tr("known findings"),
        GONE: tr("findings that are gone"),
    }
    return wording.dotted(
        novelties.get(wanted.novelty or ""),
        severities[wanted.severity],
        wording.rule_title(wanted.code) if wanted.code else "",
        wanted.feature_type,
        wording.lod_name(wanted.lod),
        wording.model_names(city)[wanted.model] if wanted.model is not None and wanted.model < len(city.models) else "",
        tr("id or name holds “{text}”", text=wanted.text.strip()) if wanted.text.strip() else "",
    )
