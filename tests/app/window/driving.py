"""Using the window as a person does: through clicks and keys."""

import numpy as np
from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QContextMenuEvent, QDragEnterEvent, QDropEvent, QImage, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QMenu, QPushButton, QToolButton

from citygauge_app.window.browser.trees.tree_rows import INDENT
from citygauge_app.window.dialogs.pin import PinDialog
from citygauge_app.window.dialogs.report import ReportDialog
from shapes import UTM
from viewer import towns

LEFT = Qt.MouseButton.LeftButton
PATIENCE = 60_000  # milliseconds


def rgb_of(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


class User:
    def __init__(self, qtbot, window, folder):
        self.qtbot, self.window, self.folder = qtbot, window, folder
        self.session, self.browser, self.viewport = window.session, window.browser, window.stage.viewport

    @property
    def view(self):
        return self.viewport.scene.view

    @property
    def finding(self):
        problem = self.session.selection.problem
        return self.session.city.findings[problem] if problem >= 0 else None

    @property
    def notice(self):
        notice = self.window.stage.notice
        return "\n".join(self._words(each.text) for each in (notice.about_files, notice.latest) if each.isVisible())

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def settle(self):
        def is_calm():
            QApplication.processEvents()  # a queued call may start more work
            moving = self.viewport and self.viewport.pilot.moving
            unpacking = self.window.inspector.unpacking.isActive()
            return self.window.mends.jobs.is_idle and not (self.session.loading or moving or unpacking)

        self.wait(is_calm)

    def open(self, features, name="street.gml"):
        path = towns.write(self.folder / name, features)
        self.session.open([path])
        self.settle()
        return path

    def focus(self):
        """The focus comes back from a dialog some time after it has closed; without a window manager, never."""
        self.wait(lambda: QApplication.activeModalWidget() is None)

        def has_focus():
            if QApplication.focusWindow() is self.window.windowHandle():
                return QApplication.activeWindow() is self.window
            self.window.activateWindow()
            return False

        self.wait(has_focus)

    def press(self, keys):
        self.focus()
        QTest.keySequence(self.window.focusWidget() or self.window, QKeySequence(keys))
        self.settle()

    def click(self, widget, at=None):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT, pos=at or widget.rect().center())

    def push(self, text, within=None):
        """The button with this text."""
        buttons = (within or self.window).findChildren(QPushButton)
        self.click(next(each for each in buttons if each.text() == text and each.isVisible()))
        self.settle()

    def click_tool(self, action):
        self.click(next(b for b in self.window.findChildren(QToolButton) if b.defaultAction() is action))
        self.settle()

    def choose(self, menu, text):
        menu.popup(self.window.mapToGlobal(QPoint(300, 100)))
        action = next(action for action in menu.actions() if action.text() == text)
        self.click(menu, menu.actionGeometry(action).center())
        self.settle()

    def pick(self, box, text):
        box.setFocus()
        QTest.keyClick(box, Qt.Key.Key_Home)
        for _ in range(box.findText(text)):
            QTest.keyClick(box, Qt.Key.Key_Down)
        assert box.currentText() == text

    def type(self, field, text):
        field.selectAll()
        QTest.keyClicks(field, text)

    def rows(self, tree=None):
        model = (tree or self.browser.tabs.currentWidget()).model()
        return [model.index(row).data() for row in range(model.rowCount())]

    def current_row(self):
        return self.browser.tabs.currentWidget().currentIndex().data()

    def click_row(self, start, x=120, held=Qt.KeyboardModifier.NoModifier):
        at = self.place_of_row(start, x)
        QTest.mouseClick(self.browser.tabs.currentWidget().viewport(), LEFT, held, at)
        self.settle()

    def unfold_row(self, start):
        """Or fold it: by a click on its arrow."""
        tree = self.browser.tabs.currentWidget()
        self.click_row(start, x=tree.rows.outline.depth(tree.rowAt(self.place_of_row(start).y())) * INDENT + 10)

    def right_click_row(self, start):
        """Returns the menu. The request for it is sent by hand, since Qt would send it to where the real pointer is."""
        self.focus()  # as a click would; an activation that comes while a menu is open is lost
        viewport, at = self.browser.tabs.currentWidget().viewport(), self.place_of_row(start)
        QTest.mouseClick(viewport, Qt.MouseButton.RightButton, pos=at)
        if not QApplication.activePopupWidget():
            request = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, viewport.mapToGlobal(at))
            QApplication.sendEvent(viewport, request)
        return self.menu()

    def menu(self):
        """The one that is open, once it is on the screen: nobody clicks sooner."""
        self.wait(QApplication.activePopupWidget)
        menu = QApplication.activePopupWidget()
        assert QTest.qWaitForWindowExposed(menu, PATIENCE)
        QApplication.processEvents()
        return menu

    def click_entry(self, *texts):
        """In the menu that is open, and on through its submenus."""
        menu = self.menu()
        for text in texts:
            action = next(action for action in menu.actions() if action.text().partition("\t")[0] == text)
            assert action.isEnabled()
            inner = QMenu.menuInAction(action)
            self.click(menu, menu.actionGeometry(action).center())
            if menu := inner:
                self.wait(menu.isVisible)
                assert self.menu() is menu
        self.settle()

    def place_of_row(self, start, x=120):
        tree = self.browser.tabs.currentWidget()
        index = tree.model().index(next(n for n, text in enumerate(self.rows()) if text.startswith(start)))
        tree.scrollTo(index)
        assert tree.isVisible()
        return QPoint(x, tree.visualRect(index).center().y())

    def click_tab(self, tabs, index):
        self.click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())

    def on_screen(self, point):
        """The pixel of a point given in metres from the town's corner."""
        x, y = self.view.project(np.add(UTM, point) - self.session.city.origin, self.viewport.scene.size)
        return QPoint(round(x), round(y))

    def click_scene(self, at):
        """Through the window system's door, so that the click must find its own way to the viewport."""
        QTest.mouseClick(self.window.windowHandle(), LEFT, pos=self.viewport.mapTo(self.window, at))
        self.settle()

    def drag(self, start, end, button=LEFT):
        QTest.mousePress(self.viewport, button, pos=start)
        QTest.mouseMove(self.viewport, (start + end) / 2)
        QTest.mouseMove(self.viewport, end)
        QTest.mouseRelease(self.viewport, button, pos=end)
        self.settle()

    def pixels(self):
        return rgb_of(self.viewport.grab().toImage())

    def colour_at(self, point):
        at = self.on_screen(point) * self.viewport.devicePixelRatioF()
        return self.pixels()[at.y(), at.x()]

    def details(self):
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return [self._words(each) for each in self.window.inspector.details.widget().findChildren(QLabel)]

    def dialog(self, kind):
        self.wait(lambda: isinstance(QApplication.activeModalWidget(), kind))
        return QApplication.activeModalWidget()

    def pin(self, note):
        self.press("P")
        dialog = self.dialog(PinDialog)
        QTest.keyClicks(dialog.note, note)
        self.click(dialog.confirm)

    def report(self, name, pictures=None):
        self.click_tool(self.window.commands.report)
        return self.fill_in_report(name, pictures)

    def fill_in_report(self, name, pictures=None):
        dialog = self.dialog(ReportDialog)
        self.click(dialog.kinds[name.rpartition(".")[2]], QPoint(8, 8))
        if pictures is not None:
            self.type(dialog.pictures, str(pictures))
        self.click(dialog.confirm)
        self.dialog(QFileDialog).setOption(QFileDialog.Option.DontConfirmOverwrite)
        self.name_file(self.folder / name)
        return self.folder / name

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        rest = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
        for event in (QDragEnterEvent(QPointF(600, 400).toPoint(), *rest), QDropEvent(QPointF(600, 400), *rest)):
            QApplication.sendEvent(self.window, event)
        self.settle()

    def name_file(self, path):
        field = self.dialog(QFileDialog).findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)
        self.settle()

    def _words(self, label):
        return getattr(label, "full_text", label.text()).replace("\N{ZERO WIDTH SPACE}", "").replace("\xa0", " ")
