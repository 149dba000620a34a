"""A filter in words, for a report that holds only what passes it."""

from citygauge.i18n import quantity, tr
from citygauge.model.findings import Novelty
from citygauge.model.settings import Severity
from citygauge_app import wording
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.search import GONE, Filter
from citygauge_viewer.city.tables.measures import SMALLER_IS_WORSE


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
        about_size(wanted),
        "" if wanted.feature is None else wording.feature_name(city, wanted.feature),
        wanted.feature_type,
        wording.lod_name(wanted.lod),
        wording.model_names(city)[wanted.model] if wanted.model is not None and wanted.model < len(city.models) else "",
        tr("id, name or type holds “{text}”", text=wanted.text.strip()) if wanted.text.strip() else "",
    )


def about_size(wanted: Filter) -> str:
    if wanted.size is None:
        return ""
    size = quantity(wanted.size.value, wanted.size.unit, digits=9)
    return tr("less than {size}", size=size) if wanted.code in SMALLER_IS_WORSE else tr("more than {size}", size=size)
