"""The questions that are asked before work would be lost, or a change on disk passed over."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from citygauge_app.window.dialogs.base import Dialog
from citygauge_app.window.widgets import button, label

Then = Callable[[], object]
Answer = tuple[str, Then]


class Question(Dialog):
    """The last answer is the default. Cancel does nothing."""

    def __init__(self, parent: QWidget, title: str, headline: str, explanation: str, answers: Sequence[Answer]) -> None:
        super().__init__(parent, title)
        *others, (text, then) = answers
        buttons = [button(name, partial(self._answer, other)) for name, other in others]
        self.lay_out([label(headline, "title"), label(explanation)], text, *buttons)
        self.answers = {each.text(): each for each in (*buttons, self.confirm)}
        self.accepted.connect(then)
        self.setMinimumWidth(460)
        self.confirm.setFocus()

    def _answer(self, then: Then) -> None:
        self.reject()
        then()


def ask(window: QWidget, title: str, headline: str, explanation: str, *answers: Answer) -> None:
    """Nothing happens while another question is open, as when the window is told twice to close."""
    if not any(each.isVisible() for each in window.findChildren(Question)):
        Question(window, title, headline, explanation, answers).open()
