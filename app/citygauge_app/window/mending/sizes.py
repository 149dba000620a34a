"""How much a mend changes, in words."""

from collections import Counter
from functools import reduce

from citygauge.i18n import length, tr
from citygauge.mend.mending import FeatureOutcome
from citygauge.model.repairs import FeatureRepair, Mend
from citygauge.report.repair_digest import extent_of
from citygauge.run.bench.states import ClusterState
from citygauge.run.repair.reporting import joined
from citygauge_app import wording
from citygauge_app.window.mending.offers import Offer


def mends_in(offer: Offer) -> list[Mend]:
    before, after = _outcomes(offer)
    return list((Counter(after.edits) - Counter(before.edits)).elements())


def size_of_change(offer: Offer) -> str:
    """Since the file, as the limit on moves is."""
    outcome = _outcomes(offer)[1]
    volume = outcome.volume_change
    figures = (
        tr("Largest move {distance}", distance=length(outcome.largest_move, 2))
        if outcome.largest_move
        else tr("No point moves"),
        tr("Volume {change} m³", change=wording.signed(volume)) if volume == volume else tr("No volume before"),
        tr("Area {change} m²", change=wording.signed(outcome.area_change)) if round(outcome.area_change, 3) else "",
    )
    return wording.dotted(*(each.replace(" ", "\N{NO-BREAK SPACE}") for each in figures))


def main_figure(repair: FeatureRepair) -> str:
    """The one by which it ranks."""
    extent = extent_of(repair)
    if not extent or extent == repair.largest_move:
        return length(extent, 2) if extent else ""
    is_area = abs(round(repair.area_change, 3)) ** 0.5 == extent
    return f"{wording.signed(repair.area_change)} m²" if is_area else f"{wording.signed(repair.volume_change or 0)} m³"


def _outcomes(offer: Offer) -> list[FeatureOutcome]:
    def total(state: ClusterState | None) -> FeatureOutcome:
        return reduce(joined, state.outcomes.values() if state else (), FeatureOutcome())

    return [total(state) for state in (offer.attempt[:2] if offer.attempt else (None, None))]
