"""The reason for which findings are accepted."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QCompleter, QWidget

from citygauge.i18n import ntr, number, tr
from citygauge.model.findings import Finding
from citygauge_app import wording
from citygauge_app.window.dialogs.base import Dialog
from citygauge_app.window.widgets import label

_MOST_RULES = 4


class ReasonDialog(Dialog):
    def __init__(self, parent: QWidget, findings: Sequence[Finding], reasons: Sequence[str], left_out: int) -> None:
        """The first of the earlier `reasons` is proposed. `left_out` counts those that no review can accept."""
        super().__init__(parent, tr("Accept with a reason"))
        rules = [
            f"{number(count)} × {wording.rule_title(code)}"
            for code, count in Counter(each.code for each in findings).most_common()
        ]
        first = findings[0]
        what = (
            f"{wording.rule_title(first.code)}: {first.message}"
            if len(findings) == 1
            else wording.some(rules, _MOST_RULES)
        )
        self.reason = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.reason.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.reason.setCompleter(QCompleter(self))  # its own would turn a reason into an earlier one that starts alike
        self.reason.addItems(reasons)
        self.reason.setAccessibleName(self.tr("Reason"))
        effect = self.tr(
            "An accepted finding no longer counts against the delivery, and stays in the list and in reports. "
            "The acceptance lapses if the fault grows."
        )
        unreadable = ntr(
            "{n} finding is left out: what could not be read cannot be accepted.",
            "{n} findings are left out: what could not be read cannot be accepted.",
            left_out,
        )
        headline = ntr("Accept {n} finding", "Accept {n} findings", len(findings))
        parts = [label(headline, "title"), label(what), label(self.tr("Reason"), "strong"), self.reason]
        self.lay_out(
            [*parts, label(f"{effect} {unreadable}" if left_out else effect, "muted")], tr("Accept with this reason")
        )
        self.setMinimumWidth(500)
        self.reason.editTextChanged.connect(self._follow_text)
        self._follow_text()
        self.reason.setFocus()
        if field := self.reason.lineEdit():
            field.selectAll()

    @property
    def text(self) -> str:
        return self.reason.currentText().strip()

    def _follow_text(self) -> None:
        self.confirm.setEnabled(bool(self.text))
