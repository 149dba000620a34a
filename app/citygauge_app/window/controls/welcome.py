"""What the window shows while no file is open."""

import os
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QScrollArea

from citygauge_app import wording
from citygauge_app.window.theme import application_icon
from citygauge_app.window.widgets import button, column, frame, label, plain_tip, row


class Welcome(QScrollArea):
    def __init__(
        self,
        choose: Callable[[], None],
        sample: Callable[[], None],
        recent: list[str],
        open_: Callable[[list[str]], None],
    ) -> None:
        super().__init__(widgetResizable=True)
        logo = QLabel(pixmap=application_icon().pixmap(88, 88))
        headline = label("citygauge", "headline")
        purpose = label(self.tr("Checks CityGML geometry against the SIG3D Modeling Guide and shows what is broken."))
        hint = label(self.tr("Or drop files here: CityGML, CityJSON, .gz, .zip or a whole folder."), "muted")
        for part in (logo, headline, purpose, hint):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.open_button = button(self.tr("Open files…"), choose, "primary")
        self.sample_button = button(self.tr("Try the sample town"), sample)
        content = column(
            logo, headline, purpose, row(None, self.open_button, self.sample_button, None, margin=10), hint, spacing=10
        )
        if paths := [path for path in recent if os.path.exists(path)][:5]:
            links = [button(wording.file_name(path), partial(open_, [path]), "link") for path in paths]
            for link, path in zip(links, paths, strict=True):
                link.setToolTip(plain_tip(path))
            content.addSpacing(14)
            content.addWidget(
                frame(column(label(self.tr("Recent files"), "strong"), *links, spacing=2, margin=12), "card")
            )
        sheet = frame(content)
        sheet.setFixedWidth(460)
        self.setWidget(frame(column(None, row(None, sheet, None), None), "stage"))
