"""The remedy as an edit: what repair would do in this very case, or has done, or why it cannot."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtWidgets import QFrame, QLayout, QPushButton, QWidget

from citygauge.i18n import ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.findings import Finding
from citygauge.model.repairs import Mend
from citygauge.model.settings import Severity
from citygauge.run.repair.reasons import reasons_for
from citygauge_app import wording
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offer, Offers
from citygauge_app.window.mending.sizes import mends_in, size_of_change
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import button, column, frame, label, plain_tip, row
from citygauge_viewer.city.parts import path_to

_MOST_SENTENCES = 4
_MOST_IN_A_TIP = 25


class MendBox(QFrame):
    """It fills itself, since the offer comes some time after the page round it."""

    def __init__(self, session: Session, mends: Mends, offers: Offers) -> None:
        super().__init__()
        self._session, self._mends, self._offers = session, mends, offers
        self._content: QWidget = QWidget()
        self.accept: QPushButton | None = None
        self.preview: QPushButton | None = None
        self._column = column(self._content, spacing=0)
        self.setLayout(self._column)
        offers.changed.connect(self._fill)
        session.preview_changed.connect(self._name_the_flip)
        self._fill()

    def _fill(self) -> None:
        self.accept = self.preview = None
        parts = self._parts()
        old, self._content = (
            self._content,
            frame(column(*parts, spacing=4, margin=9), "offer" if self.accept else "well"),
        )
        self._column.replaceWidget(old, self._content)
        old.hide()
        old.deleteLater()  # one of its buttons may be in the middle of its click
        self._content.setVisible(bool(parts))
        self._name_the_flip()

    def _parts(self) -> list[QWidget | QLayout]:
        session, offer = self._session, self._offers.offer
        finding = session.city.findings[session.selection.problem] if session.selection.problem >= 0 else None
        if offer is None:
            return _left(self._why_untried(finding)) if finding else []
        if offer.is_pending:
            return [label(tr("Working out the repair…"), "muted")]
        if not offer.has_change:
            return _left(self._reasons(offer, finding))
        mends = mends_in(offer)
        about_it = [each for each in mends if finding and each.polygon in finding.polygons]
        stays = finding is not None and _stays(offer, finding)
        self.preview = button("", self._offers.flip)
        self.preview.setToolTip(tr("Flip between before and after (B)"))
        if not offer.is_accepted:
            self.accept = button(tr("Accept"), self._offers.accept, "primary")
            self.accept.setToolTip(tr("Accept the repair of this feature (A)"))
        heading = tr("Mended") if offer.is_accepted else tr("The rest of the feature") if stays else tr("Repair")
        is_of_part = (
            finding is None
            and session.selection.feature >= 0
            and len(path_to(session.city, session.selection.feature)) > 1
        )
        return [
            *(_left(self._reasons(offer, finding)) if stays else ()),
            row(label(heading, "strong"), None, *filter(None, (self.preview, self.accept)), spacing=5),
            *([label(tr("Of the whole feature, not only of this part:"), "muted")] if is_of_part else []),
            *_sentences([*about_it, *(each for each in mends if each not in about_it)]),
            label(size_of_change(offer), "muted"),
            *(label(text, "muted") for text in _remarks(offer, stays)),
        ]

    def _name_the_flip(self) -> None:
        if self.preview:
            side = tr("Show before") if self._session.shows_after else tr("Show after")
            self.preview.setText(side if self._offers.is_previewing else tr("Preview"))

    def _why_untried(self, finding: Finding) -> Sequence[str]:
        session = self._session
        if finding.code == Code.LOOSE_SURFACES and not self._mends.add_solids:
            return [tr("It adds solids only if that is ticked in Settings.")]
        if finding.severity is Severity.WARNING and finding.code != Code.LOOSE_SURFACES:
            return [tr("It mends errors only.")]
        if session.loading or not session.complete:
            return [tr("It starts once the check is complete.")]
        if self._mends.jobs.awaited:
            return []
        if finding.code == Code.DUPLICATE_ID:
            return [tr("This id is outside any feature with geometry. “Mend everything” renames it if it may.")]
        return reasons_for([finding], (), self._mends.wishes)

    def _reasons(self, offer: Offer, finding: Finding | None) -> Sequence[str]:
        if not offer.attempt:
            return [offer.refusal]
        left = [finding] if finding else offer.attempt.before.findings.get(offer.key.offset, ())
        return reasons_for(left, offer.attempt.reasons.get(offer.key.offset, ()), self._mends.wishes)


def _left(reasons: Sequence[str]) -> list[QWidget | QLayout]:
    return [label(tr("Repair leaves this"), "strong"), label(" ".join(reasons))] if reasons else []


def _stays(offer: Offer, finding: Finding) -> bool:
    """Polygons may get other names, so it is taken to stay unless its rule is left in other polygons only."""
    assert offer.attempt
    assert offer.attempt.after
    if finding.code == Code.DUPLICATE_ID:
        return not offer.attempt.after.lost_ids - offer.attempt.before.lost_ids
    before, after = (
        [each for each in state.findings.get(offer.key.offset, ()) if each.code == finding.code]
        for state in (offer.attempt.before, offer.attempt.after)
    )
    names = set(finding.polygons)
    return len(after) >= len(before) or any(not names or names.intersection(each.polygons) for each in after)


def _sentences(mends: list[Mend]) -> list[QWidget]:
    shown = mends if len(mends) <= _MOST_SENTENCES + 1 else mends[:_MOST_SENTENCES]
    labels: list[QWidget] = [_sentence(each) for each in shown]
    if rest := mends[len(shown) :]:
        labels.append(more := label(tr("and {count} more", count=number(len(rest))), "muted"))
        more.setToolTip(plain_tip("\n".join(each.message for each in rest[:_MOST_IN_A_TIP])))
    return labels


def _sentence(mend: Mend) -> QWidget:
    """A generated id would take more room than the edit."""
    short = mend.message.replace(mend.polygon, wording.shortened(mend.polygon)) if mend.polygon else mend.message
    sentence = label(short)
    sentence.setToolTip(plain_tip(mend.message) if short != mend.message else "")
    return sentence


def _remarks(offer: Offer, stays: bool) -> list[str]:
    assert offer.attempt
    assert offer.attempt.after
    after, remarks = offer.attempt.after, []
    if others := len(set(after.changed) - {offer.key.offset}):
        remarks.append(
            ntr(
                "{n} feature that shares geometry with it changes too.",
                "{n} features that share geometry with it change too.",
                others,
            )
        )
    left = sum(each.severity is Severity.ERROR for each in after.findings.get(offer.key.offset, ()))
    if left and not stays and not offer.is_accepted:
        remarks.append(ntr("{n} error of the feature would be left.", "{n} errors of the feature would be left.", left))
    return remarks


def overall_box(session: Session, mends: Mends, save: Callable[[], object]) -> QWidget:
    """For the summary: how to mend everything, and how to save that."""
    parts: list[QWidget] = []
    if mends.features:
        count = len(mends.features)
        mended = ntr("{n} feature is mended.", "{n} features are mended.", count)
        state = (
            tr("They are saved in a copy.") if mends.is_saved else tr("The counts include that. The file is unchanged.")
        )
        parts.append(label(f"{mended} {state}"))
    if mends.is_unsaved:
        parts.append(button(tr("Save a repaired copy…"), save, "primary"))
    if mends.is_ready and not mends.has_tried_all and len(mends.mendable(np.flatnonzero(session.city.standing))):
        parts.append(button(tr("Mend everything that can be mended"), mends.accept_all))
        parts[-1].setMinimumWidth(100)  # or it would make a narrow page wider than its panel
    return frame(column(*parts, spacing=6))
