"""The middle of the window: the 3D view with its controls, or the reason why there is nothing to see."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QSlider, QWidget

from citygauge_app import wording
from citygauge_app.window.session import Session
from citygauge_app.window.system.opengl import has_opengl
from citygauge_app.window.view.measuring import MeasureTool
from citygauge_app.window.view.notice import Notice
from citygauge_app.window.view.section_tool import SectionTool
from citygauge_app.window.view.viewport import Viewport
from citygauge_app.window.widgets import breakable, column, frame, label, row, tool_button

_Align = Qt.AlignmentFlag


class Stage(QFrame):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.viewport = Viewport(session, self) if has_opengl() else None
        self.notice = Notice()
        self.headline, self.explanation = label(role="title"), label(role="muted")
        for text in (self.headline, self.explanation):
            text.setAlignment(_Align.AlignCenter)
        self._message = frame(column(None, self.headline, self.explanation, None, margin=50), "stage")
        self.explode = QSlider(Qt.Orientation.Horizontal)
        self.explode.setRange(0, 100)
        self.explode.setSingleStep(5)
        self.explode.setMinimumWidth(70)
        self.explode.setAccessibleName(self.tr("Explode"))
        self.explode.setToolTip(self.tr("Pull the faces of the selected solid apart"))
        self.explode.valueChanged.connect(lambda value: session.set_look(explode=value / 100))
        self._selection_row, self._camera_column = row(spacing=4, margin=3), column(spacing=1, margin=3)
        self._selection_tools, self._camera_tools = (
            frame(self._selection_row, "card"),
            frame(self._camera_column, "card"),
        )
        self.section = SectionTool(session, self.viewport) if self.viewport else None
        self.measure = MeasureTool(session, self.viewport) if self.viewport else None
        self._bars = column(row(self._selection_tools, None), spacing=6)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        if self.viewport and self.section and self.measure:
            grid.addWidget(self.viewport, 0, 0)
            self.viewport.overlay.controls = [self._selection_tools, self._camera_tools, self.section, self.measure]
            self._bars.addLayout(row(self.section, None))
            self._bars.addLayout(row(self.measure, None))
        grid.addWidget(self._message, 0, 0)
        floating = QGridLayout()
        floating.setContentsMargins(10, 10, 10, 10)
        floating.addLayout(self._bars, 0, 0)
        floating.addWidget(self.notice, 1, 0, _Align.AlignTop | _Align.AlignHCenter)
        floating.addWidget(self._camera_tools, 0, 1, 3, 1, _Align.AlignTop)
        floating.setColumnStretch(0, 1)
        floating.setRowStretch(2, 1)
        grid.addLayout(floating, 0, 0)
        self.setMinimumSize(360, 300)
        for signal in (
            session.city_changed,
            session.city_revised,
            session.preview_changed,
            session.loading_changed,
            session.selection_changed,
            session.look_changed,
        ):
            signal.connect(self._refresh)

    def add_tools(self, camera: list[QAction], selection: list[QAction]) -> None:
        for action in camera:
            self._camera_column.addWidget(tool_button(action))
        for action in selection:
            tool = tool_button(action)
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            self._selection_row.addWidget(tool)
        self._selection_row.addWidget(frame(row(label(self.tr("Explode"), wrap=False), self.explode, margin=5)))

    def _refresh(self) -> None:
        session = self._session
        headline, explanation = self._reason()
        self.headline.setText(headline)
        self.explanation.setText(breakable(explanation))
        self._message.setVisible(bool(headline))
        self._camera_tools.setVisible(not headline)
        self._selection_tools.setVisible(not headline and session.selection.feature >= 0)
        self.explode.setEnabled(session.comparison is None)
        self.explode.setValue(round(session.look.explode * 100))

    def _reason(self) -> tuple[str, str]:
        session = self._session
        if not self.viewport:
            lack = self.tr(
                "It needs OpenGL 3.2, which was not found. The lists of problems and the reports still work."
            )
            return self.tr("The 3D view cannot be shown"), f"{lack}\n\n{wording.opengl_remedy()}"
        if session.city.drawable:
            return "", ""
        if session.loading:
            return self.tr("Reading and checking…"), wording.files_name(session.paths)
        return self.tr("There is nothing to draw."), "\n".join(finding.message for finding in session.city.findings[:3])
