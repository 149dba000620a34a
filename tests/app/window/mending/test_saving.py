"""Mends get into copies, never into the input, and are not lost without a question."""

import os
import zipfile
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel

import citygauge
import gml
from app.window.mending.helping import answer, by_command_line, codes, name_the_copy, saved, town
from citygauge_app.window.dialogs.question import Question
from citygauge_app.window.dialogs.settings import SettingsDialog
from viewer import towns


@pytest.fixture
def path(user):
    """It is mended whole."""
    path = Path(user.open(town()))
    user.press("Ctrl+M")
    return path


def export_again(path, features):
    path.write_text(gml.city(*features))
    os.utime(path, ns=(1, 1))


def test_the_copy_goes_beside_the_input_and_never_over_it(user, path):
    before = path.read_bytes()
    user.press("Ctrl+S")
    assert user.dialog(QFileDialog).selectedFiles() == [str(path.with_name("street.repaired.gml"))]
    name_the_copy(user, path)
    assert "is an input, and is never overwritten" in user.notice
    assert (path.read_bytes(), user.window.mends.is_unsaved) == (before, True)
    assert saved(user) == by_command_line(path)
    assert user.notice == "Saved copy.gml. No error is left."


def test_quitting_asks_first(user, path):
    user.press("Ctrl+Q")
    answer(user, "Cancel")
    assert user.window.isVisible() and user.window.mends.is_unsaved
    user.press("Ctrl+Q")
    answer(user, "Save a copy…")
    name_the_copy(user, user.folder / "no" / ".." / path.name)
    assert user.window.isVisible()
    if dialog := QApplication.activeModalWidget():
        dialog.reject()
    user.press("Ctrl+Q")
    answer(user, "Save a copy…")
    name_the_copy(user, user.folder / "copy.gml")
    assert not user.window.isVisible()
    assert (user.folder / "copy.gml").read_bytes() == by_command_line(path)


def test_opening_asks_first(user, path):
    other = towns.write(user.folder / "other.gml", towns.street())
    user.drop(other)
    answer(user, "Cancel")
    assert (user.session.paths, codes(user)) == ([str(path)], [])
    user.drop(other)
    answer(user, "Discard")
    assert (codes(user), user.window.windowTitle()) == ([302, 307], "other.gml – citygauge")


def test_reloading_asks_first_and_can_keep_the_mends(user, path):
    user.press("F5")
    answer(user, "Keep them")
    assert (codes(user), user.notice) == ([], "Checked again, with its 4 mended features.")
    user.press("F5")
    answer(user, "Discard")
    assert (codes(user), user.window.mends.is_unsaved) == ([203, 302, 307, 307], False)


def test_other_settings_and_more_files_keep_the_mends(user, path):
    wanted = by_command_line(path)
    user.click_tool(user.window.commands.settings)
    user.type(user.dialog(SettingsDialog).planarity, "100")
    user.push("Apply", user.dialog(SettingsDialog))
    assert (user.session.checked_with.planarity_tol, saved(user)) == (0.1, wanted)
    user.drop(path, towns.write(user.folder / "other.gml", [towns.house("other", towns.block(300)[1:])]))
    assert (codes(user), len(user.window.mends.features)) == ([302], 4)


def test_a_change_on_disk_and_the_mends_both_get_into_the_copy(user, path):
    as_checked = by_command_line(path)
    export_again(path, [towns.house("new", towns.block(300)), *town()[::-1]])
    user.wait(lambda: "Changed on disk: street.gml" in user.notice)
    user.press("Ctrl+S")
    answer(user, "Save as checked…")
    name_the_copy(user, user.folder / "old.gml")
    user.press("Ctrl+S")
    answer(user, "Reload and save…")
    name_the_copy(user, user.folder / "new.gml")
    assert (user.folder / "old.gml").read_bytes() == as_checked
    assert (user.folder / "new.gml").read_bytes() == by_command_line(path)


def test_mends_of_a_feature_that_changed_on_disk_can_still_be_saved(user, path):
    as_checked = by_command_line(path)
    export_again(path, [*town()[:-1], towns.house("bent", towns.block(120)[2:])])
    user.press("F5")
    answer(user, "Keep them")
    words = " ".join(each.text() for each in user.dialog(Question).findChildren(QLabel))
    assert "Not kept: bent." in words
    answer(user, "Cancel")
    assert (len(user.window.mends.features), set(codes(user))) == (3, {302})
    user.press("Ctrl+Q")
    answer(user, "Save a copy…")
    name_the_copy(user, user.folder / "old.gml")
    name_the_copy(user, user.folder / "new.gml")
    assert (user.folder / "old.gml").read_bytes() == as_checked
    assert {each.feature for each in citygauge.validate(user.folder / "new.gml").files[0].findings} == {"bent"}


def test_a_deleted_input_still_gives_its_copy(user, path):
    wanted = by_command_line(path)
    path.unlink()
    user.press("Ctrl+S")
    answer(user, "Save as checked…")
    name_the_copy(user, user.folder / "copy.gml")
    assert (user.folder / "copy.gml").read_bytes() == wanted


def test_each_of_several_files_gets_its_copy(user):
    (folder := user.folder / "tiles").mkdir()
    towns.write(folder / "a.gml", towns.street())
    (folder / "readme.txt").write_text("about")
    with zipfile.ZipFile(archive := user.folder / "b.zip", "w") as packing:
        packing.writestr("b.gml", gml.city(*town()[3:]))
    sound = Path(towns.write(user.folder / "c.gml", [towns.house("c", towns.block(400))]))
    (out := user.folder / "out").mkdir()
    (out / "c.repaired.gml").write_text("somebody's")
    user.drop(folder, archive, sound)
    user.press("Ctrl+M")
    user.press("Ctrl+S")
    user.name_file(out)
    assert (out / "tiles.repaired" / "a.gml").read_bytes() == by_command_line(folder / "a.gml")
    assert (out / "tiles.repaired" / "readme.txt").read_text() == "about"
    assert (out / "b.repaired.zip").read_bytes() == by_command_line(archive)
    assert [(out / name).read_bytes() for name in ("c.repaired.gml", "c.repaired-2.gml")] == [
        b"somebody's",
        sound.read_bytes(),
    ]
