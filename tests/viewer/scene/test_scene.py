from dataclasses import replace

import numpy as np
import pytest

import gml
from citygauge.rules import RULES, Family
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.drawing import city_layer
from citygauge_viewer.scene.drawing.layers import FADED, RAISED
from citygauge_viewer.scene.look import Colouring, NormalScope
from citygauge_viewer.scene.marks.kinds import Callout, Dots, Label, Lines
from citygauge_viewer.scene.marks.overlay import marks
from examples import EXAMPLES
from shapes import SQUARE, UTM, flat, moved
from viewer.towns import block, face, house, like, problem, street, with_flipped

U_SHAPE = flat([(0, 0), (10, 0), (10, 10), (8, 10), (8, 2), (2, 2), (2, 10), (0, 10)])
HOLE = flat([(3, 3), (3, 7), (7, 7), (7, 3)])


def slab(*rings):
    return [gml.generic(gml.polygon(moved(list(rings), UTM), "p0"))]


def from_above(scene):
    scene.look_from(scene.overview(View(azimuth=-90, elevation=90)))
    return scene


def pixel(scene, point):
    x, y = scene.view.project(np.add(UTM, point) - scene.city.origin, scene.size).astype(int)
    return scene.capture()[y, x].astype(int)


def is_background(colour):
    return np.abs(colour - palette.rgb(palette.LIGHT.background)).max() <= 2


@pytest.mark.parametrize("rings", [[U_SHAPE], [SQUARE, HOLE]])
def test_a_notch_or_hole_stays_open_and_the_arrow_stands_on_the_face(show, rings):
    scene = from_above(show(slab(*rings), normals=True))
    assert is_background(pixel(scene, (5, 5, 0)))
    assert not is_background(pixel(scene, (0.5, 9, 0)))
    (root,) = scene.arrows.roots
    assert scene.hit(*scene.view.project(root, scene.size)).face == 0


def test_only_real_edges_are_drawn(show):
    picture = from_above(show(slab(SQUARE), legend=False)).capture().astype(int)
    assert np.ptp(picture[100:260, 160:320], axis=(0, 1)).max() <= 2
    assert picture[180].min() < picture[180, 240].min() - 40


def test_a_ring_without_triangles_is_an_outline_that_can_be_picked(show):
    scene = from_above(show(slab(flat([(0, 0), (10, 0), (0, 10), (10, 10)]))))
    assert is_background(pixel(scene, (5, 2, 0)))
    assert like(pixel(scene, (5, 0, 0)), palette.code_colour(104))
    assert scene.hit(*scene.view.project(np.add(UTM, (5, 0, 0)) - scene.city.origin, scene.size)).face == 0


def test_the_back_of_a_face_is_hatched(show):
    scene = from_above(show(slab(SQUARE[::-1])))
    assert np.ptp(scene.capture()[170:190, 230:250, 0]) > 25


def test_arrows_follow_the_sign_of_an_orientable_surface(show):
    scene = show([gml.generic(gml.oriented(gml.polygon([moved(SQUARE, UTM)])))], normals=True)
    assert (scene.arrows.tips - scene.arrows.roots)[0, 2] < 0


def test_arrows_for_all_faulty_or_selected_faces(show):
    scene = show(street(), normals=True)
    assert len(scene.arrows.roots) == 17
    scene.present(scene.passing, replace(scene.look, normal_scope=NormalScope.FAULTY), Selection())
    assert len(scene.arrows.roots) == 5
    scene.present(scene.passing, replace(scene.look, normal_scope=NormalScope.SELECTION), Selection(feature=0))
    assert len(scene.arrows.roots) == 6


def test_faults_have_their_familys_colour_and_the_legend_names_them(show):
    scene = show(street())
    assert like(pixel(scene, (35, 0, 5)), palette.code_colour(302))
    assert like(pixel(scene, (65, 0, 5)), palette.code_colour(307))
    assert np.ptp(pixel(scene, (5, 0, 5))) < 10
    assert [entry.label for entry in scene.legend] == ["Gaps", "Orientation", "No fault", "Back of a face"]


def test_a_missing_floor_is_seen_from_below_and_is_the_centre_of_orbit(show):
    scene = show(street(), 302)
    assert scene.view.elevation < 0
    assert scene.view.target + scene.city.origin == pytest.approx(np.add(UTM, (35, 5, 0)))


def test_a_north_wall_is_seen_from_the_north(show):
    scene = show([house("a", with_flipped(block(), 4))], 307)
    assert scene.hit(240, 180).face == face(scene.city, "a_4")


def test_a_neighbour_that_hides_the_fault_fades(show):
    scene = show([house("a", with_flipped(block(), 3)), house("tower", block(10.5, -20, (10, 50, 60)))], 307)
    assert (scene.city_layer.alphas[6:] == FADED).all()
    assert like(scene.capture()[170:190, 230:250], palette.code_colour(307)).mean() > 0.8


def test_a_wall_of_the_feature_itself_fades_when_it_hides_part_of_a_gap(show):
    floor, _, *walls = block()
    parapet = gml.boundary("WallSurface", [block(0, -1, (6, 1, 30))[2]], "parapet")
    scene = show([gml.building(gml.tag("bldg:lod2Solid", gml.solid([floor, *walls])), parapet)], 302)
    row = list(scene.focus.faces).index(face(scene.city, "parapet0"))
    assert scene.focus_layer.alphas[row] != FADED
    scene.look_from(replace(scene.view, azimuth=-90, elevation=30))
    assert scene.focus_layer.alphas[row] == FADED


def test_a_closed_surface_stays_opaque_so_that_its_inside_is_not_taken_for_reversed_faces(show):
    assert (show([EXAMPLES[309].feature], 309).focus_layer.alphas == RAISED).all()


def test_a_small_gap_between_large_faces_is_framed_not_the_faces(show):
    faces = block(size=(200, 200, 4))
    faces[1].append(moved(flat([(50, 50), (50, 51), (51, 51), (51, 50)], 4), UTM))
    assert show([house("hall", faces)], 302).view.distance < 40


def test_nothing_jitters_twenty_kilometres_from_the_origin(show):
    """Half a millimetre of camera movement shifts an edge by 3 pixels. In float32 it would be 0 or 13."""
    scene = show([*(house(f"n{x}", block(x)) for x in (0, 20)), house("far", block(20_000)[1:])], 302)
    corner = np.add(UTM, (20_000, 5, 10)) - scene.city.origin
    edges = []
    for step in range(4):
        scene.look_from(View(tuple(corner + np.array([step * 0.0005, 0, 0])), 0.1, -90, 90))
        edges.append(int(np.argmin(scene.capture()[180].sum(1))))
    assert -np.diff(edges) == pytest.approx([0.0005 / scene.view.pixel(scene.size)] * 3, abs=2)


def test_a_stray_point_does_not_shrink_the_overview(show):
    stray = [gml.generic(gml.line([(n, 0, 0), (n, 1, 0)] * 2), f"stray{n}") for n in range(2)]
    assert show([house("a", block()), *stray]).view.distance < 100


def test_looks_and_selections_keep_the_mesh_and_the_actors(show):
    scene = show(street())
    mesh, actors = scene.city_layer.solid.GetMapper().GetInput(), scene.renderer.GetActors().GetNumberOfItems()
    stamps = mesh.GetPoints().GetMTime(), mesh.GetPolys().GetMTime()
    look = replace(scene.look, colouring=Colouring.SURFACE, normals=True, xray=True)
    scene.present(~scene.passing, look, problem(scene.city, 302))
    assert scene.city_layer.solid.GetMapper().GetInput() is mesh
    assert (mesh.GetPoints().GetMTime(), mesh.GetPolys().GetMTime()) == stamps
    assert show([house(f"h{x}", block(20 * x)) for x in range(60)]).renderer.GetActors().GetNumberOfItems() == actors


def test_a_large_city_has_less_detail_while_the_camera_moves_and_edges_only_nearby(show, monkeypatch):
    monkeypatch.setattr(city_layer, "MOVING_TRIANGLES", 200)
    monkeypatch.setattr(city_layer, "MOST_EDGES", 400)
    scene = show([house(f"h{x}", block(20 * x)) for x in range(60)])
    layer = scene.city_layer
    scene.look_from(View(distance=100), moving=True, hurried=True)
    assert [actor.GetVisibility() for actor in (layer.solid, layer.coarse, layer.edges)] == [0, 1, 0]
    assert 0 < layer.coarse.GetMapper().GetInput().GetNumberOfCells() <= 200
    scene.look_from(scene.view)
    assert [actor.GetVisibility() for actor in (layer.solid, layer.coarse, layer.edges)] == [1, 0, 1]
    assert 0 < layer.edges.GetMapper().GetInput().GetNumberOfCells() <= 400


def test_a_fold_of_5_mm_is_marked_as_boldly_from_afar_as_from_close_by(show):
    example = EXAMPLES[204]
    scene = show([example.feature], 204)
    widths = []
    for distance in (5, 5000):
        scene.look_from(replace(scene.view, distance=distance))
        drawn = marks(scene)
        widths.append(max(mark.width for mark in drawn if isinstance(mark, Lines)))
        assert [mark.text[:3] for mark in drawn if isinstance(mark, Callout)] == ["204"]
    assert widths[0] == widths[1]
    assert any(isinstance(mark, Dots) and mark.hollow for mark in drawn)


def test_the_points_of_the_selected_ring_are_numbered_in_the_files_order(show):
    scene = show([house("a", with_flipped(block(), 2))], 307)
    tags = {mark.text: mark.at for mark in marks(scene) if isinstance(mark, Label)}
    corners = scene.view.project(np.array(with_flipped(block(), 2)[2][0]) - scene.city.origin, scene.size)
    nearest = {text: int(np.linalg.norm(corners - at, axis=1).argmin()) for text, at in tags.items()}
    assert nearest == {"1, 5": 0, "2": 1, "3": 2, "4": 3}


@pytest.mark.parametrize("code", [code for code in EXAMPLES if RULES[code].family != Family.DATA and code != 610])
def test_every_geometric_fault_is_pointed_at_in_the_middle_of_the_picture(show, code):
    example = EXAMPLES[code]
    scene = show([example.feature], code, example.options)
    (callout,) = (mark for mark in marks(scene) if isinstance(mark, Callout))
    assert callout.at == pytest.approx((240, 180), abs=0.01)
    assert any(isinstance(mark, Lines | Dots) for mark in marks(scene))


def test_a_fault_with_no_face_to_blame_tints_its_feature(show):
    scene = show([house("a", [*block()[:5], "#nowhere"])], 805)
    assert like(scene.capture(), palette.code_colour(805)).mean() > 0.1
