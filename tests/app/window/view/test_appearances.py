import shutil
import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QImage

from app.window.driving import rgb_of
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Colouring
from citygauge_viewer.scene.marks.markers import markers
from citygauge_viewer.scene.wearing import wardrobe
from shapes import UTM
from viewer import quartered, towns
from viewer.quartered import UPRIGHT, name_of, plain_house, quarters

WINTER = UPRIGHT[::-1]
formats = pytest.mark.parametrize("suffix", ["gml", "json"])


@pytest.fixture(autouse=True)
def image(tmp_path):
    return quartered.write_image(tmp_path / "tex" / "a.png")


@pytest.fixture
def held(monkeypatch):
    """The real packing, which waits until it is cancelled or the gate opens. `calls` has the thread of each."""
    gate, real = threading.Event(), wardrobe.build_atlas
    gate.calls = []

    def build_atlas(images, tell):
        gate.calls.append(threading.current_thread())
        while not gate.wait(0.01):
            tell(0.5)
        return real(images, tell)

    monkeypatch.setattr(wardrobe, "build_atlas", build_atlas)
    return gate


def open_(user, path):
    user.session.open([str(path)])
    user.settle()


def seen(user):
    """The colours of the south wall's quarters."""
    user.wait(lambda: user.window.dressing.jobs.is_idle)
    user.viewport.pilot.steer(View(tuple(np.add(UTM, (5, 0, 5)) - user.session.city.origin), 40, -90, 0))
    user.settle()
    return np.array([user.colour_at(point) for point in quarters()])


def names(user):
    return [name_of(pixel) for pixel in seen(user)]


def seasons(user):
    faces = towns.block()
    quartered.write_image(user.folder / "w.png", WINTER)
    uris = {"summer": "tex/a.png", "<b>snow & ice": "w.png"}
    themes = (
        quartered.theme(name.replace("&", "&amp;").replace("<", "&lt;"), quartered.texture(faces, uri))
        for name, uri in uris.items()
    )
    open_(user, quartered.write_gml(user.folder / "m.gml", quartered.house(faces, *themes)))


@formats
@pytest.mark.parametrize("is_zipped", [False, True])
def test_key_4_shows_the_texture_upright_and_key_1_takes_it_away(user, suffix, is_zipped):
    path = quartered.write_house(user.folder / f"m.{suffix}", towns.block(), "TEX\\a.png")
    if is_zipped:
        (user.folder / "in").mkdir()
        for name in (f"m.{suffix}", "tex"):
            shutil.move(user.folder / name, user.folder / "in")
        path = shutil.make_archive(str(user.folder / "town"), "zip", user.folder, "in")
    open_(user, path)
    assert names(user) == ["grey"] * 4
    user.press("4")
    assert names(user) == UPRIGHT
    assert user.notice == ""
    user.press("1")
    assert names(user) == ["grey"] * 4


@formats
def test_a_fault_stays_marked_and_its_texture_outlasts_preview_mend_and_undo(user, suffix):
    faces = towns.with_flipped(towns.block(), quartered.SOUTH)
    open_(user, quartered.write_house(user.folder / f"m.{suffix}", faces, "tex/a.png"))
    user.press("4")
    faulty = seen(user)
    assert faulty[:, 2].min() > 40  # the blue of a flipped face
    assert [dots.colour for dots in markers(user.viewport.scene)] == [
        palette.code_colour(user.session.city.findings[0].code)
    ]
    user.press("J")
    for title in ("After", "Before"):
        user.press(user.window.commands.mending.flip.shortcut().toString())
        red, green, blue, yellow = seen(user)
        assert user.viewport.scene.side.title == title
        assert min(red[0], yellow[0]) > max(green[0], blue[0]) + 30
        assert min(green[1], yellow[1]) > max(red[1], blue[1]) + 30
    user.press(user.window.commands.mending.accept.shortcut().toString())
    assert not user.session.city.standing.any()
    assert names(user) == UPRIGHT
    user.press("Esc")
    assert names(user) == UPRIGHT
    user.press("Ctrl+Z")
    user.press("Esc")
    assert np.abs(seen(user) - faulty).max() < 5


def test_a_theme_is_chosen_in_the_colour_menu_and_pins_and_copies_have_it(user, qapp):
    seasons(user)
    user.press("4")
    assert names(user) == UPRIGHT
    user.choose(user.window.bars.colours, "Theme “<b>snow && ice”")
    assert names(user) == WINTER
    user.press("Ctrl+Shift+C")
    assert towns.like(rgb_of(qapp.clipboard().image()), "#00ff00").mean() > 0.01
    user.pin("Winter")
    user.choose(user.window.bars.colours, "Theme “summer”")
    assert names(user) == UPRIGHT

    pin = user.session.pins[0]
    picture = rgb_of(QImage.fromData(user.window.workflows.pins.pictured(replace(pin, picture=b"")).picture))
    middle = np.array(picture.shape[:2]) // 2
    assert name_of(picture[tuple(middle - 30)]) == WINTER[0]
    user.settle()
    assert names(user) == UPRIGHT
    user.press("1")
    user.choose(user.window.bars.pins, "Winter")
    assert names(user) == WINTER


def test_a_file_hints_at_its_appearances_and_one_without_says_so(user):
    hint = user.window.dressing.hint
    seasons(user)
    user.click(hint)
    assert names(user) == UPRIGHT
    assert not hint.isVisible()
    user.press("2")
    user.open(towns.street())
    assert not hint.isVisible()
    user.press("4")
    user.wait(lambda: user.notice)
    assert user.notice == "This file has no textures or materials."
    assert user.session.look.colouring == Colouring.SURFACE


def test_images_that_are_lacking_are_grey_and_counted_once_and_a_reload_reads_anew(user):
    (user.folder / "bad.png").write_text("no image")
    uris = ["late.png", "gone.png", "bad.png", "tex/a.png"]
    houses = (plain_house(uri, f"h{n}", 30 * n) for n, uri in enumerate(uris))
    open_(user, quartered.write_gml(user.folder / "m.gml", *houses))
    user.press("4")
    assert names(user) == ["grey"] * 4
    assert user.notice == "Grey stands in for 3 images (2 missing, 1 unreadable), such as “late.png”."
    user.window.stage.notice.latest.hide()
    user.press("1")
    user.press("4")
    assert user.notice == ""
    quartered.write_image(user.folder / "late.png")
    user.press("F5")
    assert names(user) == UPRIGHT
    assert "2 images (1 missing, 1 unreadable)" in user.notice


def test_images_are_read_only_when_asked_for_beside_the_gui_thread_with_progress(user, held):
    seasons(user)
    assert held.calls == []
    user.press("4")
    progress = user.window.dressing.progress
    user.wait(lambda: progress.isVisible() and progress.value() > 500)
    assert held.calls[0] is not threading.main_thread()
    held.set()
    assert names(user) == UPRIGHT
    assert not progress.isVisible()
    user.press("1")
    user.press("4")
    assert (names(user), len(held.calls)) == (UPRIGHT, 1)


@pytest.mark.parametrize(
    "leave", [lambda u: u.press("1"), lambda u: u.open(towns.street()), lambda u: u.window.close()]
)
def test_another_colouring_other_files_and_closing_stop_the_reading(user, held, leave):
    seasons(user)
    user.press("4")
    user.wait(lambda: held.calls)
    leave(user)
    user.wait(lambda: not held.calls[0].is_alive())
    assert user.viewport.scene.wardrobe.attire is None
