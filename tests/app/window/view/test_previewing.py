import numpy as np
from PySide6.QtCore import QPoint

from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.look import Look
from shapes import UTM
from viewer import towns
from viewer.comparing import compared_with


def test_the_view_follows_a_preview_picks_no_retired_row_and_survives_a_loan(user):
    floor, _, *walls = towns.block()
    user.open([towns.house("a", [floor, *walls])])
    session, viewport = user.window.session, user.viewport
    scene, change = viewport.scene, compared_with(session.city, towns.house("a", towns.block()))
    session.select(selection := towns.problem(session.city, 302))
    view = scene.view
    session.preview(change, True)
    assert (scene.side.title, scene.view) == ("After", view)
    session.select(selection, visit=True)
    user.settle()
    assert scene.view == scene.view_of_change()
    assert towns.like(shown := user.pixels(), palette.ADDED).mean() > 0.05

    x, y = scene.view.project(np.add(UTM, (5, 5, 10)) - scene.city.origin, scene.size)
    assert scene.hit(x, y).face in change.added
    user.click(viewport, QPoint(int(x), int(y)))
    assert session.selection == selection

    with viewport.lent():
        other = towns.city_of(towns.street())
        scene.load(other, np.ones(len(other.problems), bool), Look(dark=True), Selection())
    user.settle()
    assert (scene.city, scene.home, scene.side.title) == (change.after, session.city, "After")
    assert (np.abs(user.pixels().astype(int) - shown).max(2) > 20).mean() < 0.002

    view = scene.view
    session.preview(None)
    assert (scene.city, scene.side, scene.selection, scene.view) == (session.city, None, selection, view)
