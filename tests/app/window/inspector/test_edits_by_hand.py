"""The table of points asks for the right edits."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

import gml
from app.window.driving import LEFT
from app.window.inspector.test_points import DOUBLED, WORDS, click_point, open_text
from citygauge.model.hand_edits import DeleteFace, DeletePoint, FaceName, MovePoint, PointName, ReverseFace

FACE = FaceName("p0")
THIRD = PointName(FACE, 0, 3, tuple(WORDS[2].split()))


@pytest.fixture
def asked(user):
    """The edits that the table has asked for, which nothing carries out."""
    open_text(user, "a.gml", gml.city(DOUBLED).encode())
    user.press("J")
    view, edits = user.window.inspector.points, []
    view.edit_wanted.connect(edits.append)  # Qt warns if there is nothing to disconnect
    view.edit_wanted.disconnect()
    view.edit_wanted.connect(edits.append)
    view.set_editable(True)
    user.focus()
    click_point(user, 2)
    return edits


def type_keys(user, text):
    """Through the window system's door, so that shortcuts get their chance."""
    for key in text:
        QTest.keyClick(user.window.windowHandle(), key)


def test_an_ordinate_is_typed_in_its_cell(user, asked):
    view, look, selection = user.window.inspector.points, user.session.look, user.session.selection
    user.press("Right")
    user.press("F2")
    assert (field := QApplication.focusWidget()).text() == "5438000"
    type_keys(user, "xj2ne")
    user.press("Return")
    assert (QApplication.focusWidget(), asked) == (field, [])
    assert view.strip.complaint.isVisible() and view.strip.complaint.text().startswith("“xj2ne” is not a number")
    user.press("Esc")
    assert QApplication.focusWidget() is view and not view.strip.complaint.isVisible()
    assert (user.session.look, user.session.selection, asked) == (look, selection, [])

    for typed in ("5438000.0", "5438001,25"):  # the first is what it has
        user.press("Return")
        type_keys(user, typed)
        user.press("Return")
    assert asked == [MovePoint(THIRD, ("458010.0004", "5438001.25", "1"), True)]

    user.click(view.strip.in_all_faces)
    cell = view.visualRect(view.model().index(2, 2)).center()
    user.click(view.viewport(), cell)
    QTest.mouseDClick(view.viewport(), LEFT, pos=cell)
    type_keys(user, "-2")
    user.press("Enter")
    assert asked[1:] == [MovePoint(THIRD, ("458010.0004", "5438000", "-2"), False)]


def test_the_key_and_the_menu_ask_for_the_other_edits_unless_editing_is_off(user, asked):
    view = user.window.inspector.points
    user.press("Del")
    for text in ("Reverse the face", "Delete the face", "Delete the point"):
        user.choose(view.strip.menu, text)
    assert asked == [DeletePoint(THIRD, True), ReverseFace(FACE), DeleteFace(FACE), DeletePoint(THIRD, True)]
    assert view.viewport().geometry().bottom() < view.strip.y()
    assert view.strip.geometry().bottom() == view.rect().bottom()

    user.focus()
    QTest.keyClick(view, Qt.Key.Key_Up, Qt.KeyboardModifier.ShiftModifier)
    assert not view.delete_point.isEnabled()  # of two rows
    view.set_editable(False)
    click_point(user, 1)
    for key in ("Del", "F2", "Return"):
        user.press(key)
    assert len(asked) == 4 and not isinstance(QApplication.focusWidget(), QLineEdit)
    assert not (view.strip.isVisible() or view.reverse_face.isEnabled() or view.delete_face.isEnabled())
