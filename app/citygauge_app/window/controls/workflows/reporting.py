"""Reports from the window: of all findings, of those that are listed, or of some that are selected."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.arrays import Bools, flags
from citygauge.i18n import ntr
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import Report
from citygauge.report.repair_data import save_data
from citygauge.report.writers import write_report
from citygauge_app.handing_on import write_geopackage
from citygauge_app.reports.changes.content import Change, changes_of
from citygauge_app.reports.changes.illustrating import illustrate_changes
from citygauge_app.reports.check.content import compose
from citygauge_app.reports.check.illustrating import illustrate, no_pictures
from citygauge_app.reports.check.saving import save
from citygauge_app.reports.states import MendsInReport
from citygauge_app.window.controls.workflows.pins import Pins
from citygauge_app.window.controls.workflows.saving import Saving
from citygauge_app.window.dialogs.progress import ProgressDialog
from citygauge_app.window.dialogs.question import Then
from citygauge_app.window.dialogs.report import ReportDialog, Scope
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.repair_report import repair_report
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_app.window.view.stage import Stage
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.search import Filter
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.mended.comparison import Comparison, compare


class _Part(NamedTuple):
    """Of the city as the window shows it."""

    problems: Bools
    tops: Bools
    about: str
    gone: tuple[FiledFinding, ...] = ()


class Reporting(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        stage: Stage,
        mends: Mends,
        reviews: Reviews,
        pins: Pins,
        saving: Saving,
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences, self._stage = window, session, preferences, stage
        self._mends, self._reviews, self._pins, self._saving = mends, reviews, pins, saving
        session.export_wanted.connect(self.export_selected)

    def report(self, after_pins: Then | None = None) -> None:
        """With `after_pins`, the report is one that holds the pins, and that is called once it is saved."""
        self._ask({} if after_pins else self._listed(), Scope.ALL, after_pins)

    def export_listed(self) -> None:
        parts = self._listed()
        self._ask(parts, Scope.LISTED if parts else Scope.ALL, suffix="gpkg")

    def export_selected(self, problems: Sequence[int]) -> None:
        city = self._session.city
        if self._session.complete and not self._session.loading:
            tops = city.problems.top[problems]
            about = ntr("{n} selected finding", "{n} selected findings", len(problems))
            part = _Part(flags(len(city.problems), problems), flags(len(city.features), tops[tops >= 0]), about)
            self._ask({**self._listed(), Scope.SELECTED: part}, Scope.SELECTED, suffix="gpkg")

    def _listed(self) -> dict[Scope, _Part]:
        session, matches = self._session, self._session.matches
        gone = tuple(compress(session.triage.assessment.gone, matches.gone))
        part = _Part(matches.problems, matches.tops, session.about_filter, gone)
        return {Scope.LISTED: part} if session.filter != Filter() else {}

    def _ask(
        self, parts: dict[Scope, _Part], scope: Scope, after_pins: Then | None = None, suffix: str = "html"
    ) -> None:
        session, city = self._session, self._session.city
        counts = {Scope.ALL: int(city.standing.sum())} | {key: int(part.problems.sum()) for key, part in parts.items()}
        dialog = ReportDialog(
            self._window,
            session.pins,
            self._pins.pictured,
            self._preferences.pictures,
            for_pins=bool(after_pins),
            mended=len(self._mends.features),
            counts=counts,
        )
        dialog.choose(suffix, scope)

        def accepted() -> None:
            self._preferences.pictures = dialog.pictures.value()
            part, with_mends = parts.get(dialog.scope), dialog.mended.isChecked()
            if dialog.is_illustrated:
                write = partial(self._write_illustrated, with_mends, dialog.changes.isChecked(), part)
            else:
                write = partial(self._write_data, with_mends, dialog.suffix, part)
            self._saving.ask_where(dialog.suffix, write, after_pins)

        dialog.finished.connect(lambda _: self._reviews.keep())  # notes may have been edited
        dialog.accepted.connect(accepted)
        dialog.open()

    def _state(self, with_mends: bool) -> tuple[City, Triage]:
        session = self._session
        city = session.city if with_mends else session.opened_city
        return city, session.triage if city is session.city else session.assess(city)

    def _write_data(self, with_mends: bool, suffix: str, part: _Part | None, path: str) -> str:
        if with_mends and not part and suffix != "gpkg":
            save_data(repair_report(self._session, self._mends), path)
            return ""
        city, triage = self._state(with_mends)
        triage = triage.without_places_from(city, len(self._session.opened_city.problems))
        if part and suffix != "json":  # that keeps the counts of the whole
            triage = replace(triage, assessment=replace(triage.assessment, gone=part.gone))
        wanted = part.problems if part else city.standing
        if suffix == "gpkg":
            with ProgressDialog(self._window) as progress:
                progress.begin(self.tr("Writing the report…"))
                tops = part.tops if part else np.logical_and(city.features.parent < 0, ~city.retired)
                write_geopackage(city, triage, wanted, tops, path, progress.advance)
        else:
            report = Report(self._session.checked_with, tuple(triage.reports(city, wanted)))
            write_report(report, path, triage.assessment)
        return ""

    def _write_illustrated(self, with_mends: bool, lists_mends: bool, part: _Part | None, path: str) -> str:
        session, viewport, most = self._session, self._stage.viewport, self._preferences.pictures
        session.cancel()  # pins may be saved in mid-check, and the city must hold still for its pictures
        opened, present, mended = session.opened_city, session.city, self._mends.features
        city, triage = self._state(with_mends)
        listed = {id(each.repair): each for each in mended if lists_mends}
        changes = changes_of(
            [(each.path, each.repair) for each in listed.values()], [each.path for each in city.models]
        )
        mends = MendsInReport(len(mended), self._mends.is_saved, with_mends, changes)

        def comparison_of(change: Change) -> Comparison | None:
            old, new = listed[id(change.repair)].old_top, listed[id(change.repair)].new_top
            return compare(opened, present, [old], [new]) if min(old, new) >= 0 else None

        with ProgressDialog(self._window) as progress:
            progress.begin(self.tr("Taking the pictures…"))
            content = compose(
                city,
                session.checked_with,
                [self._pins.pictured(pin) for pin in session.pins],
                session.complete,
                mends,
                triage=triage,
                only=part.problems if part else None,
                about_filter=part.about if part else "",
                gone=part.gone if part else None,
            )
            with viewport.lent() if viewport else nullcontext() as scene:
                illustrate(content, city, scene, most, progress.advance)
                if scene and changes:
                    progress.begin(self.tr("Taking the pictures of the mends…"))
                    content.picture_notes += illustrate_changes(changes, comparison_of, scene, most, progress.advance)
            progress.begin(self.tr("Writing the report…"))
            save(content, path, progress.advance)
        session.saved_pins.update(session.pins)
        self._reviews.changed.emit()
        return "" if viewport else no_pictures()
