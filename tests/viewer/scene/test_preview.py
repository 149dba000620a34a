from dataclasses import replace

import numpy as np
import pytest

import gml
from citygauge_app.pictures.photographs import photograph
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.colouring import Symbol
from citygauge_viewer.scene.drawing import city_layer
from citygauge_viewer.scene.drawing.layers import FADED, RAISED
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.marks.inset import inset_of
from citygauge_viewer.scene.marks.kinds import Label, Lines, Symbols
from citygauge_viewer.scene.marks.overlay import marks
from shapes import UTM
from viewer import towns
from viewer.comparing import compared, compared_with, with_corner_moved
from viewer.towns import block, house, like, problem


def everything(city):
    return np.ones(len(city.problems), bool)


def side(scene, change, is_after, selection=None, **look):
    scene.show_side(change, is_after, everything(change.after), Look(**look), selection or Selection())
    return scene


def revised(scene, city, **look):
    scene.revise(city, everything(city), Look(**look), Selection())
    return scene


def of_kind(scene, kind):
    return [mark for mark in marks(scene) if isinstance(mark, kind)]


@pytest.fixture
def roofed(scene):
    """A house gets its roof. The scene holds the city as opened, with a sound neighbour."""
    city = towns.city_of([house("a", block()[:1] + block()[2:]), house("b", block(30))])
    scene.load(city, everything(city), Look(), Selection())
    scene.look_from(scene.overview(View()))
    return compared_with(city, house("a", block()))


def test_a_revised_scene_keeps_its_mesh_and_looks_like_the_mended_file(scene, roofed, show):
    opened, view, faulty = scene.city, scene.view, scene.capture()
    mesh = scene.city_layer.solid.GetMapper().GetInput()
    assert (revised(scene, roofed.before).capture() == faulty).all()
    mended = revised(scene, roofed.after, normals=True).capture().astype(int)
    assert (len(scene.marked_problems), len(scene.arrows.roots), len(scene.feature_boxes)) == (0, 12, 2)
    assert [entry.label for entry in scene.legend] == ["No fault", "Back of a face"]
    wall = view.project(np.add(UTM, (5, 0, 5)) - opened.origin, scene.size)
    assert roofed.after.faces.top[scene.hit(*wall).face] == roofed.new_tops[0]
    assert (revised(scene, opened).capture() == faulty).all()
    assert scene.city_layer.solid.GetMapper().GetInput() is mesh
    assert scene.view == view
    show([house("a", block()), house("b", block(30))], normals=True)
    scene.look_from(view.aimed(view.target + opened.origin - scene.city.origin))
    assert (np.abs(scene.capture() - mended).max(2) > 20).mean() < 0.002


def test_very_many_new_faces_or_another_city_are_loaded_whole(scene, roofed, monkeypatch):
    monkeypatch.setattr(city_layer, "MOST_APPENDED", 5)
    opened, faulty = scene.city, scene.capture()
    layer = revised(scene, roofed.after).city_layer
    assert (len(layer.shapes), len(layer.appended.shapes)) == (17, 0)
    assert (revised(scene, opened).capture() == faulty).all()
    assert len(revised(scene, towns.city_of([house("c", block())])).city_layer.shapes) == 6


@pytest.mark.parametrize("dark", [False, True])
def test_a_flip_shows_the_change_and_nothing_else(scene, roofed, dark):
    selection = problem(roofed.before, 302)
    scene.look_from(view := side(scene, roofed, False, selection, dark=dark).view_of_change())
    before = scene.capture().astype(int)
    assert [kind for kind, _ in scene.focus.witnesses] == [kind for kind, _ in scene.city.witnesses(selection.problem)]
    after = side(scene, roofed, True, selection, dark=dark).capture().astype(int)
    assert (scene.view, scene.focus.witnesses) == (view, [])
    green = like(after, palette.ADDED)
    assert green.mean() > 0.05
    assert not like(before, palette.ADDED).any()
    assert (np.abs(after - before).max(2) > 20)[~green].mean() < 0.005
    assert [entry.label for entry in scene.legend] == ["Face added", "Unchanged", "Back of a face"]
    scene.present(everything(scene.home), Look(), Selection())
    assert (scene.side, scene.focus, len(scene.city.faces)) == (None, None, 11)


def test_a_hidden_face_that_goes_is_seen_through_the_others_and_leaves_a_ghost(scene):
    inside = towns.moved([[(2, 5, 2), (8, 5, 2), (8, 5, 8), (2, 5, 8)]], UTM)
    change = compared(house("a", [*block(), inside]), house("a", block()))
    scene.look_from(side(scene, change, False).view_of_change())
    assert scene.focus_layer.alphas.tolist() == [FADED] * 6 + [RAISED]
    assert like(scene.capture(), palette.REMOVED).mean() > 0.02
    assert side(scene, change, True).focus_layer.alphas.tolist() == [FADED] * 6
    assert [len(mark.segments) for mark in of_kind(scene, Lines) if mark.dashed] == [4]


@pytest.mark.parametrize(("metres", "text"), [(0.001, "1 mm"), (0.05, "50 mm")])
def test_a_move_is_marked_labelled_and_magnified_however_small(scene, metres, text):
    corner = np.add(UTM, (10, 0, 10))
    change = compared(house("a", block()), house("a", with_corner_moved(block(), corner, (0, 0, metres))))
    scene.look_from(side(scene, change, False).view_of_change())
    ends = []
    for is_after, symbol in ((False, Symbol.RING), (True, Symbol.TARGET)):
        (mark,) = (each for each in of_kind(side(scene, change, is_after), Symbols) if len(each.centres))
        assert mark.symbol == symbol
        assert np.allclose(mark.centres, scene.view.project(corner - scene.city.origin, scene.size), atol=2)
        assert [label.text for label in of_kind(scene, Label)] == [text]
        inset = inset_of(scene)
        ends += [each.centres[0] for each in inset.marks if isinstance(each, Symbols) and len(each.centres)]
    assert np.linalg.norm(ends[0] - ends[1]) * inset.metres_per_pixel == pytest.approx(metres, rel=0.01)
    assert np.linalg.norm(ends[0] - ends[1]) > 30


def test_the_lod_with_the_change_is_shown(scene):
    rough, fine = gml.solid(block(size=(10, 10, 6)), prefix="rough"), gml.solid(block(), prefix="fine")
    later = gml.building(gml.tag("bldg:lod1Solid", rough), gml.tag("bldg:lod2Solid", fine), id="both")
    change = compared(towns.two_lods(), later)
    for is_after in (False, True):
        faces = side(scene, change, is_after).focus.faces
        assert [scene.city.face_id(face)[:5] for face in faces] == ["rough"] * (5 + is_after)


def test_a_picture_has_the_badge_even_without_a_legend(scene, roofed, qapp):
    for is_after, title, fill in ((False, "Before", palette.LIGHT.paper), (True, "After", palette.LIGHT.ink)):
        side(scene, roofed, is_after).look_from(replace(scene.view, distance=300))
        assert (scene.side.title, photograph(scene, legend=False).pixelColor(20, 28).name()) == (title, fill)
