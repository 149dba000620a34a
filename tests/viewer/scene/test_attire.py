"""What the shaders make of materials and textures."""

from dataclasses import replace

import numpy as np
import pytest

import gml
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.drawing import city_layer
from citygauge_viewer.scene.look import Colouring, Look
from citygauge_viewer.scene.section import Section
from shapes import UTM
from viewer import quartered, towns
from viewer.quartered import UPRIGHT, name_of, plain_house, quarters

LOOK = Look(colouring=Colouring.APPEARANCE, edges=False)


@pytest.fixture
def wear(scene, tmp_path):
    """Shows houses straight from the south."""
    quartered.write_image(tmp_path / "a.png")

    def wear(*houses):
        city = city_of(pipeline.run([quartered.write_gml(tmp_path / "m.gml", *houses)], Settings()))
        scene.wardrobe.fetch(city, None)
        scene.view = View(tuple(np.add(UTM, (5, 0, 5)) - city.origin), 30, -90, 0, True)
        scene.load(city, city.standing, LOOK, Selection())
        return scene

    return wear


def colours(scene, points):
    x, y = scene.view.project(np.add(UTM, points) - scene.city.origin, scene.size).astype(int).T
    return scene.capture()[y, x].astype(int)


def names(scene, points=None):
    return [name_of(pixel) for pixel in colours(scene, points or quarters())]


def change(scene, selection=None, **look):
    scene.present(scene.passing, replace(LOOK, **look), selection or Selection())


@pytest.mark.parametrize(
    ("wrap", "wanted"),
    [
        ("wrap", "red green red green red green"),
        ("mirror", "green red red green green red"),
        ("clamp", "red red red green green green"),
        ("none", "grey grey red green grey grey"),
        ("border", "blue blue red green blue blue"),
    ],
)
def test_coordinates_outside_the_image(wear, wrap, wanted):
    scene = wear(plain_house("a.png", wrap=wrap, low=-1, high=2, border="0 0 1 1"))
    assert names(scene, [((n + 0.5) * 10 / 6, 0, 3.5 * 10 / 6) for n in range(6)]) == wanted.split()


@pytest.mark.parametrize("repeats", [1, 7, 400])
def test_no_neighbour_in_the_atlas_bleeds_in_however_small_the_image_is_drawn(wear, tmp_path, repeats):
    for name, colour in enumerate(("blue", "red", "blue")):
        quartered.write_image(tmp_path / f"{name}.png", [colour] * 4, side=70)
    scene = wear(*(plain_house(f"{n}.png", f"h{n}", 100 * (n - 1), wrap="wrap", high=repeats) for n in range(3)))
    pixels = scene.capture().astype(int)
    left, top = scene.view.project(np.add(UTM, (0, 0, 10)) - scene.city.origin, scene.size).astype(int) + 2
    wall = pixels[top:-top, left:-left]
    assert wall.size > 10_000
    assert wall[..., 0].min() > 200 and wall[..., 2].max() < 3


def test_what_is_clear_in_an_image_is_cut_out_and_glass_is_seen_through(wear, tmp_path):
    quartered.write_image(tmp_path / "tree.png", ["clear", *UPRIGHT[1:]])
    faces, north = towns.block(), quartered.material("a_4", "0 0 1")
    scene = wear(quartered.house(faces, quartered.theme("t", quartered.texture(faces, "tree.png"), north)))
    assert names(scene) == ["blue", *UPRIGHT[1:]]
    scene = wear(quartered.house(faces, quartered.theme("t", quartered.material("a_2", "1 0 0", 0.5), north)))
    red, green, blue = colours(scene, quarters())[0]
    assert red > 70 and blue > 50 and green < 5
    change(scene, colouring=Colouring.FINDING)
    assert names(scene) == ["grey"] * 4


def test_a_faulty_face_is_stained_in_its_familys_colour_and_keeps_its_image(wear):
    faces = towns.with_flipped(towns.block(), quartered.SOUTH)
    scene = wear(quartered.house(faces, quartered.theme("t", quartered.texture(faces, "a.png"))))
    red, green, blue, yellow = colours(scene, quarters())
    assert min(red[2], green[2], yellow[2]) > 40  # the image has no blue there
    assert red[0] > green[0] + 40 and green[1] > blue[1] + 40 and blue[2] > yellow[2]
    assert [entry.label for entry in scene.legend][1:] == ["No appearance", "Back of a face"]
    assert scene.legend[0].colour == palette.code_colour(scene.city.findings[0].code)


def test_a_building_that_is_no_solid_keeps_its_marker_but_is_not_stained(wear):
    faces = towns.block()
    kinds = ["RoofSurface", *["WallSurface"] * 4]
    surfaces = (gml.boundary(kind, [faces[n]], f"p{n}_") for n, kind in enumerate(kinds, 1))
    scene = wear(gml.building(quartered.theme("t", quartered.material("p2_0", "0 1 0")), *surfaces))
    assert scene.city.problems.code[scene.marked_problems].tolist() == [610]
    assert names(scene) == ["green"] * 4
    change(scene, colouring=Colouring.FINDING)
    assert towns.like(colours(scene, quarters()), palette.code_colour(610)).all()


def test_the_image_stays_in_place_when_selected_exploded_cut_x_rayed_hidden_or_hurried(wear, monkeypatch):
    scene = wear(plain_house("a.png", "b", 100), plain_house("a.png"))
    house = scene.city.find("a")
    change(scene, Selection(feature=house))
    assert names(scene) == UPRIGHT
    change(scene, Selection(feature=house), explode=0.5, isolate=True)
    assert names(scene) == UPRIGHT
    change(scene, section=Section((0, 0, 1), UTM[2] + 5 - scene.city.origin[2]))
    assert names(scene) == ["grey", "grey", "blue", "yellow"]
    change(scene, xray=True)
    faint = colours(scene, quarters())
    assert faint.min() > 150 and faint[:3].argmax(1).tolist() == [0, 1, 2]
    change(scene, hidden=frozenset({house}))
    assert names(scene) == ["grey"] * 4
    change(scene)
    monkeypatch.setattr(city_layer, "MOVING_TRIANGLES", 12)
    scene.look_from(scene.view, moving=True, hurried=True)
    assert scene.city_layer.coarse.GetVisibility()
    assert names(scene) == UPRIGHT
